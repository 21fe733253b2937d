// Allocations fail in turn. This file replaces the executable's operator new and SuiteSparse's
// malloc.
#include "tests/capi/models.hpp"

#include <atomic>
#include <cstdlib>
#include <functional>

#ifdef MEPTT_HAVE_KLU
#include <dlfcn.h>
#include <suitesparse/SuiteSparse_config.h>
#endif

using namespace meptt;
using namespace meptt::client;

namespace {

enum class Source { library, suitesparse };

std::atomic<Index> live{0};     ///< blocks not yet freed
std::atomic<Index> requests{0}; ///< from the watched source
/// Requests first_doomed..last_doomed fail.
std::atomic<Index> first_doomed{INT64_MAX}, last_doomed{0};
std::atomic<Source> watched{Source::library};

bool is_doomed(Source source) {
  const Index number = source == watched ? ++requests : 0;
  return number >= first_doomed && number <= last_doomed;
}

void *allocate(std::size_t bytes, Source source) {
  if (is_doomed(source))
    return nullptr;
  ++live;
  return std::malloc(bytes > 0 ? bytes : 1);
}

void release(void *memory) {
  live -= memory ? 1 : 0;
  std::free(memory);
}

/// Makes a handle that the caller destroys, or fails.
template <class Handle>
using Call = std::function<meptt_status(Handle **)>;

/// Fails about `trials` of the call's allocations, evenly spread: each alone, and, in the next
/// trial, with all that follow it. verify(handle) sees every success.
template <class Handle>
void fail_in_turn(void (*destroy)(Handle *), std::type_identity_t<Call<Handle>> call,
                  std::type_identity_t<std::function<void(Handle *)>> verify, Index trials = 300) {
  Index total = 0;
  const auto run = [&](Index first, Index last) {
    Handle *handle = nullptr;
    const Index before = live;
    requests = 0;
    first_doomed = first;
    last_doomed = last;
    const meptt_status status = call(&handle);
    first_doomed = INT64_MAX;
    total = std::max<Index>(total, requests);
    const bool has_handle = handle;
    if (status >= 0)
      verify(handle);
    destroy(handle);
    const Index leaked = live - before;
    INFO("allocations ", first, " to ", last, ": ", std::string(meptt_last_error()));
    REQUIRE(leaked == 0);
    REQUIRE(has_handle == (status >= 0));
    REQUIRE((status >= 0 || status == MEPTT_ERROR_MEMORY));
    return status;
  };
  Handle *first = nullptr; // Whatever is allocated once for all is not a leak.
  REQUIRE(call(&first) >= 0);
  verify(first);
  destroy(first);
  const meptt_status expected = run(INT64_MAX, 0);
  const Index stride = total / trials + 1;
  Index failures = 0;
  for (Index doomed = 1, trial = 0; doomed <= total; doomed += stride, ++trial) {
    const bool both = stride == 1;
    for (const bool alone : {true, false})
      if (both || alone == (trial % 2 == 0)) {
        const meptt_status status = run(doomed, alone ? doomed : INT64_MAX);
        CHECK((status < 0 || status == expected));
        failures += status < 0 ? 1 : 0;
      }
  }
  CHECK(failures > 0);
  CHECK(run(INT64_MAX, 0) == expected); // The handles still work.
}

void fail_solves(const Model &model, const Options &options, Index trials, Index threads = 1) {
  const Problem problem = to_problem(model);
  require_ok(meptt_options_set_int(options.get(), "threads", threads));
  const Pairs expected = pairs_of(solve(problem, options));
  check_valid(model, expected);
  fail_in_turn(
      meptt_result_destroy,
      [&](auto out) { return meptt_solve(problem.get(), options.get(), out); },
      [&](auto result) { CHECK(pairs_of(result) == expected); }, trials);
}

/// Chains calls up to the first failure.
struct Chain {
  meptt_status status = MEPTT_OK;
  void operator()(auto function, auto... arguments) {
    status = status < 0 ? status : function(arguments...);
  }
};

} // namespace

