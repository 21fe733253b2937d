// The choice of method.
#pragma once

#include "mep/context.hpp"
#include "solve/options.hpp"
#include "solve/result.hpp"

namespace meptt {

/// Fills context.found by the method that the options name, and records the method, the reason and
/// the claim in `result`. May throw Stop.
void run_method(Context &context, const Options &options, Result &result);

/// The same by the method paths, from the ends that were found elsewhere.
void run_merge(Context &context, Vector<Tuple> ends, Result &result);

} // namespace meptt
