// Units in which a cluster of tiny, huge or badly scaled values comes apart.
#pragma once

#include "verify/census/census.hpp"

namespace meptt::dense {

/// Up to this order a survey takes a tenth of a second, and is repeated on a mere chance of gain.
inline constexpr double cheap_order = 300;

/// The units for further surveys, relative to the context's.
class Zoom {
public:
  /// The system is that of the first survey.
  explicit Zoom(const System &system);

  /// Whether the cluster lies at 0 or infinity in some parameter, and the problem has rows or
  /// columns so faint that they could hide values there which its power sums do not show.
  bool may_hide(const verify::Census &census, const verify::Cluster &cluster) const;
  /// Plans a survey at the cluster's own size, unless one was planned near there or that leads back
  /// to ordinary sizes. Returns whether such a survey is still to come.
  bool plan(const verify::Census &census, const verify::Cluster &cluster);
  /// Empty when there are no more.
  Vector<double> next();

  /// The units in which this pair would be more accurate; empty if there are none.
  Vector<double> units_for(const Eigenpair &pair, double tolerance) const;

  bool is_cheap() const { return is_cheap_; }

private:
  bool is_cheap_;
  double faintest_ = 1; ///< the least of the largest entries of the rows and columns that have any
  double faintest_b_ = 1; ///< the same for the B matrices, or less if their ranks need that
  Vector<Vector<double>> planned_;
  Index done_ = 1;
};

} // namespace meptt::dense
