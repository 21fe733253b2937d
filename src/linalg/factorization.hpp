// What dense, band and sparse LU factorisations have in common.
#pragma once

#include "linalg/matrix.hpp"

namespace meptt {

/// A factorised square matrix. Inverse iteration factorises singular matrices on purpose, so a
/// pivot that vanishes is replaced by one at rounding level. Threads may solve at once.
template <class T>
class Factorization {
public:
  virtual ~Factorization() = default;
  /// Overwrites b with op(matrix)^-1 b, for Op::none or Op::adjoint.
  virtual void solve(View<T> b, Op op = Op::none) const = 0;
};

/// Lifts the n pivots at the given stride away from 0, and says whether any was that small.
template <class T>
bool lift_pivots(T *pivots, Index n, Index stride) {
  double largest = 0;
  for (Index k = 0; k < n; ++k)
    largest = std::max(largest, magnitude(pivots[k * stride]));
  const double floor = (largest > 0 ? largest : 1) * epsilon * 1e-3;
  bool lifted = false;
  for (Index k = 0; k < n; ++k)
    if (magnitude(pivots[k * stride]) < floor) {
      pivots[k * stride] = floor;
      lifted = true;
    }
  return lifted;
}

} // namespace meptt
