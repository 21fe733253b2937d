// Orthogonalisation and rounding of trains.
#pragma once

#include "tt/train.hpp"

namespace meptt {

inline constexpr Index any_rank = std::numeric_limits<Index>::max();

/// Makes core k orthonormal towards its neighbour in `direction`, which takes up the rest.
template <class T>
void orthogonalize_core(Train<T> &x, Index k, Direction direction);

/// The same tensor, with left-orthonormal cores before `centre` and right-orthonormal ones after.
template <class T>
Train<T> orthogonalized(Train<T> x, Index centre);

/// By orthogonalisation, so the norm of a difference is accurate to the rounding of its terms.
template <class T>
double train_norm(const Train<T> &x);

/// A train within tolerance * |x| of x, unless `max_rank` forbids.
template <class T>
Train<T> rounded(Train<T> x, double tolerance, Index max_rank = any_rank);

/// The same for a train whose cores after the first are already right-orthonormal.
template <class T>
Train<T> truncated(Train<T> x, double tolerance, Index max_rank = any_rank);

/// The TT-SVD: a train within tolerance * |array| of the array.
template <class T>
Train<T> decompose(Vector<T> array, const Vector<Index> &sizes, double tolerance);

} // namespace meptt
