// The choice of method.
#pragma once

#include "mep/context.hpp"
#include "solve/result.hpp"

namespace meptt {

/// Fills context.found by the method that the settings name, and records the method, the reason and
/// the completeness in `result`. May throw Stop.
void run_method(Context &context, Result &result);

} // namespace meptt
