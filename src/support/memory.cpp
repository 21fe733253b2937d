#include "support/memory.hpp"

#include "support/error.hpp"
#include "support/limits.hpp"

#include <algorithm>
#include <unistd.h>

namespace meptt {
namespace {

/// A container sees the host's physical memory, but is throttled or killed at its group's limit.
double usable_memory() {
  const auto pages = static_cast<double>(sysconf(_SC_PHYS_PAGES));
  const auto page_size = static_cast<double>(sysconf(_SC_PAGESIZE));
  return std::min(pages > 0 && page_size > 0 ? pages * page_size : 8e9, read_group_limits().bytes);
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
