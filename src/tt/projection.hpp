// A projected operator as a short sum of Kronecker products. This form suits low train ranks.
#pragma once

#include "tt/frame.hpp"

namespace meptt {

/// X^H A X = sum_l matrix_l (x) coupling_l, with one term for each matrix of the operator's core,
/// whatever its ranks are. It acts on vectors in the order (a, b, i), with the mode index last.
template <class T>
class Projection {
public:
  /// Borrows the operator's core, and nothing of the frame.
  explicit Projection(const LocalParts<T> &parts);

  Index size() const { return left_ * right_ * core_->size; }
  Vector<T> apply(const Vector<T> &x) const;
  /// sum += weight * this
  void add_to(T weight, Matrix<T> &sum) const;

  const Vector<CoreTerm<T>> &terms() const { return core_->terms; }
  /// The matrix (a, b) x (a', b') of term l.
  View<const T> coupling(Index l) const { return unfolding<2>(couplings_[l]); }

  /// From the order (a, i, b) of a core, and back.
  template <class S>
  Vector<S> from_core_order(const Vector<S> &x) const {
    return flattened(transposed(folded<S, 3>(x, {left_, core_->size, right_}), {0, 2, 1}));
  }
  template <class S>
  Vector<S> to_core_order(const Vector<S> &x) const {
    return flattened(transposed(folded<S, 3>(x, {left_, right_, core_->size}), {0, 2, 1}));
  }

private:
  const OperatorCore<T> *core_;
  Index left_, right_;
  Vector<Tensor<T, 4>> couplings_; ///< C(a, b, a', b') = sum L(a, a', p) w(p, q) R(b, b', q)
};

} // namespace meptt
