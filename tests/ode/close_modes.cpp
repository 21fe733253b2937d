// Narrow bands, surface states, drift, and ends that are singular or only seem so.
#include "tests/ode/written.hpp"

using namespace ode_test;

namespace {

Complex deep_lattice(double t) { return -100 * std::cos(2 * t); }

} // namespace

TEST_CASE("the narrow bands of a deep lattice") {
  // Mathieu's a0, b1, a1, b2, a2 and b3 for q = 50, by SciPy
  const Values levels{-86.112538528649, -86.112538528407, -58.867403016381,
                      -58.867402991504, -32.717761708883, -32.717760511650};
  const Solved solved(potential(0, 2 * pi, deep_lattice, {periodic, periodic}), lowest(6));
  check_counted(solved, levels, 1e-13);
  CHECK(solved.reason().find("inertia") != std::string::npos);
  CHECK(overlap(solved, 0, 1, 0, 2 * pi) < 1e-10);

  // A string adds 1, 4, ... to the second parameter.
  const Solved beside(typed({{.interval = {0, 2 * pi},
                              .r = deep_lattice,
                              .s = {constant(-1), {}},
                              .ends = {periodic, periodic}},
                             {.interval = {0, pi}, .s = {constant(1), constant(-1)}}}),
                      lowest(4));
  check_counted(beside, {levels[0] + 1, levels[1] + 1, levels[0] + 4, levels[1] + 4}, 1e-12);
  CHECK(overlap(beside, 0, 1, 0, 2 * pi) < 1e-10);
}

TEST_CASE("drift round a ring") {
  for (const double speed : {4, 10, 20}) {
    std::vector<Complex> expected;
    for (const double j : {-2, -1, 0, 1, 2})
      expected.emplace_back(j * j, speed * j);
    check_holds(
        Solved(
            typed({{.interval = {0, 2 * pi}, .q = constant(-speed), .ends = {periodic, periodic}}}),
            nearest(5)),
        expected);
  }
}

TEST_CASE("Bloch waves, by their multiplier and by their periodic part") {
  const Values bands{-40.3199416196, -31.0902016950, -22.1273578698, -13.4447653920,
                     -5.0582682000}; // by plane waves
  const double k = 0.05;
  const Ode waves = potential(0, 2 * pi, [](double t) { return -45 * std::cos(t); });
  ok(meptt_ode_set_bloch(waves.get(), 0, std::cos(2 * pi * k), std::sin(2 * pi * k)));
  check_lowest(waves, bands);
  check_lowest(typed({{.interval = {0, 2 * pi},
                       .q = constant({0, 2 * k}),
                       .r = [=](double t) { return -k * k - 45 * std::cos(t); },
                       .ends = {periodic, periodic}}}),
               bands);
  const Ode antiperiodic = vibrating_string();
  ok(meptt_ode_set_bloch(antiperiodic.get(), 0, -1, 0));
  check_counted(Solved(antiperiodic, between(-inf, 10)), {1, 1, 9, 9});
  CHECK(error_of_solve(antiperiodic, everything(), MEPTT_ERROR_UNSUITABLE).find("infinitely") !=
        std::string::npos);
}

TEST_CASE("two surface states are two") {
  const double rate = 64;
  Values expected{-rate * rate, -rate * rate};
  const auto mismatch = [=](double w) { return std::sin(w - 2 * std::atan(w / rate)); };
  for (const double w : roots(mismatch, 8))
    expected.push_back(w * w);
  const Solved solved(potential(0, 1, {}, {End{MEPTT_ROBIN, rate, 1}, End{MEPTT_ROBIN, -rate, 1}}),
                      lowest(4));
  check_counted(solved, expected);
  CHECK(overlap(solved, 0, 1, 0, 1) < 1e-10);
}

TEST_CASE("the modes of a deep double well are orthogonal") {
  for (const double centre : {4.0, 4.8, 5.3, 5.8, 7.0}) {
    const auto wells = [=](double t) { return -std::pow(std::abs(t) - centre, 2); };
    CHECK(overlap(Solved(potential(-inf, inf, wells), lowest(2)), 0, 1, -15, 15) < 1e-9);
  }
}

TEST_CASE("a strong drift leaves real vectors") {
  const Solved solved(typed({{.interval = {0, 1}, .q = constant(-500)}}), lowest(3));
  check_counted(solved, table(3, [](double k) { return 62500 + std::pow((k + 1) * pi, 2); }));
  Values vector(meptt_result_size(solved.result.get(), 0));
  for (const int32_t side : {MEPTT_RIGHT, MEPTT_LEFT}) {
    ok(meptt_result_eigenvector(solved.result.get(), 0, 0, side, vector.data(), nullptr,
                                std::ssize(vector)));
    CHECK(std::all_of(vector.begin(), vector.end(), [](double x) { return std::abs(x) <= 1; }));
  }
}

TEST_CASE("a pole just outside the interval makes no continuum") {
  for (const double lower : {1e-8, 1e-16, 1e-30})
    check_lowest(
        typed({{.interval = {lower, 1}, .s = {[](double t) { return -1 / (t * t); }}}}),
        table(3, [=](double k) { return 0.25 + std::pow((k + 1) * pi / std::log(lower), 2); }));
}

TEST_CASE("the polynomials of Heine and Stieltjes, for many parameters") {
  for (const int m : {9, 12}) {
    const auto zero = [=](int i) { return 2.0 * i / m - 1; };
    const auto product = [=](double t) {
      double own = 1;
      for (int i = 0; i <= m; ++i)
        own *= t - zero(i);
      return own;
    };
    std::vector<Function> powers;
    powers.reserve(m);
    for (int j = 0; j < m; ++j)
      powers.emplace_back([=](double t) { return std::pow(t, j); });
    std::vector<Equation> equations;
    equations.reserve(m);
    for (int i = 0; i < m; ++i)
      equations.push_back(
          {{zero(i), zero(i + 1)}, product, {}, {}, powers, {bounded, bounded}, true});
    Indices zeros(m);
    zeros[0] = 1;
    zeros[2] = 2;
    check_counted(Solved(typed(equations), with_zeros(zeros)), {3.0 * (3 + m)});
  }
}

TEST_CASE("a Robin condition at a singular end is refused") {
  for (const Complex factor : {Complex(-1), Complex(-1, 1)})
    CHECK(error_of_solve(typed({{.interval = {0, 1},
                                 .q = [](double t) { return 1 / t; },
                                 .s = {constant(factor)},
                                 .ends = {End{MEPTT_ROBIN, 1, 1}, fixed}}}),
                         nearest(1), MEPTT_ERROR_ARGUMENT)
              .find("a Robin condition has no meaning") != std::string::npos);
}
