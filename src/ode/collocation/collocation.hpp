// From differential equations to matrices, by Chebyshev collocation.
#pragma once

#include "mep/problem.hpp"
#include "ode/ode.hpp"

namespace meptt {

/// The n points of one equation. A condition eliminates its end point, as does the decay at the
/// infinite end of a half-line. The values at the other points are the unknowns.
class Grid {
public:
  Grid(const Ode &ode, Index i, Index n);

  const Domain &domain() const { return domain_; }
  Index points() const { return points_; }
  Index unknowns() const { return end_weights_.cols(); }
  /// The point of unknown 0.
  Index first() const { return first_; }

  /// Takes a linear form in the values at all points to the same form in the unknowns.
  Vector<double> restricted(const Vector<double> &form) const;
  /// The values at all points.
  Vector<Complex> restored(const Vector<Complex> &unknowns) const;

private:
  Domain domain_;
  Index points_, first_;
  Matrix<double> end_weights_; ///< 2 x unknowns: an eliminated end's value; 0 for a bounded end
};

/// Refuses an equation that one Chebyshev grid cannot state.
void require_collocation(const Ode &ode, Index i);

/// How many of an equation's end points are not unknowns.
Index eliminated_points(const Ode &ode, Index i);

/// The matrices on points[i] points for equation i. The B matrices are diagonal.
Problem collocate(const Ode &ode, const Vector<Index> &points, double memory_limit);

/// The same with the default memory limit, and n points where an equation has no number of its own.
Problem collocate(const Ode &ode, Index n);

} // namespace meptt
