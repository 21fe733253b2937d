// Arithmetic on monomials, and lists of all of one degree.
#pragma once

#include "mep/equation.hpp"

namespace meptt::linearize {

Index degree(const Exponents &a);
inline Exponents monomial_of(const Equation &p, Index l) {
  return p.term(l).exponents(p.parameters());
}
/// At least 1.
Index degree(const Equation &p);
Exponents product(Exponents a, const Exponents &b);
bool divides(const Exponents &a, const Exponents &b);
/// a / b, where b divides a.
Exponents quotient(Exponents a, const Exponents &b);
/// 1, lambda_0, ..., lambda_{m-1}
Vector<Exponents> linear_monomials(Index m);

/// C(n + k - 1, k), the number of monomials of degree k in n variables. A double cannot overflow.
double monomial_count(Index n, Index k);

/// A monomial as the ascending list of its factors: x_0^2 x_3 is (0, 0, 3).
using Word = Vector<Index>;
/// All of degree k in n variables, in the order of position().
Vector<Word> all_words(Index n, Index k);
Index position(const Word &word);
Word with_factor(Word word, Index factor);

} // namespace meptt::linearize
