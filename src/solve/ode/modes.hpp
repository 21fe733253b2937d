// From differential equations to their modes, on grids that resolve them.
#pragma once

#include "ode/eigenfunction.hpp"
#include "solve/options.hpp"
#include "solve/result.hpp"

namespace meptt {

struct Modes {
  Vector<Index> points;                    ///< of each equation's grid
  Result result;                           ///< of the matrix problem on those grids
  Vector<Vector<Eigenfunction>> functions; ///< [k][i] is factor i of pair k
  double threshold = 0;                    ///< the largest tail of a resolved factor

  bool is_resolved(Index k) const {
    return std::all_of(functions[k].begin(), functions[k].end(),
                       [&](const Eigenfunction &y) { return y.tail() <= threshold; });
  }
};

/// Refines the grid of each equation that has no number of points of its own. The ending is
/// `fewer_found` if a pair stays unresolved. The completeness is `searched` unless the grids are
/// known to have room for every wanted mode.
Modes solve_ode(const Ode &ode, const Options &options);

} // namespace meptt
