// The linear assignment problem.
#pragma once

#include "linalg/matrix.hpp"

namespace meptt {

/// For each column its row, or -1. Only entries below `limit` are chosen, no two in one row, and
/// the sum of their distances below it is the largest possible.
Vector<Index> cheapest_assignment(const Matrix<double> &costs, double limit);

} // namespace meptt
