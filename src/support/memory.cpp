#include "support/memory.hpp"

#include "support/error.hpp"

#include <unistd.h>

namespace meptt {

double default_memory_limit() {
  const auto pages = static_cast<double>(sysconf(_SC_PHYS_PAGES));
  const auto page_size = static_cast<double>(sysconf(_SC_PAGESIZE));
  return pages > 0 && page_size > 0 ? pages * page_size / 2 : 4e9;
}

void require_memory(double bytes, double limit, std::string_view what) {
  if (!(bytes <= limit))
    fail(Fault::memory, what, " would need ", bytes / 1e6, " MB, beyond the memory limit of ",
         limit / 1e6, " MB (memory_limit; by default half of the physical memory)");
}

} // namespace meptt
