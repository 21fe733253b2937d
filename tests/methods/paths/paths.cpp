#include "tests/common/checks.hpp"

using namespace meptt;
using namespace meptt::test;

namespace {

Options all_by_paths(Index threads = 1) {
  Options options = ask("paths", 10);
  options.question = Query::Kind::all;
  options.settings.threads = threads;
  return options;
}

void check_all(const Result &result, const Vector<Tuple> &tuples) {
  INFO(result.reason);
  CHECK(result.claim.completeness() == Completeness::exhaustive);
  CHECK(result.pairs.size() == tuples.size());
  CHECK(score(result, tuples, length(tuples), 0).wanted == length(tuples));
}

bool have_same_bits(const Result &a, const Result &b) {
  return std::equal(a.pairs.begin(), a.pairs.end(), b.pairs.begin(), b.pairs.end(),
                    [](const Eigenpair &p, const Eigenpair &q) {
                      return p.value == q.value && p.right == q.right && p.error == q.error;
                    });
}

} // namespace

TEST_CASE("paths finds the eigenvalues of the full Delta matrices") {
  for (const Vector<Index> &sizes : Vector<Vector<Index>>{{7}, {6, 4}, {4, 1, 5}, {2, 3, 2, 2, 2}})
    for (const bool complex : {false, true}) {
      const Matrices matrices = gaussian(sizes, 1, complex);
      const Result result = solve(to_problem(matrices), all_by_paths());
      check_all(result, all_tuples(matrices));
      for (const Eigenpair &pair : result.pairs)
        CHECK(residual(matrices, pair) < 1e-12);
      check_solve(matrices, all_tuples(matrices), ask("paths", 3, 0.5));
    }
}

TEST_CASE("paths accounts for the paths that end at infinity") {
  // The first planes of both equations are parallel, and meet nowhere.
  Diagonals diagonals = normal_diagonals({3, 3}, 2);
  for (const Index l : {1, 2})
    diagonals[1](0, l) = diagonals[0](0, l);
  Vector<Tuple> finite;
  for (Index k = 1; k < 9; ++k)
    finite.push_back(diagonal_tuple(diagonals, {k / 3, k % 3}));
  check_all(solve(to_problem(hidden(diagonals, 2, 0)), all_by_paths()), finite);
}

TEST_CASE("paths that end together give one value with their number as its multiplicity") {
  // A Jordan block of order 3 for lambda + mu = 2, and lambda - mu = 0.
  Matrices matrices = hidden(normal_diagonals({3, 1}, 0), 0, 0);
  for (Index k = 0; k < 3; ++k) {
    matrices[0][0](k, k) = 2;
    matrices[0][1](k, k) = matrices[0][2](k, k) = 1;
    matrices[1][k](0, 0) = std::array{0.0, 1.0, -1.0}[k];
  }
  matrices[0][0](0, 1) = matrices[0][0](1, 2) = 1;
  const Result result = solve(to_problem(matrices), all_by_paths());
  check_all(result, {{1, 1}});
  CHECK(result.pairs.at(0).multiplicity == 3);
}

TEST_CASE("the number of threads changes no bit of paths") {
  const Problem problem = to_problem(gaussian({7, 6, 6}, 3));
  CHECK(have_same_bits(solve(problem, all_by_paths(1)), solve(problem, all_by_paths(2))));
}

TEST_CASE("a stop keeps the ends of the paths so far, without a claim") {
  const Matrices matrices = gaussian({6, 6, 6, 6}, 4);
  Options options = all_by_paths();
  options.settings.progress = [](Index, Index found, double) { return found > 0; };
  const Result result = solve(to_problem(matrices), options);
  CHECK(result.ending == Ending::stopped);
  CHECK_FALSE(result.claim);
  CHECK(length(result.pairs) > 0);
  CHECK(length(result.pairs) < 1296);
  for (const Eigenpair &pair : result.pairs)
    CHECK(residual(matrices, pair) < 1e-12);
}

TEST_CASE("merged shares are complete, whatever happened to some of them") {
  const Matrices matrices = gaussian({4, 3, 3}, 5);
  const Problem problem = to_problem(matrices);
  REQUIRE(path_count(problem) == 36);
  Vector<Tuple> ends = follow_paths(problem, all_by_paths(), 0, 11).tuples;
  for (const Tuple &end : follow_paths(problem, all_by_paths(), 11, 25).tuples)
    ends.push_back(end);
  CHECK(ends == follow_paths(problem, all_by_paths(), 0, 36).tuples);
  const Result whole = merge_paths(problem, all_by_paths(), ends);
  check_all(whole, all_tuples(matrices));
  CHECK(whole.statistics.refinements == 0);

  ends[0].clear();
  ends[1] = ends[2];
  ends[3] = {7, 7, 7};
  check_all(merge_paths(problem, all_by_paths(), ends), all_tuples(matrices));
  ends.pop_back();
  CHECK_THROWS_WITH(merge_paths(problem, all_by_paths(), ends), doctest::Contains("36 paths"));
}
