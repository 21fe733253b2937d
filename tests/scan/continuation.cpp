// How auto shares the points of a scan between dense and krylov.
#include "scan/scan.hpp"
#include "tests/common/checks.hpp"

using namespace meptt;
using namespace meptt::test;

namespace {

constexpr Index grid_side = 25; // Its square is an order at which a region goes to krylov.

Complex grid_value(Index k, double t) {
  const Index row = k / grid_side;
  return Complex(static_cast<double>(k % grid_side), static_cast<double>(row)) * std::polar(1.0, t);
}

/// Upper bidiagonal, with a square grid of eigenvalues that turns by t.
meptt::Problem turning_grid(double t) {
  constexpr Index n = grid_side * grid_side;
  Matrix<Complex> a(n, n);
  for (Index k = 0; k < n; ++k) {
    a(k, k) = grid_value(k, t);
    if (k > 0)
      a(k - 1, k) = 0.1;
  }
  return to_problem({{a, Matrix<Complex>::identity(n)}});
}

meptt::Options square_region(double lower, double upper) {
  meptt::Options options = ask("auto", 1);
  options.question = Query::Kind::region;
  options.lower = options.im_lower = lower;
  options.upper = options.im_upper = upper;
  return options;
}

void check_grid(const meptt::Result &result, const meptt::Options &options, double t) {
  Vector<Tuple> inside;
  for (Index k = 0; k < grid_side * grid_side; ++k)
    if (const Complex value = grid_value(k, t);
        std::min(value.real(), value.imag()) > options.lower &&
        std::max(value.real(), value.imag()) < options.upper)
      inside.push_back({value});
  INFO(result.reason);
  CHECK(result.claim != Completeness::searched);
  CHECK(result.pairs.size() == inside.size());
  CHECK(score(result, inside, length(inside), 0).wanted == length(inside));
}

} // namespace

TEST_CASE("a region of few values stays with krylov") {
  const meptt::Options options = square_region(10.5, 13.5);
  const meptt::Result result = solve(turning_grid(0), options);
  CHECK(result.method == "krylov");
  check_grid(result, options, 0);
}

TEST_CASE("after the first point of a region of many values, the next only refine its pairs") {
  constexpr Index points = 3;
  const auto angle = [](Index point) { return 0.002 * static_cast<double>(point); };
  const PointSource source{[&](Index point) {
                             return PointSolver([&, point](const meptt::Options &asked) {
                               return Solved{solve(turning_grid(angle(point)), asked)};
                             });
                           },
                           true};
  const meptt::Options options = square_region(7.5, 16.5);
  const meptt::Scan found = scan(points, source, options);
  for (Index point = 0; point < points; ++point) {
    const meptt::Result &result = found.points[point].solved.result;
    CAPTURE(point);
    if (point > 0)
      CHECK(result.method == "krylov");
    check_grid(result, options, angle(point));
  }
}
