// A failed allocation anywhere is a status. This file replaces the executable's operator new.
#include "tests/tt/handles.hpp"

#include <array>
#include <cstdlib>
#include <utility>

using namespace meptt;
using namespace meptt::test;

namespace {

/// The allocation that finds this at 1 fails; 0 lets all succeed.
thread_local Index countdown = 0;
/// Blocks allocated and not yet freed.
thread_local Index live = 0;

void *allocate(std::size_t bytes) {
  ++live;
  return std::malloc(bytes > 0 ? bytes : 1);
}

void release(void *memory) {
  live -= memory ? 1 : 0;
  std::free(memory);
}

/// Calls every function that makes a handle, up to the first status that is not MEPTT_OK.
meptt_status whole_run(const meptt_problem *problem, const meptt_options *options,
                       const meptt_result *result) {
  const Index n[] = {2, 2}, r[] = {1, 2, 1};
  const double v[16] = {1, 2, 3, 4, 5, 6, 7, 8, 9};
  double out[16];
  std::array<meptt_train *, 12> x{};
  std::array<meptt_operator *, 8> a{};
  meptt_spectrum *spectrum = nullptr;
  meptt_status status = MEPTT_OK;
  const auto call = [&](auto function, auto... arguments) {
    status = status != MEPTT_OK ? status : function(arguments...);
  };
  call(meptt_train_from_cores, 2, n, r, v, v, 16, &x[0]);
  call(meptt_train_from_full, 2, n, v, nullptr, 16, 0, &x[1]);
  call(meptt_train_rank_one, 2, n, v, nullptr, 16, &x[2]);
  call(meptt_train_random, 2, n, r, 0, &x[3]);
  call(meptt_train_from_result, result, 0, MEPTT_LEFT, &x[4]);
  call(meptt_train_add, x[0], x[1], &x[5]);
  call(meptt_train_scale, x[2], 0, 1, &x[6]);
  call(meptt_train_orthogonalize, x[3], 1, &x[7]);
  call(meptt_train_round, x[5], 1e-3, 0, &x[8]);
  call(meptt_train_dot, x[3], x[4], out, nullptr);
  call(meptt_train_norm, x[8], out);
  call(meptt_train_full, x[7], out, nullptr, 16);
  call(meptt_operator_from_cores, 2, n, r, v, nullptr, 16, &a[0]);
  call(meptt_operator_from_kronecker, 2, n, 2, v, v, 16, &a[1]);
  call(meptt_operator_delta, problem, 1, &a[2]);
  call(meptt_operator_outer, x[3], x[4], &a[3]);
  call(meptt_operator_scale, a[1], 2, 0, &a[4]);
  call(meptt_operator_adjoint, a[0], &a[5]);
  call(meptt_operator_add, a[0], a[5], &a[6]);
  call(meptt_operator_round, a[6], 1e-14, 0, &a[7]);
  call(meptt_operator_apply, a[2], x[0], &x[9]);
  call(meptt_operator_full, a[3], out, nullptr, 16);
  call(meptt_operator_eigenpairs, a[7], options, &spectrum);
  call(meptt_spectrum_eigenvector, spectrum, 0, &x[10]);
  std::for_each(x.begin(), x.end(), Destroy());
  std::for_each(a.begin(), a.end(), Destroy());
  meptt_spectrum_destroy(spectrum);
  return status;
}

} // namespace

[[gnu::noinline]] void *operator new(std::size_t bytes) {
  void *memory = countdown > 0 && --countdown == 0 ? nullptr : allocate(bytes);
  if (!memory)
    throw std::bad_alloc();
  return memory;
}
[[gnu::noinline]] void *operator new(std::size_t bytes, const std::nothrow_t &) noexcept {
  return allocate(bytes);
}
[[gnu::noinline]] void operator delete(void *memory) noexcept { release(memory); }
[[gnu::noinline]] void operator delete(void *memory, std::size_t) noexcept { release(memory); }

TEST_CASE("each allocation may fail in turn, with no leak") {
  const auto problem = make<meptt_problem>(meptt_gallery_coupled, 2, 2, 0);
  const auto options = make<meptt_options>(meptt_options_create);
  require_ok(meptt_options_set_int(options.get(), "count", 1));
  const auto result = make<meptt_result>(meptt_solve, problem, options);
  Index doomed = 1;
  for (;; ++doomed) {
    const Index before = live;
    countdown = doomed;
    const meptt_status status = whole_run(problem.get(), options.get(), result.get());
    const bool completed = std::exchange(countdown, 0) > 0;
    const Index leaked = live - before;
    REQUIRE(leaked == 0);
    REQUIRE(status == (completed ? MEPTT_OK : MEPTT_ERROR_MEMORY));
    if (completed)
      break;
  }
  CHECK(doomed > 500);
}
