// A problem with quotients as a larger one without.
#pragma once

#include "mep/equation.hpp"
#include "mep/problem.hpp"

namespace meptt::linearize {

/// A term p(z) / q(z) U V^H x gets the unknowns y_k = z^k V^H x / q(z), for k below the larger
/// degree, and is linear in them. That multiplies the determinant by a power of q, so the solutions
/// are those of the system, whose vectors come first in theirs, and perhaps some at the poles. The
/// other terms stay. The parameters of the problem are `units` times those of the system.
Problem without_quotients(const System &system, const Vector<double> &units);

/// An upper bound on the product of its sizes, which takes no time.
double order_without_quotients(const System &system);

} // namespace meptt::linearize
