// Some eigenpairs of a small Hermitian pencil, by reduction to a tridiagonal matrix.
#pragma once

#include "linalg/eigen.hpp"
#include "mep/coefficient.hpp"

namespace meptt::index {

/// Pairs first..first+count-1 of A x = mu G x, with x^H G x = 1; or none, if G is not clearly
/// positive definite. Where a factor i on some unknowns makes both matrices real, as it does for a
/// waveguide with the symmetry k -> -k, the work is in real arithmetic.
template <class T>
HermitianEigensystem<T> dense_pencil_pairs(const Coefficient &a, const Coefficient &g, Index first,
                                           Index count);

} // namespace meptt::index
