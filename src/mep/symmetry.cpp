#include "mep/symmetry.hpp"

#include "support/random.hpp"

#include <numeric>

namespace meptt {

/// By the products of each matrix and its transpose with one random vector, entry by entry.
Symmetries::Symmetries(const Equation &equation) {
  constexpr double rounding_errors = 64; // of an assembled entry, and of the sum of a row
  const Vector<double> x = Random(23).vector<double>(equation.size());
  for (Index l = 0; l < equation.terms() && any(); ++l) {
    const Term &term = equation.term(l);
    const Exponents exponents = term.exponents(equation.parameters());
    const double parity = std::reduce(exponents.begin(), exponents.end()) % 2 == 0 ? 1 : -1;
    is_hermitian = is_hermitian && term.is_real();
    is_even = is_even && term.is_monomial();
    Vector<Complex> own(x.size()), transposed(x.size());
    Vector<double> sizes(x.size());
    equation.matrix(l).for_each([&](Index i, Index j, auto value) {
      own[i] += value * x[j];
      transposed[j] += value * x[i];
      sizes[i] += magnitude(value);
    });
    for (Index k = 0; k < length(x); ++k) {
      const auto agrees = [&](Complex mirror) {
        return magnitude(own[k] - mirror) <= rounding_errors * epsilon * sizes[k];
      };
      is_symmetric = is_symmetric && agrees(transposed[k]);
      is_hermitian = is_hermitian && agrees(std::conj(transposed[k]));
      is_even = is_even && agrees(parity * transposed[k]);
    }
  }
}

} // namespace meptt
