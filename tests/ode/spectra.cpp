// Infinite intervals, continua, high modes and complex coefficients, with one parameter.
#include "tests/ode/typed.hpp"

using namespace ode_test;

namespace {

Ode hydrogen() {
  return potential(0, inf, [](double t) { return 2 / t; });
}

std::string refusal(const Ode &ode, const Options &options) {
  meptt_modes *modes = nullptr;
  REQUIRE(meptt_ode_solve(ode.get(), options.get(), &modes) == MEPTT_ERROR_UNSUITABLE);
  return meptt_last_error();
}

} // namespace

TEST_CASE("a continuum ends the list, and the result says where") {
  const Ode morse =
      potential(-inf, inf, [](double t) { return 18 * std::exp(-t) - 9 * std::exp(-2 * t) - 2; });
  const Solved solved(morse, lowest(10), MEPTT_FEWER_FOUND);
  check_counted(solved, {-4.25, -0.25, 1.75});
  double edge = 0;
  CHECK(meptt_modes_continuum(solved.modes.get(), &edge) == 1);
  CHECK(std::abs(edge - 2) < 1e-9);
  check_counted(Solved(morse, between(-1, inf)), {-0.25, 1.75});
}

TEST_CASE("a half-line reaches the last state of Morse's well") {
  const Ode ode =
      potential(-4, inf, [](double t) { return 18 * std::exp(-t) - 9 * std::exp(-2 * t); });
  ok(meptt_ode_set_half_line(ode.get(), 0, -4, 5));
  check_counted(Solved(ode, nearest(3, -7)), {-6.25, -2.25, -0.25});
}

TEST_CASE("a question that reaches infinitely many states is refused") {
  for (const Options &options : {nearest(3), nearest(3, 1), everything(), between(-0.3, 0.5)})
    CHECK(refusal(hydrogen(), options).find("continuum") != std::string::npos);
  check_counted(Solved(hydrogen(), between(-inf, -0.009)),
                table(10, [](double k) { return -1 / ((k + 1) * (k + 1)); }));
}

TEST_CASE("a high mode needs no lower one") {
  for (const int64_t n : {1000, 20000}) {
    const Solved solved(vibrating_string(), with_zeros({n - 1}));
    check_counted(solved, {static_cast<double>(n * n)});
    CHECK(solved.zeros(0, 0) == n - 1);
  }
  check_counted(Solved(vibrating_string(), nearest(2, 1000100)), {1000000, 1002001});
}

TEST_CASE("periodic ends give Mathieu's values of both parities") {
  // Abramowitz and Stegun, table 20.1, with q = 5: a0, b1, a1, b2, a2
  check_lowest(
      potential(0, 2 * pi, [](double t) { return -10 * std::cos(2 * t); }, {periodic, periodic}),
      {-5.80004602, -5.79008060, 1.85818754, 2.09946045, 7.44910974}, 5e-9);
}

TEST_CASE("a double mode of a ring stays double where the count cuts it") {
  const Solved solved(potential(0, 2 * pi, constant(0), {periodic, periodic}), lowest(2));
  check_counted(solved, {0, 1});
  CHECK(meptt_result_multiplicity(solved.result.get(), 0) == 1);
  CHECK(meptt_result_multiplicity(solved.result.get(), 1) == 2);
}

TEST_CASE("a complex oscillator has its values on a ray") {
  const Complex stiffness(1, 2);
  const Solved solved(potential(-inf, inf, [=](double t) { return -stiffness * t * t; }),
                      nearest(4));
  CHECK(solved.completeness() == MEPTT_COUNTED);
  REQUIRE(solved.count() == 4);
  for (int k = 0; k < 4; ++k)
    CHECK(std::abs(complex_last(solved, k) - (2.0 * k + 1) * std::sqrt(stiffness)) < 1e-9);
}

