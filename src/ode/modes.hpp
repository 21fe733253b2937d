// The pairs of one solve, with their eigenfunctions.
#pragma once

#include "ode/eigenfunction.hpp"
#include "solve/result.hpp"

namespace meptt {

struct Modes {
  Vector<Index> points; ///< of the Chebyshev grids on which the result has its vectors
  Result result;
  Vector<Vector<std::shared_ptr<const Eigenfunction>>> functions; ///< [k][i]: factor i of pair k
  Vector<bool> resolved;           ///< whether pair k is a mode, to the tolerance
  std::optional<double> continuum; ///< the selected parameter at which one begins
  std::string why_unresolved{};    ///< empty if the cause lies in the coefficients
  Vector<Index> unknowns{};        ///< of each equation; empty if all have one

  Index unknowns_of(Index i) const { return unknowns.empty() ? 1 : unknowns[i]; }
  bool is_resolved(Index k) const { return resolved[k]; }
  Index unresolved() const { return std::count(resolved.begin(), resolved.end(), false); }
};

} // namespace meptt
