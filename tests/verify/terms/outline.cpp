#include "verify/terms/outline.hpp"
#include "support/random.hpp"
#include "verify/terms/analytic.hpp"

#include <doctest/doctest.h>

using namespace meptt;
using namespace meptt::verify;

namespace {

/// exp(a z + b z^2) times (z - zero)^order, with its logarithm on the principal branch.
struct KnownZeros {
  Complex a, b;
  Vector<std::pair<Complex, double>> zeros;

  Complex operator()(Complex z) const {
    Complex log = (a + b * z) * z;
    for (const auto &[zero, order] : zeros)
      log += order * std::log(z - zero);
    return {log.real(), std::arg(std::polar(1.0, log.imag()))};
  }
};

Complex beside_a_side(const Box &box, Random &random) {
  const double along = random.uniform();
  const double across = static_cast<double>(random.below(2)) +
                        std::pow(10, random.uniform(-7, -0.5)) * random.uniform(-1, 1);
  return random.below(2) == 0 ? point_in(box, along, across) : point_in(box, across, along);
}

const Divisor no_divisor{[](Complex) { return Complex(); }};

} // namespace

TEST_CASE("an outline counts multiple zeros beside its sides, under a fast phase") {
  for (int trial = 0; trial < 1500; ++trial) {
    Random random(trial);
    const double thin = std::pow(10, random.uniform(-4, 0));
    const Box box = trial % 2 == 0 ? Box{-1, 1, -thin, thin} : Box{-thin, thin, -1, 1};
    const double speed = std::pow(10, random.uniform(-1, 3));
    KnownZeros f{speed * random.vector<Complex>(1)[0], speed * random.vector<Complex>(1)[0], {}};
    double inside = 0;
    for (Index count = random.below(6); count > 0; --count) {
      const auto &[zero, order] =
          f.zeros.emplace_back(beside_a_side(box, random), 1 + random.below(4));
      inside += box.excess(zero) < 0 ? order : 0;
    }
    const Trace trace = Outline(f, false).trace(box, no_divisor, 0);
    CAPTURE(trial);
    REQUIRE(trace.is_settled);
    CHECK(trace.turns == static_cast<Index>(inside));
  }
}

TEST_CASE("a pole outside does not hide the zeros beside it") {
  const Box box{-1, 1, 0, 1};
  for (int trial = 0; trial < 200; ++trial) {
    Random random(trial);
    const Complex place(random.uniform(-0.9, 0.9));
    const Complex gap(0, std::pow(10, random.uniform(-9, -1)));
    Divisor divisor = no_divisor;
    divisor.singular_points = {place - gap};
    const KnownZeros f{0, 0, {{place + gap, 2}, {place - gap, -2}}};
    CHECK(Outline(f, false).trace(box, divisor, 0).turns == 2);
  }
}

TEST_CASE("the power sums of an outline place a few zeros") {
  const KnownZeros f{{30, 5}, 4, {{{0.3, 0.2}, 1}, {{-0.5, 0.6}, 1}, {{0.1, -0.7}, 1}}};
  const Vector<Complex> leads = Outline(f, false).trace({-1, 1, -1, 1}, no_divisor, 0).zeros();
  REQUIRE(leads.size() == 3);
  for (const auto &zero : f.zeros)
    CHECK(std::any_of(leads.begin(), leads.end(),
                      [&](Complex lead) { return std::abs(lead - zero.first) < 0.05; }));
}

TEST_CASE("Cauchy's theorem tells analytic functions from those with poles and cuts") {
  Vector<Complex> breaks;
  const auto passes = [&](const Outline::Function &f) {
    return is_analytic_in({-30, 2, -1, 1}, f, breaks);
  };
  CHECK(passes([](Complex z) { return std::exp(-z) * std::sin(3.0 * z); }));
  CHECK(passes([](Complex z) { return 1.0 / (z - 2.0001); }));
  CHECK(passes([](Complex z) { return std::sqrt(2.001 - z); }));
  CHECK_FALSE(passes([](Complex z) { return z + 1e-7 / z; }));
  CHECK_FALSE(passes([](Complex z) { return std::exp(-z) + 0.01 / (z - 1.0); }));
  CHECK_FALSE(passes([](Complex z) { return 1.0 / (z * z - 0.25); }));
  CHECK_FALSE(passes([](Complex z) { return std::sqrt(z); }));
  CHECK_FALSE(passes([](Complex z) { return std::conj(z); }));
}
