// One factor of a collocated mode, as a Chebyshev series on its domain.
#pragma once

#include "ode/collocation/collocation.hpp"
#include "ode/eigenfunction.hpp"

namespace meptt {

/// A factor and its eigenvalue may be off by this many times its tail.
inline constexpr double tail_errors = 100;

class GridFunction final : public Eigenfunction {
public:
  /// From an eigenvector of the collocation matrices and chebyshev_transform(grid.points()). The
  /// largest value on the grid gets magnitude 1, and the first lobe is positive.
  GridFunction(const Grid &grid, const Matrix<double> &transform, const Vector<Complex> &vector);

  /// The largest of the last coefficients, relative to the largest of all.
  double tail() const;
  Vector<Complex> evaluate(Index derivative, const Vector<double> &t) const override;
  /// Values at the level of the error have no sign.
  Index zeros() const override;
  Vector<double> edges() const override;

private:
  Vector<Complex> series_;
};

} // namespace meptt
