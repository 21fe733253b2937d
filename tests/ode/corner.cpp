// The exponent nu at a plate's corner, against MultiParEig's values and against shooting.
#include "tests/ode/handles.hpp"

using namespace ode_test;

namespace {

using Pair = std::array<double, 2>;

/// y' at `end` of (1 - k2 cos^2) y'' + k2 sin cos y' = (mu - lambda k2 sin^2) y, by Runge-Kutta
/// steps from (y, y') at 0.
double final_slope(double k2, double mu, double lambda, Pair y, double end) {
  constexpr int steps = 4000;
  const double h = end / steps;
  const auto rate = [&](double t, double part, const Pair &along) {
    const double s = std::sin(t + part * h);
    const double c = std::cos(t + part * h);
    const Pair at{y[0] + part * h * along[0], y[1] + part * h * along[1]};
    return Pair{at[1],
                ((mu - lambda * k2 * s * s) * at[0] - k2 * s * c * at[1]) / (1 - k2 * c * c)};
  };
  for (int step = 0; step < steps; ++step) {
    const Pair a = rate(step * h, 0, {});
    const Pair b = rate(step * h, 0.5, a);
    const Pair c = rate(step * h, 0.5, b);
    const Pair d = rate(step * h, 1, c);
    for (int j = 0; j < 2; ++j)
      y[j] += h * (a[j] + 2 * b[j] + 2 * c[j] + d[j]) / 6;
  }
  return y[1];
}

/// Newton's method on both final slopes, from a guess at nu.
double exponent_by_shooting(double angle, double guess) {
  const double k2 = std::pow(std::sin((pi - angle) / 2), 2);
  const auto misses = [&](double mu, double lambda) {
    return Pair{final_slope(k2, -mu, lambda, {0, 1}, pi),
                final_slope(1 - k2, mu, lambda, angle < pi ? Pair{1, 0} : Pair{0, 1}, pi / 2)};
  };
  double mu = 0;
  double lambda = guess * (guess + 1);
  for (int step = 0; step < 12; ++step) {
    constexpr double h = 1e-6;
    const Pair f = misses(mu, lambda);
    const Pair a = misses(mu + h, lambda);
    const Pair b = misses(mu, lambda + h);
    const double determinant = (a[0] - f[0]) * (b[1] - f[1]) - (a[1] - f[1]) * (b[0] - f[0]);
    mu -= h * (f[0] * b[1] - f[1] * b[0]) / determinant;
    lambda -= h * (a[0] * f[1] - a[1] * f[0]) / determinant;
  }
  return std::sqrt(lambda + 0.25) - 0.5;
}

double exponent(const Solved &solved) { return std::sqrt(solved.last(0) + 0.25) - 0.5; }

/// The angle over pi, and MultiParEig's nu.
constexpr std::array published{Pair{0.125, 0.16425218}, Pair{0.5, 0.29658439},
                               Pair{0.875, 0.44115651}, Pair{1.5, 0.81465526}};

} // namespace

// They are the values on 24 points. Near the angles 0 and pi, where one equation is nearly
// singular, that grid gives only five digits of the true exponent.
TEST_CASE("24 points give MultiParEig's exponents at a corner, flagged as unresolved") {
  for (const auto &[turns, nu] : published) {
    const Ode ode = with_points(make_ode(meptt_gallery_lame, turns * pi), 24);
    CHECK(std::abs(exponent(Solved(ode, nearest(1), MEPTT_FEWER_FOUND)) - nu) < 5e-9);
  }
}

TEST_CASE("automatic resolution gives the exponents that shooting does") {
  for (const auto &[turns, nu] : published) {
    const Solved solved(make_ode(meptt_gallery_lame, turns * pi), nearest(1));
    CHECK(std::abs(exponent(solved) - exponent_by_shooting(turns * pi, nu)) < 1e-10);
  }
}
