// Boundary conditions that were kept as rows.
#pragma once

#include "verify/definite/structure.hpp"

namespace meptt::definite {

/// Rows that no B reaches determine their own unknowns. Drops both from equation i, which is not
/// yet scaled, if those unknowns are 0 or the B matrices are diagonal. A becomes its Schur
/// complement, which stays sparse if A is. A Lagrange multiplier goes with the unknown that it
/// fixes.
void eliminate_conditions(Transformed &equation, Index i);

} // namespace meptt::definite
