#include "tt/environment.hpp"

#include "linalg/products.hpp"
#include "linalg/tensor.hpp"

namespace meptt {
namespace {

template <class T>
Index far_rank(const OperatorCore<T> &core, Direction direction) {
  return direction == Direction::right ? core.right : core.left;
}

/// For high operator ranks and low train ranks: each term becomes one small transfer matrix, which
/// acts on all columns at once.
template <class T>
Matrix<T> extend_by_transfer(const Matrix<T> &environment, const OperatorCore<T> &operator_core,
                             const Core<T> &x, Direction direction) {
  const Index bonds = x.left * x.right;
  const Matrix<T> fibres(x.size, bonds,
                         permute(x.entries, {x.left, x.size, x.right, 1}, {1, 0, 2, 3}));
  Matrix<T> result(x.right * x.right, far_rank(operator_core, direction));
  Matrix<T> moved(result.rows(), environment.cols());
  for (const Term<T> &term : operator_core.terms) {
    const Matrix<T> gram = multiply<T>(fibres, multiply<T>(term.matrix, fibres), Op::adjoint);
    const Matrix<T> transfer(
        result.rows(), environment.rows(),
        permute(gram.entries(), {x.left, x.right, x.left, x.right}, {1, 3, 0, 2}));
    gemm<T>(1, transfer, Op::none, environment, Op::none, 0, moved);
    add_linked(moved, term, direction, result);
  }
  return result;
}

template <class T>
Matrix<T> extend_by_products(const Matrix<T> &environment, const OperatorCore<T> &operator_core,
                             const Core<T> &x, Direction direction) {
  Matrix<T> result(x.right * x.right, 0);
  for (const Core<T> &image :
       HalfOperator<T>(environment, x.left, operator_core, direction).apply(x))
    result.append(multiply<T>(x.tall(), image.tall(), Op::adjoint).entries());
  return result;
}

} // namespace

template <class T>
void add_linked(const Matrix<T> &environment, const Term<T> &term, Direction direction,
                Matrix<T> &sum) {
  const bool forward = direction == Direction::right;
  if (3 * length(term.links) > environment.cols() * sum.cols()) { // full, as after rounding
    Matrix<T> weights(environment.cols(), sum.cols());
    for (const Link<T> &link : term.links)
      (forward ? weights(link.from, link.to) : weights(link.to, link.from)) += link.weight;
    gemm<T>(1, environment, Op::none, weights, Op::none, 1, sum);
    return;
  }
  const Index rows = environment.rows();
  for (const Link<T> &link : term.links) {
    const T *from = &environment(0, forward ? link.from : link.to);
    T *to = &sum(0, forward ? link.to : link.from);
    const T weight = link.weight;
    for (Index i = 0; i < rows; ++i)
      to[i] += weight * from[i];
  }
}

template <class T>
HalfOperator<T>::HalfOperator(const Matrix<T> &environment, Index rank, const OperatorCore<T> &core,
                              Direction direction)
    : core_(core), direction_(direction) {
  const bool forward = direction == Direction::right;
  Vector<Index> latest(far_rank(core, direction), -1); // the last piece that ends at each index
  for (Index t = 0; t < length(core.terms); ++t)
    for (const Link<T> &link : core.terms[t].links) {
      const Index to = forward ? link.to : link.from;
      if (latest[to] < 0 || pieces_[latest[to]].term != t) {
        latest[to] = length(pieces_);
        pieces_.push_back({Matrix<T>(rank, rank), t, to});
      }
      axpy<T>(link.weight, slice(environment, forward ? link.from : link.to, rank),
              pieces_[latest[to]].bond);
    }
}

template <class T>
Vector<Core<T>> HalfOperator<T>::apply(const Core<T> &x) const {
  Vector<Core<T>> images(far_rank(core_, direction_), Core<T>::zero(x.left, x.size, x.right));
  Core<T> image;
  Index term = -1;
  for (const Piece &piece : pieces_) {
    if (piece.term != term)
      image = times_mode<T>(core_.terms[piece.term].matrix, x);
    term = piece.term;
    gemm<T>(1, piece.bond, Op::none, image.wide(), Op::none, 1, images[piece.to].wide());
  }
  return images;
}

template <class T>
Matrix<T> extended(const Matrix<T> &environment, const OperatorCore<T> &operator_core,
                   const Core<T> &core, Direction direction) {
  const Core<T> x = direction == Direction::right ? core : mirrored(core);
  // The operation counts of the two ways, over x.left * x.right.
  const Index terms = length(operator_core.terms);
  const Index far = far_rank(operator_core, direction);
  const Index pieces = std::min(operator_core.link_count(), terms * far);
  const auto transfer = static_cast<double>(x.left * x.right) *
                        static_cast<double>(terms * (x.size + environment.cols()));
  const auto products =
      static_cast<double>(x.size) * static_cast<double>(pieces * x.left + far * x.right);
  return transfer < products ? extend_by_transfer(environment, operator_core, x, direction)
                             : extend_by_products(environment, operator_core, x, direction);
}

#define MEPTT_INSTANTIATE(T)                                                                       \
  template class HalfOperator<T>;                                                                  \
  template void add_linked(const Matrix<T> &, const Term<T> &, Direction, Matrix<T> &);            \
  template Matrix<T> extended(const Matrix<T> &, const OperatorCore<T> &, const Core<T> &,         \
                              Direction);
MEPTT_INSTANTIATE(double)
MEPTT_INSTANTIATE(Complex)

} // namespace meptt
