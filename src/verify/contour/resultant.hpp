// The characteristic function of two equations that are linear in one parameter, and whose further
// terms are entire functions of the other, mu.
#pragma once

#include "verify/contour/determinant.hpp"

namespace meptt::verify {

/// The equation whose eigenvalues at a fixed mu are computed: the one with a Hermitian matrix for
/// them, since they are then well-conditioned; or else the smaller.
Index guide_equation(const System &system, Index parameter);

/// With W and B of the guide and V and C of the other equation, all at one value of the other
/// parameter, and the eigenvalues c_k of W^-1 B, it is det(W)^n prod_k det(c_k V - C).
std::unique_ptr<Determinant> resultant_of(const System &system, Index parameter);

} // namespace meptt::verify
