// Keeping Ritz pairs that need no corrector.
#pragma once

#include "mep/context.hpp"

namespace meptt {

/// Keeps those guesses of one shift that are accurate on both sides, with no factorisation, and
/// returns the ones that are left to refine. The copies of a value are adjacent. `scale` is the
/// distance at which further values may lie in parameter p.
Vector<Guess> keep_accurate(Context &context, Vector<Guess> guesses, Index p, double scale);

} // namespace meptt
