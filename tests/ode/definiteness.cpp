// The oscillation count needs signs that hold between the samples too.
#include "tests/ode/typed.hpp"

using namespace ode_test;

namespace {

/// The determinant of the s is b - a, which is least at `centre`.
Ode with_least_determinant(double centre, double least) {
  const auto a = [](double t) { return 3 + 3 * t; };
  const auto b = [=](double t) { return a(t) + (t - centre) * (t - centre) + least; };
  return typed({{.interval = {0, 1},
                 .s = {[=](double t) { return -a(t); }, [=](double t) { return -b(t); }}},
                {.interval = {0, 1}, .s = {constant(1), constant(1)}}});
}

bool has_count(const Ode &ode, const Options &options) {
  return Solved(ode, options).completeness() == MEPTT_COUNTED;
}

/// On a coarse grid, since the answer does not matter.
bool is_found_indefinite(const Ode &ode, const Options &options) {
  meptt_modes *modes = nullptr;
  REQUIRE(meptt_ode_solve(with_points(ode, 8).get(), options.get(), &modes) >= 0);
  const auto result = make(meptt_result_destroy, meptt_modes_result, modes);
  meptt_modes_destroy(modes);
  return meptt_result_completeness(result.get()) == MEPTT_SEARCHED &&
         std::string(meptt_result_reason(result.get())).find("the equations are not definite") !=
             std::string::npos;
}

} // namespace

TEST_CASE("a dip of the determinant below 0 loses the count, and a touch does not") {
  // The modes that live in the dip have -1089381, -1340297 and -1723715.
  CHECK(is_found_indefinite(with_least_determinant(13.0 / 24, -1e-3), between(-2e6, 0)));
  for (const double centre : {0.013, 0.3, 13.0 / 24, 0.97}) {
    CAPTURE(centre);
    for (const double least : {-1e-3, -1e-9})
      CHECK(is_found_indefinite(with_least_determinant(centre, least), lowest(1)));
    for (const double least : {0.0, 1e-9, 1e-3})
      CHECK(has_count(with_least_determinant(centre, least), lowest(2)));
  }
}

TEST_CASE("equations on adjacent intervals are definite, and on overlapping ones not") {
  // The determinant of the s is Vandermonde's.
  const auto on_intervals = [](int m, double overlap) {
    std::vector<Equation> equations;
    for (int i = 0; i < m; ++i) {
      Equation &own = equations.emplace_back();
      own.interval = {i - m / 2.0, i + 1 - m / 2.0 + (i == m / 2 - 1 ? overlap : 0)};
      own.s.clear();
      for (int j = 0; j < m; ++j)
        own.s.emplace_back([=](double t) { return (i % 2 == 0 ? 1 : -1) * std::pow(t, j); });
    }
    return typed(equations);
  };
  for (const int m : {2, 3, 6, 10})
    CHECK(has_count(on_intervals(m, 0), with_zeros(Indices(m, 1))));
  for (const int m : {2, 3})
    CHECK(is_found_indefinite(on_intervals(m, 1e-7), nearest(1)));
}

TEST_CASE("a parameter that rises with one index and falls with the other has no count") {
  // The values are (j^2 - (k pi / length)^2) / 2. Modes of ever higher order come near any target,
  // so two grids may agree on a list that is not the nearest.
  const double length = 1.01 * pi * std::pow(2, 0.25);
  const auto strings = [](double other_length, Complex shift) {
    return typed({{.interval = {0, pi}, .r = constant(shift), .s = {constant(-1), constant(-1)}},
                  {.interval = {0, other_length}, .s = {constant(-1), constant(1)}}});
  };
  for (const Complex shift : {Complex(0), Complex(0, 0.01)}) {
    meptt_modes *modes = nullptr;
    const Options options = nearest(1, 0.15);
    REQUIRE(meptt_ode_solve(strings(length, shift).get(), options.get(), &modes) >= 0);
    const Owned<meptt_modes> owner(modes, meptt_modes_destroy);
    const auto result = make(meptt_result_destroy, meptt_modes_result, modes);
    CHECK(meptt_result_count(result.get()) == 1);
    CHECK(meptt_result_completeness(result.get()) == MEPTT_SEARCHED);
  }
}
