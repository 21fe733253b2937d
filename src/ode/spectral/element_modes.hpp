// From the pairs of the matrices to modes.
#pragma once

#include "ode/modes.hpp"
#include "ode/spectral/round.hpp"

namespace meptt::spectral {

struct ElementMode {
  Eigenpair pair; ///< with the vectors of the matrices
  bool is_resolved = false;
};

/// Keeps those that the question wants. `round` may be null if none were `found`. The vectors hold
/// one unknown after another.
Modes to_modes(const Ode &ode, const Round *round, const Options &options,
               Vector<ElementMode> found);

} // namespace meptt::spectral
