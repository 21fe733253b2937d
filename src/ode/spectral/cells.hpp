// Dividing a stretch of the domain into cells, on each of which the coefficients are polynomials.
#pragma once

#include "ode/spectral/operator.hpp"
#include "support/control.hpp"

namespace meptt::spectral {

struct Cells {
  Vector<double> edges; ///< ascending, with both ends of the stretch
  double accuracy = 0;  ///< relative: what noise in the coefficients allows, or 0
};

/// Finds the jumps, kinks and narrow features; `hints` are further points to look at. Refuses a
/// coefficient that is not finite or too rough, and a leading one that vanishes. May throw Stop.
Cells find_cells(const Operator &op, double lower, double upper, const Vector<double> &hints,
                 const Control &control);

} // namespace meptt::spectral
