// The one way out of a solve.
#pragma once

#include "mep/context.hpp"
#include "solve/result.hpp"

namespace meptt {

/// Takes the wanted pairs out of context.found, in their order, and checks them on the user's own
/// terms, whatever method found them and however the solve ended:
/// - each lies within the question, and has a backward error that its error estimate explains;
/// - pairs with one tuple have one multiplicity, are no more than that, and differ in their
/// vectors. A pair that fails is dropped. That, or a stop, withdraws the claim, and the reason says
/// so. Sets the ending. Returns the positions that were taken or dropped.
Vector<Index> audit(Context &context, Result &result);

} // namespace meptt
