// What rounding errors leave undecided. Every test of whether two tuples are one, a tuple is
// infinite, or a quantity is zero compares it with its own error, by the one margin here.
#pragma once

#include "linalg/matrix.hpp"
#include "mep/eigenpair.hpp"

namespace meptt {

/// A quantity is told from zero if it exceeds its estimated error by this factor. Rounding splits a
/// defective eigenvalue of order k into a ring of radius r, whose members are 2 pi r / k apart and
/// have first-order errors of r / k. So the margin must exceed 2 pi.
inline constexpr double clear_margin = 10;

/// A value within so many errors of the edge of a question lies on it. An estimate is of first
/// order, and may fall short by a small factor.
inline constexpr double edge_errors = 2;

/// Half of the digits: sqrt(epsilon). Two eigenvalues that are this close and share their vector
/// have errors as large as their distance.
inline constexpr double half_precision = 0x1p-26;

/// Beyond this size of a scaled tuple, a chain of up to four infinite eigenvalues leaves residuals
/// that are rounding errors: epsilon^(-1/4).
inline constexpr double far_out = 0x1p13;

/// The radius of that ring is k times the first-order error. Beyond this k, it is the whole range.
inline constexpr double longest_chain = 32;

inline bool is_clear(double size, double error) { return size > clear_margin * error; }

/// How far the parameters move when the m conditions change by these amounts, given the inverse of
/// their Jacobian.
template <class T>
Vector<double> propagated(const Matrix<T> &inverse, const Vector<double> &changes) {
  Vector<double> moves(changes.size());
  for (Index i = 0; i < inverse.cols(); ++i)
    for (Index j = 0; j < inverse.rows(); ++j)
      moves[j] += magnitude(inverse(j, i)) * changes[i];
  return moves;
}

/// Whether some parameter differs clearly.
template <class A, class B>
bool are_distinct(const A &a, const B &b) {
  for (std::size_t j = 0; j < a.value.size(); ++j)
    if (is_clear(std::abs(a.value[j] - b.value[j]), a.error[j] + b.error[j]))
      return true;
  return false;
}

/// Whether two tuples may be one. The smaller error decides, since a well-conditioned tuple may
/// lie inside the error of an ill-conditioned one.
template <class A, class B>
bool coincide(const A &a, const B &b) {
  for (std::size_t j = 0; j < a.value.size(); ++j)
    if (is_clear(std::abs(a.value[j] - b.value[j]), 2 * std::min(a.error[j], b.error[j])))
      return false;
  return true;
}

/// Rounding turns an infinite eigenvalue into a huge one whose reciprocal it cannot tell from 0.
/// The tuple is that of a scaled problem, where 1 is an ordinary size.
inline bool may_be_infinite(const Tuple &value, const Vector<double> &error) {
  const double size = extent(value);
  return size > clear_margin && !is_clear(size, extent(error));
}

} // namespace meptt
