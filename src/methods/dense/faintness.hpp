// How small an entry a matrix needs for its rank.
#pragma once

#include "mep/coefficient.hpp"

namespace meptt::dense {

/// The largest size, within a factor of 2 and at most 1, such that the smaller entries add nothing
/// to the structural rank: the most entries of which no two share a row or a column. A penalty can
/// make it tiny, though every row and column has a large entry.
double faintest_needed(const Coefficient &matrix);

} // namespace meptt::dense
