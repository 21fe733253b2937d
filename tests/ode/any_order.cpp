// Higher orders, systems, parameters in the conditions, and rotated ends.
#include "tests/ode/written.hpp"

using namespace ode_test;

namespace {

const Sums bending{{{4}, {0, -1, 1}}}, stretching{{{2}, {0, 1, 1}}};
const Sums clamped{{at_end(0, 0)}, {at_end(0, 1)}, {at_end(1, 0)}, {at_end(1, 1)}};

std::vector<Complex> powers_of(const Values &values, double exponent) {
  std::vector<Complex> list;
  for (const double value : values)
    list.emplace_back(std::pow(value, exponent));
  return list;
}

void refused(const Ode &ode, const std::string &words) {
  const std::string message = error_of_solve(ode, nearest(1), MEPTT_ERROR_ARGUMENT);
  CHECK_MESSAGE(message.find(words) != std::string::npos, message);
}

} // namespace

TEST_CASE("a clamped beam, and a free one") {
  Values waves = roots([](double k) { return std::cos(k) - 1 / std::cosh(k); }, 30);
  std::erase_if(waves, [](double k) { return k < 1; });
  check_holds(Solved(written(0, 1, bending, clamped), lowest(std::ssize(waves))),
              powers_of(waves, 4));
  const Sums free{{at_end(0, 2)}, {at_end(0, 3)}, {at_end(1, 2)}, {at_end(1, 3)}};
  const Solved solved(written(0, 1, bending, free), lowest(3));
  check_counted(solved, {0, 0, std::pow(waves[0], 4)});
  CHECK(overlap(solved, 0, 1, 0, 1) < 1e-10);
}

TEST_CASE("a string with a mass at its end") {
  const Values waves = roots([](double k) { return std::cos(k) - k * std::sin(k); }, 20);
  const Ode ode = written(0, 1, stretching, {{at_end(0, 0)}, {at_end(1, 1), at_end(1, 0, -1, 1)}});
  check_holds(Solved(ode, lowest(std::ssize(waves))), powers_of(waves, 2));
}

TEST_CASE("an absorbing end, in an equation that is quadratic in the parameter") {
  // tan(lambda) = 2i
  const Ode ode = written(0, 1, {{{2}, {0, 1, 2}}},
                          {{at_end(0, 0)}, {at_end(1, 1), at_end(1, 0, {0, 0.5}, 1)}});
  std::vector<Complex> expected;
  for (const double k : {-1.5, -0.5, 0.5, 1.5})
    expected.emplace_back(k * pi, std::log(3) / 2);
  check_holds(Solved(ode, nearest(4)), expected);
}

TEST_CASE("a system of first order, and its second unknown") {
  const Ode ode = written(0, pi, {{{1, 1, 0, 1}, {0, -1, 1, 0}}, {{1, -1, 0, 0}, {0, -1, 1, 1}}},
                          {{at_end(0, 0)}, {at_end(1, 0)}});
  check_holds(Solved(ode, between(-2.5, 2.5)), {-2, -1, 0, 1, 2});
  Solved solved(ode, nearest(1, 2.1));
  REQUIRE(meptt_modes_unknowns(solved.modes.get(), 0) == 2);
  CHECK(std::abs(solved.at(0, 0, 0.3)[0] - std::sin(0.6)) < 1e-9);
  meptt_modes *none = nullptr;
  CHECK(meptt_modes_select_unknown(solved.modes.get(), 0, 2, &none) == MEPTT_ERROR_ARGUMENT);
  solved.modes = make(meptt_modes_destroy, meptt_modes_select_unknown, solved.modes.get(), 0, 1);
  CHECK(std::abs(solved.at(0, 0, 0.3)[0] + std::cos(0.6)) < 1e-9);
}

TEST_CASE("the resonances of a smooth barrier, and no pair of its continuum") {
  const auto barrier = [](Complex t) {
    return std::abs(t.real()) > 300 ? 0 : -10.0 / std::pow(std::cosh(t), 2);
  };
  const Ode ode = written(-inf, inf, {{{2}, {0, 1, 1}, {.function = barrier}}});
  ok(meptt_ode_set_rotation(ode.get(), 0, 0.8, 0));
  const auto level = [](double n) { return std::pow(Complex(std::sqrt(9.75), -n - 0.5), 2); };
  check_holds(Solved(ode, nearest(1, 9)), {level(0)});

  const Options wide = nearest(1); // The continuum crosses it.
  ok(meptt_options_set_region(wide.get(), -2, 12, -11, 0));
  const Solved solved(ode, wide);
  CHECK(solved.completeness() == MEPTT_SEARCHED);
  CHECK(solved.reason().find("continuous spectrum") != std::string::npos);
  REQUIRE(solved.count() == 2);
  for (const int k : {0, 1})
    CHECK(std::abs(complex_last(solved, k) - level(1 - k)) < 1e-9);
}

