#include "linalg/null_space.hpp"

#include "linalg/lapack.hpp"
#include "linalg/large_step.hpp"
#include "linalg/products.hpp"
#include "support/random.hpp"

#include <numeric>
#include <optional>

namespace meptt {
namespace {

using lapack::dim;

/// Rows that elimination leaves with a larger relative error may be dependent.
constexpr double largest_error = 1e-8;

/// a P = Q R, as LAPACK stores it.
template <class T>
struct PivotedQr {
  explicit PivotedQr(Matrix<T> a)
      : factors(lapack::padded<T>(a)), pivots(a.cols()), tau(std::min(a.rows(), a.cols())) {
    a = {};
    const lapack_int rows = dim(factors.rows());
    const lapack_int cols = dim(factors.cols());
    before_step(dense_work<T>(lapack::pivoted_qr_work, rows, cols, std::min(rows, cols)),
                "a pivoted QR factorisation");
    Vector<double> real_work(2 * factors.cols());
    const auto factor = [&](T *work, lapack_int size) {
      if constexpr (is_complex<T>)
        return LAPACKE_zgeqp3_work(lapack::layout, rows, cols, factors.data(), rows, pivots.data(),
                                   tau.data(), work, size, real_work.data());
      else
        return LAPACKE_dgeqp3_work(lapack::layout, rows, cols, factors.data(), rows, pivots.data(),
                                   tau.data(), work, size);
    };
    lapack::with_workspace<T>("a pivoted QR factorisation", factor, std::max(rows, cols));
    for (Index k = 0; k < length(tau); ++k)
      sizes.push_back(std::abs(factors(k, k)));
  }

