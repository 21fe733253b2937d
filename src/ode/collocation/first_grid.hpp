// Where automatic resolution starts.
#pragma once

#include "ode/ode.hpp"
#include "solve/options.hpp"

namespace meptt {

/// For each equation, the user's number of points, or enough for the coefficients, the warm start
/// and about as many zeros as the question implies. `least` may be empty.
Vector<Index> first_grids(const Ode &ode, const Options &options, const Vector<Index> &least);

} // namespace meptt
