// Rank-one approximations of vectors in a frame.
#pragma once

#include "tt/block_train.hpp"

namespace meptt {

/// G(a, i, b) is about a multiple of left(a) middle(i) right(b). All three have unit norm, and are
/// real if G is.
struct RankOneCore {
  Vector<Complex> left, middle, right;
};
RankOneCore rank_one_part(const Core<Complex> &core);

/// One unit factor for each mode, of the vector with these coordinates in the train's frame.
template <class T>
Vector<Vector<Complex>> leading_factors(const BlockTrain<T> &train,
                                        const Vector<Complex> &coordinates);

} // namespace meptt
