// A problem with quotients, solved as a larger one without them.
#pragma once

#include "mep/context.hpp"
#include "solve/options.hpp"
#include "solve/result.hpp"

namespace meptt {

/// Whether that is the way for this question: it is if method contour cannot take the quotients,
/// or another method was asked for, or the larger problem is still small.
bool prefers_enlarging(const Context &context, const Options &options);

/// As run_method. The solutions at the poles are left out, and the others corrected on the given
/// terms.
void run_enlarged(Context &context, const Options &options, Result &result);

} // namespace meptt
