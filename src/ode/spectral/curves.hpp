// Finding the pairs of one or two equations from those of coarser elements, and from a slice.
//
// The highest values of the matrices are no modes, and may be so ill-conditioned that a general
// method spends its time on them. This one corrects only what the question may want, and leaves the
// rest to the count. One equation must be linear. Two must be linear in the parameter that is not
// selected, as Teukolsky's are. Their slice then has a closed form, and the count takes their
// resultant.
#pragma once

#include "mep/problem.hpp"
#include "solve/options.hpp"
#include "solve/result.hpp"

namespace meptt::spectral {

/// A slice takes all eigenvalues of a dense matrix, which costs seconds beyond this order.
inline constexpr Index most_slice_order = 700;

bool suits_curves(const Problem &problem, const Options &options);

/// As solve(). It starts from the `guesses`. May throw Stop.
Result solve_on_curves(const Problem &problem, const Options &options, const Vector<Tuple> &guesses,
                       Control &control);

} // namespace meptt::spectral
