// From a problem to a result: scale it, run a method, and collect the wanted pairs.
#pragma once

#include "mep/problem.hpp"
#include "solve/options.hpp"
#include "solve/result.hpp"

namespace meptt {

Result solve(const Problem &problem, const Options &options);

/// The corrector on one guess. Throws Fault::numerical if it does not converge.
Result refine(const Problem &problem, const Options &options, const Guess &guess);

/// The pair of a nearby problem, corrected for this one and taken for simple. The vectors keep it
/// on its branch where another one crosses. The result is empty if the corrector does not converge.
Result continue_pair(const Problem &problem, const Guess &guess);

/// The number of paths that the method paths follows.
Index path_count(const Problem &problem);

struct PathEnds {
  Vector<Tuple> tuples; ///< empty for a path that needs the endgame, or was not reached
  Ending ending;
};

/// Follows a share of them.
PathEnds follow_paths(const Problem &problem, const Options &options, Index first, Index count);

/// solve() by the method paths, from the tuples of all shares in order.
Result merge_paths(const Problem &problem, const Options &options, const Vector<Tuple> &ends);

} // namespace meptt
