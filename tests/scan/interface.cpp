// Scans through the C interface, on problems whose branches are straight lines.
#include "tests/capi/client.hpp"

#include <functional>
#include <numbers>
#include <thread>

using namespace meptt;
using namespace meptt::client;

namespace {

using Scan = std::shared_ptr<meptt_scan>;

Vector<double> spaced(Index count, double lower, double upper) {
  Vector<double> values(count);
  for (Index k = 0; k < count; ++k)
    values[k] = lower + (upper - lower) * static_cast<double>(k) / static_cast<double>(count - 1);
  return values;
}

/// The eigenvalues t, -t and 3 - t / 4, with vectors that are not orthogonal.
struct Lines {
  Problem problem = empty_problem({3});
  std::function<meptt_status(Index)> outcome = [](Index) { return MEPTT_OK; };
  std::thread::id thread = std::this_thread::get_id();
  Index calls = 0, foreign_calls = 0;

  static meptt_status at(int64_t point, double t, const meptt_problem **lent, void *data) {
    Lines &self = *static_cast<Lines *>(data);
    ++self.calls;
    self.foreign_calls += std::this_thread::get_id() != self.thread ? 1 : 0;
    const std::array<double, 9> a{t, -0.6 * t, 0, 0, -t, 0, 0, 0, 3 - t / 4};
    const std::array<double, 9> b{1, 0, 0, 0, 1, 0, 0, 0, 1};
    meptt_problem_set_matrix(self.problem.get(), 0, MEPTT_A, MEPTT_ROW_MAJOR, a.data(), 3);
    meptt_problem_set_matrix(self.problem.get(), 0, 0, MEPTT_ROW_MAJOR, b.data(), 3);
    *lent = self.problem.get();
    return self.outcome(point);
  }

  Scan scan(const Vector<double> &values, const Options &options,
            meptt_status expected = MEPTT_OK) {
    meptt_scan *handle = nullptr;
    CHECK(meptt_scan_problems(values.data(), length(values), at, this, options.get(), &handle) ==
          expected);
    return {handle, meptt_scan_destroy};
  }
};

/// NaN where the branch is absent.
Vector<double> values_on(const Scan &scan, Index branch, Index points) {
  Vector<double> values(points);
  require_ok(meptt_scan_branch_values(scan.get(), branch, 0, values.data(), nullptr, points));
  return values;
}

/// The number of points at which the branch exists. It must lie on the line there.
Index check_line(const Scan &scan, Index branch, const Vector<double> &t, double offset,
                 double slope) {
  const Vector<double> values = values_on(scan, branch, length(t));
  Vector<Index> pairs(t.size());
  require_ok(meptt_scan_branch_pairs(scan.get(), branch, pairs.data(), length(pairs)));
  for (Index k = 0; k < length(t); ++k) {
    CHECK(std::isnan(values[k]) == (pairs[k] < 0));
    if (pairs[k] >= 0)
      CHECK(values[k] == doctest::Approx(offset + slope * t[k]).epsilon(1e-9));
  }
  return std::count_if(pairs.begin(), pairs.end(), [](Index pair) { return pair >= 0; });
}

meptt_status status_at(const Scan &scan, Index point, Index *count = nullptr) {
  meptt_result *result = nullptr;
  const meptt_status status = meptt_scan_result(scan.get(), point, &result);
  CHECK((result == nullptr) == (status < 0));
  if (count)
    *count = meptt_result_count(result);
  meptt_result_destroy(result);
  return status;
}

Options on_threads(Index threads) {
  Options options = nearest(3, -10);
  require_ok(meptt_options_set_int(options.get(), "threads", threads));
  return options;
}

} // namespace

TEST_CASE("branches go straight through crossings, on any number of threads") {
  for (const Index points : {50, 51}) { // One of 51 points is the crossing at 0 itself.
    const Vector<double> t = spaced(points, -5, 5);
    Lines lines;
    const Scan serial = lines.scan(t, on_threads(1));
    const Scan parallel = lines.scan(t, on_threads(3));
    CHECK(lines.calls == 2 * points);
    CHECK(lines.foreign_calls == 0);
    REQUIRE(meptt_scan_branch_count(serial.get()) == 3);
    CHECK(check_line(serial, 0, t, 0, 1) == points);
    CHECK(check_line(serial, 1, t, 3, -0.25) == points);
    CHECK(check_line(serial, 2, t, 0, -1) == points);
    for (Index branch = 0; branch < 3; ++branch)
      CHECK(values_on(serial, branch, points) == values_on(parallel, branch, points));
  }
}

