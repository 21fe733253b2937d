// The groups of a pencil that has a reflection, from two Schur forms of half its order.
#pragma once

#include "verify/census/grouping.hpp"
#include "verify/census/pencil.hpp"

namespace meptt::verify {

/// An even key has a block for each class, and takes a tuple and its reflection for one. So the
/// groups of the two blocks that may share an eigenvalue span an invariant subspace of all Deltas,
/// which the pencil's own key then splits. Empty if the bases of some group overflow.
template <class T>
Vector<Group> group_by_halves(const Pencil<T> &pencil, const Control &control);

} // namespace meptt::verify
