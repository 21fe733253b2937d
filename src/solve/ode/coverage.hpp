// Whether the grids have room for every wanted mode.
//
// A list of resolved modes may still be wrong: a coarse grid overestimates a mode with many zeros,
// or lacks it altogether. In a definite problem whose selected parameter is monotone in each index,
// factor i of a wanted mode has fewer than k zeros if the mode with the multi-index k e_i lies past
// the wanted range. These modes, one for each equation, are the sentinels.
#pragma once

#include "solve/ode/grids.hpp"

namespace meptt {

enum class Coverage {
  proven,  ///< every sentinel is resolved, and lies past the range
  refined, ///< a grid was too coarse for its sentinel, and has grown
  unknown  ///< the argument does not apply, or a grid cannot grow
};

class Sentinels {
public:
  Sentinels(Grids &grids, const Options &options);

  /// Whether the index method accepts the problem at all.
  bool is_definite();
  /// For the range that the question names, widened to the pairs of `list`.
  Coverage check(const Vector<Eigenpair> &list);

private:
  std::optional<Modes> mode(Index i, Index zeros);
  Coverage check_equation(Index i, double lower, double upper);

  Grids &grids_;
  const Options &options_;
  Index parameter_;
  std::optional<double> ground_; ///< the selected parameter of the mode without zeros
  Vector<Index> zeros_;          ///< of each equation's sentinel; they only rise
};

} // namespace meptt
