// A polynomial problem as the linear one that the searching methods need.
#pragma once

#include "linearize/formulation.hpp"
#include "mep/context.hpp"
#include "solve/options.hpp"
#include "solve/scaling.hpp"

namespace meptt {

/// The linear problem has copies of the entries and exact ones beside them, and so has just the
/// finite eigenvalues of the given one.
class Linearised {
public:
  /// Refuses a linear problem without isolated solutions.
  Linearised(Context &given, const linearize::Formulation &formulation, Options options);

  Context &context() { return context_; }
  /// Replaces the found pairs of the given problem by those of the linear one. The wanted ones are
  /// corrected on the given terms.
  void carry_back();

private:
  Eigenpair restricted(const Eigenpair &linear) const;

  Context &given_;
  ScaledProblem scaled_;
  Query query_;
  Context context_;
};

} // namespace meptt
