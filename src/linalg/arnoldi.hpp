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

/// T V = V H + f e^T, with orthonormal V. It is never restarted: the spaces needed here are small,
/// and the callers use the unconverged pairs and the basis as well. An invariant space is continued
/// with a random vector.
template <class T>
class Arnoldi {
public:
  /// apply(x) overwrites x with T x.
  using Operator = std::function<void(Vector<T> &)>;

  Arnoldi(Operator apply, Vector<T> start, Random random);

  /// Grows the space to this dimension, or to the whole space.
  void extend(Index dimension);
  const Matrix<T> &basis() const { return basis_; }
  RitzPairs ritz_pairs() const;
  /// V coordinates
  Matrix<Complex> lift(In<Complex> coordinates) const;

private:
  Operator apply_;
  Random random_;
  Matrix<T> basis_;
  Vector<T> remainder_;       ///< f, normalised
  Vector<Vector<T>> columns_; ///< of H, each with its subdiagonal entry
};

} // namespace meptt
