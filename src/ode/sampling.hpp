// The vectors of a result, which hold the eigenfunctions at Chebyshev points.
#pragma once

#include "ode/ode.hpp"

namespace meptt {

/// About the Chebyshev points that smooth factors with so many zeros need.
inline Index points_for(Index zeros) { return 32 + 2 * zeros; }

/// Of so many Chebyshev points, those that are unknowns of collocation.
struct SamplePoints {
  /// An infinite domain without a scale is cut at `lower` and `upper`.
  SamplePoints(const Ode &ode, Index i, Index points, double lower, double upper);

  Vector<double> t;      ///< ascending
  Vector<double> widths; ///< the weights of a quadrature, up to a factor
};

/// Of unit norm, and the first of the largest entries is real and positive.
Vector<Complex> standardized(Vector<Complex> x);

} // namespace meptt
