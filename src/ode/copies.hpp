// Which modes of a list are copies of one eigenvalue.
#pragma once

#include "mep/eigenpair.hpp"

namespace meptt {

/// Pairs that their errors cannot tell apart, also in a chain, get one multiplicity: their number,
/// or the largest that one of them has. Their errors grow to reach each other.
void unite_copies(const Vector<Eigenpair *> &pairs, Index parameter);

} // namespace meptt
