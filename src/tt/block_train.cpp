#include "tt/block_train.hpp"

namespace meptt {
namespace {

/// As truncated_svd. If the rank limit is far below the size, the SVD is taken in a random sketch
/// of the range, sharpened by one power step (Halko, Martinsson and Tropp, Algorithm 4.4).
template <class T>
LowRank<T> sketched_svd(In<T> a, double tolerance, Index max_rank, Random &random) {
  constexpr Index oversampling = 12;
  if (max_rank >= std::min(a.rows, a.cols) / 2 - oversampling)
    return truncated_svd<T>(a, tolerance, max_rank);
  const auto range_of_image = [&](const Tensor<T, 2> &x) {
    return thin_qr<T>(multiply<T>(a, unfolding<1>(x))).basis;
  };
  const Index width = max_rank + oversampling;
  Tensor<T, 2> q = range_of_image(folded<T, 2>(random.vector<T>(a.cols * width), {a.cols, width}));
  q = range_of_image(thin_qr<T>(multiply<T>(a, unfolding<1>(q), Op::adjoint)).basis);
  LowRank<T> parts =
      truncated_svd<T>(multiply<T>(unfolding<1>(q), a, Op::adjoint), tolerance, max_rank);
  return {contract(q, parts.basis), std::move(parts.rest)};
}

} // namespace

template <class T>
BlockTrain<T>::BlockTrain(Train<T> start) : cores_(std::move(start)) {
  for (Index k = modes() - 1; k > 0; --k) {
    orthogonalize_core(cores_, k, Direction::left);
    normalize<T>(tall(cores_[k - 1])); // A long train would overflow.
  }
  block_ = Matrix<T>(unfolding<3>(cores_[0]));
  normalize<T>(block_);
}

template <class T>
Train<T> BlockTrain<T>::column(Index c) const {
  Train<T> x = cores_;
  x[position_] = as_core(block_.column_vector(c));
  return x;
}

template <class T>
void BlockTrain<T>::move(Direction direction, const Truncation &truncation, Random &random,
                         Matrix<T> expansion) {
  const bool mirror = direction == Direction::left;
  Core<T> &here = cores_[position_];
  Core<T> &there = cores_[position_ + static_cast<Index>(direction)];
  const Index columns = block_.cols();

  // X(a, i, b, c) = sum_s U(a, i, s) R(s, b, c), where b faces the neighbour and c is the column.
  Tensor<T, 4> x =
      folded<T, 4>(block_, {left_rank(here), mode_size(here), right_rank(here), columns});
  if (mirror)
    x = transposed(x, {2, 1, 0, 3});
  const Index kept = std::max<Index>(truncation.max_rank - truncation.kick_rank, 1);
  auto [leading, rest] = sketched_svd<T>(unfolding<2>(x), truncation.tolerance, kept, random);

  // The expansion and the kick add columns to U, and zero rows to R.
  Matrix<T> u(unfolding<1>(leading));
  if (const Index room = std::min(u.cols(), truncation.max_rank - u.cols());
      expansion.cols() > 0 && room > 0) {
    const double size = norm<T>(expansion);
    orthogonalize<T>(u, expansion);
    if (const double rest = norm<T>(expansion); rest > truncation.tolerance * size) {
      const LowRank<T> more =
          sketched_svd<T>(expansion, truncation.tolerance * size / rest, room, random);
      const Matrix<T> directions(unfolding<1>(more.basis));
      for (Index k = 0; k < directions.cols(); ++k)
        extend_basis(u, directions.column_vector(k));
    }
  }
  for (Index k = 0; k < truncation.kick_rank && u.cols() < truncation.max_rank; ++k)
    extend_basis(u, random.vector<T>(u.rows()));
  Tensor<T, 3> r = zero_tensor<T, 3>({u.cols(), dimension(x, 2), columns});
  copy<T>(unfolding<1>(rest), unfolding<1>(r));

  // The new block is sum_b R(s, b, c) G(b, j, d), in the order (s, j, d, c) or its mirror image.
  x = contract(transposed(r, {0, 2, 1}), mirror ? mirrored(there) : there);
  x = transposed(x, mirror ? Axes<4>{3, 2, 0, 1} : Axes<4>{0, 2, 3, 1});
  here = folded<T, 3>(u, {u.rows() / mode_size(here), mode_size(here), u.cols()});
  if (mirror)
    here = mirrored(here);
  there = zero_tensor<T, 3>({dimension(x, 0), dimension(x, 1), dimension(x, 2)});
  block_ = Matrix<T>(unfolding<3>(x));
  position_ += static_cast<Index>(direction);
}

template class BlockTrain<double>;
template class BlockTrain<Complex>;

} // namespace meptt
