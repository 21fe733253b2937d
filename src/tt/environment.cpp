#include "tt/environment.hpp"

namespace meptt {
namespace {

template <class T>
Index far_rank(const OperatorCore<T> &core, Direction direction) {
  return direction == Direction::right ? core.right : core.left;
}

/// For high operator ranks and low train ranks: each term becomes one small transfer matrix, which
/// acts on all columns at once.
template <class T>
Environment<T> extend_by_transfer(const Environment<T> &environment,
                                  const OperatorCore<T> &operator_core, const Core<T> &x,
                                  Direction direction) {
  const auto [left, size, right] = shape_of(x);
  const Tensor<T, 3> fibres = transposed(x, {1, 0, 2});
  auto result = zero_tensor<T, 3>({right, right, far_rank(operator_core, direction)});
  auto image = zero_tensor<T, 3>({size, left, right});
  auto gram = zero_tensor<T, 4>({left, right, left, right});
  auto moved = zero_tensor<T, 3>({right, right, dimension(environment, 2)});
  for (const CoreTerm<T> &term : operator_core.terms) {
    // gram(a, b, a', b') = sum conj(G(a, i, b)) M(i, j) G(a', j, b')
    gemm<T>(1, term.matrix, Op::none, wide(fibres), Op::none, 0, wide(image));
    gemm<T>(1, wide(fibres), Op::adjoint, wide(image), Op::none, 0, unfolding<2>(gram));
    const Tensor<T, 4> transfer = transposed(gram, {1, 3, 0, 2});
    gemm<T>(1, unfolding<2>(transfer), Op::none, tall(environment), Op::none, 0, tall(moved));
    add_linked(moved, term, direction, result);
  }
  return result;
}

template <class T>
Environment<T> extend_by_products(const Environment<T> &environment,
                                  const OperatorCore<T> &operator_core, const Core<T> &x,
                                  Direction direction) {
  const Vector<Core<T>> images = HalfOperator<T>(environment, operator_core, direction).apply(x);
  auto result = zero_tensor<T, 3>({right_rank(x), right_rank(x), length(images)});
  for (Index q = 0; q < length(images); ++q)
    gemm<T>(1, tall(x), Op::adjoint, tall(images[q]), Op::none, 0, slice(result, q));
  return result;
}

} // namespace

template <class T>
void add_linked(const Environment<T> &environment, const CoreTerm<T> &term, Direction direction,
                Environment<T> &sum) {
  const View<const T> source = tall(environment);
  const View<T> total = tall(sum);
  const bool forward = direction == Direction::right;
  if (3 * length(term.links) > source.cols * total.cols) { // full, as after rounding
    Matrix<T> weights(source.cols, total.cols);
    for (const Link<T> &link : term.links)
      (forward ? weights(link.from, link.to) : weights(link.to, link.from)) += link.weight;
    gemm<T>(1, source, Op::none, weights, Op::none, 1, total);
    return;
  }
  const Index rows = source.rows;
  for (const Link<T> &link : term.links) {
    const T *from = &source(0, forward ? link.from : link.to);
    T *to = &total(0, forward ? link.to : link.from);
    const T weight = link.weight;
    for (Index i = 0; i < rows; ++i)
      to[i] += weight * from[i];
  }
}

template <class T>
HalfOperator<T>::HalfOperator(const Environment<T> &environment, const OperatorCore<T> &core,
                              Direction direction)
    : core_(core), direction_(direction) {
  const bool forward = direction == Direction::right;
  const Index rank = dimension(environment, 0);
  Vector<Index> latest(far_rank(core, direction), -1); // the last piece that ends at each index
  for (Index t = 0; t < length(core.terms); ++t)
    for (const Link<T> &link : core.terms[t].links) {
      const Index to = forward ? link.to : link.from;
      if (latest[to] < 0 || pieces_[latest[to]].term != t) {
        latest[to] = length(pieces_);
        pieces_.push_back({Matrix<T>(rank, rank), t, to});
      }
      axpy<T>(link.weight, slice(environment, forward ? link.from : link.to),
              pieces_[latest[to]].bond);
    }
}

template <class T>
Vector<Core<T>> HalfOperator<T>::apply(const Core<T> &x) const {
  Vector<Core<T>> images(far_rank(core_, direction_), zero_tensor<T, 3>(shape_of(x)));
  Core<T> image;
  Index term = -1;
  for (const Piece &piece : pieces_) {
    if (piece.term != term)
      image = times_mode<T>(core_.terms[piece.term].matrix, x);
    term = piece.term;
    gemm<T>(1, piece.bond, Op::none, wide(image), Op::none, 1, wide(images[piece.to]));
  }
  return images;
}

template <class T>
Environment<T> extended(const Environment<T> &environment, const OperatorCore<T> &operator_core,
                        const Core<T> &core, Direction direction) {
  const Core<T> x = direction == Direction::right ? core : mirrored(core);
  const auto [left, size, right] = shape_of(x);
  // The operation counts of the two ways, over left * right.
  const Index terms = length(operator_core.terms);
  const Index far = far_rank(operator_core, direction);
  const Index pieces = std::min(operator_core.link_count(), terms * far);
  const auto transfer = static_cast<double>(left * right) *
                        static_cast<double>(terms * (size + dimension(environment, 2)));
  const auto products =
      static_cast<double>(size) * static_cast<double>(pieces * left + far * right);
  return transfer < products ? extend_by_transfer(environment, operator_core, x, direction)
                             : extend_by_products(environment, operator_core, x, direction);
}

#define MEPTT_INSTANTIATE(T)                                                                       \
  template class HalfOperator<T>;                                                                  \
  template void add_linked(const Environment<T> &, const CoreTerm<T> &, Direction,                 \
                           Environment<T> &);                                                      \
  template Environment<T> extended(const Environment<T> &, const OperatorCore<T> &,                \
                                   const Core<T> &, Direction);
MEPTT_INSTANTIATE(double)
MEPTT_INSTANTIATE(Complex)
#undef MEPTT_INSTANTIATE

} // namespace meptt
