// The operator determinants of a linear problem with a rectangular equation.
#pragma once

#include "linearize/deltas.hpp"
#include "linearize/monomials.hpp"

namespace meptt::linearize {

/// An equation with k conditions counts as k equal rows of the determinant. Those take the
/// symmetric tensor x (x) ... (x) x to an alternating one, and both spaces have the dimension
/// C(n + k - 1, k) (Hochstenbach, Kosir and Plestenjak, "Numerical methods for rectangular
/// multiparameter eigenvalue problems"). The system comes from linearise().
template <class T>
Deltas<T> compressed_deltas(const System &linear);

/// The entries of the largest matrix on the way, for a first equation of this shape.
double largest_minor(Index columns, Index conditions);

} // namespace meptt::linearize
