// A problem as the user states it.
#pragma once

#include "mep/coefficient.hpp"
#include "mep/term.hpp"

#include <optional>
#include <string>

namespace meptt {

inline constexpr Index max_parameters = 256;
inline constexpr Index max_order = 100'000'000;
inline constexpr Index max_exponent = 1'000'000;

/// Refuses an m outside 1..max_parameters.
void require_parameter_count(Index m);

/// A_i x_i = sum_j lambda_j B_ij x_i for i = 0..m-1. Here and below, matrix l of an equation is A_i
/// for l = 0, and B_ij for l = j + 1. A problem may have further terms on the right, with
/// j = m, m + 1, ... A rectangular one has one equation, with m - 1 more rows than columns.
class Problem {
public:
  /// Refuses sizes beyond the limits.
  explicit Problem(Vector<Index> sizes);
  /// Its matrices are stored as square ones, whose last m - 1 columns are zero.
  static Problem rectangular(Index m, Index columns);

  Index parameters() const { return equations() + extra_rows_; }
  Index equations() const { return length(sizes_); }
  /// The columns of each equation.
  const Vector<Index> &sizes() const { return sizes_; }
  Index rows(Index i) const { return sizes_[i] + extra_rows_; }
  /// The number of matrices in each equation, A_i included.
  Index terms() const { return 1 + parameters() + length(further_); }
  /// That which multiplies matrix l.
  Term term(Index l) const;
  Exponents exponents(Index l) const { return term(l).exponents(parameters()); }
  /// Whether a term is the caller's function, which only the calling thread may evaluate.
  bool has_callers_term() const;
  /// Square, and without further terms.
  bool is_linear() const { return extra_rows_ == 0 && further_.empty(); }

  /// Returns the l of the new term. Refuses a monomial that the problem has already.
  Index add_monomial(Exponents exponents);
  /// The same for any other term. Refuses a parameter that the problem does not have.
  Index add_function(TermFunction function);
  /// Refuses NaN and infinity, and then keeps the earlier matrix.
  void set(Index i, Index l, Coefficient matrix);
  /// Whether matrix l was set. With further terms, a B_ij that was not is zero.
  bool has(Index i, Index l) const { return matrices_[l * equations() + i].has_value(); }
  /// Whether the matrix is zero because it was never set.
  bool is_left_zero(Index i, Index l) const { return l > 0 && !further_.empty() && !has(i, l); }
  /// Refuses a matrix that was never set.
  const Coefficient &matrix(Index i, Index l) const;

private:
  Index add_term(Term term);

  Vector<Index> sizes_;
  Index extra_rows_ = 0;
  Vector<Term> further_;
  Vector<std::optional<Coefficient>> matrices_;
};

/// For messages: "A[1]" or "B[1][0]".
std::string matrix_name(Index i, Index l);

} // namespace meptt
