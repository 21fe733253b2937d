// A block train, with operators projected on its frame.
#pragma once

#include "tt/block_train.hpp"
#include "tt/environment.hpp"

#include <memory>

namespace meptt {

/// X^H A X, for the frame X at one mode, in its three parts. It borrows them from the frame.
template <class T>
struct LocalParts {
  const Environment<T> &left, &right;
  const OperatorCore<T> &core;

  /// Of the block core.
  Axes<3> shape() const { return {dimension(left, 0), core.size, dimension(right, 0)}; }
};

/// The environments are cached, and a move renews one of them. Copies share them, so a copy is a
/// cheap way to look ahead.
template <class T>
class Frame {
public:
  /// The operators must outlive the frame.
  Frame(Train<T> start, Vector<const TtOperator<T> *> operators);

  const BlockTrain<T> &train() const { return train_; }
  void set_block(Matrix<T> block) { train_.set_block(std::move(block)); }
  void move(Direction direction, const Truncation &truncation, Random &random,
            Matrix<T> expansion = {});

  /// Of the operator with this index, at the train's position. Computes the missing environments.
  LocalParts<T> local(Index index);

private:
  using Cached = std::shared_ptr<const Environment<T>>;

  BlockTrain<T> train_;
  Vector<const TtOperator<T> *> operators_;
  Vector<Vector<Cached>> left_, right_; ///< [operator][k]: of the modes before k, and after k
};

} // namespace meptt
