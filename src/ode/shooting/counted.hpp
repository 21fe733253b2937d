// The answer of a real and definite system, found by shooting and judged by the oscillation count.
#pragma once

#include "ode/shooting/shot_modes.hpp"
#include "ode/shooting/tuples.hpp"
#include "solve/options.hpp"

namespace meptt::oscillation {

struct Answer {
  Vector<ShotMode> modes;
  Vector<Index> points; ///< that would suit them
  verify::Verdict verdict;
  Ending ending = Ending::complete;
  std::optional<double> continuum;
};

/// Throws Declined if the theorem does not cover the equations or the question. Refuses a question
/// whose answer is not finite. The walk gives up at a mode with `most_zeros`.
Answer count_modes(const Media &media, const Options &options, const MultiIndex &most_zeros,
                   Control &control);

} // namespace meptt::oscillation
