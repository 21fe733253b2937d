// The corrector's Newton step with its defects in doubled precision, for the doubtful cases.
#pragma once

#include "mep/equation.hpp"

#include <optional>

namespace meptt {

/// The conditions of all equations at one tuple, as an m x m linear system.
struct NewtonStep {
  /// Each equation at its own point.
  NewtonStep(const System &system, const Vector<Tuple> &points);
  NewtonStep(const System &system, const Tuple &value)
      : NewtonStep(system, Vector<Tuple>(system.size(), value)) {}

  Matrix<Complex> jacobian, inverse;
  Tuple defects;
  Tuple step;           ///< empty if the Jacobian is singular, or something overflowed
  Vector<double> error; ///< the componentwise error of each parameter
  Factors right, left;
};

struct Limit {
  Eigenpair pair;
  /// The distance from the eigenvalue of the matrices as given, if the iteration converged. It is
  /// then far below the error. An iteration that stalled within the error has no better bound.
  Vector<double> accuracy;
};

/// Every step factorises anew, with the scales of that tuple, so the result is as good for a tiny
/// or huge value as for any other. Nothing, unless it ends within the error of a finite tuple.
std::optional<Limit> correct_doubled(const System &system, const Tuple &start);

/// Whether Newton's method comes straight back from so far away. From the distance d, it approaches
/// a root of order k > 1 only to d (k - 1) / k.
bool is_attracting(const System &system, const Tuple &value, const Vector<double> &distance);

/// Newton's method on the determinants, deflated so that it avoids the `known` tuples, each of
/// which is listed as often as its multiplicity. Returns where it slowed down, or nothing.
Tuple deflated_newton(const System &system, Tuple value, const Vector<Tuple> &known);

} // namespace meptt
