// One factor of a mode, as a Chebyshev series on its domain.
#pragma once

#include "ode/collocation.hpp"

namespace meptt {

class Eigenfunction {
public:
  /// From an eigenvector of the collocation matrices and chebyshev_transform(grid.points()). The
  /// largest value on the grid gets magnitude 1, and the first lobe is positive.
  Eigenfunction(const Grid &grid, const Matrix<double> &transform, const Vector<Complex> &vector);

  const Domain &domain() const { return domain_; }
  /// The largest of the last coefficients, relative to the largest of all.
  double tail() const;
  /// Derivative 0, 1 or 2 with respect to t.
  Vector<Complex> evaluate(Index derivative, const Vector<double> &t) const;
  /// The sign changes of the real part. Values at the level of the error have no sign.
  Index zeros() const;

private:
  Domain domain_;
  Vector<Complex> series_;
};

} // namespace meptt
