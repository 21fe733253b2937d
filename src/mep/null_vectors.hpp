// The singular vectors of an equation for its smallest singular value.
#pragma once

#include "linalg/products.hpp"
#include "mep/equation.hpp"
#include "support/random.hpp"

namespace meptt {

/// Unit vectors near the null spaces of a combination, by inverse iteration.
template <class T>
struct NullVectors {
  Vector<T> right, left;

  NullVectors(const Equation &equation, const Vector<T> &weights)
      : right(Random(2).vector<T>(equation.size())) {
    const auto lu = equation.factor(weights);
    for (int step = 0; step < 2; ++step) {
      left = right;
      lu->solve(left, Op::adjoint);
      normalize<T>(left);
      right = left;
      lu->solve(right);
      normalize<T>(right);
    }
  }

  /// Relative to the combination's terms. Infinite if the iteration overflowed.
  double residual(const Equation &equation, const Vector<T> &weights) const {
    if (!all_finite<T>(right) || !all_finite<T>(left))
      return infinity;
    return norm<T>(equation.apply(weights, right)) /
           (equation.bound(weights) + std::numeric_limits<double>::min());
  }
};

} // namespace meptt
