// Krylov spaces for the dominant eigenvalues of an operator.
#pragma once

#include "linalg/matrix.hpp"
#include "support/random.hpp"

#include <functional>

namespace meptt {

/// Ritz pairs by descending modulus. Real operators give exactly real or conjugate pairs.
struct RitzPairs {
  Vector<Complex> values;
  Matrix<Complex> coordinates; ///< of the vectors in the basis
  Vector<double> residuals;    ///< |T v - value v| / |value|
};

/// T V = V H + f e^T, with orthonormal V. An invariant space is continued with a random vector. The
/// restart is Stewart's Krylov-Schur, after which H is no longer a Hessenberg matrix.
template <class T>
class Arnoldi {
public:
  /// apply(x) overwrites x with T x.
  using Operator = std::function<void(Vector<T> &)>;

  Arnoldi(Operator apply, Vector<T> start, Random random);

  /// Grows the space to this dimension, or to the whole space.
  void extend(Index dimension);
  /// Makes room for that, so that several extensions copy nothing.
  void reserve(Index dimension) { basis_.reserve_columns(std::min(dimension, basis_.rows())); }
  /// Shrinks the space to that of the `count` dominant Ritz values, or of one more to keep a
  /// conjugate pair. Extend it before asking for Ritz pairs again.
  void restart(Index count);
  /// The same for converged values, whose space is then taken to be invariant. The next vector is
  /// random, so it brings in the further copies of multiple values.
  void lock(Index count);
  const Matrix<T> &basis() const { return basis_; }
  RitzPairs ritz_pairs() const;
  /// V coordinates
  Matrix<Complex> lift(In<Complex> coordinates) const;

private:
  Matrix<T> projection() const;

  Operator apply_;
  Random random_;
  Matrix<T> basis_;
  Vector<T> remainder_;       ///< f, normalised
  Vector<Vector<T>> columns_; ///< of H, each down to its last entry that is not zero
};

} // namespace meptt
