// The ends that the paths have reached so far, and their way into the list of found pairs.
#pragma once

#include "mep/context.hpp"
#include "verify/paths/bezout.hpp"

namespace meptt::paths {

struct EndList {
  Vector<Eigenvalue> finite; ///< those that cannot be wanted have no vectors
  Vector<verify::InfiniteValue> infinite;

  /// Drops the empty places. Of values within each other's errors, the one that stands for more is
  /// kept, or the first.
  void drop_repeats();
  /// Moves the wanted values into the context, in place of its pairs.
  void publish(Context &context);
};

} // namespace meptt::paths
