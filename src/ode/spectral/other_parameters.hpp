// Whether a question about one parameter leaves modes with any number of zeros.
#pragma once

#include "ode/spectral/mesh.hpp"

namespace meptt::spectral {

/// Whether the other parameters can grow, with the `selected` one fixed, so that every equation
/// keeps its waves. Modes then come back to any question without end, and no mesh holds them all.
/// It goes by the mean of each coefficient. That decides it for definite equations.
bool others_are_unbounded(const Vector<Mesh> &meshes, Index selected);

} // namespace meptt::spectral
