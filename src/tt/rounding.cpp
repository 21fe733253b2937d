#include "tt/rounding.hpp"

#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"

namespace meptt {
namespace {

/// The errors of the bonds are orthogonal to each other.
double per_bond(double tolerance, Index modes) {
  return tolerance / std::sqrt(static_cast<double>(std::max<Index>(modes - 1, 1)));
}

} // namespace

template <class T>
LowRank<T> low_rank(Matrix<T> a, double tolerance, Index max_rank) {
  const Svd<T> parts = svd(std::move(a));
  const double allowed = tolerance * norm<double>(parts.s);
  Index rank = length(parts.s);
  for (double tail = 0; rank > 1; --rank) {
    tail = std::hypot(tail, parts.s[rank - 1]);
    if (rank <= max_rank && tail > allowed)
      break;
  }
  Matrix<T> rest(parts.vh.view().block(0, 0, rank, parts.vh.cols()));
  for (Index j = 0; j < rest.cols(); ++j)
    for (Index i = 0; i < rank; ++i)
      rest(i, j) *= parts.s[i];
  return {Matrix<T>(parts.u.columns(0, rank)), std::move(rest)};
}

template <class T>
void orthogonalize_core(Train<T> &x, Index k, Direction direction) {
  Core<T> &core = x[k];
  if (direction == Direction::right) {
    const Qr<T> parts = qr(Matrix<T>(core.tall()));
    core = {core.left, core.size, parts.q.cols(), parts.q.entries()};
    x[k + 1] = times_left<T>(parts.r, x[k + 1]);
  } else {
    const Qr<T> parts = qr(adjoint<T>(core.wide()));
    core = {parts.q.cols(), core.size, core.right, adjoint<T>(parts.q).entries()};
    x[k - 1] = times_right<T>(x[k - 1], parts.r, Op::adjoint);
  }
}

template <class T>
Train<T> orthogonalized(Train<T> x, Index centre) {
  for (Index k = 0; k < centre; ++k)
    orthogonalize_core(x, k, Direction::right);
  for (Index k = length(x) - 1; k > centre; --k)
    orthogonalize_core(x, k, Direction::left);
  return x;
}

template <class T>
double train_norm(Train<T> x) {
  return norm<T>(orthogonalized(std::move(x), 0)[0].entries);
}

template <class T>
Train<T> truncated(Train<T> x, double tolerance, Index max_rank) {
  for (Index k = 0; k + 1 < length(x); ++k) {
    const LowRank<T> parts =
        low_rank(Matrix<T>(x[k].tall()), per_bond(tolerance, length(x)), max_rank);
    x[k] = {x[k].left, x[k].size, parts.basis.cols(), parts.basis.entries()};
    x[k + 1] = times_left<T>(parts.rest, x[k + 1]);
  }
  return x;
}

template <class T>
Train<T> rounded(Train<T> x, double tolerance, Index max_rank) {
  return truncated(orthogonalized(std::move(x), 0), tolerance, max_rank);
}

template <class T>
Train<T> decompose(Vector<T> array, const Vector<Index> &sizes, double tolerance) {
  const Index total = length(array);
  Matrix<T> rest(1, total, std::move(array));
  Train<T> x;
  for (Index k = 0; k + 1 < length(sizes); ++k) {
    const Index left = rest.rows();
    rest.reshape(left * sizes[k], rest.cols() / sizes[k]);
    LowRank<T> parts = low_rank(std::move(rest), per_bond(tolerance, length(sizes)), any_rank);
    x.push_back({left, sizes[k], parts.basis.cols(), parts.basis.entries()});
    rest = std::move(parts.rest);
  }
  x.push_back({rest.rows(), sizes.back(), 1, rest.entries()});
  return x;
}

#define MEPTT_INSTANTIATE(T)                                                                       \
  template LowRank<T> low_rank(Matrix<T>, double, Index);                                          \
  template void orthogonalize_core(Train<T> &, Index, Direction);                                  \
  template Train<T> orthogonalized(Train<T>, Index);                                               \
  template double train_norm(Train<T>);                                                            \
  template Train<T> truncated(Train<T>, double, Index);                                            \
  template Train<T> rounded(Train<T>, double, Index);                                              \
  template Train<T> decompose(Vector<T>, const Vector<Index> &, double);
MEPTT_INSTANTIATE(double)
MEPTT_INSTANTIATE(Complex)

} // namespace meptt
