// A failed allocation anywhere is a status. This file replaces the executable's operator new.
#include "tests/ode/handles.hpp"

#include <cstdlib>
#include <utility>

using namespace ode_test;

namespace {

/// The allocation that finds this at 1 fails; 0 lets all succeed.
thread_local int64_t countdown = 0;

/// The first status that is not MEPTT_OK.
meptt_status whole_run(const meptt_options *options) {
  meptt_ode *ode = nullptr;
  meptt_modes *modes = nullptr;
  meptt_result *result = nullptr;
  double t = 0.5;
  meptt_status status = meptt_gallery_mathieu(2, 1, 0, 0, &ode);
  status = status != MEPTT_OK ? status : meptt_ode_solve(ode, options, &modes);
  status = status != MEPTT_OK ? status : meptt_modes_result(modes, &result);
  status = status != MEPTT_OK ? status : meptt_modes_evaluate(modes, 0, 0, 1, &t, &t, nullptr, 1);
  meptt_result_destroy(result);
  meptt_modes_destroy(modes);
  meptt_ode_destroy(ode);
  return status;
}

} // namespace

[[gnu::noinline]] void *operator new(std::size_t bytes) {
  void *memory = countdown > 0 && --countdown == 0 ? nullptr : std::malloc(bytes > 0 ? bytes : 1);
  if (!memory)
    throw std::bad_alloc();
  return memory;
}
[[gnu::noinline]] void *operator new(std::size_t bytes, const std::nothrow_t &) noexcept {
  return std::malloc(bytes > 0 ? bytes : 1);
}
[[gnu::noinline]] void operator delete(void *memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void *memory, std::size_t) noexcept { std::free(memory); }

TEST_CASE("allocations may fail from the gallery to the eigenfunction") {
  const Options options = nearest(1);
  ok(meptt_options_set_int(options.get(), "threads", 1));
  int64_t failures = 0;
  for (int64_t doomed = 1;; doomed += 1 + doomed / 25) {
    countdown = doomed;
    const meptt_status status = whole_run(options.get());
    if (std::exchange(countdown, 0) > 0) {
      CHECK(status == MEPTT_OK);
      break;
    }
    CHECK(status == MEPTT_ERROR_MEMORY);
    ++failures;
  }
  CHECK(failures > 50);
}
