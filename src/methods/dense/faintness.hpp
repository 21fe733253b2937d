// How small an entry a matrix needs for its rank.
#pragma once

#include "mep/coefficient.hpp"

namespace meptt::dense {

/// The least power of 2 below which entries add to the structural rank, but at most 2. That rank is
/// the most entries of which no two share a row or a column. A penalty can make this size tiny,
/// though every row and column has a large entry.
double faintest_needed(const Coefficient &matrix);

} // namespace meptt::dense
