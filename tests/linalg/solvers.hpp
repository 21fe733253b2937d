// The sparse solvers of this build.
#pragma once

#include "linalg/sparse_solver.hpp"

namespace meptt {

inline const Vector<decltype(&band_solver)> sparse_solvers{
    &band_solver,
#ifdef MEPTT_HAVE_KLU
    &klu_solver,
#endif
#ifdef MEPTT_HAVE_MUMPS
    [](const Pattern &pattern) { return multifrontal_solver(pattern, true); },
#endif
};
inline constexpr Index multifrontal_position = 2;

} // namespace meptt
