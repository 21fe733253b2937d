// The choice of a method for the matrices of the elements.
#pragma once

#include "mep/problem.hpp"
#include "solve/options.hpp"
#include "solve/result.hpp"
#include "support/control.hpp"

namespace meptt::spectral {

/// As solve(), under the limits of the control. The `guesses` come from coarser elements. Throws
/// Stop if it is stopped.
Result solve_matrices(const Problem &problem, bool is_hermitian, const Options &question,
                      const Vector<Tuple> &guesses, Control &control);

} // namespace meptt::spectral
