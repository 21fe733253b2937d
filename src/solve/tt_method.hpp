// method = tt: reduced sweeps and the neighbour search, in turns.
#pragma once

#include "mep/context.hpp"

namespace meptt {

/// Goes on from the pairs that the context already holds. Refuses at once if the environments of
/// the sweeps cannot fit.
void solve_tt(Context &context);

} // namespace meptt
