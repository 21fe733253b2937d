// Removing infinite eigenvalues and the singular part from Delta matrices.
#pragma once

#include "linearize/deltas.hpp"
#include "support/control.hpp"

namespace meptt::linearize {

/// The staircase method of Muhic and Plestenjak. If u^H Delta_0 = 0, every eigenvector of a finite
/// tuple has u^H Delta_l z = 0 for all l, which cuts off rows and columns; the left ones likewise.
/// Each step magnifies the errors, so it stops before one that would let the noise exceed `growth`
/// times the present, or whose ranks are in doubt. Returns whether it met a singular part. May
/// throw Stop.
template <class T>
bool deflate(Deltas<T> &deltas, double growth, const Control &control);

/// Whether Delta_0 is square and so far from singular that there is nothing to remove.
template <class T>
bool is_all_finite(const Deltas<T> &deltas);

} // namespace meptt::linearize
