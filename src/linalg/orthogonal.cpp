#include "linalg/orthogonal.hpp"

#include "linalg/lapack.hpp"
#include "linalg/large_step.hpp"
#include "linalg/products.hpp"

namespace meptt {

using lapack::dim;

namespace {

/// Returns r, and leaves Householder's reflectors in `a` and `tau`.
template <class T>
Matrix<T> reflect(Matrix<T> &a, Vector<T> &tau) {
  const lapack_int rows = dim(a.rows());
  const lapack_int cols = dim(a.cols());
  const lapack_int rank = std::min(rows, cols);
  Matrix<T> r(rank, cols);
  if (rank == 0)
    return r;
  tau.resize(rank);
  lapack::with_workspace<T>("a QR factorisation", [&](T *work, lapack_int size) {
    return lapack::call<T>(LAPACKE_dgeqrf_work, LAPACKE_zgeqrf_work, rows, cols, a.data(), rows,
                           tau.data(), work, size);
  });
  for (Index j = 0; j < cols; ++j)
    std::copy_n(&a(0, j), std::min<Index>(j + 1, rank), &r(0, j));
  return r;
}

} // namespace

template <class T>
Matrix<T> triangular_factor(Matrix<T> a) {
  before_step(dense_work<T>(2, a.rows(), a.cols(), std::min(a.rows(), a.cols())),
              "a QR factorisation");
  Vector<T> tau;
  return reflect(a, tau);
}

template <class T>
Qr<T> qr(Matrix<T> a) {
  const lapack_int rows = dim(a.rows());
  const lapack_int cols = dim(a.cols());
  const lapack_int rank = std::min(rows, cols);
  before_step(dense_work<T>(4, rows, cols, rank), "a QR factorisation");
  Vector<T> tau;
  Matrix<T> r = reflect(a, tau);
  if (rank == 0)
    return {Matrix<T>(rows, 0), std::move(r)};
  lapack::with_workspace<T>("a QR factorisation", [&](T *work, lapack_int size) {
    return lapack::call<T>(LAPACKE_dorgqr_work, LAPACKE_zungqr_work, rows, rank, rank, a.data(),
                           rows, tau.data(), work, size);
  });
  return {rank == cols ? std::move(a) : Matrix<T>(a.columns(0, rank)), std::move(r)};
}

template <class T>
Svd<T> svd(Matrix<T> a) {
  const char *what = "a singular value decomposition";
  const lapack_int rows = dim(a.rows());
  const lapack_int cols = dim(a.cols());
  const lapack_int rank = std::min(rows, cols);
  Svd<T> result{Matrix<T>(rows, rank), Vector<double>(rank), Matrix<T>(rank, cols)};
  if (rank == 0)
    return result;
  lapack::require_finite<T>(a, what);
  constexpr double rotation_work = 60; // measured; the rotations of the vectors are slow
  before_step(dense_work<T>(4, rows, cols, rank) + dense_work<T>(rotation_work, rank, rank, rank),
              what);
  Vector<double> real_work(is_complex<T> ? 5 * rank : 0);
  if constexpr (is_complex<T>) {
    a = lapack::padded<T>(a);
    result.vh = lapack::padded<T>(result.vh);
  }
  const auto decompose = [&](T *work, lapack_int size) {
    if constexpr (is_complex<T>)
      return LAPACKE_zgesvd_work(lapack::layout, 'S', 'S', rows, cols, a.data(), rows,
                                 result.s.data(), result.u.data(), rows, result.vh.data(), rank,
                                 work, size, real_work.data());
    else
      return LAPACKE_dgesvd_work(lapack::layout, 'S', 'S', rows, cols, a.data(), rows,
                                 result.s.data(), result.u.data(), rows, result.vh.data(), rank,
                                 work, size);
  };
  lapack::with_workspace<T>(what, decompose, std::max(rows, cols));
  return result;
}

template <class T>
Vector<T> least_squares(Matrix<T> a, const Vector<T> &b, double cutoff) {
  const Svd<T> parts = svd(std::move(a));
  Vector<T> weights = multiply_vector<T>(parts.u, b, Op::adjoint);
  for (Index k = 0; k < length(weights); ++k)
    weights[k] = parts.s[k] > cutoff * parts.s[0] ? weights[k] / parts.s[k] : T(0);
  return multiply_vector<T>(parts.vh, weights, Op::adjoint);
}

template Matrix<double> triangular_factor(Matrix<double>);
template Matrix<Complex> triangular_factor(Matrix<Complex>);
template Qr<double> qr(Matrix<double>);
template Qr<Complex> qr(Matrix<Complex>);
template Svd<double> svd(Matrix<double>);
template Svd<Complex> svd(Matrix<Complex>);
template Vector<double> least_squares(Matrix<double>, const Vector<double> &, double);
template Vector<Complex> least_squares(Matrix<Complex>, const Vector<Complex> &, double);

} // namespace meptt
