// Which found pairs are the copies of one tuple, and whether each is an eigenvalue of its own.
#pragma once

#include "verify/definite/definite_problem.hpp"

namespace meptt::definite {

/// Pairs whose tuples coincide.
struct Copies {
  Vector<Index> positions;
  Index near; ///< how many pairs lie within a far wider radius, which includes the largest errors
};

/// Each found pair is in one group.
Vector<Copies> group_copies(const FoundSet &found, const Vector<double> &largest_errors);

/// Pairs whose tuples do not differ stand for as many eigenvalues only if their vectors are
/// independent. Where they are not, the most accurate alone stays. Returns whether any was removed.
bool remove_repeats(const DefiniteProblem &problem, Context &context);

} // namespace meptt::definite
