// The visited tuples that enclose the wanted ones.
#pragma once

#include "methods/index/lattice.hpp"

namespace meptt::index {

/// For a target or an interval: a window whose ends lie in gaps between the values, and the first
/// visited tuples beyond it.
definite::Hints window_hints(const definite::DefiniteProblem &problem, const Lattice &lattice,
                             const FoundSet &found);

} // namespace meptt::index
