// The modes of any equations, on spectral elements that are refined until they resolve them.
#pragma once

#include "ode/modes.hpp"
#include "solve/options.hpp"
#include "support/control.hpp"

namespace meptt::spectral {

class Bands;

/// The list is that of meshes which are finer, in every element, than others that resolve it too.
/// The difference is the error estimate. It is counted if both sets of matrices count the same list
/// and `may_count`. Refuses a question whose answer is not finite. The `bands` are offered the
/// meshes of a counted list.
Modes solve_on_elements(const Ode &ode, const Options &options, bool may_count, Control &control,
                        Bands *bands = nullptr);

} // namespace meptt::spectral
