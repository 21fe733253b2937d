// How much of the answer a search has found, where no count is affordable.
#pragma once

#include "mep/context.hpp"

#include <optional>

namespace meptt {

/// The end of a random path is a random eigenvalue. A few hundred give the density of the spectrum
/// round the wanted values, and so how many of them there are.
class Recall {
public:
  /// Follows the paths, unless they take longer than `seconds`, as predicted. May throw Stop.
  Recall(const Context &context, double seconds);

  /// A cautious estimate of the share of the wanted pairs that context.found holds.
  std::optional<double> share(const Context &context) const;

private:
  double expected_within(Complex target, double radius) const;
  double expected_near_tuple(const Query &query, double radius) const;
  double expected_in_box(const Query &query) const;

  Vector<Tuple> samples_;
  double weight_ = 0; ///< the eigenvalues that one sample stands for
  Index parameter_;
  bool is_real_;
  double middle_ = 0, width_ = 1; ///< the median of the parameter, and of its distance from that
};

} // namespace meptt
