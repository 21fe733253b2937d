// Where two branches meet in a defective value. Near a fold each moves like a square root, and has
// half of its digits. But their mean and the square of their difference are analytic, so these are
// sampled at safe distances on both sides, and interpolated to the zero of that square.
#pragma once

#include "scan/tracer.hpp"

#include <array>

namespace meptt {

/// Two branches at one value.
using Twins = std::array<Sample, 2>;

struct Meeting {
  double at;
  Tuple value;
  Vector<double> spread; ///< how far each parameter moves on the way there
};

/// Nothing unless the two meet within one `step` of their value. They differ in `parameter`. In a
/// fold, that difference vanishes like the square root of the distance; where the branches cross
/// with a common vector, like the distance itself.
std::optional<Meeting> locate_meeting(Tracer &tracer, Range range, const Twins &start,
                                      Index parameter, double step, bool is_fold);

} // namespace meptt
