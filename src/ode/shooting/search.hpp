// The modes of a definite system that answer a question, by the walk over multi-indices.
#pragma once

#include "ode/shooting/tuples.hpp"
#include "solve/options.hpp"

#include <optional>

namespace meptt::oscillation {

struct Found {
  MultiIndex index;
  const Solution *solution;
};

struct Continuum {
  double edge = 0; ///< the selected parameter at which it begins
  bool is_flat = false, accumulates = false;
};

struct Findings {
  Vector<Found> modes; ///< nearest first; in a range, by their heights
  Vector<Found> spare; ///< beyond the count: all that tie with the last, and maybe others
  Enclosure enclosure;
  std::optional<Continuum> continuum;
  std::string doubt; ///< why modes may be missing, whatever the count says
};

/// A region stands for its real interval. Refuses a question whose answer is not finite. After a
/// Stop, `findings` has the modes so far. `most_zeros` bounds the indices of a listed mode: beyond
/// it the search ends with a doubt.
void find_nearest(TupleSolver &solver, const Media &media, int trend, const Options &options,
                  const MultiIndex &most_zeros, Control &control, Findings &findings);

} // namespace meptt::oscillation
