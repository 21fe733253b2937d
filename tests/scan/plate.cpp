// The branches of a free plate, against the Rayleigh-Lamb equations.
#include "linalg/products.hpp"
#include "scan/scan.hpp"
#include "tests/common/checks.hpp"

#include <numbers>

using namespace meptt;
using namespace meptt::test;

namespace {

constexpr Index degrees = 18;
constexpr double lame = 2, shear = 1; // The thickness and the density are 1.
constexpr double least_k = 0.2, most_k = 13;

/// (xi L2 + z L1 + L0 + omega^2) u = 0 in orthonormal Legendre polynomials, and xi = z^2.
meptt::Problem plate(double omega) {
  Matrix<Complex> d(degrees, degrees);
  for (Index b = 0; b < degrees; ++b)
    for (Index a = b - 1; a >= 0; a -= 2)
      d(a, b) = 2 * std::sqrt((2 * a + 1) * (2 * b + 1));
  const Matrix<Complex> s = multiply<Complex>(d, d, Op::adjoint);
  Vector<Matrix<Complex>> big(3, Matrix<Complex>(2 * degrees, 2 * degrees));
  for (Index a = 0; a < degrees; ++a) {
    for (Index b = 0; b < degrees; ++b) {
      big[0](a, b) = shear * s(a, b) - (a == b ? omega * omega : 0);
      big[0](degrees + a, degrees + b) =
          (lame + 2 * shear) * s(a, b) - (a == b ? omega * omega : 0);
      big[2](a, degrees + b) = lame * d(a, b) - shear * d(b, a);
      big[2](degrees + b, a) = -big[2](a, degrees + b);
    }
    big[1](a, a) = lame + 2 * shear;
    big[1](degrees + a, degrees + a) = shear;
  }
  return to_problem({big, {{2, 2, {0, 0, 0, -1}}, {2, 2, {1, 0, 0, 0}}, {2, 2, {0, 1, 1, 0}}}});
}

/// Real, and without poles.
double rayleigh_lamb(double k, double omega, bool is_symmetric) {
  Complex p = std::sqrt(Complex(omega * omega / (lame + 2 * shear) - k * k, 1e-300));
  Complex q = std::sqrt(Complex(omega * omega / shear - k * k, 1e-300));
  const Complex factor = std::pow(q * q - k * k, 2);
  if (!is_symmetric)
    std::swap(p, q);
  return std::real(factor * std::cos(p / 2.0) * std::sin(q / 2.0) / q +
                   4 * k * k * p * std::sin(p / 2.0) * std::cos(q / 2.0));
}

bool has_root(double lower, double upper, double omega, bool is_symmetric) {
  return rayleigh_lamb(lower, omega, is_symmetric) * rayleigh_lamb(upper, omega, is_symmetric) < 0;
}

Index root_count(double omega) {
  constexpr Index steps = 400;
  constexpr double step = (most_k - least_k) / steps;
  Index count = 0;
  for (Index k = 0; k < steps; ++k)
    for (const bool is_symmetric : {true, false})
      count += has_root(least_k + k * step, least_k + (k + 1) * step, omega, is_symmetric) ? 1 : 0;
  return count;
}

} // namespace

TEST_CASE(
    "the branches of a free plate solve the Rayleigh-Lamb equations, and keep their symmetry") {
  constexpr Index points = 60;
  const auto omega = [](Index point) { return 0.7 + 0.22 * static_cast<double>(point); };
  const PointSource source{[&](Index point) {
                             return PointSolver(
                                 [problem = plate(omega(point))](const meptt::Options &asked) {
                                   return Solved{solve(problem, asked)};
                                 });
                           },
                           true};
  meptt::Options options = ask("krylov", 1);
  options.question = Query::Kind::region;
  options.lower = -(options.upper = 1e-3);
  options.im_lower = least_k;
  options.im_upper = most_k;
  const meptt::Scan found = scan(points, source, options);
  REQUIRE(found.ending == Ending::complete);
  for (Index point = 0; point < points; ++point) {
    const meptt::Result &result = found.points[point].solved.result;
    CAPTURE(point);
    CHECK(result.claim == Completeness::counted);
    CHECK(length(result.pairs) == root_count(omega(point)));
  }

  const auto wavenumber = [&](meptt::Scan::Place place) {
    return found.points[place.point].solved.result.pairs[place.pair].value[1].imag();
  };
  for (const Vector<meptt::Scan::Place> &branch : found.branches) {
    const auto solves = [&](bool is_symmetric) {
      return std::all_of(branch.begin(), branch.end(), [&](meptt::Scan::Place place) {
        const double k = wavenumber(place);
        return has_root(k - 1e-6, k + 1e-6, omega(place.point), is_symmetric);
      });
    };
    CHECK(solves(true) != solves(false));
    // It ends with the scan, at the edge of the region, or as a backward wave does, at k = 0.
    const double last = wavenumber(branch.back());
    CHECK((branch.back().point == points - 1 || last > most_k - 0.3 || last < 1));
  }

  Index crossings = 0;
  for (const Vector<meptt::Scan::Place> &a : found.branches)
    for (const Vector<meptt::Scan::Place> &b : found.branches)
      for (Index k = 0, shift = a[0].point - b[0].point; k + 1 < length(a); ++k)
        if (k + shift >= 0 && k + shift + 1 < length(b) &&
            wavenumber(a[k]) < wavenumber(b[k + shift]))
          crossings += wavenumber(a[k + 1]) > wavenumber(b[k + shift + 1]) ? 1 : 0;
  CHECK(crossings > 0);
}

