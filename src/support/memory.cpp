#include "support/memory.hpp"

#include "support/error.hpp"
#include "support/host.hpp"
#include "support/limits.hpp"

#include <algorithm>

namespace meptt {
namespace {

/// A container sees the host's physical memory, but is throttled or killed at its group's limit.
double usable_memory() {
  const double physical = physical_memory();
  return std::min(physical > 0 ? physical : 8e9, read_group_limits().bytes);
}

} // namespace

double default_memory_limit() {
  static const double limit = usable_memory() / 2;
  return limit;
}

void require_memory(double bytes, double limit, std::string_view what) {
  if (!(bytes <= limit))
    fail(Fault::memory, what, " would need ", bytes / 1e6, " MB, beyond the memory limit of ",
         limit / 1e6, " MB (memory_limit; by default half of what the machine or container has)");
}

} // namespace meptt
