// The one check through which the modes of every solve leave, stopped or not.
#pragma once

#include "ode/modes.hpp"
#include "solve/options.hpp"

namespace meptt {

/// Drops the pairs that are not finite or lie outside the question. A list that lost a pair, has an
/// unresolved one or was stopped has no claim, and its ending and its reason say so.
void audit(const Options &options, Modes &modes);

} // namespace meptt
