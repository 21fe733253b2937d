#include "linalg/dense_lu.hpp"

#include "linalg/lapack.hpp"
#include "linalg/large_step.hpp"
#include "linalg/products.hpp"
#include "linalg/vector_kernels.hpp"

namespace meptt {

using lapack::dim;

template <class T>
DenseLu<T>::DenseLu(Matrix<T> a) : factors_(std::move(a)), pivots_(factors_.rows()) {
  const lapack_int n = dim(factors_.rows());
  before_step(dense_work<T>(1, n, n, n), "a dense LU factorisation");
  if (n <= small::order)
    small::factor(factors_, pivots_.data());
  else // A positive info reports a zero pivot in a factorisation that is otherwise complete.
    lapack::call<T>(LAPACKE_dgetrf_work, LAPACKE_zgetrf_work, n, n, factors_.data(), n,
                    pivots_.data());
  singular_ = lift_pivots(factors_.data(), n, n + 1);
  if (n <= small::solve_order) {
    reciprocals_.resize(n);
    for (Index k = 0; k < n; ++k)
      reciprocals_[k] = T(1) / factors_(k, k);
  }
}

template <class T>
void DenseLu<T>::solve(View<T> b, Op op) const {
  const lapack_int n = dim(factors_.rows());
  before_step(dense_work<T>(2, n, n, b.cols), "a dense solve");
  const auto substitute = [&](View<T> x) {
    lapack::check(lapack::call<T>(LAPACKE_dgetrs_work, LAPACKE_zgetrs_work, lapack::flag<T>(op), n,
                                  dim(x.cols), factors_.data(), n, pivots_.data(), x.data,
                                  dim(x.ld)),
                  "a triangular solve");
  };
  if (n <= (b.cols == 1 ? small::solve_order : small::order)) {
    for (Index j = 0; j < b.cols; ++j)
      small::solve(factors_, pivots_.data(), reciprocals_.data(), op, b.column(j).data);
  } else if (is_complex<T> && b.cols == 1) { // One column goes through zgemv.
    Matrix<T> x = lapack::padded<T>(b);
    substitute(x);
    copy<T>(x, b);
  } else if (b.cols > 0) {
    substitute(b);
  }
}

template <class T>
Matrix<T> DenseLu<T>::inverse() const {
  Matrix<T> result = Matrix<T>::identity(factors_.rows());
  solve(result);
  return result;
}

template <class T>
T DenseLu<T>::determinant() const {
  T product = singular_ ? 0 : 1;
  for (Index k = 0; k < factors_.rows(); ++k)
    product *= pivots_[k] == k + 1 ? factors_(k, k) : -factors_(k, k);
  return product;
}

template <class T>
double DenseLu<T>::reciprocal_condition(double one_norm) const {
  const lapack_int n = dim(factors_.rows());
  if (singular_ || n == 0 || !is_finite(one_norm) || !all_finite<T>(factors_))
    return 0;
  double estimate = 0;
  Vector<T> work(4 * n);
  Vector<std::conditional_t<is_complex<T>, double, lapack_int>> more_work(2 * n);
  const lapack_int info =
      lapack::call<T>(LAPACKE_dgecon_work, LAPACKE_zgecon_work, '1', n, factors_.data(), n,
                      one_norm, &estimate, work.data(), more_work.data());
  lapack::check(std::min(info, 0), "a condition estimate");
  return info == 0 ? estimate : 0; // Newer LAPACKs report an estimate that is not finite as 1.
}

/// The later steps change `rest` by a factor of determinant +-1, and the interchanges tell which.
Elimination eliminate(Matrix<Complex> a, Index columns) {
  const Index n = a.rows();
  before_step(dense_work<Complex>(1, n, n, 3 * a.cols() - 2 * n), "a dense LU factorisation");
  Vector<lapack_int> pivots(n);
  LAPACKE_zgetrf_work(lapack::layout, dim(n), dim(a.cols()), a.data(), dim(n), pivots.data());
  Matrix<Complex> rest(a.view().block(columns, columns, n - columns, a.cols() - columns));
  for (Index k = columns; k < n; ++k) {
    std::fill_n(&rest(k - columns, k - columns) + 1, n - k - 1, 0);
    a(k, k) = 1;
  }
  return {log_pivots(a.data(), n + 1, pivots), std::move(rest)};
}

template <class T>
Matrix<T> balanced_inverse(Matrix<T> a) {
  const Index n = a.rows();
  Vector<double> row_scale(n);
  Vector<double> column_scale(n);
  const auto reciprocal = [](double size) { return size > 0 ? 1 / size : 1; };
  for (Index i = 0; i < n; ++i) {
    for (Index j = 0; j < n; ++j)
      row_scale[i] = std::max(row_scale[i], magnitude(a(i, j)));
    row_scale[i] = reciprocal(row_scale[i]);
  }
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < n; ++i)
      column_scale[j] = std::max(column_scale[j], row_scale[i] * magnitude(a(i, j)));
    column_scale[j] = reciprocal(column_scale[j]);
    for (Index i = 0; i < n; ++i)
      a(i, j) *= row_scale[i] * column_scale[j];
  }
  Matrix<T> result = DenseLu<T>(std::move(a)).inverse();
  for (Index i = 0; i < n; ++i)
    for (Index j = 0; j < n; ++j)
      result(j, i) *= row_scale[i] * column_scale[j];
  return result;
}

template <class T>
Index negative_pivots(Matrix<T> a) {
  // LAPACK has no elimination without pivoting. Panels are done here, their updates by the BLAS.
  constexpr Index panel = 12;
  const Index n = a.rows();
  const View<T> all = a.view();
  Index negative = 0;
  for (Index first = 0; first < n; first += panel) {
    const Index end = std::min(first + panel, n);
    for (Index k = first; k < end; ++k) {
      if (!is_finite(a(k, k)) || a(k, k) == T(0))
        return -1;
      negative += std::real(a(k, k)) < 0 ? 1 : 0;
      const View<T> below = all.block(k + 1, k, n - k - 1, 1);
      scale<T>(T(1) / a(k, k), below);
      for (Index j = k + 1; j < end; ++j)
        axpy<T>(-a(k, j), below, all.block(k + 1, j, n - k - 1, 1));
    }
    if (end == n)
      break;
    const View<T> beside = all.block(first, end, panel, n - end);
    solve_unit_lower<T>(all.block(first, first, panel, panel), beside);
    gemm<T>(-1, all.block(end, first, n - end, panel), Op::none, beside, Op::none, 1,
            all.block(end, end, n - end, n - end));
  }
  return negative;
}

template class DenseLu<double>;
template class DenseLu<Complex>;
template Matrix<double> balanced_inverse(Matrix<double>);
template Matrix<Complex> balanced_inverse(Matrix<Complex>);
template Index negative_pivots(Matrix<double>);
template Index negative_pivots(Matrix<Complex>);

} // namespace meptt
