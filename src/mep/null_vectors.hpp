// The singular vectors of an equation for its smallest singular value.
#pragma once

#include "linalg/products.hpp"
#include "mep/equation.hpp"
#include "mep/rounding.hpp"
#include "support/random.hpp"

namespace meptt {

/// Unit vectors near the null spaces of a combination, by inverse iteration.
template <class T>
struct NullVectors {
  Vector<T> right, left;

  NullVectors(const Equation &equation, const Vector<T> &weights)
      : right(vector_cast<T>(Random(2).vector<double>(equation.size()))) {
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
    return norm<T>(equation.apply(weights, right)) / (equation.bound(weights) + least_normal);
  }
};

/// Gives a pair the null vectors at its tuple, and their backward error. It becomes real if the
/// equations are real and square, and the tuple is real.
inline void set_null_vectors(const System &system, Eigenpair &pair) {
  pair.real = is_real(system) && is_real(pair.value) && system[0].conditions() == 1;
  pair.right.clear();
  pair.left.clear();
  pair.backward_error = 0;
  const auto add = [&]<class T>(const Equation &equation, const Vector<T> &value) {
    const Vector<T> weights = equation.weights(value);
    const NullVectors<T> null(equation, weights);
    pair.right.push_back(vector_cast<Complex>(null.right));
    pair.left.push_back(vector_cast<Complex>(null.left));
    pair.backward_error = std::max(pair.backward_error, null.residual(equation, weights));
  };
  for (const Equation &equation : system)
    if (pair.real)
      add(equation, vector_cast<double>(pair.value));
    else
      add(equation, pair.value);
}

/// Unscaling magnifies the errors in the small entries of a vector. If that has spoilt the
/// residuals of a pair without copies, this gives it the null vectors instead.
inline void mend_vectors(const System &system, Eigenpair &pair) {
  constexpr double good_residual = 1e-12; // what the growth in a factorisation may leave
  const double own = std::max(backward_error(system, pair.value, pair.right),
                              backward_error(system, pair.value, pair.left, Op::adjoint));
  if (own <= good_residual)
    return;
  Eigenpair other = pair;
  set_null_vectors(system, other);
  other.real = pair.real;
  if (is_clear(own, other.backward_error))
    pair = std::move(other);
}

} // namespace meptt
