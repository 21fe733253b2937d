#include "linalg/eigen.hpp"

#include "linalg/lapack.hpp"
#include "linalg/large_step.hpp"
#include "linalg/products.hpp"
#include "support/order.hpp"

#include <optional>

namespace meptt {
namespace {

using lapack::dim;
using lapack::layout;

/// Measured from n = 30 to 2000. A complex QR iteration needs fewer steps.
template <class T>
double schur_work(Index n) {
  constexpr double for_cube = is_complex<T> ? 12 : 16, for_square = is_complex<T> ? 4e3 : 6e3;
  return dense_work<T>(for_cube, n, n, n) + dense_work<T>(for_square, n, n, 1);
}
/// For each n^3.
constexpr double tridiagonal_work = 3;

/// LAPACK stores the vectors of a conjugate pair as their real and imaginary parts.
Matrix<Complex> unpack(const Matrix<double> &packed, const Vector<double> &imaginary) {
  Matrix<Complex> vectors = matrix_cast<Complex>(packed);
  for (Index j = 0; j < packed.cols(); ++j)
    for (Index i = 0; i < packed.rows() && imaginary[j] > 0; ++i) {
      vectors(i, j) = {packed(i, j), packed(i, j + 1)};
      vectors(i, j + 1) = std::conj(vectors(i, j));
    }
  return vectors;
}

constexpr const char *hermitian_solve = "a Hermitian eigenvalue solve";

/// Nothing if it fails, as it can where the range ends inside a cluster.
template <class T>
std::optional<HermitianEigensystem<T>> select_by_bisection(Matrix<T> a, Index first, Index count) {
  const lapack_int n = dim(a.rows());
  const lapack_int lowest = dim(first + 1);
  const lapack_int highest = dim(first + count);
  Vector<double> values(n);
  Matrix<T> vectors(n, count);
  lapack_int found = 0;
  lapack_int info = 0;
  Vector<lapack_int> support(2 * n);
  Vector<lapack_int> integer_work(10 * n);
  Vector<double> real_work(is_complex<T> ? 24 * n : 0);
  lapack::with_workspace<T>(hermitian_solve, [&](T *work, lapack_int size) {
    if constexpr (is_complex<T>)
      info = LAPACKE_zheevr_work(layout, 'V', 'I', 'L', n, a.data(), n, 0, 0, lowest, highest, 0,
                                 &found, values.data(), vectors.data(), n, support.data(), work,
                                 size, real_work.data(), 24 * n, integer_work.data(), 10 * n);
    else
      info = LAPACKE_dsyevr_work(layout, 'V', 'I', 'L', n, a.data(), n, 0, 0, lowest, highest, 0,
                                 &found, values.data(), vectors.data(), n, support.data(), work,
                                 size, integer_work.data(), 10 * n);
    return std::min(info, 0);
  });
  if (info != 0 || found != count || !all_finite<T>(vectors))
    return std::nullopt;
  values.resize(count);
  return HermitianEigensystem<T>{std::move(values), std::move(vectors)};
}

template <class T>
HermitianEigensystem<T> select_from_all(Matrix<T> a, Index first, Index count) {
  const lapack_int n = dim(a.rows());
  Vector<double> values(n);
  Vector<double> real_work(is_complex<T> ? 3 * n : 0);
  lapack::with_workspace<T>(hermitian_solve, [&](T *work, lapack_int size) {
    if constexpr (is_complex<T>)
      return LAPACKE_zheev_work(layout, 'V', 'L', n, a.data(), n, values.data(), work, size,
                                real_work.data());
    else
      return LAPACKE_dsyev_work(layout, 'V', 'L', n, a.data(), n, values.data(), work, size);
  });
  return {{values.begin() + first, values.begin() + first + count},
          Matrix<T>(a.columns(first, count))};
}

} // namespace

template <class T>
Eigensystem eigen(Matrix<T> a, Vectors vectors) {
  const char *what = "a dense eigenvalue solve";
  const lapack_int n = dim(a.rows());
  if (n == 0)
    return {};
  lapack::require_finite<T>(a, what);
  before_step(schur_work<T>(n), what);
  const char left_job = vectors == Vectors::both ? 'V' : 'N';
  const char right_job = vectors == Vectors::none ? 'N' : 'V';
  Matrix<T> left(n, left_job == 'V' ? n : 0);
  Matrix<T> right(n, right_job == 'V' ? n : 0);
  Vector<T> values(n);
  Vector<double> extra(2 * n); // real workspace, or the imaginary parts
  lapack::with_workspace<T>(what, [&](T *work, lapack_int size) {
    if constexpr (is_complex<T>)
      return LAPACKE_zgeev_work(layout, left_job, right_job, n, a.data(), n, values.data(),
                                left.data(), n, right.data(), n, work, size, extra.data());
    else
      return LAPACKE_dgeev_work(layout, left_job, right_job, n, a.data(), n, values.data(),
                                extra.data(), left.data(), n, right.data(), n, work, size);
  });
  if constexpr (is_complex<T>) {
    return {std::move(values), std::move(right), std::move(left)};
  } else {
    a = {};
    Eigensystem result{Vector<Complex>(n), unpack(right, extra), unpack(left, extra)};
    for (Index k = 0; k < n; ++k)
      result.values[k] = {values[k], extra[k]};
    return result;
  }
}

template <class T>
HermitianEigensystem<T> hermitian_eigen(Matrix<T> a, Index first, Index count) {
  if (first < 0 || count < 0 || first + count > a.rows()) // LAPACK would print through xerbla.
    fail(Fault::internal, hermitian_solve, " of order ", a.rows(), " was asked for ", count,
         " eigenvalues from number ", first);
  if (count == 0)
    return {{}, Matrix<T>(a.rows(), 0)};
  lapack::require_finite<T>(a, hermitian_solve);
  before_step(dense_work<T>(tridiagonal_work, a.rows(), a.rows(), a.rows() + count),
              hermitian_solve);
  if (auto selected = select_by_bisection(a, first, count))
    return std::move(*selected);
  return select_from_all(std::move(a), first, count);
}

template <class T>
Matrix<T> inverse_cholesky(Matrix<T> a) {
  const lapack_int n = dim(a.rows());
  if (n == 0 || lapack::call<T>(LAPACKE_dpotrf_work, LAPACKE_zpotrf_work, 'U', n, a.data(), n) != 0)
    return {};
  lapack::check(lapack::call<T>(LAPACKE_dtrtri_work, LAPACKE_ztrtri_work, 'U', 'N', n, a.data(), n),
                "a triangular inverse");
  for (Index j = 0; j < n; ++j)
    for (Index i = j + 1; i < n; ++i)
      a(i, j) = 0;
  if (!all_finite<T>(a)) // OpenBLAS's potrf lets NaN pass.
    return {};
  return a;
}

template <class T>
Schur<T> schur(Matrix<T> a) {
  const char *what = "a Schur decomposition";
  const lapack_int n = dim(a.rows());
  before_step(schur_work<T>(n), what);
  Matrix<T> q(n, n);
  if (n == 0)
    return {};
  lapack::require_finite<T>(a, what);
  Vector<T> values(n);
  Vector<double> extra(n); // real workspace, or the imaginary parts
  lapack_int sorted = 0;
  lapack::with_workspace<T>(what, [&](T *work, lapack_int size) {
    if constexpr (is_complex<T>)
      return LAPACKE_zgees_work(layout, 'V', 'N', nullptr, n, a.data(), n, &sorted, values.data(),
                                q.data(), n, work, size, extra.data(), nullptr);
    else
      return LAPACKE_dgees_work(layout, 'V', 'N', nullptr, n, a.data(), n, &sorted, values.data(),
                                extra.data(), q.data(), n, work, size, nullptr);
  });
  return {std::move(q), std::move(a)};
}

template <class T>
Index move_largest_first(Schur<T> &form, Index count) {
  Matrix<T> &t = form.t;
  const lapack_int n = dim(t.rows());
  const Vector<Index> order = order_by(n, [&](Index k) {
    const Index j = k > 0 && t(k, k - 1) != T(0) ? k - 1 : k;
    const bool is_pair = j + 1 < n && t(j + 1, j) != T(0);
    return -std::norm(t(j, j)) - (is_pair ? std::abs(t(j + 1, j) * t(j, j + 1)) : 0);
  });
  Vector<lapack_logical> chosen(n);
  for (Index k = 0; k < count; ++k)
    chosen[order[k]] = 1;
  Vector<T> values(2 * n);
  Vector<T> work(n);
  lapack_int moved = 0;
  lapack_int unused = 0;
  double condition = 0;
  lapack_int info = 0;
  if constexpr (is_complex<T>)
    info = LAPACKE_ztrsen_work(layout, 'N', 'V', chosen.data(), n, t.data(), n, form.q.data(), n,
                               values.data(), &moved, &condition, &condition, work.data(), n);
  else
    info = LAPACKE_dtrsen_work(layout, 'N', 'V', chosen.data(), n, t.data(), n, form.q.data(), n,
                               values.data(), values.data() + n, &moved, &condition, &condition,
                               work.data(), n, &unused, 1);
  // An info of 1 says that two values were too close to change places. The form is still valid.
  lapack::check(std::min(info, 0), "the reordering of a Schur form");
  return moved > 0 && moved < n && t(moved, moved - 1) != T(0) ? moved + 1 : moved;
}

template <class T>
void solve_sylvester(const Matrix<T> &s, const Matrix<T> &t, Out<T> c) {
  if (c.rows == 0 || c.cols == 0)
    return;
  double shrink = 1;
  const auto solve = [&](const Matrix<T> &left, View<T> x) {
    // An info of 1 says that common eigenvalues were perturbed, which suits inverse iteration.
    const lapack_int info = lapack::call<T>(LAPACKE_dtrsyl_work, LAPACKE_ztrsyl_work, 'N', 'N', -1,
                                            dim(x.rows), dim(x.cols), left.data(), dim(left.rows()),
                                            t.data(), dim(t.rows()), x.data, dim(x.ld), &shrink);
    lapack::check(std::min(info, 0), "a Sylvester solve");
  };
  if constexpr (is_complex<T>) {
    Matrix<T> x = lapack::padded<T>(c);
    solve(lapack::padded<T>(s), x);
    copy<T>(x, c);
  } else {
    solve(s, c);
  }
  if (shrink != 1)
    scale<T>(1 / shrink, c);
}

#define MEPTT_INSTANTIATE(T)                                                                       \
  template Eigensystem eigen(Matrix<T>, Vectors);                                                  \
  template HermitianEigensystem<T> hermitian_eigen(Matrix<T>, Index, Index);                       \
  template Matrix<T> inverse_cholesky(Matrix<T>);                                                  \
  template Schur<T> schur(Matrix<T>);                                                              \
  template Index move_largest_first(Schur<T> &, Index);                                            \
  template void solve_sylvester(const Matrix<T> &, const Matrix<T> &, Out<T>);
MEPTT_INSTANTIATE(double)
MEPTT_INSTANTIATE(Complex)

} // namespace meptt
