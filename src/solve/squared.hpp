// A quadratic equation with the symmetry k -> -k of a waveguide, as a pencil of the same order in
// the square of its parameter.
//
// If the unknowns fall into two classes, which the linear term links and the others do not, then
//   W(z) = [E_1(z^2), z B_12; z B_21, E_2(z^2)]  and  L(z^2) = [E_1, B_12; z^2 B_21, E_2]
// are similar by diag(1, z). So they have one determinant, and L has just the entries of W. Its
// census takes an eighth of the time of a linearisation's.
#pragma once

#include "mep/context.hpp"
#include "solve/options.hpp"
#include "solve/result.hpp"

namespace meptt {

/// Fills context.found and the result. Returns false, and leaves both alone, if the problem or the
/// question does not suit, if L gives no claim, or if z = 0 may be an eigenvalue. May throw Stop.
bool run_squared(Context &context, const Options &options, Result &result);

} // namespace meptt
