// Modes by collocation, on Chebyshev grids that grow until they resolve them.
#pragma once

#include "ode/modes.hpp"
#include "solve/options.hpp"
#include "support/control.hpp"

namespace meptt {

/// Refines the grid of each equation that has no number of points of its own, from `least` on,
/// which may be empty. The list must then survive finer grids, unless it is the `expected` one. The
/// result has no claim.
Modes solve_on_grids(const Ode &ode, const Options &options, const Vector<Index> &least,
                     const Vector<Eigenpair> *expected, Control &control);

} // namespace meptt
