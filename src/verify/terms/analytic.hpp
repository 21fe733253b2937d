// Whether a function that is known only by its values has a pole or a cut in a rectangle.
#pragma once

#include "verify/terms/outline.hpp"

namespace meptt::verify {

/// By Cauchy's theorem: the integral of f(z) / (z - a) round the rectangle vanishes for each a
/// outside. It sees a pole whose residue exceeds about 1e-9 of the integral of |f| nearby.
/// Adds to `breaks` the points at which the quadrature had to be refined: they gather where f is
/// singular just outside.
bool is_analytic_in(const Box &box, const Outline::Function &f, Vector<Complex> &breaks);

} // namespace meptt::verify
