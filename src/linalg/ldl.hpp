// Factorisations L D L^H of Hermitian matrices, which show their inertia.
#pragma once

#include "linalg/sparse.hpp"

#include <memory>

namespace meptt {

/// Threads may solve at once.
template <class T>
class Ldl {
public:
  virtual ~Ldl() = default;
  /// Overwrites b with (L D L^H)^-1 b.
  virtual void solve(View<T> b) const = 0;
  /// The number of negative eigenvalues of D, and so of L D L^H.
  virtual Index negative() const = 0;
};

/// With Bunch and Kaufman's pivoting, which is backward stable. Reads the lower triangle. Null if
/// the matrix is singular or not finite.
template <class T>
std::unique_ptr<Ldl<T>> dense_ldl(const Matrix<T> &a);

/// Elimination within the band, without pivoting. The pattern includes the diagonal. Null if a
/// pivot is 0 or not finite.
template <class T>
std::unique_ptr<Ldl<T>> band_ldl(const Pattern &pattern, const Vector<T> &values);

} // namespace meptt
