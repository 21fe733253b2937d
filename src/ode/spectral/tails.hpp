// How far a solution reaches on an infinite end, from the rates of the frozen equation.
#pragma once

#include "ode/spectral/operator.hpp"

namespace meptt::spectral {

/// A solution that decays by less than this for each radian belongs to the continuum.
inline constexpr double least_decay_ratio = 0.04;

class Tail {
public:
  /// Samples the coefficients outward, for as long as they are finite.
  Tail(const Operator &op, Index end);

  /// The distance from the origin at which a solution has fallen by exp(-depth) since the last
  /// place where it can live. Infinite on a continuous spectrum.
  double reach(const Tuple &terms, double depth) const;
  bool is_continuum(const Tuple &terms) const;
  /// The points of the samples, among them the tops of narrow features.
  const Vector<double> &points() const { return points_; }
  /// The distance of the last one.
  double limit() const { return std::abs(points_.back() - op_.origin()); }

private:
  bool differ(Index a, Index b, const Tuple &terms) const;

  const Operator &op_;
  Vector<double> points_; ///< outward
  Matrix<Complex> values_;
};

} // namespace meptt::spectral
