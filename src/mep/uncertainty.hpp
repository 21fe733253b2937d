// How far rounding errors leave a tuple undetermined, where a first-order estimate does not hold.
#pragma once

#include "mep/eigenpair.hpp"
#include "mep/equation.hpp"

namespace meptt {

struct Uncertainty {
  /// A distance at which the solutions have ended: about epsilon^(1/k) for a defective eigenvalue
  /// of order k. It is infinite on a curve of solutions, and 0 if there is none near the tuple.
  double radius;
  Vector<double> spans; ///< how far each parameter was seen to move among them
};

/// Follows the tuples near `value` that solve every equation up to rounding.
Uncertainty uncertainty(const System &system, const Tuple &value);

} // namespace meptt
