// Arrays with more than two indices. The first index runs fastest, so a reshape costs nothing.
#pragma once

#include "support/scalar.hpp"

#include <array>

namespace meptt {

/// Pad a shape of fewer indices with ones.
using Shape = std::array<Index, 4>;

/// The array whose index k is index order[k] of the given one.
template <class T>
Vector<T> permute(const Vector<T> &entries, const Shape &shape, const Shape &order);

} // namespace meptt
