// The sweeps of the method tt by themselves, with neighbour_search = 0.
#include "gallery/gallery.hpp"
#include "tests/common/checks.hpp"
#include "tests/common/tables.hpp"

using namespace meptt;
using namespace meptt::test;

namespace {

struct Question {
  Complex target = 0;
  Index sweeps = 6, parameter = -1, count = 10;
};

Result run_sweeps(const Problem &problem, const Question &question) {
  Options options = ask("tt", question.count, question.target, question.parameter);
  options.settings.neighbour_search = 0;
  options.settings.sweeps = question.sweeps;
  Result result = solve(problem, options);
  CHECK(result.statistics.sweeps == question.sweeps);
  CHECK(result.statistics.expansions == 0);
  CHECK(result.statistics.pairs_from_sweeps == length(result.pairs));
  return result;
}

/// Seeds need not be complete: at least half of the ten nearest, and nothing false.
void check_seeds(const Matrices &matrices, const Question &question) {
  const Vector<Tuple> tuples = all_tuples(matrices);
  const Score outcome = score(run_sweeps(to_problem(matrices), question), tuples, 10,
                              question.target, question.parameter);
  CHECK(outcome.false_pairs == 0);
  CHECK(2 * outcome.wanted >= std::min<Index>(10, length(tuples)));
}

} // namespace

// A frame has at most 4 * 32 * 4 columns, and these spaces 216,000 and 1,679,616 dimensions. The
// bounds are the paper's counts.
TEST_CASE("the sweeps alone beat the paper on the ellipsoid, at the edge and inside") {
  const Problem problem = collocate(gallery::ellipsoid(), 60);
  const Vector<Tuple> tuples = read_table("ellipsoid", 3).tuples;
  for (const auto &[target, sweeps, published] : {std::tuple(0, 10, 15), std::tuple(200, 25, 9)}) {
    const Score outcome = score(run_sweeps(problem, {target, sweeps, -1, 20}), tuples, 20, target);
    CHECK(outcome.wanted >= published);
    CHECK(outcome.false_pairs == 0);
  }
}

TEST_CASE("the sweeps alone beat the paper on the random family, at the edge and inside") {
  const Diagonals diagonals = random_family(4, 36, 1);
  const Problem problem = to_problem(hidden(diagonals, 1));
  for (const auto &[target, sweeps, published] : {std::tuple(0, 50, 19), std::tuple(5, 50, 17)}) {
    const Result result = run_sweeps(problem, {target, sweeps, -1, 20});
    REQUIRE(result.pairs.size() == 20);
    const double bound = target + std::abs(result.pairs.back().value.back().real() - target) + 1e-6;
    const Score outcome = score(result, diagonal_tuples_below(diagonals, bound), 20, target);
    CHECK(outcome.wanted >= published);
    CHECK(outcome.false_pairs == 0);
  }
}

TEST_CASE("reduced sweeps reach the nearest pairs, for any shape, parameter and target") {
  Index seed = 0;
  for (const Vector<Index> &sizes :
       Vector<Vector<Index>>{{1}, {40}, {1, 1, 1}, {3, 30}, {3, 1, 4}, {2, 2, 20}, {3, 3, 2, 3}})
    for (const bool complex : {false, true})
      for (const Complex target : {Complex(0.5, 0), Complex(-0.3, 0.4)}) {
        CAPTURE(seed);
        const Index parameter = seed % length(sizes);
        check_seeds(gaussian(sizes, ++seed, complex), {target, 6, parameter});
      }
}

TEST_CASE("reduced sweeps take a target that is an eigenvalue, or far away") {
  const Matrices matrices = hidden(random_family(3, 5, 1), 1);
  for (const double target : {1.0, -1e4, -1e12}) { // The family's lowest value is 1.
    CAPTURE(target);
    check_seeds(matrices, {target});
  }
}

TEST_CASE("reduced sweeps take zero blocks and a singular Delta_0") {
  Matrices matrices = gaussian({4, 3, 5}, 1);
  matrices[0][3] = Matrix<Complex>(4, 4);
  matrices[2][1] = Matrix<Complex>(5, 5);
  check_seeds(matrices, {});
  for (Index l = 1; l <= 3; ++l)
    for (Index j = 0; j < 3; ++j)
      matrices[1][l](0, j) = 0;
  check_seeds(matrices, {});
}

TEST_CASE("one sweep finds the lowest mode of the ellipsoid, whose A_i are singular") {
  const Problem problem = collocate(gallery::ellipsoid(), 100);
  const Result result = run_sweeps(problem, {0, 1});
  REQUIRE(!result.pairs.empty());
  CHECK(std::abs(result.pairs[0].value[2] - 2.40498) < 1e-5); // the paper's figure
  CHECK(result.statistics.sweeps == 1);
  CHECK(result.statistics.local_solves == 4);
  CHECK(result.statistics.exact_ranks == Vector<Index>{1, 3, 3, 1});
  CHECK(run_sweeps(problem, {0, 1}).pairs[0].right == result.pairs[0].right);
}

TEST_CASE("reduced sweeps work on large sparse equations") {
  // With T = tridiag(-1, 2, -1): T x = (lambda_0 + lambda_1) x and T y = (lambda_1 - lambda_0) y.
  constexpr Index n = 20'000;
  Vector<Entry<double>> entries;
  for (Index i = 0; i < n; ++i)
    for (Index j = std::max<Index>(i - 1, 0); j <= std::min(i + 1, n - 1); ++j)
      entries.push_back({i, j, i == j ? 2.0 : -1.0});
  Problem problem({n, n});
  for (Index i = 0; i < 2; ++i) {
    problem.set(i, 0, Coefficient(compress(n, entries)));
    problem.set(i, 1, Coefficient::from_diagonal(Vector<double>(n, i == 0 ? 1 : -1)));
    problem.set(i, 2, Coefficient::from_diagonal(Vector<double>(n, 1)));
  }
  const Result result = run_sweeps(problem, {0, 1});
  REQUIRE(!result.pairs.empty());
  const double lowest = 4 * std::pow(std::sin(std::numbers::pi / (2 * (n + 1))), 2);
  CHECK(std::abs(result.pairs[0].value[1] - lowest) < 1e-6 * lowest);
}

TEST_CASE("reduced sweeps refuse environments that cannot fit") {
  const Problem problem = to_problem(gaussian(Vector<Index>(256, 1), 1));
  CHECK_THROWS_WITH_AS(run_sweeps(problem, {}), doctest::Contains("memory limit"), Error);
}
