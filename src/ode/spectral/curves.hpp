// Two equations that are linear in the parameter that is not selected, and have any terms in the
// one that is. Teukolsky's are such.
//
// A linearisation of them is large and singular. But at a fixed selected parameter each is a
// pencil, so the slice has a closed form, and the characteristic function is their resultant.
#pragma once

#include "mep/problem.hpp"
#include "solve/options.hpp"
#include "solve/result.hpp"

namespace meptt::spectral {

/// Whether the problem is of that kind, and the question has bounds.
bool suits_curves(const Problem &problem, const Options &options);

/// As solve(). It starts from the `guesses`. May throw Stop.
Result solve_on_curves(const Problem &problem, const Options &options, const Vector<Tuple> &guesses,
                       Control &control);

} // namespace meptt::spectral
