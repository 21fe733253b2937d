// One unknown of one factor of a mode, as Legendre series on elements.
#pragma once

#include "ode/eigenfunction.hpp"
#include "ode/sampling.hpp"
#include "ode/spectral/galerkin.hpp"

namespace meptt::spectral {

/// The first unknown, which also holds the others. The largest value of them all has magnitude 1,
/// and the first lobe is positive.
std::shared_ptr<const Eigenfunction> to_function(const Mesh &mesh, Expansion expansion);
/// The unknowns at the points t, one after another, up to a common factor.
Vector<Complex> sampled(const Mesh &mesh, Expansion expansion, const Vector<double> &t);
/// The same for the adjoint function of a left vector, times the widths of the points.
Vector<Complex> sampled_left(const Galerkin &part, const Vector<Complex> &vector,
                             const SamplePoints &points);

} // namespace meptt::spectral
