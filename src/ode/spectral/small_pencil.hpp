// The pairs of one self-adjoint equation on few elements, from one dense decomposition.
#pragma once

#include "mep/problem.hpp"
#include "solve/options.hpp"
#include "solve/result.hpp"

namespace meptt::spectral {

/// For Hermitian matrices of a linear problem. The list is counted by inertia. There is none if the
/// problem is large, has several parameters or is not definite, or if the pairs lack digits.
std::optional<Result> solve_small_pencil(const Problem &problem, const Options &question);

} // namespace meptt::spectral
