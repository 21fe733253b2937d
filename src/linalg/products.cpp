// The BLAS, through xtensor-blas. Its declarations clash with <lapacke.h>, which must stay out.
#include "linalg/products.hpp"

#include "linalg/large_step.hpp"
#include "linalg/vector_kernels.hpp"
#include "support/error.hpp"

#include <algorithm>
#include <cassert>
#include <xtensor-blas/xblas_config.hpp>

// NOLINTNEXTLINE(bugprone-suspicious-include): this is how xtensor-blas names its header.
#include <xflens/cxxblas/cxxblas.cxx>

namespace meptt {
namespace {

int narrow(Index n) {
  if (n > std::numeric_limits<int>::max()) [[unlikely]]
    fail(Fault::memory, "a dimension of ", n, " is beyond the BLAS's 32-bit integers");
  return static_cast<int>(n);
}

template <class T>
cxxblas::Transpose flag(Op op) {
  if (op == Op::none)
    return cxxblas::NoTrans;
  return op == Op::adjoint && is_complex<T> ? cxxblas::ConjTrans : cxxblas::Trans;
}

template <class T>
void gemv(T alpha, In<T> a, Op op, const T *x, T beta, T *y) {
  // The zgemv of OpenBLAS 0.3.21 can read one entry past x, so it does not get the last column.
  const Index cols = is_complex<T> && op == Op::none ? a.cols - 1 : a.cols;
  if (cols > 0)
    cxxblas::gemv<int>(cxxblas::ColMajor, flag<T>(op), narrow(a.rows), narrow(cols), alpha, a.data,
                       narrow(a.ld), x, 1, beta, y, 1);
  else
    std::transform(y, y + a.rows, y, [&](T old) { return beta == T(0) ? T(0) : beta * old; });
  if (cols < a.cols)
    small::axpy(a.rows, small::times(alpha, x[cols]), &a(0, cols), y);
}

/// c = alpha x op(y) + beta c for one column x. OpenBLAS's gemm would take its global lock.
template <class T>
void add_outer(T alpha, const T *x, In<T> y, Op op, T beta, Out<T> c) {
  for (Index j = 0; j < c.cols; ++j) {
    const T entry = op == Op::none ? y(0, j) : op == Op::adjoint ? conjugate(y(j)) : y(j);
    if (beta == T(0))
      std::fill_n(&c(0, j), c.rows, T(0));
    else if (beta != T(1))
      scale<T>(beta, c.column(j));
    small::axpy(c.rows, small::times(alpha, entry), x, &c(0, j));
  }
}

} // namespace

template <class T>
void gemm(T alpha, In<T> a, Op op_a, In<T> b, Op op_b, T beta, Out<T> c) {
  const Index inner = op_a == Op::none ? a.cols : a.rows;
  assert(c.rows == (op_a == Op::none ? a.rows : a.cols));
  assert(c.cols == (op_b == Op::none ? b.cols : b.rows));
  assert(inner == (op_b == Op::none ? b.rows : b.cols));
  if (c.rows == 0 || c.cols == 0)
    return;
  before_step(dense_work<T>(2, c.rows, c.cols, inner) +
                  dense_work<T>(streaming_work / 4, c.rows + c.cols, inner, 1),
              "a matrix product");
  if (c.cols == 1 && op_b == Op::none && inner > 0)
    gemv<T>(alpha, a, op_a, b.data, beta, c.data);
  else if (inner == 1 && op_a == Op::none && c.rows <= small::solve_order)
    add_outer<T>(alpha, a.data, b, op_b, beta, c);
  else
    cxxblas::gemm<int>(cxxblas::ColMajor, flag<T>(op_a), flag<T>(op_b), narrow(c.rows),
                       narrow(c.cols), narrow(inner), alpha, a.data, narrow(a.ld), b.data,
                       narrow(b.ld), beta, c.data, narrow(c.ld));
}

template <class T>
Matrix<T> multiply(In<T> a, In<T> b, Op op_a, Op op_b) {
  Matrix<T> c(op_a == Op::none ? a.rows : a.cols, op_b == Op::none ? b.cols : b.rows);
  gemm<T>(1, a, op_a, b, op_b, 0, c);
  return c;
}

template <class T>
Vector<T> multiply_vector(In<T> a, const Vector<T> &x, Op op) {
  Vector<T> y(op == Op::none ? a.rows : a.cols);
  gemm<T>(1, a, op, x, Op::none, 0, y);
  return y;
}

void multiply_mixed(In<double> a, Op op, In<Complex> x, Out<Complex> y) {
  if (a.rows <= small::order && a.cols <= small::order) {
    for (Index j = 0; j < x.cols; ++j)
      small::multiply(a, op, x.column(j).data, y.column(j).data);
    return;
  }
  if (x.cols == 1 && std::min(a.rows, a.cols) > small::order &&
      std::max(a.rows, a.cols) <= small::solve_order) {
    count_work(dense_work<double>(streaming_work / 2, a.rows, a.cols, 1));
    return small::multiply_mixed(a, op, x.data, y.data);
  }
  Matrix<double> parts(x.rows, 2 * x.cols);
  for (Index j = 0; j < x.cols; ++j)
    for (Index i = 0; i < x.rows; ++i) {
      parts(i, 2 * j) = x(i, j).real();
      parts(i, 2 * j + 1) = x(i, j).imag();
    }
  Matrix<double> product(y.rows, 2 * y.cols);
  const Index width = x.cols == 1 ? 1 : parts.cols(); // Two gemv calls beat one narrow gemm.
  for (Index j = 0; j < parts.cols(); j += width)
    gemm<double>(1, a, op, parts.columns(j, width), Op::none, 0, product.columns(j, width));
  for (Index j = 0; j < y.cols; ++j)
    for (Index i = 0; i < y.rows; ++i)
      y(i, j) = {product(i, 2 * j), product(i, 2 * j + 1)};
}

template <class T>
void solve_unit_lower(In<T> a, Out<T> x) {
  assert(a.rows == a.cols && a.rows == x.rows);
  if (x.rows > 0 && x.cols > 0)
    cxxblas::trsm<int>(cxxblas::ColMajor, cxxblas::Left, cxxblas::Lower, cxxblas::NoTrans,
                       cxxblas::Unit, narrow(x.rows), narrow(x.cols), T(1), a.data, narrow(a.ld),
                       x.data, narrow(x.ld));
}

template <class T>
T dot(In<T> x, In<T> y) {
  assert(x.rows == y.rows && x.cols == y.cols);
  T sum = 0;
  for (Index j = 0; j < x.cols; ++j) {
    T part = 0;
    if (x.rows <= small::order)
      part = small::dot(x.rows, x.column(j).data, y.column(j).data);
    else
      cxxblas::dot<int>(narrow(x.rows), x.column(j).data, 1, y.column(j).data, 1, part);
    sum += part;
  }
  return sum;
}

template <class T>
double norm(In<T> x) {
  const double square = std::real(dot<T>(x, x));
  if (square > 1e-280 && square < 1e280)
    return std::sqrt(square);
  double total = 0;
  for (Index j = 0; j < x.cols; ++j)
    for (Index i = 0; i < x.rows; ++i)
      total = std::hypot(total, std::abs(x(i, j)));
  return total;
}

template <class T>
void axpy(T alpha, In<T> x, Out<T> y) {
  assert(x.rows == y.rows && x.cols == y.cols);
  for (Index j = 0; j < x.cols; ++j)
    cxxblas::axpy<int>(narrow(x.rows), alpha, x.column(j).data, 1, y.column(j).data, 1);
}

template <class T>
void scale(T alpha, Out<T> x) {
  for (Index j = 0; j < x.cols; ++j)
    if (alpha == T(0))
      std::fill_n(x.column(j).data, x.rows, T(0));
    else
      cxxblas::scal<int>(narrow(x.rows), alpha, x.column(j).data, 1);
}

template <class T>
double normalize(Out<T> x) {
  const double size = norm<T>(x);
  if (size > 0 && size < std::numeric_limits<double>::min()) { // 1 / size would overflow.
    scale<T>(0x1p600, x);
    normalize<T>(x);
  } else if (size > 0 && size < infinity) {
    scale<T>(1 / size, x);
  }
  return size;
}

template <class T>
Matrix<T> orthogonalize(In<T> basis, Out<T> x) {
  Matrix<T> total(basis.cols, x.cols);
  Matrix<T> part(basis.cols, x.cols);
  for (int pass = 0; pass < 2 && basis.cols > 0; ++pass) {
    gemm<T>(1, basis, Op::adjoint, x, Op::none, 0, part);
    gemm<T>(-1, basis, Op::none, part, Op::none, 1, x);
    axpy<T>(1, part, total);
  }
  return total;
}

template <class T>
bool extend_basis(Matrix<T> &basis, Vector<T> x, double threshold) {
  if (basis.cols() >= basis.rows() || !is_finite(normalize<T>(x)))
    return false;
  orthogonalize<T>(basis, x);
  if (!(normalize<T>(x) > threshold))
    return false;
  basis.append(x);
  return true;
}

#define MEPTT_INSTANTIATE(T)                                                                       \
  template void gemm<T>(T, In<T>, Op, In<T>, Op, T, Out<T>);                                       \
  template Matrix<T> multiply<T>(In<T>, In<T>, Op, Op);                                            \
  template Vector<T> multiply_vector<T>(In<T>, const Vector<T> &, Op);                             \
  template void solve_unit_lower<T>(In<T>, Out<T>);                                                \
  template T dot<T>(In<T>, In<T>);                                                                 \
  template double norm<T>(In<T>);                                                                  \
  template void axpy<T>(T, In<T>, Out<T>);                                                         \
  template void scale<T>(T, Out<T>);                                                               \
  template double normalize<T>(Out<T>);                                                            \
  template Matrix<T> orthogonalize<T>(In<T>, Out<T>);                                              \
  template bool extend_basis<T>(Matrix<T> &, Vector<T>, double);
MEPTT_INSTANTIATE(double)
MEPTT_INSTANTIATE(Complex)

} // namespace meptt
