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
  proven,     ///< every sentinel is resolved, and lies past the range
  refined,    ///< a grid was too coarse for its sentinel, and has grown
  too_coarse, ///< such a grid cannot grow
  unknown     ///< the argument does not apply
};

class Sentinels {
public:
  Sentinels(Grids &grids, const Options &options);

  /// Whether the index method accepts the problem at all.
  bool is_definite();
  /// For the range that the question names, widened to the pairs of `list`.
  Coverage check(const Vector<Eigenpair> &list);
  /// The equation at which the latest check ended.
  Index equation() const { return equation_; }

private:
  std::optional<Modes> mode(Index i, Index zeros);
  Coverage check_equation(Index i, double lower, double upper);
  bool refine_for(const Modes &sentinel);

  Grids &grids_;
  const Options &options_;
  Index parameter_, equation_ = 0;
  std::optional<bool> rising_;   ///< whether the selected parameter rises with the indices
  std::optional<double> ground_; ///< the selected parameter of the mode without zeros
  Vector<Index> zeros_;          ///< of each equation's sentinel; they only rise
};

} // namespace meptt
