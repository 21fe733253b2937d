// Which multi-indices to visit, so that no nearer tuple is left out.
#pragma once

#include "methods/index/lattice.hpp"

namespace meptt::index {

/// For a monotone parameter: walks from the multi-indices at which it crosses the target.
void visit_nearest(Lattice &lattice, const Query &query, const Vector<int> &trends);

/// For a target tuple: visits a box of indices around it, beyond which no tuple can be near.
void visit_box(Lattice &lattice, Spectra &spectra, const definite::DefiniteProblem &problem);

/// Visits every multi-index.
void visit_all(Lattice &lattice);

} // namespace meptt::index
