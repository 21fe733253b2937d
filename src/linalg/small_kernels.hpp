// Loops for matrices so small that a BLAS call costs more than its arithmetic. OpenBLAS also takes
// a global lock in its solves, which would serialise the threads of a search.
#pragma once

#include "linalg/matrix.hpp"

namespace meptt::small {

/// The largest order that these loops serve.
inline constexpr Index order = 16;
/// The same for a solve with one column.
inline constexpr Index solve_order = 64;

/// The plain product, without the standard library's recovery from NaN.
inline double times(double a, double b) { return a * b; }
inline Complex times(double a, Complex b) { return a * b; }
inline Complex times(Complex a, Complex b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

/// y += alpha x
template <class T, class S>
void axpy(Index n, T alpha, const S *__restrict x, T *__restrict y) {
  for (Index i = 0; i < n; ++i)
    y[i] += times(x[i], alpha);
}

/// x^H y, in four sums that do not wait for each other.
template <class T, class S>
T dot(Index n, const S *x, const T *y) {
  T sums[4] = {};
  Index i = 0;
  for (; i + 4 <= n; i += 4)
    for (Index k = 0; k < 4; ++k)
      sums[k] += times(conjugate(x[i + k]), y[i + k]);
  T sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
  for (; i < n; ++i)
    sum += times(conjugate(x[i]), y[i]);
  return sum;
}

/// y = op(a) x, for Op::none or Op::adjoint.
template <class T, class S>
void multiply(View<const S> a, Op op, const T *x, T *y) {
  if (op == Op::none)
    std::fill_n(y, a.rows, T(0));
  for (Index j = 0; j < a.cols; ++j)
    if (op == Op::none)
      axpy(a.rows, x[j], &a(0, j), y);
    else
      y[j] = dot(a.rows, &a(0, j), x);
}

/// As LAPACK's getrf.
template <class T>
void factor(Matrix<T> &a, int *pivots) {
  const Index n = a.rows();
  for (Index k = 0; k < n; ++k) {
    Index best = k;
    for (Index i = k + 1; i < n; ++i)
      best = magnitude(a(i, k)) > magnitude(a(best, k)) ? i : best;
    pivots[k] = static_cast<int>(best + 1);
    for (Index j = 0; j < n && best != k; ++j)
      std::swap(a(k, j), a(best, j));
    if (a(k, k) == T(0) || k + 1 == n)
      continue;
    const T inverse = T(1) / a(k, k);
    for (Index i = k + 1; i < n; ++i)
      a(i, k) = times(a(i, k), inverse);
    for (Index j = k + 1; j < n; ++j)
      axpy(n - k - 1, -a(k, j), &a(k + 1, k), &a(k + 1, j));
  }
}

} // namespace meptt::small
