// Dividing one stretch of the domain into patches.
#pragma once

#include "ode/coefficients/patch.hpp"
#include "support/control.hpp"

#include <optional>

namespace meptt::oscillation {

/// Thrown when a stretch needs more fits than it may have.
struct TooRough {};

/// How a stretch ends at a finite end of the domain.
template <class T>
struct Closure {
  EndKind kind = EndKind::regular;
  Condition condition; ///< of a regular end
  Patch<T> zone;       ///< of a series
  bool lesser = false;
};

template <class T>
struct Partition {
  Vector<Patch<T>> patches; ///< ascending
  std::array<Closure<T>, 2> closures;
  bool smooth = true;
};

/// Splits at the breakpoints and at each jump, and otherwise in halves. `fits_left` counts down.
template <class T>
Partition<T> partition(const DifferentialEquation &equation, Sampler<T> &sampler,
                       const Standard<T> &standard, Extent extent, Index &fits_left,
                       const Control &control);

} // namespace meptt::oscillation