TEST_CASE("a narrow well binds a state far below the scale of its elements") {
  const double width = 0x1p-14, strength = 3000;
  const auto well = [=](double t) { return t > 1 && t < 1 + width ? strength / width : 0; };
  const Ode ring = typed({{.interval = {0, 4},
                           .r = well,
                           .ends = {periodic, periodic},
                           .breakpoints = {1, 1 + width}}});
  const auto mismatch = [=](double x) { // for the wave number x / width inside
    return x * std::tan(x / 2) - std::sqrt(std::max(strength * width - x * x, 0.0));
  };
  check_lowest(ring, {std::pow(roots(mismatch, 1)[0] / width, 2) - strength / width}, 1e-9);
}

TEST_CASE("conditions and rows that do not determine a mode are refused") {
  refused(written(0, 1, bending, {clamped[0], clamped[1], clamped[2]}), "too few conditions: 3");
  refused(written(0, 1, stretching, {clamped[0], clamped[1], clamped[2]}), "too many conditions");
  refused(written(0, 1, bending, {clamped[0], clamped[1], clamped[2], {at_end(1, 0, 2)}}),
          "dependent");
  refused(written(0, 1, stretching, {clamped[0], {at_end(1, 2)}}), "only lower ones");
  refused(written(0, inf, stretching, {clamped[0], clamped[2]}), "at an infinite end");
  refused(written(0, 1, {{{2}, {0, 1, 1, 1}}}), "1 rows for 2 unknowns");
  refused(written(0, 1,
                  {{{.derivative = 4, .function = [](Complex t) { return t - 0.3; }}, {0, 1, 1}}},
                  clamped),
          "the leading coefficient vanishes at t = 0.3");
  refused(with_points(written(0, 1, bending, clamped), 20), "collocation");
  const Ode ode = written(0, 1, stretching);
  ok(meptt_ode_set_rotation(ode.get(), 0, 0.3, 0));
  refused(ode, "no infinite end");
  for (const meptt_status status :
       {meptt_ode_set_bloch(ode.get(), 0, 0, 0), meptt_ode_set_rotation(ode.get(), 0, 2, 0),
        meptt_ode_set_terms(ode.get(), nullptr),
        meptt_ode_add_term(ode.get(), 0, 0, 0, 9, MEPTT_A, 1, 0, nullptr, nullptr),
        meptt_ode_add_term(ode.get(), 0, 0, 0, 0, INT64_MAX, 1, 0, nullptr, nullptr),
        meptt_ode_add_to_condition(ode.get(), 0, 0, 2, 0, 0, MEPTT_A, 1, 0),
        meptt_ode_add_to_condition(ode.get(), 0, 0, 0, 0, 0, MEPTT_A, NAN, 0)})
    CHECK(status == MEPTT_ERROR_ARGUMENT);
}

TEST_CASE("a state that clings to the cut of an infinite end is no mode") {
  const auto minus_t = [](Complex t) { return -t; };
  const Ode dirac = written(-inf, inf,
                            {{{1, 1, 0, 1}, {0, 1, 0, 1, minus_t}, {0, 1}, {0, -1, 1}},
                             {{1, -1}, {0, 1, 0, 0, minus_t}, {0, -1, 0, 1}, {0, -1, 1, 1}}});
  const Solved solved(dirac, between(-2, 2));
  REQUIRE(solved.count() == 3);
  for (const int k : {0, 1, 2})
    CHECK(std::abs(solved.last(k) - Values{-std::sqrt(3), 1, std::sqrt(3)}[k]) < 1e-10);
}

TEST_CASE("a thin absorbing layer near the origin of the whole line") {
  const double width = 0x1p-9, depth = 4e5;
  const auto layer = [=](double t) {
    return Complex(t > 0.5625 && t < 0.5625 + width ? depth : 0, 1);
  };
  const auto mismatch = [=](double x) { // for the wave number x / width inside
    return x * std::tan(x / 2) - std::sqrt(std::max(depth * width * width - x * x, 0.0));
  };
  const double level = std::pow(roots(mismatch, 3)[0] / width, 2) - depth;
  check_holds(Solved(potential(-inf, inf, layer), nearest(1, -depth)), {{level, -1}}, 1e-10);
}

TEST_CASE("a well between the samples of a wide element is seen") {
  // Two wells of one polynomial, whose levels agree to many digits; against shooting on one.
  const auto wells = [](Complex t) { return -std::pow((t - 300.0) * (t + 700.0) / 1000.0, 2); };
  const double level = Solved(potential(280, 320, wells), lowest(1)).last(0);
  const Ode ode = written(-2000, 2000, {{{2}, {0, 1, 1}, {.function = wells}}});
  ok(meptt_ode_set_bloch(ode.get(), 0, -1, 0));
  check_lowest(ode, {level, level});
}
