// Matrix arithmetic in plain loops, to check the library's against.
#pragma once

#include "linalg/matrix.hpp"
#include "linalg/small_kernels.hpp"
#include "support/random.hpp"

#include <doctest/doctest.h>

namespace meptt::plain {

/// Empty, and on both sides of the small kernels' threshold.
inline constexpr Index orders[] = {
    0, 1, 2, small::order, small::order + 1, small::order + 22, small::solve_order + 1};
inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

template <class T>
Matrix<T> random_matrix(Index rows, Index cols, Index seed = 0) {
  return {rows, cols, Random(seed, 1000 * rows + cols).vector<T>(rows * cols)};
}

template <class T>
Matrix<T> applied(Op op, const Matrix<T> &a) {
  if (op == Op::none)
    return a;
  Matrix<T> result(a.cols(), a.rows());
  for (Index j = 0; j < a.cols(); ++j)
    for (Index i = 0; i < a.rows(); ++i)
      result(j, i) = op == Op::adjoint ? conjugate(a(i, j)) : a(i, j);
  return result;
}

template <class T>
Matrix<T> star(const Matrix<T> &a) {
  return applied(Op::adjoint, a);
}

template <class T>
Matrix<T> operator*(const Matrix<T> &a, const Matrix<T> &b) {
  REQUIRE(a.cols() == b.rows());
  Matrix<T> c(a.rows(), b.cols());
  for (Index j = 0; j < b.cols(); ++j)
    for (Index k = 0; k < a.cols(); ++k)
      for (Index i = 0; i < a.rows(); ++i)
        c(i, j) += a(i, k) * b(k, j);
  return c;
}

/// alpha a + beta b
template <class T>
Matrix<T> sum(T alpha, Matrix<T> a, T beta, const Matrix<T> &b) {
  REQUIRE((a.rows() == b.rows() && a.cols() == b.cols()));
  for (Index k = 0; k < a.rows() * a.cols(); ++k)
    a.data()[k] = alpha * a.data()[k] + beta * b.data()[k];
  return a;
}

/// The largest entry. NaN counts as infinite.
template <class T>
double largest(const Matrix<T> &a) {
  double size = 0;
  for (const T entry : a.entries())
    size = is_finite(entry) ? std::max(size, std::abs(entry)) : infinity;
  return size;
}

template <class T>
double gap(const Matrix<T> &a, const Matrix<T> &b) {
  return largest(sum<T>(1, a, -1, b));
}

template <class T>
double orthogonality(const Matrix<T> &q) {
  return gap(star(q) * q, Matrix<T>::identity(q.cols()));
}

template <class T, class S>
Matrix<T> diagonal(const Vector<S> &entries) {
  Matrix<T> result(length(entries), length(entries));
  for (Index k = 0; k < length(entries); ++k)
    result(k, k) = entries[k];
  return result;
}

/// Hermitian with this spectrum, by a Householder reflection.
template <class T>
Matrix<T> with_spectrum(const Vector<double> &values, Index seed = 0) {
  const Index n = length(values);
  const Matrix<T> v = random_matrix<T>(n, 1, seed);
  const T weight = n > 0 ? T(-2) / (star(v) * v)(0, 0) : T(0);
  const Matrix<T> h = sum<T>(1, Matrix<T>::identity(n), weight, v * star(v));
  return h * diagonal<T>(values) * h;
}

} // namespace meptt::plain
