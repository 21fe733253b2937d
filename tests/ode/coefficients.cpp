// Jumps, kinks, narrow features and wide boxes.
#include "tests/ode/typed.hpp"

using namespace ode_test;

namespace {

Function box(double lower, double upper, double inside, double outside = 0) {
  return [=](double t) { return t > lower && t < upper ? inside : outside; };
}

/// Of a square well on the whole line.
double ground_state(double depth, double width) {
  double lower = 0, upper = std::min(std::sqrt(depth), pi / width);
  for (int halving = 0; halving < 60; ++halving) {
    const double k = (lower + upper) / 2;
    (k * std::tan(k * width / 2) < std::sqrt(depth - k * k) ? lower : upper) = k;
  }
  return lower * lower - depth;
}

const Equation thin_layer{.interval = {0, 1}, .s = {box(0.3, 0.32, -10, -1)}};
const Equation two_layers{.interval = {0, 1}, .s = {box(0.5, 2, -4, -1)}};

} // namespace

TEST_CASE("wells in wide boxes") {
  check_lowest(potential(-20, 20, box(-1, 1, 10)), {-8.5927852752});
  check_lowest(potential(-200, 200, [](double t) { return 2 / std::pow(std::cosh(t), 2); }), {-1});
  check_lowest(potential(-1e4, 1e4, [](double t) { return -t * t; }), {1, 3, 5});
}

TEST_CASE("layers") {
  check_lowest(typed({thin_layer}), {7.7197976288, 31.247387769});
  const Options loose_tolerance = lowest(2);
  ok(meptt_options_set_real(loose_tolerance.get(), "tolerance", 1e-4));
  check_counted(Solved(typed({two_layers}), loose_tolerance), {3.6505193635, 19.119211613}, 1e-9);
}

TEST_CASE("a layer inside problems with 2 and 3 parameters") {
  // Each further equation adds an eigenvalue of a string to the parameter before.
  const Function one = constant(1), minus = constant(-1);
  Equation layer = thin_layer;
  check_lowest(typed({{.interval = layer.interval, .s = {layer.s[0], {}}},
                      {.interval = {0, pi}, .s = {one, minus}}}),
               {8.7197976288, 11.7197976288, 16.7197976288});
  check_lowest(typed({{.interval = {0, pi}, .s = {one, minus, {}}},
                      {.interval = layer.interval, .s = {layer.s[0], {}, {}}},
                      {.interval = {0, pi}, .s = {{}, one, minus}}}),
               {9.7197976288, 12.7197976288, 12.7197976288, 15.7197976288});
}

TEST_CASE("a feature of 1/2000 of the interval is seen wherever it lies") {
  for (int place = 0; place < 40; ++place) {
    const double start = 100 + 45.1234 * place;
    check_lowest(potential(0, 2000, box(start, start + 1, 3)), {ground_state(3, 1)});
  }
}

TEST_CASE("on an infinite interval, that is 1/1000 of its distance") {
  for (const double start : {-9000.3, -700.0, 1234.5, 16000.0}) {
    const double width = std::abs(start) / 1000;
    check_lowest(potential(-inf, inf, box(start, start + width, 2)), {ground_state(2, width)});
  }
  const auto wells = [](double t) {
    return 30 * std::exp(-t * t) + 50 * std::exp(-(t - 40) * (t - 40));
  };
  const Ode half_line = potential(0, inf, wells, {loose, fixed});
  ok(meptt_ode_set_half_line(half_line.get(), 0, 0, 2));
  check_lowest(half_line, {-43.3058}, 1e-6);
}

TEST_CASE("breakpoints name a narrower one") {
  const double width = 0x1p-20;
  const Ode ode = typed(
      {{.interval = {-50, 50}, .r = box(7, 7 + width, 4 / width), .breakpoints = {7 + width, 7}}});
  check_lowest(ode, {ground_state(4 / width, width)}, 1e-9);
}

TEST_CASE("a kink gives the zeros of Airy's function and of its slope") {
  // Abramowitz and Stegun, table 10.13
  check_lowest(potential(-inf, inf, [](double t) { return -std::abs(t - 0.3); }),
               {1.01879297, 2.33810741, 3.24819758, 4.08794944}, 5e-9);
}

