// The QR and singular value decompositions.
#pragma once

#include "linalg/matrix.hpp"

namespace meptt {

/// a = q r, where q has min(rows, cols) orthonormal columns.
template <class T>
struct Qr {
  Matrix<T> q, r;
};
template <class T>
Qr<T> qr(Matrix<T> a);
/// Its r alone.
template <class T>
Matrix<T> triangular_factor(Matrix<T> a);

/// a = u diag(s) vh, with the min(rows, cols) singular values in descending order.
template <class T>
struct Svd {
  Matrix<T> u;
  Vector<double> s;
  Matrix<T> vh;
};
template <class T>
Svd<T> svd(Matrix<T> a);

/// The shortest x that minimises |a x - b|. Singular values below `cutoff` times the largest count
/// as 0.
template <class T>
Vector<T> least_squares(Matrix<T> a, const Vector<T> &b, double cutoff = 1e-14);

} // namespace meptt
