// The rectangle that a question about a problem with any terms reaches.
#pragma once

#include "mep/context.hpp"
#include "verify/terms/delay_bounds.hpp"

#include <optional>

namespace meptt::verify {

/// The selected parameter. A target tuple selects none, and leaves the choice to the terms.
Index contour_parameter(const Context &context);

/// A question for a number of values has a growing family of rectangles: squares about the target,
/// or all that a delay equation allows to the right of a line.
class WantedArea {
public:
  /// Throws Fault::unsuitable, and names the term, if no rectangle holds the answers.
  explicit WantedArea(const Context &context);

  /// The point from which the family grows.
  Complex centre() const { return centre_; }
  /// The member that reaches so far from it. A range has only one, which may be empty.
  Box within(double radius) const;
  /// The radius that holds each pair that is wanted, or would displace a found one. It is infinite
  /// while too few are found.
  double radius_for(const FoundSet &found) const;
  /// That member, if there is one.
  std::optional<Box> given(const FoundSet &found) const;

private:
  const Query &query_;
  Index parameter_;
  Complex centre_;
  std::optional<DelayBounds> bounds_;
};

} // namespace meptt::verify
