// Linear assignment, against all assignments.
#include "scan/assignment.hpp"
#include "support/random.hpp"

#include <doctest/doctest.h>

using namespace meptt;

namespace {

/// The largest gain of the columns from this one on.
double best_gain(const Matrix<double> &costs, double limit, Index column, Vector<char> &is_taken) {
  if (column == costs.cols())
    return 0;
  double best = best_gain(costs, limit, column + 1, is_taken);
  for (Index row = 0; row < costs.rows(); ++row)
    if (is_taken[row] == 0) {
      is_taken[row] = 1;
      best = std::max(best,
                      limit - costs(row, column) + best_gain(costs, limit, column + 1, is_taken));
      is_taken[row] = 0;
    }
  return best;
}

} // namespace

TEST_CASE("no assignment is cheaper than the chosen one") {
  Random random(1);
  for (Index trial = 0; trial < 600; ++trial) {
    const Index rows = trial % 6, cols = trial / 6 % 7;
    const Matrix<double> costs(rows, cols, random.vector<double>(rows * cols));
    const double limit = random.vector<double>(1)[0];
    Vector<char> is_taken(rows);
    const double best = best_gain(costs, limit, 0, is_taken);
    const Vector<Index> chosen = cheapest_assignment(costs, limit);
    REQUIRE(length(chosen) == cols);
    double gain = 0;
    for (Index column = 0; column < cols; ++column)
      if (const Index row = chosen[column]; row >= 0) {
        CHECK(is_taken[row]++ == 0);
        gain += limit - costs(row, column);
      }
    CHECK(gain == doctest::Approx(best).epsilon(1e-12));
  }
}
