// The solutions of all equations but one, at a fixed value mu of one parameter.
#pragma once

#include "mep/paths/tracker.hpp"

#include <optional>

namespace meptt::paths {

/// A coordinate of the plane of mu: mu itself, or w = 1 / (mu - pole).
struct Chart {
  std::optional<Complex> pole{};

  Complex of(Complex mu) const { return pole ? 1.0 / (mu - *pole) : mu; }
  Complex mu(Complex w) const { return pole ? *pole + 1.0 / w : w; }
};

/// Only finite points that are told from each other are kept. Whether those are all is for verify/
/// to say.
class Slice {
public:
  /// Follows one path for each point. May throw Stop.
  Slice(const System &system, Index dropped, Index parameter, Complex mu, Control &control);

  Index size() const { return length(tracks_); }
  const Equation &dropped() const { return dropped_; }
  const Vector<const Equation *> &equations() const { return equations_; }
  Complex mu() const { return mu_; }

  Tuple point(Index k) const { return affine(tracks_[k].point, mu_); }
  /// Its derivative by mu.
  Tuple slope(Index k) const;

  /// Carries the slice in the chart's straight lines through these values of mu. Returns its points
  /// at each; or nothing, and stays where it was, if one was lost. May throw Stop.
  Vector<Vector<Tuple>> carry(const Chart &chart, const Vector<Complex> &values, Control &control,
                              Index found);

private:
  Homotopy homotopy_in(const Chart &chart) const;
  Tuple affine(const Point &z, Complex mu) const;
  /// The tracks that did not reach all stations, or are infinite or meet another at one.
  Vector<Index> doubtful(const Vector<Track> &tracks, Index stations) const;
  /// Follows the tracks, and the doubtful ones again from their starts. Returns those that stay so.
  Vector<Index> follow_twice(const Homotopy &homotopy, Complex from,
                             const Vector<Complex> &stations, Vector<Track> &tracks,
                             Control &control, Index found) const;

  Vector<const Equation *> equations_;
  const Equation &dropped_;
  Index m_, parameter_;
  Complex mu_;
  Vector<Track> tracks_;
};

/// All but one.
Vector<const Equation *> slice_equations(const System &system, Index dropped);

} // namespace meptt::paths
