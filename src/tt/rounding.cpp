#include "tt/rounding.hpp"

#include "linalg/orthogonal.hpp"

namespace meptt {
namespace {

/// The errors of the bonds are orthogonal to each other.
double per_bond(double tolerance, Index modes) {
  return tolerance / std::sqrt(static_cast<double>(std::max<Index>(modes - 1, 1)));
}

} // namespace

template <class T>
void orthogonalize_core(Train<T> &x, Index k, Direction direction) {
  const auto [left, size, right] = shape_of(x[k]);
  if (direction == Direction::right) {
    auto [q, r] = thin_qr<T>(tall(x[k]));
    x[k] = reshaped<3>(std::move(q), {left, size, dimension(r, 0)});
    x[k + 1] = contract(r, x[k + 1]);
  } else {
    const auto [q, r] = thin_qr<T>(adjoint<T>(wide(x[k])));
    x[k] = reshaped<3>(adjoint(q), {dimension(r, 0), size, right});
    x[k - 1] = contract(x[k - 1], adjoint(r));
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
double train_norm(const Train<T> &x) {
  Matrix<T> r = Matrix<T>::identity(1);
  for (const Core<T> &core : x) {
    const Index right = right_rank(core), columns = wide(core).cols;
    Matrix<T> next(r.rows() * columns / right, right);
    gemm<T>(1, r, Op::none, wide(core), Op::none, 0, View<T>(next.data(), r.rows(), columns));
    r = triangular_factor(std::move(next));
  }
  return norm<T>(r);
}

template <class T>
Train<T> truncated(Train<T> x, double tolerance, Index max_rank) {
  for (Index k = 0; k + 1 < length(x); ++k) {
    auto [u, rest] = truncated_svd<T>(tall(x[k]), per_bond(tolerance, length(x)), max_rank);
    x[k] = reshaped<3>(std::move(u), {left_rank(x[k]), mode_size(x[k]), dimension(rest, 0)});
    x[k + 1] = contract(rest, x[k + 1]);
  }
  return x;
}

template <class T>
Train<T> rounded(Train<T> x, double tolerance, Index max_rank) {
  return truncated(orthogonalized(std::move(x), 0), tolerance, max_rank);
}

template <class T>
Train<T> decompose(Vector<T> array, const Vector<Index> &sizes, double tolerance) {
  // The core of all modes that are left, of which each step splits off the first.
  Core<T> rest = folded<T, 3>(array, {1, sizes[0], length(array) / sizes[0]});
  array = Vector<T>();
  Train<T> x;
  for (Index k = 0; k + 1 < length(sizes); ++k) {
    auto [u, next] = truncated_svd<T>(tall(rest), per_bond(tolerance, length(sizes)), any_rank);
    const Index rank = dimension(u, 1);
    x.push_back(reshaped<3>(std::move(u), {left_rank(rest), sizes[k], rank}));
    rest = reshaped<3>(std::move(next), {rank, sizes[k + 1], right_rank(rest) / sizes[k + 1]});
  }
  x.push_back(std::move(rest));
  return x;
}

#define MEPTT_INSTANTIATE(T)                                                                       \
  template void orthogonalize_core(Train<T> &, Index, Direction);                                  \
  template Train<T> orthogonalized(Train<T>, Index);                                               \
  template double train_norm(const Train<T> &);                                                    \
  template Train<T> truncated(Train<T>, double, Index);                                            \
  template Train<T> rounded(Train<T>, double, Index);                                              \
  template Train<T> decompose(Vector<T>, const Vector<Index> &, double);
MEPTT_INSTANTIATE(double)
MEPTT_INSTANTIATE(Complex)
#undef MEPTT_INSTANTIATE

} // namespace meptt
