// Automatic resolution, the flags of unresolved pairs, and stopping.
#include "tests/ode/handles.hpp"

#include <algorithm>
#include <utility>

using namespace ode_test;

TEST_CASE("the 500 lowest modes of the 2 x 1 ellipse are counted and converged") {
  double highest = 0; // 150 of each class reach past the 500th of all four.
  std::vector<Values> classes;
  for (int symmetry = 0; symmetry < 4; ++symmetry) {
    const Ode ode = make_ode(meptt_gallery_mathieu, 2, 1, symmetry % 2, symmetry / 2);
    const int64_t count = symmetry == 0 ? 500 : 150;
    const Solved automatic(ode, nearest(count));
    CHECK(automatic.completeness() == MEPTT_COUNTED);
    CHECK(automatic.points(0) > automatic.points(1));
    for (int64_t i = 0; i < 2; ++i)
      ok(meptt_ode_set_points(ode.get(), i, 2 * automatic.points(i)));
    const Solved doubled(ode, nearest(count));
    Values &values = classes.emplace_back();
    for (int64_t k = 0; k < count; ++k) {
      values.push_back(automatic.last(k));
      CHECK(relative_error(values[k], doubled.last(k)) < 1e-9);
    }
    highest = symmetry == 0 ? values[149] : std::min(highest, values[149]);
  }
  int64_t below = 0;
  for (const Values &values : classes)
    below += std::lower_bound(values.begin(), values.end(), highest) - values.begin();
  CHECK(below >= 500);
}

TEST_CASE("pairs that the user's grid does not resolve are flagged") {
  const Solved solved(with_points(vibrating_string(), 30), nearest(28), MEPTT_FEWER_FOUND);
  REQUIRE(solved.count() == 28);
  CHECK(solved.resolved(0));
  CHECK(!solved.resolved(27));
  for (int k = 0; k < 28; ++k)
    CHECK((!solved.resolved(k) || relative_error(solved.last(k), (k + 1) * (k + 1)) < 1e-10));
  CHECK(solved.completeness() == MEPTT_SEARCHED);
  CHECK(solved.reason().find("n = 30 is too small for equation 0") != std::string::npos);
}

TEST_CASE("an interval that the first grid leaves empty is not taken for empty") {
  const Solved solved(vibrating_string(), between(9900, 10500));
  REQUIRE(solved.count() == 3);
  for (int k = 0; k < 3; ++k)
    CHECK(relative_error(solved.last(k), (k + 100) * (k + 100)) < 1e-10);
  CHECK(solved.completeness() != MEPTT_SEARCHED);

  const Solved coarse(with_points(vibrating_string(), 12), between(9900, 10500), MEPTT_FEWER_FOUND);
  CHECK(coarse.count() == 0);
  CHECK(coarse.completeness() == MEPTT_SEARCHED);
}

TEST_CASE("an interior target is not given the spurious modes of a coarse grid") {
  const Solved solved(vibrating_string(), nearest(2, 2510));
  CHECK(relative_error(solved.last(0), 2500) < 1e-10);
  CHECK(relative_error(solved.last(1), 2601) < 1e-10);
}

TEST_CASE("a well between the points of the first grid is found") {
  const Ode ode = vibrating_string();
  ok(meptt_ode_set_interval(ode.get(), 0, -1, 1));
  const auto well = [](double t, void *) { return 400 * std::exp(-t * t / (0.015 * 0.015)); };
  ok(meptt_ode_set_coefficient(ode.get(), 0, MEPTT_R, well, nullptr));
  const Options options = nearest(1, -400);
  ok(meptt_options_set_real(options.get(), "tolerance", 1e-5));
  // Without the well the lowest value is pi^2 / 4. A point well of the same area has -28.2, which
  // is a lower bound, and the trial function exp(-5 |t|) gives an upper one.
  const double lowest = Solved(ode, options).last(0);
  CHECK(lowest > -28.3);
  CHECK(lowest < -23);
}

TEST_CASE("only the equations without a number of points are refined") {
  const Ode ode = make_ode(meptt_gallery_mathieu, 2, 1, 0, 0);
  ok(meptt_ode_set_points(ode.get(), 1, 41));
  const Solved solved(ode, nearest(30));
  CHECK(solved.points(1) == 41);
  CHECK(meptt_result_size(solved.result.get(), 0) == solved.points(0) - 2);
}

TEST_CASE("a multi-index names the zeros") {
  const Options options = nearest(1);
  const Indices zeros{40, 7};
  ok(meptt_options_set_multi_index(options.get(), zeros.data(), 2));
  const Solved solved(make_ode(meptt_gallery_mathieu, 2, 1, 1, 0), options);
  CHECK(Indices{solved.zeros(0, 0), solved.zeros(0, 1)} == zeros);
}

TEST_CASE("the sweeps work with automatic resolution") {
  const Ode ode = make_ode(meptt_gallery_baer);
  const Solved swept(ode, nearest(6, 0, "tt"));
  const Solved counted(ode, nearest(6));
  CHECK(swept.completeness() == MEPTT_COUNTED); // by the oscillation count, whatever the method
  for (int64_t k = 0; k < 6; ++k)
    CHECK(relative_error(swept.last(k), counted.last(k)) < 1e-9);
}

TEST_CASE("the callback and the time limit span all grids") {
  struct Log {
    int64_t steps = 0, stop_at = -1;
    double seconds = 0;
  } log;
  const Ode ode = make_ode(meptt_gallery_mathieu, 2, 1, 0, 0);
  const Options options = nearest(20);
  const auto callback = [](int64_t step, int64_t, double seconds, void *data) -> int32_t {
    Log &seen = *static_cast<Log *>(data);
    CHECK(step == ++seen.steps);
    CHECK(seconds >= std::exchange(seen.seconds, seconds));
    return step == seen.stop_at;
  };
  ok(meptt_options_set_progress(options.get(), callback, &log));
  const Solved whole(ode, options);
  const int64_t total = log.steps;
  REQUIRE(total > 2);
  for (const int64_t stop_at : {int64_t{1}, total / 2, total}) {
    log = {0, stop_at, 0};
    CHECK(Solved(ode, options, MEPTT_STOPPED).completeness() == MEPTT_SEARCHED);
    CHECK(log.steps == stop_at);
  }
  const Options hurried = nearest(20);
  ok(meptt_options_set_real(hurried.get(), "time_limit", 0));
  CHECK(Solved(ode, hurried, MEPTT_STOPPED).count() < 20);
}

TEST_CASE("a mode that no grid within the memory limit resolves stays flagged") {
  const Ode ode = make_ode(meptt_gallery_mathieu, 2, 1, 0, 0);
  const auto kink = [](double t, void *) { return -50 * std::abs(t - 1); };
  ok(meptt_ode_set_coefficient(ode.get(), 0, MEPTT_R, kink, nullptr));
  ok(meptt_ode_set_points(ode.get(), 1, 30));
  const Options options = nearest(1, -200);
  ok(meptt_options_set_real(options.get(), "memory_limit", 1e6));
  const Solved solved(ode, options, MEPTT_FEWER_FOUND);
  CHECK(!solved.resolved(0));
  CHECK(solved.reason().find("memory") != std::string::npos);
}
