// The problem in units that suit floating point.
#pragma once

#include "mep/problem.hpp"
#include "mep/scaling.hpp"
#include "support/control.hpp"

namespace meptt {

/// Matrix l of equation i becomes c_l diag(rows_i) M_il diag(columns_i), with c_0 = 1. All factors
/// are powers of 2, so nothing is rounded. The B matrices come to the size of a typical row of A,
/// the rows to size 1, and Hermitian equations stay Hermitian. With other terms, those of each
/// equation become alike in size.
class ScaledProblem {
public:
  /// Refuses a problem with a missing matrix, or one beyond the memory limit.
  ScaledProblem(const Problem &problem, Control &control);

  const System &system() const { return system_; }
  const Scaling &scaling() const { return scaling_; }
  /// The user's lambda_j is units()[j] times the scaled one.
  const Vector<double> &units() const { return scaling_.units; }

  /// Drops the vectors if their sizes do not fit.
  Guess scaled(Guess guess) const { return scaling_.scaled(std::move(guess)); }
  /// The vectors get unit norm and their fixed phase.
  Eigenpair unscaled(Eigenpair pair) const { return scaling_.unscaled(std::move(pair)); }

private:
  System system_;
  Scaling scaling_;
};

} // namespace meptt
