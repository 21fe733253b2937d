// Keeping Ritz pairs that need no corrector.
#pragma once

#include "methods/krylov/disc_search.hpp"

namespace meptt {

/// Keeps those guesses of one shift that are accurate on both sides, with no factorisation, and
/// leaves the ones that must be refined. The copies of a value are adjacent. `scale` is the
/// distance at which further values may lie in parameter p.
void keep_accurate(Context &context, DiscSearch &search, Index p, double scale);

} // namespace meptt
