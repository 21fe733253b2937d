// What exact arithmetic says of the matrices as given.
#pragma once

#include "linalg/exact.hpp"
#include "linearize/formulation.hpp"

#include <optional>

namespace meptt::verify {

/// The Delta matrices modulo a prime. No size, scale or tolerance enters these numbers. Each is
/// computed when it is first asked for, which may throw Stop.
class ExactCount {
public:
  ExactCount(const System &system, const linearize::Formulation &formulation,
             const Control &control)
      : system_(system), formulation_(formulation), control_(control) {}

  /// The finite regular eigenvalues, with their multiplicities.
  Index finite() { return part().count(); }
  Index distinct();
  Index corank() { return part().corank; }

private:
  const RegularPart &part();

  const System &system_;
  const linearize::Formulation &formulation_;
  const Control &control_;
  std::optional<RegularPart> part_;
  std::optional<Index> distinct_;
};

/// Whether the entries are too short to have been rounded, as integers are. Nothing in such a
/// problem is infinite, singular or multiple just up to rounding.
bool has_exact_entries(const System &system);

/// Each entry times a random factor near 1. That undoes every cancellation, and keeps the zeros and
/// the sizes. So a finite eigenvalue that then still passes for infinite does so by the grading of
/// the entries, and is well determined. If there is none, what norms take for infinite in the given
/// problem is infinite up to the rounding of each entry.
System without_cancellation(const System &system);

} // namespace meptt::verify