TEST_CASE("modes enter and leave an interval") {
  const Vector<double> t = spaced(10, -4.5, 4.5);
  const Options options = nearest(1);
  require_ok(meptt_options_set_interval(options.get(), 1, 2.2));
  const Scan scan = Lines().scan(t, options);
  REQUIRE(meptt_scan_branch_count(scan.get()) == 3);
  CHECK(check_line(scan, 0, t, 0, -1) == 1);
  CHECK(check_line(scan, 1, t, 0, 1) == 1);
  CHECK(check_line(scan, 2, t, 3, -0.25) == 2);
}

TEST_CASE("a point that fails leaves the others, and the branches go on across it") {
  const Vector<double> t = spaced(30, 0.1, 2);
  Lines lines;
  lines.outcome = [&](Index point) -> meptt_status {
    if (point == 20) // A problem that the solver refuses.
      meptt_problem_set_matrix(lines.problem.get(), 0, 0, MEPTT_ROW_MAJOR, nullptr, 3);
    return point == 7 ? meptt_problem_set_matrix(lines.problem.get(), 5, 0, 0, nullptr, 3) : 0;
  };
  const Scan scan = lines.scan(t, on_threads(2), MEPTT_FEWER_FOUND);
  CHECK(refused(status_at(scan, 7), "point 7 of the scan: the callback failed"));
  CHECK(refused(status_at(scan, 20), "point 20 of the scan"));
  CHECK(status_at(scan, 21) == MEPTT_OK);
  REQUIRE(meptt_scan_branch_count(scan.get()) == 3);
  CHECK(check_line(scan, 0, t, 0, -1) == 28);

  lines.outcome = [](Index) { return MEPTT_ERROR_NUMERICAL; };
  CHECK(lines.scan(t, on_threads(2), MEPTT_ERROR_NUMERICAL) == nullptr);
}

TEST_CASE("a scan that is stopped keeps its finished points") {
  const Vector<double> t = spaced(48, 0.1, 2);
  for (const Index threads : {1, 2}) {
    const Options options = on_threads(threads);
    Index steps = 0;
    const auto progress = [](int64_t step, int64_t found, double, void *data) -> int32_t {
      *static_cast<Index *>(data) = found == 3 * step ? step : -1;
      return step == 5 ? 1 : 0;
    };
    require_ok(meptt_options_set_progress(options.get(), progress, &steps));
    const Scan scan = Lines().scan(t, options, MEPTT_STOPPED);
    CHECK(steps == 5);
    Index finished = 0;
    for (Index point = 0, pairs = 0; point < length(t); ++point) {
      const bool is_finished = status_at(scan, point, &pairs) == MEPTT_OK;
      CHECK(pairs == (is_finished ? 3 : 0));
      finished += is_finished ? 1 : 0;
    }
    CHECK((finished >= 5 && finished < 5 + threads));
    CHECK(check_line(scan, 0, t, 0, -1) == finished);
  }

  Lines lines;
  lines.outcome = [](Index point) { return point == 3 ? MEPTT_STOPPED : MEPTT_OK; };
  CHECK(check_line(lines.scan(t, on_threads(1), MEPTT_STOPPED), 0, t, 0, -1) == 3);
  CHECK(lines.calls == 4);

  const Options hurried = on_threads(2);
  require_ok(meptt_options_set_real(hurried.get(), "time_limit", 1e-12));
  const Scan nothing = Lines().scan(t, hurried, MEPTT_STOPPED);
  CHECK(meptt_scan_branch_count(nothing.get()) == 0);
  CHECK(status_at(nothing, 0) == MEPTT_STOPPED);
}

TEST_CASE("the modes of a rectangle keep their shape while its width changes their order") {
  // u'' = -lambda u on (0, pi), and v'' = (lambda - mu) v on (0, pi / t): mu = k^2 + l^2 t^2.
  meptt_ode *ode = nullptr;
  require_ok(meptt_ode_create(2, &ode));
  const std::shared_ptr<meptt_ode> owner(ode, meptt_ode_destroy);
  const auto one = [](double, void *) { return 1.0; };
  const auto minus_one = [](double, void *) { return -1.0; };
  require_ok(meptt_ode_set_interval(ode, 0, 0, std::numbers::pi));
  require_ok(meptt_ode_set_coefficient(ode, 0, 0, minus_one, nullptr));
  require_ok(meptt_ode_set_coefficient(ode, 1, 0, one, nullptr));
  require_ok(meptt_ode_set_coefficient(ode, 1, 1, minus_one, nullptr));
  const auto at = [](int64_t, double t, const meptt_ode **lent, void *data) {
    *lent = static_cast<meptt_ode *>(data);
    return meptt_ode_set_interval(static_cast<meptt_ode *>(data), 1, 0, std::numbers::pi / t);
  };
  const Vector<double> t = spaced(4, 0.85, 1.15);
  meptt_scan *handle = nullptr;
  require_ok(meptt_scan_odes(t.data(), 4, at, ode, nearest(3).get(), &handle));
  const Scan scan(handle, meptt_scan_destroy);
  REQUIRE(meptt_scan_branch_count(handle) == 3);
  CHECK(check_line(scan, 1, t, 1, 0) == 4);
  CHECK(check_line(scan, 2, t, 4, 0) == 4);
  std::array<double, 4> mu{};
  require_ok(meptt_scan_branch_values(handle, 1, 1, mu.data(), nullptr, 4));
  CHECK(mu[3] == doctest::Approx(1 + 4 * t[3] * t[3]).epsilon(1e-9));
}

