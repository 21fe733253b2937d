// What the users of shift-and-invert share: where to put the shift, and how to run Arnoldi.
// The operator is (A - sigma B)^-1 B, whose eigenvalues theta are 1 / (lambda - sigma).
#pragma once

#include "linalg/arnoldi.hpp"

namespace meptt {

/// How far a shift moves off an eigenvalue, whose vector would drown all others in rounding errors.
struct SideStep {
  double longest;       ///< relative to the size of the shift
  double shortest = 0;  ///< likewise
  double gap_share = 1; ///< of the distance to the other eigenvalues
  double dominance = 0; ///< a step is taken only if it shrinks the largest theta by this factor

  /// The step, for a shift of this size. Before any solve, the gap is unknown.
  double length(double size, double gap = infinity) const;
  /// The step that the Ritz values call for, or 0. The gap is the distance to value `other`.
  double needed(const RitzPairs &ritz, Index other, double size) const;
  double for_gap(const RitzPairs &ritz, double gap, double size) const;
};

/// A Krylov space that starts from the image of `start`, which lacks the vectors of infinite
/// eigenvalues.
template <class T>
Arnoldi<T> finite_krylov_space(typename Arnoldi<T>::Operator apply, Vector<T> start, Random random);

/// The dimensions at which a growing Krylov space is examined.
struct KrylovGrowth {
  Index first, most;
  Index divisor; ///< each dimension exceeds the one before by that one over this
};

/// Extends the space until `suffices` accepts its Ritz pairs, or it is whole or at its largest.
/// Returns the last Ritz pairs, which are none if the operator overflowed.
template <class T>
RitzPairs grow_until(Arnoldi<T> &space, const KrylovGrowth &growth,
                     const std::function<bool(const RitzPairs &)> &suffices);

/// When a restarted search has found enough: `count` values, or all within `radius` of the shift.
struct Demand {
  Index count;
  double radius = infinity;
  double tolerance = 0;     ///< of the Ritz pairs' residuals
  bool wants_copies = true; ///< go on from fresh vectors, until one brings no further value
};

struct Converged {
  RitzPairs ritz;
  Index count = 0;   ///< the leading Ritz pairs that have converged
  double radius = 0; ///< no other value seems to lie this near the shift; 0 after an overflow
};

/// Extends and restarts the space until it meets the demand, or stagnates. Calls `step` each time.
template <class T>
Converged converge(Arnoldi<T> &space, const Demand &demand, const std::function<void()> &step);

} // namespace meptt
