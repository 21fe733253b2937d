// Which found pairs are the copies of one tuple, and whether each is an eigenvalue of its own.
#pragma once

#include "verify/definite/definite_problem.hpp"

namespace meptt::definite {

/// Pairs whose tuples do not differ.
struct Copies {
  Vector<Index> positions;
  Index near; ///< how many pairs lie within a far wider radius
};

/// Each found pair is in one group.
Vector<Copies> group_copies(const FoundSet &found);

/// Copies with small residuals stand for as many eigenvalues only if their vectors are independent.
/// Where they are not, the first alone stays in the set. Returns whether any was removed.
bool remove_repeats(const DefiniteProblem &problem, const Vector<Copies> &groups, Context &context);

} // namespace meptt::definite
