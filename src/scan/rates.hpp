// The derivative of a problem by the scanned value, from the problems at other values.
#pragma once

#include "solve/derivative.hpp"

#include <deque>
#include <functional>

namespace meptt {

/// The values at which the user's function may be called.
struct Range {
  double lower, upper;
};

/// Interpolates the matrices and the terms on a piece of the range, with as many nodes as rounding
/// can tell apart. A piece serves for as long as it reproduces the problem that it is asked about.
/// So matrices that are polynomials in the scanned value cost a few calls for many points, and
/// their rates are exact up to rounding.
class Rates {
public:
  /// `problem_at` throws an Error or Stop. Its problem's own functions last until its next call.
  Rates(std::function<Problem(double)> problem_at, Range range);
  ~Rates();
  Rates(const Rates &) = delete;
  Rates &operator=(const Rates &) = delete;

  /// dW/dt at the tuples of the pairs, valid until the next call. `own` is the problem at t, and
  /// `step` leads to the next value. Throws an Error if the problem is not smooth there.
  Vector<Motion> at(double t, double step, const Problem &own, const Vector<Eigenpair> &pairs);

private:
  class Piece;

  std::function<Problem(double)> problem_at_;
  Range range_;
  std::unique_ptr<Piece> piece_;
  double steps_; ///< the width to try for the next piece
  std::deque<Coefficient> derivatives_;
};

} // namespace meptt
