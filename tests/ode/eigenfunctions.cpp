// Eigenfunctions at points off the grid, for each kind of end.
#include "tests/ode/handles.hpp"

#include <complex>

using namespace ode_test;

namespace {

constexpr std::array fractions{0.0123, 0.2718, 0.5377, 0.7071, 0.9876};

double identity(double t, void *) { return t; }

} // namespace

TEST_CASE("Robin ends give shifted sines") {
  // y = y' at 0 and y = -y' at 1: y = sin(w t + atan w), with w + 2 atan w a multiple of pi.
  const Ode ode = vibrating_string(1);
  ok(meptt_ode_set_condition(ode.get(), 0, MEPTT_LOWER_END, MEPTT_ROBIN, 3, -3));
  ok(meptt_ode_set_condition(ode.get(), 0, MEPTT_UPPER_END, MEPTT_ROBIN, 1, 1));
  const Values waves = roots([](double w) { return std::sin(w + 2 * std::atan(w)); }, 30);
  const Solved solved(ode, nearest(std::ssize(waves)));
  for (int64_t k = 0; k < solved.count(); ++k) {
    const double w = waves[k];
    CHECK(relative_error(solved.last(k), w * w) < 1e-10);
    CHECK(solved.zeros(k, 0) == k);
    const double amplitude = solved.at(k, 0, 0)[0] / std::sin(std::atan(w));
    CHECK(amplitude == doctest::Approx(1).epsilon(0.05));
    for (const double t : {0.0, 0.2718, 0.7071, 1.0}) {
      const auto y = solved.at(k, 0, t);
      CHECK(std::abs(y[0] - amplitude * std::sin(w * t + std::atan(w))) < 1e-9);
      CHECK(std::abs(y[1] - amplitude * w * std::cos(w * t + std::atan(w))) < 1e-8 * w);
      CHECK(std::abs(y[2] + w * w * y[0]) < 1e-7 * w * w);
    }
  }
}

TEST_CASE("two Neumann ends allow the eigenvalue 0") {
  const Ode ode = vibrating_string();
  for (const int32_t end : {MEPTT_LOWER_END, MEPTT_UPPER_END})
    ok(meptt_ode_set_condition(ode.get(), 0, end, MEPTT_NEUMANN, 0, 0));
  const Solved solved(ode, nearest(5));
  for (int k = 0; k < 5; ++k)
    CHECK(std::abs(solved.last(k) - k * k) < 1e-9);
  CHECK(std::abs(solved.at(0, 0, 1.234)[0] - 1) < 1e-10);
}

TEST_CASE("a bounded end gives Bessel's function") {
  const Ode ode = vibrating_string(1); // t y'' + y' = -lambda t y
  ok(meptt_ode_set_coefficient(ode.get(), 0, MEPTT_P, identity, nullptr));
  ok(meptt_ode_set_coefficient(
      ode.get(), 0, MEPTT_Q, [](double, void *) { return 1.0; }, nullptr));
  ok(meptt_ode_set_coefficient(
      ode.get(), 0, 0, [](double t, void *) { return -t; }, nullptr));
  ok(meptt_ode_set_condition(ode.get(), 0, MEPTT_LOWER_END, MEPTT_BOUNDED, 0, 0));
  const Values zeros = roots([](double x) { return std::cyl_bessel_j(0, x); }, 20);
  const Solved solved(ode, nearest(std::ssize(zeros)));
  for (int64_t k = 0; k < solved.count(); ++k) {
    CHECK(relative_error(solved.last(k), zeros[k] * zeros[k]) < 1e-10);
    for (const double t : fractions)
      CHECK(std::abs(solved.at(k, 0, t)[0] - std::cyl_bessel_j(0, zeros[k] * t)) < 1e-9);
  }
}

TEST_CASE("the half-line gives the hydrogen atom") {
  const Ode ode = vibrating_string(); // y'' + 2 y / t = -lambda y, with lambda = -1 / level^2
  ok(meptt_ode_set_half_line(ode.get(), 0, 0, 10));
  ok(meptt_ode_set_coefficient(
      ode.get(), 0, MEPTT_R, [](double t, void *) { return 2 / t; }, nullptr));
  const Solved solved(ode, nearest(4, -2));
  for (int k = 0; k < 4; ++k) {
    CHECK(relative_error(solved.last(k), -1.0 / ((k + 1) * (k + 1))) < 1e-10);
    CHECK(solved.zeros(k, 0) == k);
  }
  const double slope = solved.at(0, 0, 0)[1];
  CHECK(slope == doctest::Approx(std::numbers::e).epsilon(0.02));
  for (const double t : {0.0, 0.37, 2.9, 17.1, 1e3}) {
    const auto y = solved.at(0, 0, t);
    const double decay = slope * std::exp(-t);
    CHECK(std::abs(y[0] - t * decay) < 1e-9);
    CHECK(std::abs(y[1] - (1 - t) * decay) < 1e-8);
    CHECK(std::abs(y[2] - (t - 2) * decay) < 1e-7);
  }
  CHECK(std::abs(solved.at(0, 0, INFINITY)[0]) < 1e-14);
}

