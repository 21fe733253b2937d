// Proofs of simple eigenvalues, in midpoint and radius with a-priori bounds on the rounding errors,
// since the BLAS keeps no rounding mode.
#pragma once

#include "mep/equation.hpp"
#include "verify/verdict.hpp"

#include <optional>

namespace meptt::verify {

/// Radii about the pair's tuple within which the matrices as given have exactly one eigenvalue,
/// and that simple. Nothing if that cannot be shown.
std::optional<Vector<double>> enclose(const System &system, const Eigenpair &pair);

/// Gives each pair that can be proved its radii as its error, and returns which those are. A stop
/// leaves the rest unproved.
Vector<char> certify(const System &system, Vector<Eigenpair> &pairs, Control &control);

/// A claim if the proved pairs are disjoint, and as many as Bezout's theorem allows.
Verdict proved_complete(const System &system, const Vector<Eigenpair> &pairs,
                        const Vector<char> &is_proved);

} // namespace meptt::verify
