// The lowest eigenpairs of a local Hermitian problem.
#pragma once

#include "methods/sweep/local_hermitian.hpp"
#include "support/control.hpp"

namespace meptt {

/// Up to `count` pairs: by a dense solve if the problem is small, and otherwise by a block Davidson
/// method, from the columns of `start`. A block method keeps every copy of a multiple value. It
/// ends when the first `wanted` residuals are below `tolerance`, or have fallen and now fall
/// slowly.
template <class T>
HermitianEigensystem<T> lowest_pairs(const LocalHermitian<T> &h, const Matrix<T> &start,
                                     Index count, Index wanted, double tolerance,
                                     const Control &control);

} // namespace meptt