TEST_CASE("the flux form keeps p y' continuous, and the plain form y'") {
  // Both layers take the same time to cross.
  Equation layers{.interval = {0, 3}, .p = box(1, 4, 4, 1), .ends = {fixed, loose}};
  check_lowest(typed({layers}), {std::pow(std::atan(std::sqrt(2)), 2)});
  layers.flux_form = true;
  const Solved solved(typed({layers}), lowest(1));
  check_counted(solved, {std::pow(std::atan(std::sqrt(0.5)), 2)});
  CHECK(relative_error(solved.at(0, 0, 1 - 1e-12)[1], 4 * solved.at(0, 0, 1 + 1e-12)[1]) < 1e-9);
  CHECK(relative_error(solved.at(0, 0, 1 - 1e-12)[0], solved.at(0, 0, 1 + 1e-12)[0]) < 1e-9);
}

TEST_CASE("a boundary layer, and a strong drift") {
  const Solved robin(potential(0, 1, {}, {End{MEPTT_ROBIN, 500, 1}, fixed}), lowest(1));
  check_counted(robin, {-250000});
  CHECK(std::abs(robin.at(0, 0, 0.004)[0] - std::exp(-2.0)) < 1e-10);
  check_lowest(typed({{.interval = {0, 1}, .q = constant(60)}}),
               table(8, [](double k) { return 900 + std::pow((k + 1) * pi, 2); }));
}

TEST_CASE("a jump of the drift binds a state where nothing oscillates") {
  // y = 1 solves y'' - 60 sign(t) y' = 0, while b = 900 - lambda on both sides.
  check_lowest(typed({{.interval = {-3, 3}, .q = box(0, 4, -60, 60), .ends = {loose, loose}}}), {0},
               1e-9);
}

TEST_CASE("a given grid that misses a feature claims nothing") {
  const Solved blind(with_points(potential(-20, 20, box(-1, 1, 10)), 20), lowest(1),
                     MEPTT_FEWER_FOUND);
  CHECK(blind.completeness() == MEPTT_SEARCHED);
  CHECK(!blind.resolved(0));

  // Here the modes of the grid are true ones, but the list lacks those of the far well.
  const auto wells = [](double t) { return -t * t + (std::abs(t - 9.2) < 0.02 ? 2000 : 0); };
  const Solved partial(with_points(potential(-10, 10, wells), 100), lowest(2), MEPTT_FEWER_FOUND);
  CHECK(partial.completeness() == MEPTT_SEARCHED);
  CHECK(partial.resolved(0));
  CHECK(partial.reason().find("modes may be missing") != std::string::npos);
}

TEST_CASE("the error estimate of a given grid includes the discretisation") {
  const Options options = lowest(1);
  ok(meptt_options_set_real(options.get(), "tolerance", 1e-4));
  const Solved solved(with_points(typed({two_layers}), 101), options, MEPTT_FEWER_FOUND);
  const double error = std::abs(solved.last(0) - 3.6505193635);
  CHECK(error > 1e-3);
  CHECK(error_of(solved, 0) == doctest::Approx(error).epsilon(0.2).scale(0));
}

TEST_CASE("noise in a coefficient enters the error estimates") {
  const auto rounded = [](double t) { return -std::round(t * t * 1e11) / 1e11; };
  const Options options = lowest(2);
  ok(meptt_options_set_real(options.get(), "tolerance", 1e-7));
  const Solved solved(potential(-8, 8, rounded), options);
  check_counted(solved, {1, 3}, 1e-9);
  CHECK(error_of(solved, 0) > std::abs(solved.last(0) - 1));
}

TEST_CASE("breakpoints show a layer that is far thinner than the distance of two samples") {
  const Values edges{3.8503286524642064, 3.851126169126346};
  const Ode ode = typed(
      {{.interval = {0, 26.772717373879715},
        .r = [=](double t) { return t > edges[0] && t < edges[1] ? -0.22481927898359724 : 0; },
        .ends = {{{MEPTT_ROBIN, 1, 0.2226019014889713}, {MEPTT_ROBIN, 1, -0.22260170718264655}}},
        .breakpoints = edges}});
  // By transfer matrices. Without the layer, the third would be 0.0142389.
  check_lowest(ode, {-20.18101562131842, -20.180980389838, 0.014241301378656, 0.05696216353725});
}
