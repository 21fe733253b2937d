#include "tt/core.hpp"

#include "linalg/products.hpp"
#include "linalg/tensor.hpp"

namespace meptt {

template <class T>
Core<T> mirrored(const Core<T> &core) {
  return {core.right, core.size, core.left,
          permute(core.entries, {core.left, core.size, core.right, 1}, {2, 1, 0, 3})};
}

template <class T>
Core<T> times_left(In<T> matrix, const Core<T> &core) {
  auto result = Core<T>::zero(matrix.rows, core.size, core.right);
  gemm<T>(1, matrix, Op::none, core.wide(), Op::none, 0, result.wide());
  return result;
}

template <class T>
Core<T> times_mode(In<T> matrix, const Core<T> &core) {
  auto result = Core<T>::zero(core.left, matrix.rows, core.right);
  if (core.left == 1)
    gemm<T>(1, matrix, Op::none, core.tall(), Op::none, 0, result.tall());
  else
    for (Index b = 0; b < core.right; ++b)
      gemm<T>(1, core.wide().columns(b * core.size, core.size), Op::none, matrix, Op::transpose, 0,
              result.wide().columns(b * result.size, result.size));
  return result;
}

template <class T>
Core<T> times_right(const Core<T> &core, In<T> matrix, Op op) {
  auto result = Core<T>::zero(core.left, core.size, op == Op::none ? matrix.cols : matrix.rows);
  gemm<T>(1, core.tall(), Op::none, matrix, op, 0, result.tall());
  return result;
}

template <class T>
void add_block(T weight, const Core<T> &part, Index a, Index b, Core<T> &sum) {
  const View<const T> from = part.wide();
  const View<T> to = sum.wide().block(a, b * sum.size, from.rows, from.cols);
  for (Index j = 0; j < from.cols; ++j)
    for (Index i = 0; i < from.rows; ++i)
      to(i, j) += weight * from(i, j);
}

#define MEPTT_INSTANTIATE(T)                                                                       \
  template Core<T> mirrored(const Core<T> &);                                                      \
  template Core<T> times_left(In<T>, const Core<T> &);                                             \
  template Core<T> times_mode(In<T>, const Core<T> &);                                             \
  template Core<T> times_right(const Core<T> &, In<T>, Op);                                        \
  template void add_block(T, const Core<T> &, Index, Index, Core<T> &);
MEPTT_INSTANTIATE(double)
MEPTT_INSTANTIATE(Complex)

} // namespace meptt
