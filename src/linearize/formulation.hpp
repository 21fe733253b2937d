// The ways to get Delta matrices for a problem, and what each costs.
#pragma once

#include "linearize/deltas.hpp"
#include "linearize/plan.hpp"
#include "support/control.hpp"

#include <string>

namespace meptt::linearize {

struct Formulation {
  enum class Kind {
    determinants, ///< the operator determinants of the problem, or of its linear form
    compressed,   ///< the same on symmetric tensors, which a rectangular equation needs
    macaulay
  };
  Kind kind;
  Plan plan;    ///< empty for a linear problem and for a Macaulay matrix
  double order; ///< of an eigenvalue problem that takes as long
  double bytes;

  /// The linear equations, for the first two kinds.
  System linear_form(const System &system) const;
  /// With residues they are exact. May throw Stop.
  template <class T>
  Deltas<T> deltas(const System &system, const Control &control) const;
  /// For a result's reason; empty for a linear problem.
  std::string description(const System &system) const;
};

/// The quickest first. Refuses a degree whose linear form alone is beyond the memory limit.
Vector<Formulation> formulations(const System &system, double memory_limit);

} // namespace meptt::linearize
