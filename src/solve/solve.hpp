// From a problem to a result: scale it, run a method, and collect the wanted pairs.
#pragma once

#include "mep/problem.hpp"
#include "solve/options.hpp"
#include "solve/result.hpp"

namespace meptt {

Result solve(const Problem &problem, const Options &options);

/// The corrector on one guess. Throws Fault::numerical if it does not converge.
Result refine(const Problem &problem, const Options &options, const Guess &guess);

} // namespace meptt
