// Several trains that share all cores but one.
#pragma once

#include "tt/rounding.hpp"

namespace meptt {

/// How a core move chooses the new rank.
struct Truncation {
  double tolerance = 0;      ///< relative, in the Frobenius norm of the block
  Index max_rank = any_rank; ///< the kick included
  Index kick_rank = 0;       ///< random directions to add
};

/// Column c is the train whose core at position() is column c of block(). The cores before it are
/// left-orthonormal and those after it right-orthonormal, so they form an orthonormal frame.
template <class T>
class BlockTrain {
public:
  /// One column at position 0: `start`, normalised.
  explicit BlockTrain(Train<T> start);

  Index modes() const { return length(cores_); }
  Index position() const { return position_; }
  /// At position(), only the shape is meaningful.
  const Core<T> &core(Index k) const { return cores_[k]; }
  bool can_move(Direction direction) const {
    return direction == Direction::left ? position_ > 0 : position_ + 1 < modes();
  }

  /// (left * size * right) x columns
  const Matrix<T> &block() const { return block_; }
  void set_block(Matrix<T> block) { block_ = std::move(block); }
  /// Entries in the shape of the block core.
  template <class S>
  Core<S> as_core(const Vector<S> &entries) const {
    return folded<S, 3>(entries, shape_of(cores_[position_]));
  }
  Train<T> column(Index c) const;

  /// Hands the block index to the neighbouring core, by a truncated SVD. The kick widens the frame
  /// and leaves the columns as they are. So do the columns of `expansion`, whose rows are the far
  /// bond and the mode: they go first, and may double the rank.
  void move(Direction direction, const Truncation &truncation, Random &random,
            Matrix<T> expansion = {});

private:
  Train<T> cores_;
  Index position_ = 0;
  Matrix<T> block_;
};

} // namespace meptt
