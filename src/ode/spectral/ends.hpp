// The nature of the two ends of an equation, and all its conditions as sums that vanish.
#pragma once

#include "ode/spectral/operator.hpp"

namespace meptt::spectral {

struct EndNature {
  bool is_singular = false;
  /// No condition is imposed, and smoothness alone picks the solution. Small elements would admit
  /// the others, so that next to this end is never split.
  bool needs_smoothness = false;
  /// It takes the place of a condition, in an equation that is not of second order.
  bool lacks_conditions = false;
  /// The weight that makes the equation symmetric behaves like the distance to this power. It is
  /// NaN at an irregular singular point.
  double weight_power = 0;
  /// A condition holds a derivative or the parameters, so a mode may cling to this end.
  bool may_bind = false;
  double robin_rate = 0; ///< the largest |y' / y| or its like that a condition sets
};

struct Ends {
  std::array<EndNature, 2> natures;
  /// `row` numbers them. An infinite end has those of its cut, and a singular one may have none.
  Vector<Vector<Summand>> conditions;
  /// They couple the ends by this factor, or by 1 if they have no Bloch multiplier.
  std::optional<Complex> coupling;
};

/// `width` is that of the stretch on which the modes live. Refuses too few, too many and dependent
/// conditions.
Ends examine_ends(const Operator &op, double width);

} // namespace meptt::spectral
