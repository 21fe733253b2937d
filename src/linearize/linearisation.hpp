// The linear problem of a plan.
#pragma once

#include "linearize/plan.hpp"

namespace meptt::linearize {

/// The user's equations, and then the ties. Near every finite tuple each equation is equivalent to
/// diag(P, I), and each tie to diag(nu - a b, 1). So the finite solutions of the two problems
/// correspond one to one, with their algebraic and geometric multiplicities; all that the
/// linearisation adds lies at infinity. Every equation has all the linear monomials, in order.
System linearise(const System &system, const Plan &plan);

/// The values of the variables but the first.
Tuple extended(const Plan &plan, const Tuple &value);

/// Cuts the right or left vectors of the linear problem down to those of the given one.
void restrict_vectors(const System &system, Factors &vectors);

} // namespace meptt::linearize