  Matrix<T> factors;
  Vector<lapack_int> pivots;
  Vector<T> tau;
  Vector<double> sizes;
};

/// Solves with a triangle of the leading block of `a`, which has as many rows as b. False if that
/// is singular.
template <class T>
bool solve_triangle(const Matrix<T> &a, char triangle, char op, Matrix<T> &b) {
  return b.rows() == 0 || b.cols() == 0 ||
         lapack::call<T>(LAPACKE_dtrtrs_work, LAPACKE_ztrtrs_work, triangle, op,
                         triangle == 'L' ? 'U' : 'N', dim(b.rows()), dim(b.cols()), a.data(),
                         dim(a.rows()), b.data(), dim(b.rows())) == 0;
}

/// The basis [-bound; I], with its rows at the positions `order`.
template <class T>
NullBasis<T> assemble(const Matrix<T> &bound, const Vector<Index> &order) {
  const Index rank = bound.rows();
  NullBasis<T> result{Matrix<T>(length(order), bound.cols()), {order.begin() + rank, order.end()}};
  for (Index k = 0; k < bound.cols(); ++k) {
    for (Index i = 0; i < rank; ++i)
      result.basis(order[i], k) = -bound(i, k);
    result.basis(order[rank + k], k) = 1;
  }
  return result;
}

/// The residual of a random null vector, and its rounding errors.
template <class T>
Matrix<T> sample_residual(const Matrix<T> &rows, const Matrix<T> &basis) {
  Random random(9);
  const Vector<T> z = multiply_vector<T>(basis, random.vector<T>(basis.cols()));
  Matrix<T> residual = multiply<T>(rows, z, Op::transpose);
  const double typical = norm<T>(z) / std::sqrt(static_cast<double>(z.size()));
  axpy<T>(epsilon * typical, random.vector<T>(residual.rows()), residual);
  scale<T>(2, residual); // The random entries have a mean square of 1/3.
  return residual;
}

template <class T>
std::optional<NullBasis<T>> by_elimination(const Matrix<T> &rows) {
  const Index n = rows.rows();
  const Index rank = rows.cols();
  if (rank >= n)
    return std::nullopt;
  before_step(dense_work<T>(1, n, n, rank), "the elimination for a null space");
  Matrix<T> lu = lapack::padded<T>(rows);
  Vector<lapack_int> swaps(rank);
  if (rank > 0 && lapack::call<T>(LAPACKE_dgetrf_work, LAPACKE_zgetrf_work, dim(n), dim(rank),
                                  lu.data(), dim(n), swaps.data()) != 0)
    return std::nullopt;
  Vector<Index> order(n);
  std::iota(order.begin(), order.end(), 0);
  Matrix<T> bound(rank, n - rank);
  for (Index i = 0; i < rank; ++i) {
    std::swap(order[i], order[swaps[i] - 1]);
    for (Index k = rank; k < n; ++k)
      bound(i, k - rank) = lu(k, i);
  }
  solve_triangle(lu, 'L', 'T', bound);
  NullBasis<T> result = assemble(bound, order);
  Matrix<T> change = sample_residual(rows, result.basis);
  solve_triangle(lu, 'U', 'T', change);
  solve_triangle(lu, 'L', 'T', change);
  result.error = norm<T>(change);
  if (!(result.error <= largest_error * norm<T>(result.basis)))
    return std::nullopt;
  return result;
}

} // namespace

template <class T>
NullBasis<T> null_basis(const Matrix<T> &rows, const RankChoice &choose) {
  if (std::optional<NullBasis<T>> quick = by_elimination(rows))
    return std::move(*quick);
  Matrix<T> a = adjoint<T>(rows);
  std::transform(a.data(), a.data() + a.rows() * a.cols(), a.data(),
                 [](T entry) { return conjugate(entry); });
  const PivotedQr<T> parts(std::move(a));
  const Index rank = choose(parts.sizes);
  Matrix<T> bound(parts.factors.view().block(0, rank, rank, rows.rows() - rank));
  solve_triangle(parts.factors, 'U', 'N', bound);
  Vector<Index> order;
  for (const lapack_int pivot : parts.pivots)
    order.push_back(pivot - 1);
  NullBasis<T> result = assemble(bound, order);
  // The residual under Q^H is taken to be as large, and random.
  Matrix<T> change(rank, 1, Random(10).vector<T>(rank));
  normalize<T>(change);
  scale<T>(norm<T>(sample_residual(rows, result.basis)), change);
  solve_triangle(parts.factors, 'U', 'N', change);
  result.error = norm<T>(change);
  return result;
}

template <class T>
Range<T> range_of(Matrix<T> a, const RankChoice &choose) {
  const Index n = a.rows();
  if (n == 0 || a.cols() == 0)
    return {Matrix<T>::identity(n), 0};
  if (a.cols() > n) { // The triangle of its QR factorisation has the same range, and is quick.
    Matrix<T> tall = adjoint<T>(a);
    Vector<T> tau(n);
    lapack::with_workspace<T>("a QR factorisation", [&](T *work, lapack_int size) {
      return lapack::call<T>(LAPACKE_dgeqrf_work, LAPACKE_zgeqrf_work, dim(tall.rows()), dim(n),
                             tall.data(), dim(tall.rows()), tau.data(), work, size);
    });
    a = Matrix<T>(n, n);
    for (Index j = 0; j < n; ++j)
      for (Index i = 0; i <= j; ++i)
        a(j, i) = conjugate(tall(i, j));
  }
  const PivotedQr<T> parts(std::move(a));
  Range<T> result{Matrix<T>(n, n), choose(parts.sizes)};
  copy<T>(parts.factors.columns(0, result.rank), result.q.columns(0, result.rank));
  lapack::with_workspace<T>("a QR factorisation", [&](T *work, lapack_int size) {
    return lapack::call<T>(LAPACKE_dorgqr_work, LAPACKE_zungqr_work, dim(n), dim(n),
                           dim(result.rank), result.q.data(), dim(n), parts.tau.data(), work, size);
  });
  return result;
}

template NullBasis<double> null_basis(const Matrix<double> &, const RankChoice &);
template NullBasis<Complex> null_basis(const Matrix<Complex> &, const RankChoice &);
template Range<double> range_of(Matrix<double>, const RankChoice &);
template Range<Complex> range_of(Matrix<Complex>, const RankChoice &);

} // namespace meptt
