// Recognising problems that are singular as a whole.
#pragma once

#include "mep/equation.hpp"

namespace meptt {

/// Refuses an equation of zeros, and a Delta_0 that is zero: no solution of those is isolated or
/// regular. Throws Fault::argument.
void require_meaningful(const System &system);

/// Whether every tuple solves the linear equation.
bool is_always_singular(const Equation &equation);

} // namespace meptt
