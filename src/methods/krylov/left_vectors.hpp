// Left vectors for Ritz pairs, without a factorisation of the large equation.
#pragma once

#include "mep/equation.hpp"

#include <functional>

namespace meptt {

/// A vector of the large equation, with the value of the coordinate that it belongs to.
struct RitzVector {
  Complex value;
  Vector<Complex> vector;
};

/// Each group holds the guesses of nearly equal values, and `values` one of those for each. A group
/// gets left vectors if it is one guess, or for m = 1 the copies of one value; these then have
/// their number as multiplicity. They come from a symmetry of the equation, or else from the
/// adjoint search. Values within width(value) count as equal.
void add_left_vectors(const System &system, Index large, const Vector<Complex> &values,
                      Vector<Vector<Guess>> &groups, const std::function<double(Complex)> &width,
                      const std::function<Vector<RitzVector>()> &adjoint_search);

} // namespace meptt
