// Diagonal scalings of a problem, by powers of 2, so that nothing is rounded.
#pragma once

#include "linalg/graded.hpp"
#include "mep/eigenpair.hpp"
#include "mep/equation.hpp"

namespace meptt {

/// The nearest power of 2 to 2^exponent that is far from overflow.
double power_of_two(double exponent);

/// The scales that bring all rows and columns of sum_l weights[l] |M_l| near the norm 1. They undo
/// any units of the rows and the unknowns, and the exponential grading that convection gives.
SideScales equilibrate(const Vector<const Coefficient *> &matrices, const Vector<double> &weights);

/// The same scales for the rows and the columns, by Ruiz's iteration.
Vector<double> equilibrate_hermitian(const Vector<const Coefficient *> &matrices,
                                     const Vector<double> &weights);

/// Matrix l of equation i becomes f_l(units) diag(rows) M_il diag(columns).
struct Scaling {
  Vector<double> units; ///< the original lambda_j is units[j] times the scaled one
  Vector<SideScales> sides;

  /// Of a linear equation.
  Equation scaled(Index i, const Vector<const Coefficient *> &matrices) const;
  Equation scaled(Index i, const Equation &equation) const;
  /// Drops the vectors if their sizes do not fit.
  Guess scaled(Guess guess) const;
  Tuple unscaled(Tuple value) const;
  /// Either list may be empty.
  void unscale_vectors(Factors &right, Factors &left) const;
  /// The vectors get unit norm, and the first of their largest entries becomes real and positive.
  Eigenpair unscaled(Eigenpair pair) const;
};

/// A system in other units of the parameters, and equilibrated for tuples of about those sizes.
struct Rescaled {
  Rescaled(const System &original, Vector<double> units);
  /// With these scales, in place of the equilibrating ones.
  Rescaled(const System &original, Scaling given);
  Scaling scaling;
  System system;
};

/// The units of the parameters in which the terms of each equation are most alike in size.
Vector<double> fit_units(const System &system);

} // namespace meptt
