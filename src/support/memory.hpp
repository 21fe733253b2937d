// Refusing work that cannot fit, before it allocates.
#pragma once

#include <string_view>

namespace meptt {

/// The default of the `memory_limit` option, in bytes: half of the physical memory, or of the
/// container's if that is less.
double default_memory_limit();

/// Throws Fault::memory if `bytes` exceeds `limit`. Sizes are doubles so that they cannot overflow.
void require_memory(double bytes, double limit, std::string_view what);

} // namespace meptt
