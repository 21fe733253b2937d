// Where a line of points meets eigenvalue k of one real equation.
#pragma once

#include "ode/shooting/shooter.hpp"
#include "support/control.hpp"

namespace meptt::oscillation {

/// An index that no bound state has. It stands for the edge of the continuum.
inline constexpr Index beyond = std::numeric_limits<Index>::max();

struct Crossing {
  double length = 0; ///< along the line, with Newton's last step
  /// The last one. If the equation has too few zeros even at the edge of its continuum, the line
  /// stops there, `unbound` is set, and the shot has only a gradient: the normal of that edge.
  Shot<double> shot;
  bool unbound = false;
};

/// Of the tolerance: for the relative step of the eigenvalue, and for the kink at the match.
inline constexpr double value_share = 0.1, kink_share = 3;

/// When to stop. Any miss at the level of the noise will do.
struct StoppingRule {
  double tolerance = 0;  ///< of the eigenvalue and the eigenfunction
  double first_miss = 0; ///< enough at the first shot
  double later_miss = 0;
};

/// Newton's method in a bracket. The angle must not fall along `direction`. Refuses an equation
/// whose solutions oscillate without end wherever they are on the line. May throw Stop.
Crossing cross(Shooter<double> &shooter, Index equation, const Aim<double> &aim,
               const Point<double> &from, const Point<double> &direction, const StoppingRule &rule,
               const Control &control);

/// Whether infinitely many bound states lie below this point on the edge of a continuum.
bool accumulates(const Medium<double> &medium, Index side, const Point<double> &edge);

} // namespace meptt::oscillation
