// The modes of a definite system that answer a question, by a walk over the lattice of
// multi-indices. Each line of the lattice is entered where its height passes the target, and the
// modes are taken nearest first.
#pragma once

#include "ode/shooting/tuples.hpp"
#include "solve/options.hpp"

#include <optional>

namespace meptt::oscillation {

/// Tuples within this many errors of each other are one multiple eigenvalue.
inline constexpr double twin_errors = 10;

struct Found {
  MultiIndex index;
  const Solution *solution;
};

struct Continuum {
  double edge = 0; ///< the selected parameter at which it begins
  bool is_flat = false, accumulates = false;
};

struct Walk {
  Vector<Found> modes; ///< in the order that the question gives
  Vector<Found> spare; ///< beyond the count: all that tie with the last, and maybe others
  Listing listing;
  std::optional<Continuum> continuum;
  std::string doubt; ///< why modes may be missing, whatever the count says
};

/// A region stands for its real interval. Refuses a question whose answer is not finite. After a
/// Stop, `walk` has the modes so far. `most_zeros` bounds the indices of a listed mode: beyond it
/// the walk ends with a doubt.
void walk_lattice(TupleSolver &solver, const Media &media, int trend, const Options &options,
                  const MultiIndex &most_zeros, Control &control, Walk &walk);

} // namespace meptt::oscillation
