// Shift-and-invert for one equation in one parameter, with one factorisation of order n.
#pragma once

#include "methods/krylov/shifted_pencil.hpp"

namespace meptt {

/// The weights of W(sigma + t) are those of W(sigma) plus t c^T (I - t a)^-1 b: exactly for
/// polynomials and quotients, and otherwise as an approximation.
template <class T>
struct Realisation {
  Matrix<T> a; ///< d x d
  Vector<T> b; ///< d
  Matrix<T> c; ///< d x terms
};

/// It acts on the n x d matrices u = x ((I - t a)^-1 b)^T, for which W(sigma + t) x = 0 reads
///   u / t = u a^T - W(sigma)^-1 (sum_l M_l u c_l) b^T.
template <class T>
class RealisedPencil final : public ShiftedPencil<T> {
public:
  /// For a polynomial equation, by its Taylor series.
  RealisedPencil(const Equation &equation, T sigma);
  RealisedPencil(const Equation &equation, T sigma, Realisation<T> realisation);

  void apply(Vector<T> &x, Op op) const override;
  /// The largest column of u.
  Vector<Complex> tensor(In<Complex> x) const override;
  /// One step of residual inverse iteration on each side.
  bool purify(Guess &guess) const override;

private:
  double typical_distance(const Matrix<T> &taylor) const;

  const Equation &equation_;
  std::unique_ptr<Factorization<T>> lu_;
  Realisation<T> terms_;
};

} // namespace meptt