TEST_CASE("the unit of length does not matter on an infinite interval") {
  for (const double a : {1e-18, 1e-15, 5e-11, 3e-7, 1e-3, 1.0, 700.0, 1e5, 1e9, 1e16}) {
    CAPTURE(a);
    // a^2 y'' + well(t / a) y = -lambda y
    const auto scaled = [a](double lower, const Function &well, End end = fixed) {
      return typed({{.interval = {lower, inf},
                     .p = constant(a * a),
                     .r = [=](double t) { return well(t / a); },
                     .ends = {end, fixed}}});
    };
    check_lowest(scaled(0, [](double x) { return 2 / x; }), {-1, -0.25, -1.0 / 9});
    check_lowest(scaled(0, [](double x) { return -x * x - 2 / (x * x); }), {5, 9, 13});
    const auto hulthen = [](double x) { return 10 / std::expm1(x); };
    check_counted(Solved(scaled(0, hulthen), everything()), {-20.25, -2.25, -1.0 / 36});
    const auto raised = [](double x) { return 6 / std::pow(std::cosh(x), 2) - 7; };
    check_counted(Solved(scaled(-inf, raised), everything()), {3, 6});
    const auto shallow = [](double x) { return 0.0101 / std::pow(std::cosh(x), 2); };
    check_counted(Solved(scaled(-inf, shallow), everything()), {-1e-4}, 1e-13);
    check_counted(Solved(scaled(0, constant(0), {MEPTT_ROBIN, 1, a}), everything()), {-1});
  }
}

TEST_CASE("a surface wave between two barriers, at any wavelength") {
  const Complex metal(-20, 1);
  const auto p = [=](double t) { return t < 0 ? 1.0 / metal : 1.0; };
  for (const double k : {8.0, 60.0, 8e6}) {
    const Ode ode = typed(
        {{.interval = {-inf, inf}, .p = p, .r = constant(k * k), .s = {p}, .flux_form = true}});
    const Solved solved(ode, nearest(1, 1.05 * k * k));
    CHECK(std::abs(complex_last(solved, 0) / (k * k) - metal / (metal + 1.0)) < 1e-10);
  }
}

TEST_CASE("an infinite wall is not taken for an open end") {
  for (const double depth : {0, 10}) {
    const Ode ode = potential(-inf, inf, [=](double t) {
      return std::abs(t) < 1 ? depth : (std::abs(t) < 2 ? 0 : -inf);
    });
    for (const Options &options : {between(0, 30), lowest(1)}) {
      meptt_modes *modes = nullptr;
      CHECK(meptt_ode_solve(ode.get(), options.get(), &modes) == MEPTT_ERROR_ARGUMENT);
      CHECK(std::string(meptt_last_error()).find("r is infinite") != std::string::npos);
    }
  }
}

TEST_CASE("a tunnel splitting is right within its error estimates") {
  // Each level less 1, from the zeros of the parabolic cylinder function and of its slope.
  for (const std::array<double, 3> row : {std::array{5.2, -1.081e-11, 1.039e-11},
                                          {5.3, -3.852e-12, 3.709e-12},
                                          {5.5, -4.603e-13, 4.445e-13}}) {
    const auto wells = [&](double t) { return -std::pow(std::abs(t) - row[0], 2); };
    const Solved solved(potential(-inf, inf, wells), lowest(2));
    for (const int k : {0, 1})
      CHECK(std::abs(solved.last(k) - 1 - row[k + 1]) <= error_of(solved, k));
    const auto at = [&](int k, double side) { return solved.at(k, 0, side * row[0])[0]; };
    CHECK(std::abs(at(0, 1) * at(1, -1) - at(0, -1) * at(1, 1)) > 0.3);
  }
}

TEST_CASE("the error estimates hold at ends with the lesser exponent") {
  const Solved chebyshev(typed({{.interval = {-1, 1},
                                 .p = [](double t) { return 1 - t * t; },
                                 .q = [](double t) { return -t; },
                                 .ends = {bounded, bounded}}}),
                         lowest(5));
  for (int k = 0; k < 5; ++k)
    CHECK(std::abs(chebyshev.last(k) - k * k) <= error_of(chebyshev, k));
}
