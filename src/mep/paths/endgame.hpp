// Cauchy's endgame, for paths that end at a singular point (Morgan, Sommese and Wampler).
#pragma once

#include "mep/paths/overlaps.hpp"
#include "mep/paths/tracker.hpp"

namespace meptt::paths {

/// Paths whose ends have one mean, as all those of a multiple eigenvalue do.
struct Bundle {
  Vector<Index> tracks;
  Ball mean;     ///< of z, on the patch
  double spread; ///< how far from it they are on the circle
};

/// Takes the tracks round the circle |s| = radius, from s = radius. That permutes them. The sum
/// over a cycle is analytic inside, so its mean over the circle is its value at 0. Tracks that do
/// not come back to one of the starts are left out. May throw Stop.
Vector<Bundle> cauchy_endgame(const Homotopy &homotopy, Vector<Track> tracks, double radius,
                              Control &control, Index found);

} // namespace meptt::paths