TEST_CASE("slopes and events do not depend on the threads, and a stop keeps the points") {
  const Vector<double> t = spaced(50, -5, 5);
  Vector<Vector<double>> slopes;
  for (const Index threads : {1, 3}) {
    const Options options = on_threads(threads);
    require_ok(meptt_options_set_int(options.get(), "events", 1));
    Lines lines;
    const Scan scan = lines.scan(t, options);
    CHECK(lines.foreign_calls == 0);
    Vector<double> &own = slopes.emplace_back(t.size());
    require_ok(meptt_scan_branch_slopes(scan.get(), 1, 0, own.data(), nullptr, length(own)));
    for (const double slope : own)
      CHECK(slope == doctest::Approx(-0.25).epsilon(1e-12));
    REQUIRE(meptt_scan_event_count(scan.get()) == 1);
    int32_t kind = -1;
    double at = 1, value = 1;
    Index count = 0;
    std::array<Index, 2> branches{};
    require_ok(meptt_scan_event(scan.get(), 0, &kind, &at, &count));
    require_ok(meptt_scan_event_value(scan.get(), 0, &value, nullptr, 1));
    require_ok(meptt_scan_event_branches(scan.get(), 0, branches.data(), 2));
    CHECK((kind == MEPTT_EVENT_ZERO_REAL && std::abs(at) < 1e-14 && value == 0 && count == 2));
    CHECK(branches == std::array<Index, 2>{0, 2});
    CHECK(refused(meptt_scan_event(scan.get(), 1, nullptr, nullptr, nullptr), "event index"));
    CHECK(refused(meptt_scan_event_branches(scan.get(), 0, branches.data(), 1), "too short"));

    const Index last_call = lines.calls * 2;
    lines.outcome = [&](Index) { return lines.calls == last_call ? MEPTT_STOPPED : MEPTT_OK; };
    const Scan stopped = lines.scan(t, options, MEPTT_STOPPED);
    CHECK(check_line(stopped, 0, t, 0, 1) == length(t));
    CHECK(std::string(meptt_scan_warning(stopped.get())).find("all events") != std::string::npos);
  }
  CHECK(slopes[0] == slopes[1]);
}

TEST_CASE("a scan refuses bad arguments") {
  Lines lines;
  meptt_scan *handle = nullptr;
  const std::array<double, 2> t{1, not_a_number};
  const auto run = [&](const double *values, Index count, meptt_problem_callback callback) {
    return meptt_scan_problems(values, count, callback, &lines, nullptr, &handle);
  };
  CHECK(refused(run(t.data(), 0, Lines::at), "at least one"));
  CHECK(refused(run(nullptr, 1, Lines::at), "values"));
  CHECK(refused(run(t.data(), 2, Lines::at), "values"));
  CHECK(refused(run(t.data(), 1, nullptr), "callback"));
  CHECK(refused(run(t.data(), 1, [](int64_t, double, const meptt_problem **, void *) { return 0; }),
                "set no handle"));
  CHECK(lines.calls == 0);

  const Scan scan = lines.scan({1, 2}, on_threads(1));
  std::array<double, 2> re{};
  CHECK(refused(status_at(scan, 2), "out of range"));
  CHECK(refused(meptt_scan_branch_values(scan.get(), 3, 0, re.data(), nullptr, 2), "branch"));
  CHECK(refused(meptt_scan_branch_values(scan.get(), 0, 1, re.data(), nullptr, 2), "index j"));
  CHECK(refused(meptt_scan_branch_values(scan.get(), 0, 0, re.data(), nullptr, 1), "too short"));
  CHECK(refused(meptt_scan_branch_slopes(scan.get(), 0, 0, re.data(), nullptr, 2), "no slopes"));
  CHECK(refused(meptt_scan_branch_count(nullptr), "NULL"));
}
