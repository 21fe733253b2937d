// From differential equations to their modes.
#pragma once

#include "ode/modes.hpp"
#include "solve/options.hpp"

namespace meptt {
namespace spectral {
class Bands;
}

/// A real and definite system of second-order equations is solved by shooting, and any other on
/// spectral elements. A given number of points asks for collocation, which those two then check.
/// The ending is `fewer_found` if a pair stays unresolved. The `bands` may keep its meshes.
Modes solve_ode(const Ode &ode, const Options &options, spectral::Bands *bands = nullptr);

} // namespace meptt
