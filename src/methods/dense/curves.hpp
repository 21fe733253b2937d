// Whether a problem whose Delta pencils are singular has curves of finite solutions. Its curves may
// all lie at infinity, as they do when two equations have boundary rows.
#pragma once

#include "mep/equation.hpp"
#include "support/control.hpp"

namespace meptt::dense {

/// A random hyperplane holds no isolated solution, but meets every curve. It takes the place of one
/// condition, which is then checked at the solutions of that smaller problem. May throw Stop.
bool has_curves(const System &system, Control &control);

} // namespace meptt::dense
