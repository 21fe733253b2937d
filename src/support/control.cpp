#include "support/control.hpp"

#include "support/error.hpp"
#include "support/memory.hpp"

#include <cstdio>

namespace meptt {

void Control::step(std::string_view phase, Index found) {
  ++steps_;
  if (settings.verbosity > 0)
    std::fputs(
        text("meptt: step ", steps_, " (", phase, "), ", found, " pairs, ", seconds(), " s\n")
            .c_str(),
        stderr);
  if (settings.progress && settings.progress(steps_, found, seconds()))
    throw Stop{};
  check_time();
}

void Control::check_time() const {
  if (seconds() > settings.time_limit)
    throw Stop{};
}

double Control::memory_limit() const {
  return settings.memory_limit > 0 ? settings.memory_limit : default_memory_limit();
}

} // namespace meptt
