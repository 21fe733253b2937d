#include "linalg/invariant.hpp"

#include "linalg/lapack.hpp"
#include "linalg/large_step.hpp"
#include "linalg/products.hpp"
#include "linalg/small_kernels.hpp"

namespace meptt {
namespace {

using lapack::dim;

/// Makes the standardised 2 x 2 block at k triangular, by a rotation onto its eigenvector.
void split_block(Schur<Complex> &form, Index k) {
  Matrix<Complex> &t = form.t;
  const Index n = t.rows();
  const double above = t(k, k + 1).real();
  const Complex value(t(k, k).real(),
                      std::sqrt(std::abs(above)) * std::sqrt(std::abs(t(k + 1, k))));
  const double size = std::hypot(above, value.imag());
  const double c = above / size;
  const Complex s(0, value.imag() / size);
  const auto rotate = [&](Complex &x, Complex &y, Complex sine) {
    const Complex first = c * x + small::times(sine, y);
    y = c * y + small::times(sine, x);
    x = first;
  };
  for (Index j = k; j < n; ++j)
    rotate(t(k, j), t(k + 1, j), -s);
  for (Index i = 0; i < k + 2; ++i)
    rotate(t(i, k), t(i, k + 1), s);
  for (Index i = 0; i < n; ++i)
    rotate(form.q(i, k), form.q(i, k + 1), s);
  t(k, k) = value;
  t(k + 1, k) = 0;
  t(k + 1, k + 1) = std::conj(value);
}

/// Solves t X = X S for each group, where S is triangular and the group's rows of X are those of
/// the identity. All groups go up together, a panel of rows at a time, so that the BLAS does most.
Vector<Matrix<Complex>> right_bases(const Matrix<Complex> &t, const Vector<Vector<Index>> &groups) {
  constexpr Index panel = 32;
  const Index n = t.rows();
  const double floor = epsilon * norm<Complex>(t) / static_cast<double>(n) + 1e-300;
  Vector<Matrix<Complex>> couplings; // S
  Index columns = 0;
  for (const Vector<Index> &group : groups) {
    couplings.emplace_back(length(group), length(group));
    columns += length(group);
  }
  Matrix<Complex> x(n, columns); // Above the finished rows, it collects t X.
  for (Index end = n; end > 0; end -= panel) {
    const Index top = std::max<Index>(end - panel, 0);
    Index from = columns; // The columns outside from..to are still zero.
    Index to = 0;
    for (Index g = 0, first = 0; g < length(groups); first += length(groups[g++])) {
      const Vector<Index> &group = groups[g];
      if (group.back() < top)
        continue;
      from = std::min(from, first);
      to = first + length(group);
      Matrix<Complex> &s = couplings[g];
      for (Index b = 0; b < length(group); ++b)
        for (Index i = std::min(end - 1, group[b]); i >= top; --i) {
          Complex &entry = x(i, first + b);
          const Index later = std::lower_bound(group.begin(), group.end(), i) - group.begin();
          if (group[later] == i) {
            s(later, b) = entry;
            entry = later == b ? 1 : 0;
          } else {
            for (Index a = later; a < b; ++a)
              entry -= small::times(x(i, first + a), s(a, b));
            const Complex gap = t(group[b], group[b]) - t(i, i);
            entry /= magnitude(gap) < floor ? floor : gap;
          }
          small::axpy(i - top, entry, &t(top, i), &x(top, first + b));
        }
    }
    if (top > 0 && from < to)
      gemm<Complex>(1, t.view().block(0, top, top, end - top), Op::none,
                    x.view().block(top, from, end - top, to - from), Op::none, 1,
                    x.view().block(0, from, top, to - from));
  }
  Vector<Matrix<Complex>> bases;
  for (Index g = 0, first = 0; g < length(groups); first += length(groups[g++]))
    bases.emplace_back(x.columns(first, length(groups[g])));
  return bases;
}

} // namespace

template <class T>
Schur<Complex> triangular_schur(Matrix<T> a) {
  Schur<T> own = schur(std::move(a));
  if constexpr (is_complex<T>) {
    return own;
  } else {
    Schur<Complex> form{matrix_cast<Complex>(own.q), matrix_cast<Complex>(own.t)};
    for (Index k = 0; k + 1 < own.t.rows(); ++k)
      if (own.t(k + 1, k) != 0)
        split_block(form, k);
    return form;
  }
}

Vector<Matrix<Complex>> invariant_bases(const Matrix<Complex> &t,
                                        const Vector<Vector<Index>> &groups, Op op) {
  if (op == Op::none)
    return right_bases(t, groups);
  const Index n = t.rows();
  Matrix<Complex> flipped = adjoint<Complex>(t); // In reverse order, it is upper triangular.
  std::reverse(flipped.data(), flipped.data() + n * n);
  Vector<Vector<Index>> mirrored = groups;
  for (Vector<Index> &group : mirrored) {
    std::reverse(group.begin(), group.end());
    for (Index &position : group)
      position = n - 1 - position;
  }
  Vector<Matrix<Complex>> bases = right_bases(flipped, mirrored);
  for (Matrix<Complex> &basis : bases)
    std::reverse(basis.data(), basis.data() + n * basis.cols());
  return bases;
}

Matrix<Complex> multiply_staircase(const Matrix<Complex> &a, const Matrix<Complex> &x) {
  constexpr Index panel = 48;
  Matrix<Complex> product(a.rows(), x.cols());
  for (Index first = 0; first < x.cols(); first += panel) {
    const Index width = std::min(panel, x.cols() - first);
    Index top = x.rows();
    Index end = 0;
    for (Index j = first; j < first + width; ++j)
      for (Index i = 0; i < x.rows(); ++i)
        if (x(i, j) != 0.0) {
          top = std::min(top, i);
          end = std::max(end, i + 1);
        }
    if (top < end)
      gemm<Complex>(1, a.columns(top, end - top), Op::none,
                    x.view().block(top, first, end - top, width), Op::none, 0,
                    product.columns(first, width));
  }
  return product;
}

template <class T>
RankRevealed<T> reveal_rank(Matrix<T> a) {
  const char *what = "a pivoted QR factorisation";
  const lapack_int n = dim(a.rows());
  before_step(dense_work<T>(lapack::pivoted_qr_work, n, n, n), what);
  a = lapack::padded<T>(a);
  Vector<lapack_int> pivots(n);
  Vector<T> tau(n);
  Vector<double> real_work(2 * a.rows());
  const auto factor = [&](T *work, lapack_int size) {
    if constexpr (is_complex<T>)
      return LAPACKE_zgeqp3_work(lapack::layout, n, n, a.data(), n, pivots.data(), tau.data(), work,
                                 size, real_work.data());
    else
      return LAPACKE_dgeqp3_work(lapack::layout, n, n, a.data(), n, pivots.data(), tau.data(), work,
                                 size);
  };
  lapack::with_workspace<T>(what, factor, n);
  RankRevealed<T> result{{}, Matrix<T>(n, n), Vector<double>(n)};
  for (Index j = 0; j < n; ++j) {
    std::copy_n(&a(0, j), j + 1, &result.r(0, pivots[j] - 1));
    result.sizes[j] = std::abs(a(j, j));
  }
  lapack::with_workspace<T>(what, [&](T *work, lapack_int size) {
    return lapack::call<T>(LAPACKE_dorgqr_work, LAPACKE_zungqr_work, n, n, n, a.data(), n,
                           tau.data(), work, size);
  });
  result.q = std::move(a);
  return result;
}

template Schur<Complex> triangular_schur(Matrix<double>);
template Schur<Complex> triangular_schur(Matrix<Complex>);
template RankRevealed<double> reveal_rank(Matrix<double>);
template RankRevealed<Complex> reveal_rank(Matrix<Complex>);

} // namespace meptt
