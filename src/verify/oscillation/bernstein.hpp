// Bounds on a polynomial over a whole interval.
//
// In the Bernstein basis a polynomial lies between its least and its largest coefficient, and takes
// the first and the last at the ends. Halving the interval brings them four times nearer to its
// values.
#pragma once

#include "verify/oscillation/normal_form.hpp"

#include <optional>

namespace meptt::oscillation {

/// The `terms` Bernstein coefficients of f on [lower, 1], for a `lower` of -1 or 0. Their rounding
/// errors are proportional to weight(f).
Vector<double> to_bernstein(const Polynomial<double> &f, double lower, Index terms);

/// A point of [0, 1] at which the polynomial with these Bernstein coefficients is below -margin,
/// and within a ninth of its minimum. If there is none, it is at least -9/8 margin throughout.
std::optional<double> point_below(const Vector<double> &f, double margin);

} // namespace meptt::oscillation
