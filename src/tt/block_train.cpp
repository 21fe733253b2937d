#include "tt/block_train.hpp"

#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "linalg/tensor.hpp"

namespace meptt {
namespace {

/// As low_rank. If the rank limit is far below the size, the SVD is taken in a random sketch of the
/// range, sharpened by one power step.
template <class T>
LowRank<T> sketched_low_rank(Matrix<T> a, double tolerance, Index max_rank, Random &random) {
  constexpr Index oversampling = 12;
  if (max_rank >= std::min(a.rows(), a.cols()) / 2 - oversampling)
    return low_rank(std::move(a), tolerance, max_rank);
  const Index width = max_rank + oversampling;
  const Matrix<T> probes(a.cols(), width, random.vector<T>(a.cols() * width));
  Matrix<T> range = qr(multiply<T>(a, probes)).q;
  range = qr(multiply<T>(a, qr(multiply<T>(a, range, Op::adjoint)).q)).q;
  LowRank<T> parts = low_rank(multiply<T>(range, a, Op::adjoint), tolerance, max_rank);
  return {multiply<T>(range, parts.basis), std::move(parts.rest)};
}

} // namespace

template <class T>
BlockTrain<T>::BlockTrain(Train<T> start) : cores_(std::move(start)) {
  for (Index k = modes() - 1; k > 0; --k) {
    orthogonalize_core(cores_, k, Direction::left);
    normalize<T>(cores_[k - 1].tall()); // A long train would overflow.
  }
  block_ = Matrix<T>(cores_[0].entries);
  normalize<T>(block_);
}

template <class T>
Train<T> BlockTrain<T>::column(Index c) const {
  Train<T> x = cores_;
  x[position_].entries = block_.column_vector(c);
  return x;
}

template <class T>
void BlockTrain<T>::move(Direction direction, const Truncation &truncation, Random &random) {
  const bool mirror = direction == Direction::left;
  const auto oriented = [&](Core<T> core) { return mirror ? mirrored(core) : core; };
  Core<T> &here = cores_[position_];
  Core<T> &there = cores_[position_ + static_cast<Index>(direction)];
  const Index columns = block_.cols();
  const Index behind = mirror ? here.right : here.left;
  const Index ahead = mirror ? here.left : here.right;

  Matrix<T> unfolding(behind * here.size, ahead * columns,
                      permute(block_.entries(), {here.left, here.size, here.right, columns},
                              mirror ? Shape{2, 1, 0, 3} : Shape{0, 1, 2, 3}));
  auto [basis, rest] =
      sketched_low_rank(std::move(unfolding), truncation.tolerance,
                        std::max<Index>(truncation.max_rank - truncation.kick_rank, 1), random);
  for (Index k = 0; k < truncation.kick_rank && basis.cols() < truncation.max_rank; ++k)
    extend_basis(basis, random.vector<T>(basis.rows()));
  Matrix<T> padded(basis.cols(), rest.cols());
  copy<T>(rest, padded);

  const Core<T> next = oriented(there);
  Matrix<T> block(basis.cols() * next.size * next.right, 0);
  block.reserve_columns(columns);
  for (Index c = 0; c < columns; ++c) {
    there = oriented(times_left<T>(padded.columns(c * ahead, ahead), next));
    block.append(there.entries);
  }
  here = oriented({behind, here.size, basis.cols(), basis.entries()});
  block_ = std::move(block);
  position_ += static_cast<Index>(direction);
}

template class BlockTrain<double>;
template class BlockTrain<Complex>;

} // namespace meptt
