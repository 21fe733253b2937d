// Limits on size, memory and time, and stops from the callback.
#include "support/random.hpp"
#include "tests/capi/models.hpp"

using namespace meptt;
using namespace meptt::client;

namespace {

struct Progress {
  Index last_step = INT64_MAX; ///< at which to stop
  Index calls = 0, found = 0;
  double seconds = 0;

  void watch(const Options &options) {
    require_ok(meptt_options_set_progress(options.get(), report, this));
  }
  static int32_t report(int64_t step, int64_t found, double seconds, void *data) {
    Progress &self = *static_cast<Progress *>(data);
    CHECK(step == ++self.calls);
    CHECK(seconds >= self.seconds);
    self.seconds = seconds;
    self.found = found;
    return step >= self.last_step;
  }
};

meptt_status create(Index m, Index n) {
  const Vector<Index> sizes(256, n);
  auto *problem = reinterpret_cast<meptt_problem *>(&m);
  const meptt_status status = meptt_problem_create(m, sizes.data(), &problem);
  CHECK((problem == nullptr) == (status < 0));
  meptt_problem_destroy(problem);
  return status;
}

} // namespace

TEST_CASE("m and n have limits") {
  CHECK(create(256, 1) == MEPTT_OK);
  for (const Index m : {Index{0}, Index{257}, INT64_MAX, INT64_MIN})
    CHECK(refused(create(m, 2), "1 to 256"));
  for (const Index n : {Index{0}, Index{100'000'001}, INT64_MAX, INT64_MIN})
    CHECK(refused(create(2, n), "sizes[0]"));
  CHECK(refused(create(256, 100'000'000), "memory limit", MEPTT_ERROR_MEMORY));
  meptt_problem *problem = nullptr;
  CHECK(refused(meptt_problem_create(2, nullptr, &problem), "'sizes'"));
  CHECK(refused(meptt_gallery_random(2, 10'000'000, 0, &problem), "memory", MEPTT_ERROR_MEMORY));
}

TEST_CASE("a dense matrix that cannot fit is refused before it is read") {
  const double one = 1;
  CHECK(refused(meptt_problem_set_matrix(empty_problem({10'000'000}).get(), 0, 0, MEPTT_ROW_MAJOR,
                                         &one, 10'000'000),
                "dense matrix", MEPTT_ERROR_MEMORY));
}

TEST_CASE("every method obeys memory_limit before its first step") {
  const Problem problem = to_problem(chain({30, 30}));
  const auto is_refused = [&](const char *method, double bytes) {
    const Options options = nearest(2, 0, method);
    Progress progress;
    progress.watch(options);
    require_ok(meptt_options_set_real(options.get(), "memory_limit", bytes));
    return refused(failure(problem, options), "memory_limit", MEPTT_ERROR_MEMORY) &&
           progress.calls == 0;
  };
  for (const char *method : methods)
    CHECK_MESSAGE(is_refused(method, 1000), std::string(method));
  CHECK(is_refused("dense", 900 * 900 * 8));
}

TEST_CASE("an indefinite problem with 40 parameters is refused at once by all but the search") {
  const Problem problem = empty_problem(Vector<Index>(40, 3));
  Random random(0);
  for (Index i = 0; i < 40; ++i)
    for (Index j = -1; j < 40; ++j)
      require_ok(meptt_problem_set_matrix(problem.get(), i, j, MEPTT_ROW_MAJOR,
                                          random.vector<double>(9).data(), 3));
  for (const std::string method : methods) {
    INFO(method);
    const Options options = nearest(2, 0, method);
    Progress progress{.last_step = 2}; // The first step of index precedes its tests.
    progress.watch(options);
    if (method == "auto" || method == "tt") {
      meptt_status status = MEPTT_OK;
      solve(problem, options, &status);
      CHECK(status == MEPTT_STOPPED);
      continue;
    }
    const bool unsuitable = method == "index" || method == "krylov";
    CHECK(failure(problem, options) == (unsuitable ? MEPTT_ERROR_UNSUITABLE : MEPTT_ERROR_MEMORY));
  }
}

TEST_CASE("the callback stops every method at any step, with the valid pairs so far") {
  const Model model = chain({9, 8});
  const Problem problem = to_problem(model);
  for (const std::string method : methods) {
    const Options options = nearest(20, 2.5, method);
    // Only the calling thread reports, so with others the number of steps varies.
    require_ok(meptt_options_set_int(options.get(), "threads", 1));
    Progress whole;
    whole.watch(options);
    solve(problem, options);
    REQUIRE(whole.calls > 0);
    Index most = 0;
    for (Index step = whole.calls; step >= 1; step -= 1 + step / 4) {
      INFO(method, ", step ", step);
      Progress progress{.last_step = step};
      progress.watch(options);
      meptt_status status = 0;
      const Result result = solve(problem, options, &status);
      const Pairs pairs = pairs_of(result);
      CHECK(status == MEPTT_STOPPED);
      CHECK(progress.calls == step);
      CHECK(meptt_result_completeness(result.get()) == MEPTT_SEARCHED);
      CHECK(length(pairs) >= std::min<Index>(20, progress.found));
      check_valid(model, pairs);
      most = std::max(most, length(pairs));
    }
    CHECK_MESSAGE(most > 0, method);
  }
}

TEST_CASE("a time limit of 0 stops every method by its first step") {
  const Model model = chain({9, 8});
  for (const std::string method : methods) {
    INFO(method);
    const Options options = nearest(20, 2.5, method);
    require_ok(meptt_options_set_real(options.get(), "time_limit", 0));
    Progress progress;
    progress.watch(options);
    meptt_status status = 0;
    check_valid(model, pairs_of(solve(to_problem(model), options, &status)));
    CHECK(status == MEPTT_STOPPED);
    CHECK(progress.calls <= 1);
  }
}

TEST_CASE("a callback may solve, and destroy the handles of its own solve") {
  const Model model = chain({5, 4});
  std::pair handles{to_problem(model), nearest(3)};
  const auto callback = [](int64_t, int64_t, double, void *data) {
    auto &own = *static_cast<std::pair<Problem, Options> *>(data);
    if (own.first)
      CHECK(meptt_result_count(solve(own.first, nullptr).get()) == 10);
    own = {};
    return 0;
  };
  require_ok(meptt_options_set_progress(handles.second.get(), callback, &handles));
  check_nearest(model, pairs_of(solve(handles.first, handles.second)), 3);
  CHECK(!handles.first);
}
