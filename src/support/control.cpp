#include "support/control.hpp"

#include "support/error.hpp"
#include "support/memory.hpp"

#include <cstdio>
#include <utility>

namespace meptt {
namespace {

/// A user who has pressed Ctrl-C waits about this many seconds without wondering.
constexpr double longest_step = 0.5;

thread_local const Control *current_control = nullptr;

} // namespace

void Control::report(std::string_view phase, Index found) const {
  ++steps_;
  found_ = found;
  if (settings.verbosity > 0)
    std::fputs(text("meptt: step ", steps_, " (", phase, "), ", found, " pairs, ", seconds(),
                    " s, work ", static_cast<double>(work), "\n")
                   .c_str(),
               stderr);
  const ControlScope host_code(nullptr);
  if (settings.progress && !is_stopped_ && settings.progress(steps_, found, seconds()))
    is_stopped_ = true;
  reported_ = seconds();
}

void Control::step(std::string_view phase, Index found) {
  report(phase, found);
  check_time();
  if (static_cast<double>(work) > most_work)
    fail(Fault::unsuitable, "it had taken the work that another method needs");
}

void Control::check_time() const {
  if (current_control == this && std::this_thread::get_id() == caller_ && !is_stopped_ &&
      seconds() > reported_ + longest_step)
    report("continued", found_);
  if (is_stopped_ || seconds() > settings.time_limit)
    throw Stop{};
}

double Control::memory_limit() const {
  return settings.memory_limit > 0 ? settings.memory_limit : default_memory_limit();
}

ControlScope::ControlScope(const Control *control)
    : outer_(std::exchange(current_control, control)) {}

ControlScope::~ControlScope() { current_control = outer_; }

const Control *ControlScope::current() { return current_control; }

} // namespace meptt
