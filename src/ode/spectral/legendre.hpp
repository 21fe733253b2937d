// Legendre series on -1 <= x <= 1, Gauss's rule, and the basis of one element.
#pragma once

#include "linalg/matrix.hpp"

namespace meptt::spectral {

/// The series of the derivative, of the same length.
template <class T>
Vector<T> legendre_derivative(const Vector<T> &series);
/// The series of the integral from -1, with one more term.
template <class T>
Vector<T> legendre_integral(const Vector<T> &series);
template <class T>
T legendre_sum(const Vector<T> &series, double x);
/// The same at many points, which is several times quicker for each.
Vector<Complex> legendre_sums(const Vector<Complex> &series, const Vector<double> &x);
/// At x = -1 for the `end` 0, and at x = 1 for 1.
Complex legendre_end(const Vector<Complex> &series, Index end);

struct GaussRule {
  explicit GaussRule(Index points);

  /// The series through values at the points, less the last terms that are rounding errors.
  Vector<Complex> series(const Vector<Complex> &values) const;

  Vector<double> x, weights; ///< ascending
  Matrix<double> legendre;   ///< (k, n) is P_n(x_k)
};

/// The polynomials up to `degree` for an unknown of this order. Function `end * order + d` has the
/// derivative d equal to 1 at that end, and its other derivatives below the order are 0 at both.
/// The rest have them all 0, and their derivatives of that order are Legendre polynomials, so the
/// coefficients of a smooth function decay, and its rounding errors do not grow with the degree.
struct ElementBasis {
  ElementBasis(Index order, Index degree, Index derivatives, const GaussRule &rule);

  Matrix<double> series;         ///< column k is the Legendre series of function k
  Vector<Matrix<double>> values; ///< for each derivative, at the points of the rule
};

// The next two are made on demand and kept, for all solves and threads. Degrees are few, and a
// table costs as much as the matrices that are built with it.

/// It integrates a product of two basis functions and of resolved coefficients.
const GaussRule &rule_for(Index degree);
const ElementBasis &basis_for(Index order, Index degree, Index derivatives);

} // namespace meptt::spectral