[[gnu::noinline]] void *operator new(std::size_t bytes) {
  if (void *memory = allocate(bytes, Source::library))
    return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void *operator new(std::size_t bytes, const std::nothrow_t &) noexcept {
  return allocate(bytes, Source::library);
}
[[gnu::noinline]] void operator delete(void *memory) noexcept { release(memory); }
[[gnu::noinline]] void operator delete(void *memory, std::size_t) noexcept { release(memory); }

TEST_CASE("a setter that runs out of memory keeps the earlier matrix") {
  const Problem problem = empty_problem({2});
  meptt_problem *p = problem.get();
  const double old[] = {1, 2, 3, 4};
  const double values[] = {5, 6, 7, 8, 9, 1, 2, 3};
  const Index starts[] = {0, 2, 3};
  const Index indices[] = {1, 0, 1};
  const auto fail_setter = [&](auto setter, auto... arguments) {
    require_ok(meptt_problem_set_matrix(p, 0, 0, MEPTT_COL_MAJOR, old, 2));
    for (Index doomed = 1;; ++doomed) {
      const Index before = live;
      requests = 0;
      first_doomed = last_doomed = doomed;
      const meptt_status status = setter(p, 0, 0, MEPTT_COL_MAJOR, arguments...);
      first_doomed = INT64_MAX;
      if (requests < doomed)
        return doomed - 1;
      double now[4];
      if (status == MEPTT_OK) { // A sort did without its buffer.
        require_ok(meptt_problem_set_matrix(p, 0, 0, MEPTT_COL_MAJOR, old, 2));
        continue;
      }
      CHECK(live == before);
      CHECK(refused(status, "out of memory", MEPTT_ERROR_MEMORY));
      require_ok(meptt_problem_get_matrix(p, 0, 0, MEPTT_COL_MAJOR, now, nullptr, 2));
      CHECK(std::equal(now, now + 4, old));
    }
  };
  CHECK(fail_setter(meptt_problem_set_matrix, +values, 2) > 0);
  CHECK(fail_setter(meptt_problem_set_matrix, nullptr, 2) > 0);
  CHECK(fail_setter(meptt_problem_set_matrix_complex, +values, 2) > 0);
  CHECK(fail_setter(meptt_problem_set_matrix_sparse, 0, +starts, +indices, +values) > 0);
  CHECK(fail_setter(meptt_problem_set_matrix_sparse_complex, 0, +starts, +indices, +values) > 0);
}

TEST_CASE("problems and options") {
  const Index sizes[] = {3, 3};
  const auto has_two = [](meptt_problem *p) { CHECK(meptt_problem_parameters(p) == 2); };
  fail_in_turn(
      meptt_problem_destroy, [&](auto out) { return meptt_problem_create(2, sizes, out); },
      has_two);
  for (const auto family : {meptt_gallery_random, meptt_gallery_coupled})
    fail_in_turn(
        meptt_problem_destroy, [&](auto out) { return family(2, 3, 0, out); }, has_two);

  const Model model = chain({3, 4});
  const Problem problem = to_problem(model);
  const Result earlier = solve(problem, nearest(2));
  const auto build = [&](meptt_options **out) {
    const double tuple[] = {0, 0};
    meptt_options *options = nullptr;
    Chain call;
    call(meptt_options_create, &options);
    call(meptt_options_set_multi_index, options, +sizes, 2);
    call(meptt_options_set_target_tuple, options, +tuple, nullptr, 2);
    call(meptt_options_set_warm_start, options, earlier.get());
    call(
        meptt_options_set_progress, options, +[](int64_t, int64_t, double, void *) { return 0; },
        nullptr);
    call(meptt_options_set_real, options, "target", 0);
    call(meptt_options_copy, options, out);
    if (call.status == MEPTT_OK) // A refusal allocates its message.
      CHECK(meptt_options_set_int(options, "cuont", 1) < 0);
    meptt_options_destroy(options);
    return call.status;
  };
  fail_in_turn(meptt_options_destroy, build, [&](meptt_options *options) {
    check_nearest(model, pairs_of(solve(problem, Options(options, [](auto) {}))), 10);
  });
}

TEST_CASE("every method") {
  for (const std::string method : methods)
    for (const Kind kind :
         {Kind::symmetric, method == "index" ? Kind::hermitian : Kind::rotating}) {
      INFO(method, ", kind ", int(kind));
      fail_solves(chain({4, 3}, kind), nearest(2, 0, method), 250);
    }
}

TEST_CASE("worker threads, larger kernels and the other questions") {
  for (const char *method : {"index", "tt"})
    fail_solves(chain({4, 3}), nearest(4, 0, method), 60, 3);
  fail_solves(chain({40, 2}), nearest(1), 100);
  fail_solves(scrambled(chain({40, 2})), nearest(1), 100);
  const Options options = nearest(1);
  const Index indices[] = {1, 2};
  const double tuple[] = {2, 2};
  require_ok(meptt_options_set_interval(options.get(), 2, 3));
  fail_solves(chain({4, 3}), options, 100);
  require_ok(meptt_options_set_multi_index(options.get(), indices, 2));
  fail_solves(chain({4, 3}), options, 100);
  require_ok(meptt_options_set_target_tuple(options.get(), tuple, nullptr, 2));
  fail_solves(chain({4, 3}), options, 100);
}

TEST_CASE("refine") {
  const Model model = chain({4, 3});
  const Problem problem = to_problem(model);
  const double guess[] = {model.tuples[0][0].real() + 0.01, model.tuples[0][1].real()};
  fail_in_turn(
      meptt_result_destroy,
      [&](auto out) {
        return meptt_refine(problem.get(), nullptr, guess, nullptr, 2, nullptr, nullptr, 0, out);
      },
      [&](auto result) { check_valid(model, pairs_of(result)); }, 1000);
}

TEST_CASE("differential equations") {
  const Options options = nearest(1);
  const auto string = [&](meptt_result **out) {
    meptt_ode *ode = nullptr;
    meptt_modes *modes = nullptr;
    double t = 0.5;
    Chain call;
    call(meptt_ode_create, 1, &ode);
    call(meptt_ode_set_interval, ode, 0, 0, std::acos(-1));
    call(
        meptt_ode_set_coefficient, ode, 0, 0, +[](double, void *) { return -1.0; }, nullptr);
    call(meptt_ode_solve, ode, options.get(), &modes);
    call(meptt_modes_evaluate, modes, 0, 0, 2, &t, &t, nullptr, 1);
    call(meptt_modes_zeros, modes, 0, 0);
    call(meptt_modes_result, modes, out);
    meptt_modes_destroy(modes);
    meptt_ode_destroy(ode);
    return call.status;
  };
  fail_in_turn(meptt_result_destroy, string,
               [](auto result) { CHECK(difference(pairs_of(result).at(0).value, {1}) < 1e-9); });

  const auto ellipsoid = [](meptt_problem **out) {
    meptt_ode *ode = nullptr;
    Chain call;
    call(meptt_gallery_ellipsoid, 1, 1.5, 2, 0, 0, 0, &ode);
    call(meptt_ode_discretize, ode, 5, out);
    meptt_ode_destroy(ode);
    return call.status;
  };
  fail_in_turn(meptt_problem_destroy, ellipsoid,
               [](auto problem) { CHECK(meptt_problem_parameters(problem) == 3); });
}

TEST_CASE("tensor trains") { // tests/tt/out_of_memory.cpp has each operation on its own.
  const Options options = nearest(1);
  const auto lowest = [&](meptt_spectrum **out) {
    const Index sizes[] = {2, 2};
    const double terms[] = {2, 1, 1, 2, 1, 0, 0, 1, 1, 0, 0, 1, 3, 1, 1, 3}; // lowest: 1 + 2
    meptt_operator *sum = nullptr;
    Chain call;
    call(meptt_operator_from_kronecker, 2, +sizes, 2, +terms, nullptr, 16, &sum);
    call(meptt_operator_eigenpairs, sum, options.get(), out);
    meptt_operator_destroy(sum);
    return call.status;
  };
  fail_in_turn(meptt_spectrum_destroy, lowest, [](auto spectrum) {
    double value = 0;
    require_ok(meptt_spectrum_eigenvalue(spectrum, 0, &value));
    CHECK(std::abs(value - 3) < 1e-12);
  });
}

#ifdef MEPTT_HAVE_KLU
TEST_CASE("KLU") {
  // The hooks are in a library that only KLU is linked to.
  const auto hook = [](void *(*get)(std::size_t), void *(*grow)(void *, std::size_t),
                       void (*drop)(void *)) {
#if SUITESPARSE_MAIN_VERSION >= 7
    const auto set = []<class Function>(const char *name, Function function) {
      reinterpret_cast<void (*)(Function)>(dlsym(RTLD_DEFAULT, name))(function);
    };
    set("SuiteSparse_config_malloc_func_set", get);
    set("SuiteSparse_config_realloc_func_set", grow);
    set("SuiteSparse_config_free_func_set", drop);
#else
    auto *config =
        static_cast<SuiteSparse_config_struct *>(dlsym(RTLD_DEFAULT, "SuiteSparse_config"));
    REQUIRE(config);
    config->malloc_func = get;
    config->realloc_func = grow;
    config->free_func = drop;
#endif
  };
  hook([](std::size_t bytes) { return allocate(bytes, Source::suitesparse); },
       [](void *memory, std::size_t bytes) {
         return is_doomed(Source::suitesparse) ? nullptr : std::realloc(memory, bytes);
       },
       release);
  watched = Source::suitesparse;
  fail_solves(scrambled(chain({40, 2})), nearest(1, 0, "index"), 300);
  fail_solves(scrambled(chain({40}, Kind::complex)), nearest(1, 0, "tt"), 60);
  watched = Source::library;
  hook(std::malloc, std::realloc, std::free);
}
#endif
