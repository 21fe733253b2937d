// Band diagrams, as scans over the phase of a Bloch multiplier.
#include "tests/ode/written.hpp"

using namespace ode_test;

namespace {

/// The results of a scan over the equations that `at` gives for each value.
std::vector<Owned<meptt_result>> scanned(const Values &values, const Options &options,
                                         std::function<Ode(double)> at) {
  std::pair<std::function<Ode(double)>, Ode> source(std::move(at), nullptr);
  const meptt_ode_callback lend = [](int64_t, double value, const meptt_ode **ode, void *data) {
    auto &[function, latest] = *static_cast<decltype(source) *>(data);
    *ode = (latest = function(value)).get();
    return meptt_status{MEPTT_OK};
  };
  const auto scan = make(meptt_scan_destroy, meptt_scan_odes, values.data(), std::ssize(values),
                         lend, &source, options.get());
  std::vector<Owned<meptt_result>> results;
  for (int64_t point = 0; point < std::ssize(values); ++point)
    results.push_back(make(meptt_result_destroy, meptt_scan_result, scan.get(), point));
  return results;
}

Ode with_phase(Ode ode, double phase) {
  ok(meptt_ode_set_bloch(ode.get(), 0, std::cos(phase), std::sin(phase)));
  return ode;
}

bool is_from_kept_grids(const Owned<meptt_result> &result) {
  return std::string(meptt_result_reason(result.get())).find("kept") != std::string::npos;
}

void check_values(const Owned<meptt_result> &result, const Values &expected) {
  CHECK(meptt_result_completeness(result.get()) == MEPTT_COUNTED);
  REQUIRE(meptt_result_count(result.get()) == std::ssize(expected));
  for (int64_t k = 0; k < std::ssize(expected); ++k) {
    double error = 0;
    ok(meptt_result_error_estimate(result.get(), k, &error, 1));
    const double size = 1 + std::abs(expected[k]);
    CHECK(error < 1e-10 * size);
    CHECK(std::abs(tuple_of(result.get(), k)[0] - expected[k]) <= error + 1e-14 * size);
  }
}

/// A period of 1, in which p is 4 up to `edge`, and 1 beyond.
Ode laminate(double edge) {
  return typed({{.interval = {0, 1},
                 .p = [edge](double t) { return t < edge ? 4 : 1; },
                 .flux_form = true}});
}

/// By Rytov's relation.
Values laminate_bands(double edge, double phase, int count) {
  const Values waves = roots(
      [=](double w) {
        const double a = w * edge / 2, b = w * (1 - edge);
        return std::cos(a) * std::cos(b) - 1.25 * std::sin(a) * std::sin(b) - std::cos(phase);
      },
      40);
  return table(count, [&](double k) { return std::pow(waves.at(static_cast<size_t>(k)), 2); });
}

} // namespace

TEST_CASE("the bands of a laminate come from kept grids") {
  const Values phases = table(9, [](double k) { return 0.3 * (k + 1); });
  const auto at = [](double phase) { return with_phase(laminate(0.37), phase); };
  const auto low = scanned(phases, lowest(6), at), inner = scanned(phases, between(30, 200), at);
  for (size_t k = 0; k < phases.size(); ++k) {
    CAPTURE(k);
    Values expected = laminate_bands(0.37, phases[k], 6);
    check_values(low[k], expected);
    std::erase_if(expected, [](double value) { return value < 30 || value > 200; });
    check_values(inner[k], expected);
    CHECK(is_from_kept_grids(low[k]) == (k > 1));
    CHECK(is_from_kept_grids(inner[k]) == (k > 1));
  }
}

TEST_CASE("kept grids give the vectors of a solve") {
  const auto at = [](double phase) { return with_phase(laminate(0.37), phase); };
  const auto result = scanned({0.5, 1, 2}, lowest(3), at).back();
  REQUIRE(is_from_kept_grids(result));
  const Solved solved(at(2), lowest(3));
  const int64_t n = meptt_result_size(result.get(), 0);
  const Values t = table(static_cast<int>(n), [n](double j) {
    return (1 - std::cos(pi * (j + 1) / static_cast<double>(n + 1))) / 2;
  });
  for (int64_t k = 0; k < 3; ++k) {
    Values re(n), im(n), y_re(n), y_im(n);
    ok(meptt_result_eigenvector(result.get(), k, 0, MEPTT_RIGHT, re.data(), im.data(), n));
    ok(meptt_modes_evaluate(solved.modes.get(), k, 0, 0, t.data(), y_re.data(), y_im.data(), n));
    const Complex ratio = Complex(re[0], im[0]) / Complex(y_re[0], y_im[0]);
    for (int64_t j = 0; j < n; ++j)
      CHECK(std::abs(Complex(re[j], im[j]) - ratio * Complex(y_re[j], y_im[j])) < 1e-8);
  }
}

TEST_CASE("a jump that moves by less than the distance of two probes is not kept") {
  const Values phases{0.5, 1, 1.5, 2, 2.5};
  const auto edge = [](double phase) { return phase < 2 ? 0.37 : 0.37 + 1e-8; };
  const auto results = scanned(
      phases, lowest(4), [&](double phase) { return with_phase(laminate(edge(phase)), phase); });
  CHECK(is_from_kept_grids(results[2]));
  for (size_t k = 0; k < phases.size(); ++k)
    check_values(results[k], laminate_bands(edge(phases[k]), phases[k], 4));
}

TEST_CASE("the bands of a free beam, up to where they touch") {
  const Values phases{0.4, 0.8, 2, pi - 1e-3, pi - 1e-11, pi};
  const auto results = scanned(phases, lowest(4), [](double phase) {
    return with_phase(written(0, 1, {{{4}, {0, -1, 1}}}), phase);
  });
  CHECK(is_from_kept_grids(results[2]));
  for (size_t k = 0; k < phases.size(); ++k) {
    Values expected{phases[k], 2 * pi - phases[k], 2 * pi + phases[k], 4 * pi - phases[k]};
    for (double &value : expected)
      value = std::pow(value, 4);
    check_values(results[k], expected);
  }
}

TEST_CASE("the multiplier exp(i pi) has real modes") {
  // Abramowitz and Stegun, table 20.1, with q = 5: b1, a1
  const Ode ode = with_phase(potential(0, pi, [](double t) { return -10 * std::cos(2 * t); }), pi);
  const Solved solved(ode, lowest(2));
  check_counted(solved, {-5.79008060, 1.85818754}, 5e-9);
  CHECK(meptt_result_is_real(solved.result.get(), 0) == 1);
}