namespace {

/// The derivative of a smooth function, to some 12 digits.
template <class Function>
double central_slope(Function f, double x) {
  constexpr double h = 0x1p-9;
  return (45 * (f(x + h) - f(x - h)) - 9 * (f(x + 2 * h) - f(x - 2 * h)) + f(x + 3 * h) -
          f(x - 3 * h)) /
         (60 * h);
}

} // namespace

TEST_CASE("group velocities, cut-offs and the ZGV point are those of the Rayleigh-Lamb equations") {
  PointSource source{.solver_for = {}, .is_portable = true};
  for (Index point = 0; point < 11; ++point)
    source.values.push_back(2.7 + 0.33 * static_cast<double>(point));
  source.problem_at = plate;
  source.solver_at = [](double omega) {
    return PointSolver(
        [problem = std::make_shared<const meptt::Problem>(plate(omega))](auto &asked) {
          return Solved{.result = solve(*problem, asked), .problem = problem};
        });
  };
  source.solver_for = [&](Index point) { return source.solver_at(source.values[point]); };
  source.values.push_back(6.2);
  meptt::Options options = ask("auto", 1);
  options.question = Query::Kind::region;
  options.lower = -(options.upper = 1e-3);
  options.im_upper = most_k;
  options.settings.events = 1;
  const meptt::Scan found = scan(length(source.values), source, options);
  REQUIRE(found.ending == Ending::complete);

  const auto by_k = [](double k, double omega, bool is_symmetric) {
    return central_slope([&](double x) { return rayleigh_lamb(x, omega, is_symmetric); }, k);
  };
  const auto by_omega = [](double k, double omega, bool is_symmetric) {
    return central_slope([&](double x) { return rayleigh_lamb(k, x, is_symmetric); }, omega);
  };
  for (Index point = 0; point < length(source.values); ++point) {
    const Solved &solved = found.points[point].solved;
    REQUIRE(length(solved.slopes) >= 2);
    for (Index pair = 0; pair < length(solved.slopes); ++pair) {
      const double k = solved.result.pairs[pair].value[1].imag(), omega = source.values[point];
      const bool is_symmetric = has_root(k - 1e-6, k + 1e-6, omega, true);
      const double velocity = -by_k(k, omega, is_symmetric) / by_omega(k, omega, is_symmetric);
      CHECK(1 / solved.slopes[pair][1].imag() == doctest::Approx(velocity).epsilon(1e-9));
    }
  }

  REQUIRE(length(found.events) == 2);
  const Event &cut_off = found.events[0], &zgv = found.events[1];
  CHECK((cut_off.kind == EventKind::merge && zgv.kind == EventKind::merge));
  CHECK(cut_off.at == doctest::Approx(std::numbers::pi).epsilon(1e-12));
  CHECK(std::abs(cut_off.value[1]) < 1e-10);
  const double k = zgv.value[1].imag(), steepness = std::abs(by_omega(k, zgv.at, true));
  CHECK((k > 1 && length(zgv.branches) == 2));
  CHECK(std::abs(rayleigh_lamb(k, zgv.at, true)) < 1e-12 * steepness);
  CHECK(std::abs(by_k(k, zgv.at, true)) < 1e-10 * steepness);
}
