// The pairs of one self-adjoint equation on few elements, from one dense decomposition.
#pragma once

#include "mep/problem.hpp"
#include "solve/options.hpp"
#include "solve/result.hpp"
#include "verify/oscillation/arrowhead.hpp"

namespace meptt::spectral {

/// For Hermitian matrices of a linear problem. The list is counted by inertia. There is none if the
/// problem is large, has several parameters or is not definite, or if the pairs lack digits.
std::optional<Result> solve_small_pencil(const Problem &problem, const Options &question);

/// A point a little beyond the smooth end of the spectrum of two Hermitian matrices, if they are
/// definite.
std::optional<oscillation::Pole> pole_of(const Vector<Coefficient> &matrices);

} // namespace meptt::spectral
