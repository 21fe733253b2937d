// The elliptic membrane by finite differences.
#include "benchmarks/measure.hpp"
#include "benchmarks/studies.hpp"
#include "tests/common/tables.hpp"

#include <numeric>

namespace meptt::bench {
namespace {

/// Mathieu's equations for the semi-axes 2 and 1, even about both axes, on n cell centres each.
/// `shuffled` numbers the cells at random, which leaves no band.
Problem membrane(Index n, bool shuffled) {
  Problem problem({n, n});
  Random random(0);
  Vector<Index> cell(n);
  std::iota(cell.begin(), cell.end(), 0);
  for (Index k = 1; k < n && shuffled; ++k)
    std::swap(cell[k], cell[random.below(k + 1)]);
  for (const bool radial : {false, true}) {
    const double h =
        (radial ? std::acosh(2 / std::sqrt(3.0)) : std::numbers::pi / 2) / static_cast<double>(n);
    Vector<Entry<double>> a;
    Vector<double> weight(n);
    for (Index k = 0; k < n; ++k) {
      const double t = (static_cast<double>(k) + 0.5) * h;
      weight[cell[k]] = radial ? -2 * std::cosh(2 * t) : 2 * std::cos(2 * t);
      a.push_back({cell[k], cell[k], -2 / (h * h)});
      a.push_back({cell[k], cell[std::max<Index>(k - 1, 0)], 1 / (h * h)});
      a.push_back(
          {cell[k], cell[std::min(k + 1, n - 1)], (radial && k + 1 == n ? -1 : 1) / (h * h)});
    }
    const Index i = radial ? 1 : 0;
    problem.set(i, 0, Coefficient(compress(n, std::move(a))));
    problem.set(i, 1, Coefficient::from_diagonal(Vector<double>(n, radial ? 1 : -1)));
    problem.set(i, 2, Coefficient::from_diagonal(weight));
  }
  return problem;
}

} // namespace

void sparse() {
  table("Sparse: the 20 lowest modes of one class", "cells", "n", "method", "found of 20", "s",
        "peak MB", "time ratio", "memory ratio");
  const Case question{"", 0, 20, {}};
  const Vector<Tuple> exact = test::read_table("mathieu", 2).tuples;
  std::array<double, 2> base_seconds{};
  std::array<double, 2> base_bytes{};
  for (const Index n : {10'000, 100'000})
    for (const int shuffled : {0, 1}) {
      const auto problem = [&] { return membrane(n, shuffled == 1); };
      const double bytes = peak_bytes([&] { solve(problem(), question.options("auto")); });
      const Result result = fastest(problem(), question.options("auto"), 5);
      const double seconds = result.statistics.seconds;
      const auto ratio = [](double own, double base) {
        return base > 0 ? rounded(own / base) : "";
      };
      row(shuffled == 1 ? "shuffled" : "in order", n, result.method,
          test::score(result, exact, 20, 0, -1, 1e-5).wanted, rounded(seconds),
          rounded(bytes / 1e6), ratio(seconds, base_seconds[shuffled]),
          ratio(bytes, base_bytes[shuffled]));
      base_seconds[shuffled] = seconds;
      base_bytes[shuffled] = bytes;
    }
}

} // namespace meptt::bench
