// Polynomials on the n Chebyshev points x_k = -cos(k pi / (n - 1)), which ascend from -1 to 1.
#pragma once

#include "linalg/matrix.hpp"

namespace meptt {

Vector<double> chebyshev_points(Index n);

/// Row k of the matrices that take values to first and to second derivatives.
struct DerivativeRow {
  Vector<double> first, second;
};

class Differentiation {
public:
  explicit Differentiation(Index n);
  DerivativeRow row(Index k) const;

private:
  Vector<double> sines_; ///< sin(k pi / (2 (n - 1))) for k = 0..2 (n - 1)
};

/// The matrix that takes values at the points to the coefficients of T_0..T_{n-1}.
Matrix<double> chebyshev_transform(Index n);

/// sum_k series[k] T_k(x)
Complex chebyshev_sum(const Vector<Complex> &series, double x);

/// The series of the derivative, of the same length.
Vector<Complex> chebyshev_derivative(const Vector<Complex> &series);

} // namespace meptt
