// From the profiles that shooting found to modes.
#pragma once

#include "ode/modes.hpp"
#include "ode/shooting/shooter.hpp"

namespace meptt::oscillation {

template <class T>
struct ShotMode {
  Eigenpair pair; ///< without vectors
  Vector<Profile<T>> profiles;
  bool resolved = true;
};

template <class T>
Vector<Eigenpair> pairs_of(const Vector<ShotMode<T>> &modes) {
  Vector<Eigenpair> pairs(modes.size());
  std::transform(modes.begin(), modes.end(), pairs.begin(), [](auto &mode) { return mode.pair; });
  return pairs;
}

/// What the rounding errors of a long path may add up to.
inline constexpr double least_tolerance = 1e-11;

/// Whether the coefficients are known well enough for the tolerance, where this solution lives.
template <class T>
bool is_resolved(const Shot<T> &shot, double tolerance) {
  return shot.noise + shot.truncation <=
         std::max(tolerance, least_tolerance) * std::max(shot.energy, 1.0);
}

/// About the Chebyshev points that smooth factors with so many zeros need.
inline Index points_for(Index zeros) { return 32 + 2 * zeros; }

/// The vectors hold the eigenfunctions at the Chebyshev points that are unknowns of collocation,
/// and the left ones the adjoint eigenfunctions times the weights of those points.
template <class T>
Modes to_modes(const Ode &ode, Vector<ShotMode<T>> found, Vector<Index> points);

} // namespace meptt::oscillation