TEST_CASE("Baer's modes satisfy their equations and conditions") {
  const Solved solved(make_ode(meptt_gallery_baer), nearest(15));
  const std::array<double, 4> ends{0, 1, 3, 5};
  for (int64_t k = 0; k < solved.count(); ++k) {
    const Values lambda = solved.tuple(k);
    for (int64_t i = 0; i < 3; ++i)
      for (const double fraction : fractions) {
        const double t = ends[i] + fraction * (ends[i + 1] - ends[i]);
        const auto y = solved.at(k, i, t);
        const double weight = lambda[0] + lambda[1] * t + lambda[2] * t * t;
        CHECK(std::abs((3 - t) * (1 - t) * y[2] + (t - 2) * y[1] + weight * y[0]) < 1e-7);
      }
    CHECK(std::abs(solved.at(k, 0, 0)[0]) < 1e-13);
    CHECK(std::abs(solved.at(k, 2, 5)[0]) < 1e-13);
  }
}

TEST_CASE("Mathieu's modes satisfy their equations and conditions in all classes") {
  for (int odd_in_x = 0; odd_in_x < 2; ++odd_in_x)
    for (int odd_in_y = 0; odd_in_y < 2; ++odd_in_y) {
      const Ode ode = make_ode(meptt_gallery_mathieu, 2, 1, odd_in_x, odd_in_y);
      double edge = 0;
      ok(meptt_ode_get_interval(ode.get(), 1, nullptr, &edge));
      CHECK(relative_error(edge, std::acosh(2 / std::sqrt(3))) < 1e-14);
      const Solved solved(ode, nearest(6));
      for (int64_t k = 0; k < 6; ++k) {
        const Values lambda = solved.tuple(k);
        for (const double fraction : fractions) {
          const auto u = solved.at(k, 0, fraction * pi / 2);
          const auto v = solved.at(k, 1, fraction * edge);
          CHECK(std::abs(u[2] + (lambda[0] - 2 * lambda[1] * std::cos(fraction * pi)) * u[0]) <
                1e-7);
          CHECK(std::abs(v[2] - (lambda[0] - 2 * lambda[1] * std::cosh(2 * fraction * edge)) *
                                    v[0]) < 1e-7);
        }
        CHECK(std::abs(solved.at(k, 0, 0)[1 - odd_in_y]) < 1e-10);
        CHECK(std::abs(solved.at(k, 0, pi / 2)[1 - odd_in_x]) < 1e-10);
        CHECK(std::abs(solved.at(k, 1, 0)[1 - odd_in_y]) < 1e-10);
        CHECK(std::abs(solved.at(k, 1, edge)[0]) < 1e-13);
      }
    }
}

TEST_CASE("an indefinite weight gives complex modes") {
  const Ode ode = vibrating_string(); // y'' + 6 y = lambda t y
  ok(meptt_ode_set_interval(ode.get(), 0, -1, 1));
  ok(meptt_ode_set_coefficient(
      ode.get(), 0, MEPTT_R, [](double, void *) { return 6.0; }, nullptr));
  ok(meptt_ode_set_coefficient(ode.get(), 0, 0, identity, nullptr));
  const Solved solved(ode, nearest(2));
  const auto complex_of = [](auto read) {
    std::array<double, 2> parts{};
    ok(read(parts.data(), &parts[1]));
    return std::complex(parts[0], parts[1]);
  };
  const auto lambda = complex_of([&](double *re, double *im) {
    return meptt_result_eigenvalue(solved.result.get(), 0, re, im, 1);
  });
  CHECK(std::abs(lambda.imag()) > 1);
  double t = 0.3;
  const auto y = [&](int32_t order) {
    return complex_of([&](double *re, double *im) {
      return meptt_modes_evaluate(solved.modes.get(), 0, 0, order, &t, re, im, 1);
    });
  };
  CHECK(std::abs(y(0)) > 0.1);
  CHECK(std::abs(y(2) + (6.0 - lambda * t) * y(0)) < 1e-8);
  CHECK(meptt_modes_evaluate(solved.modes.get(), 0, 0, 0, &t, &t, nullptr, 1) ==
        MEPTT_ERROR_ARGUMENT);
  CHECK(solved.zeros(0, 0) == MEPTT_ERROR_UNSUITABLE);
}
