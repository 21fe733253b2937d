// From the profiles that shooting found to modes.
#pragma once

#include "ode/modes.hpp"
#include "ode/sampling.hpp"
#include "ode/shooting/shooter.hpp"

namespace meptt::oscillation {

struct ShotMode {
  Eigenpair pair; ///< without vectors
  Vector<Profile<double>> profiles;
  Vector<Point<double>> gradients, turns; ///< of each equation's angle, as for a Witness
  bool resolved = true;
};

inline Vector<Eigenpair> pairs_of(const Vector<ShotMode> &modes) {
  Vector<Eigenpair> pairs(modes.size());
  std::transform(modes.begin(), modes.end(), pairs.begin(), [](auto &mode) { return mode.pair; });
  return pairs;
}

/// What the rounding errors of a long path may add up to.
inline constexpr double least_tolerance = 1e-11;

/// Whether the coefficients are known well enough for the tolerance, where this solution lives.
inline bool is_resolved(const Shot<double> &shot, double tolerance) {
  return shot.noise + shot.truncation <=
         std::max(tolerance, least_tolerance) * std::max(shot.energy, 1.0);
}

/// The vectors hold the eigenfunctions at the Chebyshev points that are unknowns of collocation,
/// and the left ones the adjoint eigenfunctions times the weights of those points.
Modes to_modes(const Ode &ode, Vector<ShotMode> found, Vector<Index> points);

} // namespace meptt::oscillation
