// The eigenvalues round one shift.
#pragma once

#include "linalg/shift_invert.hpp"
#include "mep/context.hpp"
#include "mep/tiny_equations.hpp"

namespace meptt {

/// A disc in the plane of one parameter, all of whose eigenvalues the Krylov space seems to hold.
struct Disc {
  Complex centre;
  double radius = 0;
};

/// Ritz pairs whose values and vectors are so alike that they may be one defective eigenvalue.
struct Ring {
  Disc disc; ///< about their mean
  Vector<Guess> guesses;
};

struct DiscSearch {
  Disc disc;
  Vector<Guess> guesses; ///< one for each eigenvalue in it that is on no ring
  Vector<Ring> rings;
  std::function<bool(Guess &)> purify; ///< that of the pencil, whose factors it holds
};

/// The shift may move a little off an eigenvalue. Throws Fault::unsuitable, and Stop.
DiscSearch search_disc(Context &context, const Coordinate &coordinate, Complex shift,
                       const Demand &demand, Random &random);

/// The bytes that it needs for so many values.
double disc_search_bytes(const System &system, Index count);

/// A radius that the finite values of the coordinate seem not to exceed.
double spectral_extent(Context &context, const Coordinate &coordinate, Random &random);

} // namespace meptt
