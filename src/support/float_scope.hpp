// The floating-point environment, which belongs to the host.
#pragma once

#include <cfenv>

namespace meptt {

/// While one of these lives, the thread rounds to nearest and has no traps. Afterwards its rounding
/// mode, flags and traps are as before. Threads that start meanwhile inherit the default.
class FloatScope {
public:
  FloatScope() noexcept {
    std::fegetenv(&host_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~FloatScope() { std::fesetenv(&host_); }
  FloatScope(const FloatScope &) = delete;
  FloatScope &operator=(const FloatScope &) = delete;

private:
  std::fenv_t host_{};
};

} // namespace meptt
