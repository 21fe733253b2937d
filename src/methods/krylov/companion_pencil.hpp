// Shift-and-invert for one polynomial equation in one parameter, with one factorisation of order n.
#pragma once

#include "methods/krylov/shifted_pencil.hpp"

namespace meptt {

/// With W(sigma + t) = W(sigma) + t sum_k (t / r)^k C_k for k < d, it acts on the n x d matrices of
/// the columns u_k = (t / r)^k x. Then W x = 0 reads
///   u_0 / t = -W(sigma)^-1 sum_k C_k u_k,   u_k / t = u_{k-1} / r.
/// The distance r keeps the columns of one size for the wanted values.
template <class T>
class CompanionPencil final : public ShiftedPencil<T> {
public:
  CompanionPencil(const Equation &equation, T sigma);

  void apply(Vector<T> &x, Op op) const override;
  /// The largest column of u.
  Vector<Complex> tensor(In<Complex> x) const override;
  /// One step of residual inverse iteration on each side.
  bool purify(Guess &guess) const override;

private:
  double typical_distance(const Matrix<T> &taylor) const;

  const Equation &equation_;
  std::unique_ptr<Factorization<T>> lu_;
  Matrix<T> weights_; ///< row k has those of C_k
  double distance_;
};

} // namespace meptt
