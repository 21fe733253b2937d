#include "linalg/vector_kernels.hpp"

#include <array>

namespace meptt::small {
namespace {

/// Four reals or two complex numbers, at any address of a double.
using Four [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = double;

template <class T>
const Four &four(const T *x) {
  return *reinterpret_cast<const Four *>(x);
}
Four &four(Complex *x) { return *reinterpret_cast<Four *>(x); }

#if defined(__x86_64__)
template <class Body>
[[gnu::target("avx2,fma"), gnu::flatten]] void with_avx2(const Body &body) {
  body();
}
#endif

template <class Body>
void vectorised(const Body &body) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    return with_avx2(body);
#endif
  body();
}

/// The last block of rows overlaps the one before.
void multiply_rows(View<const double> a, const Complex *x, Complex *y) {
  constexpr Index block = 8;
  for (Index next = 0; next < a.rows; next += block) {
    const Index first = std::min(next, a.rows - block);
    Four re[2] = {}, im[2] = {};
    for (Index j = 0; j < a.cols; ++j)
      for (Index half = 0; half < 2; ++half) {
        re[half] += four(&a(first + 4 * half, j)) * x[j].real();
        im[half] += four(&a(first + 4 * half, j)) * x[j].imag();
      }
    for (Index k = 0; k < block; ++k)
      y[first + k] = {re[k / 4][k % 4], im[k / 4][k % 4]};
  }
}

void multiply_columns(View<const double> a, const Complex *x, Complex *y) {
  std::array<double, solve_order> real{}, imag{};
  for (Index i = 0; i < a.rows; ++i) {
    real[i] = x[i].real();
    imag[i] = x[i].imag();
  }
  for (Index j = 0; j < a.cols; ++j) {
    Four re = {}, im = {};
    Index i = 0;
    for (; i + 4 <= a.rows; i += 4) {
      re += four(&a(i, j)) * four(&real[i]);
      im += four(&a(i, j)) * four(&imag[i]);
    }
    y[j] = {(re[0] + re[2]) + (re[1] + re[3]), (im[0] + im[2]) + (im[1] + im[3])};
    for (; i < a.rows; ++i)
      y[j] += a(i, j) * x[i];
  }
}

void subtract_multiple(Index first, Index end, double alpha, const double *x, double *y) {
  axpy(end - first, -alpha, x + first, y + first);
}

double inner_product(Index first, Index end, const double *x, const double *y) {
  return dot(end - first, x + first, y + first);
}

/// Both of these take the entries first <= i < end in pairs that begin at an even i. A pair is then
/// loaded as it was stored, which is far quicker.
void subtract_multiple(Index first, Index end, Complex alpha, const Complex *x, Complex *y) {
  const Four cross = {-alpha.imag(), alpha.imag(), -alpha.imag(), alpha.imag()};
  Index i = first;
  if (i % 2 == 1 && i < end) {
    y[i] -= times(x[i], alpha);
    ++i;
  }
  for (; i + 2 <= end; i += 2) {
    const Four &own = four(x + i);
    four(y + i) -= own * alpha.real() + Four{own[1], own[0], own[3], own[2]} * cross;
  }
  if (i < end)
    y[i] -= times(x[i], alpha);
}

Complex inner_product(Index first, Index end, const Complex *x, const Complex *y) {
  Four re = {}, im = {};
  Complex rest = 0;
  Index i = first;
  if (i % 2 == 1 && i < end) {
    rest = times(std::conj(x[i]), y[i]);
    ++i;
  }
  for (; i + 2 <= end; i += 2) {
    const Four &own = four(x + i);
    re += own * four(y + i);
    im += Four{own[1], own[0], own[3], own[2]} * four(y + i);
  }
  if (i < end)
    rest += times(std::conj(x[i]), y[i]);
  return rest + Complex((re[0] + re[2]) + (re[1] + re[3]), (im[1] + im[3]) - (im[0] + im[2]));
}

} // namespace

void multiply_mixed(View<const double> a, Op op, const Complex *x, Complex *y) {
  vectorised([&] { op == Op::none ? multiply_rows(a, x, y) : multiply_columns(a, x, y); });
}

template <class T>
void solve(const Matrix<T> &lu, const int *pivots, const T *reciprocals, Op op, T *x) {
  const Index n = lu.rows();
  vectorised([&] {
    if (op == Op::none) {
      for (Index k = 0; k < n; ++k)
        std::swap(x[k], x[pivots[k] - 1]);
      for (Index k = 0; k < n; ++k)
        subtract_multiple(k + 1, n, x[k], &lu(0, k), x);
      for (Index k = n - 1; k >= 0; --k) {
        x[k] = times(x[k], reciprocals[k]);
        subtract_multiple(0, k, x[k], &lu(0, k), x);
      }
    } else {
      for (Index k = 0; k < n; ++k)
        x[k] = times(x[k] - inner_product(0, k, &lu(0, k), x), conjugate(reciprocals[k]));
      for (Index k = n - 1; k >= 0; --k)
        x[k] -= inner_product(k + 1, n, &lu(0, k), x);
      for (Index k = n - 1; k >= 0; --k)
        std::swap(x[k], x[pivots[k] - 1]);
    }
  });
}

template void solve(const Matrix<double> &, const int *, const double *, Op, double *);
template void solve(const Matrix<Complex> &, const int *, const Complex *, Op, Complex *);

} // namespace meptt::small
