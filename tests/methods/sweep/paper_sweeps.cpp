// The method tt-paper against the full Delta matrices.
#include "gallery/gallery.hpp"
#include "solve/solve.hpp"
#include "support/error.hpp"
#include "tests/common/oracle.hpp"
#include "tests/common/tables.hpp"

#include <doctest/doctest.h>

using namespace meptt;
using namespace meptt::test;

namespace {

Options paper_options(Index count) {
  Options options;
  options.settings.method = "tt-paper";
  options.settings.count = count;
  return options;
}

/// How many of the wanted pairs it finds. Everything that it returns must be a pair.
Index wanted_found(const Matrices &matrices, const Options &options) {
  const Settings &settings = options.settings;
  const Result result = solve(to_problem(matrices), options);
  const Score outcome = score(result, all_tuples(matrices), settings.count,
                              {settings.target, settings.target_imag}, settings.parameter);
  CHECK(outcome.false_pairs == 0);
  for (const Eigenpair &pair : result.pairs)
    CHECK(residual(matrices, pair) < 1e-10);
  return outcome.wanted;
}

} // namespace

// The rank is 7, so no frame spans these spaces.
TEST_CASE("tt-paper comes within 2 of the paper's counts") {
  const Result modes = solve(collocate(gallery::ellipsoid(), 14), paper_options(20));
  const double grid_error = 1e-3; // of 14 points, and well below the gaps between the tuples
  CHECK(score(modes, read_table("ellipsoid", 3).tuples, 20, 0, -1, grid_error).wanted >= 15 - 2);

  const Diagonals diagonals = random_family(4, 12, 1);
  const Score outcome = score(solve(to_problem(hidden(diagonals, 1)), paper_options(20)),
                              diagonal_tuples(diagonals), 20, 0);
  CHECK(outcome.wanted >= 19 - 2);
  CHECK(outcome.false_pairs == 0);
}

TEST_CASE("tt-paper finds the lowest pairs of definite problems") {
  Options options = paper_options(5);
  options.settings.sweeps = 10;
  CHECK(wanted_found(hidden(random_family(3, 5, 1), 1), options) == 5);
  CHECK(wanted_found(hidden(random_family(4, 3, 2), 2), options) == 5);
  CHECK(wanted_found(coupled({4, 6, 3}, 3), options) == 5);
  CHECK(wanted_found(coupled({5, 7}, 4, true), options) == 5);
}

TEST_CASE("tt-paper finds complex pairs, for any shape, parameter and target") {
  Index seed = 0;
  for (const Vector<Index> &sizes : Vector<Vector<Index>>{{9}, {4, 5}, {3, 1, 4}, {3, 4, 3}})
    for (const bool complex : {false, true})
      for (const Complex target : {Complex(0.5, 0), Complex(-0.3, 0.4)}) {
        CAPTURE(seed);
        Options options = paper_options(4);
        options.settings.parameter = seed % length(sizes);
        options.settings.target = target.real();
        options.settings.target_imag = target.imag();
        options.settings.sweeps = 10;
        CHECK(wanted_found(gaussian(sizes, ++seed, complex), options) == 4);
      }
  CHECK(wanted_found(gaussian({1, 1, 1}, 1), paper_options(1)) == 1);
}

TEST_CASE("tt-paper takes a target that is an eigenvalue, or far away") {
  const Matrices matrices = hidden(random_family(3, 4, 5), 5);
  for (const double target : {1.0, -1e12}) { // The family's lowest value is 1.
    Options options = paper_options(4);
    options.settings.target = target;
    options.settings.sweeps = 10;
    CHECK(wanted_found(matrices, options) == 4);
  }
}

TEST_CASE("tt-paper obeys its tolerances and its sweep counts") {
  const Problem problem = to_problem(hidden(random_family(3, 3, 1), 1));
  Options options = paper_options(5);
  const Result plain = solve(problem, options);
  const Statistics &statistics = plain.statistics;
  CHECK(statistics.sweeps == 20);
  CHECK(statistics.local_solves == 20 * 4);
  CHECK(statistics.exact_ranks == Vector<Index>{1, 3, 3, 1});
  for (const double seconds : {statistics.seconds_project, statistics.seconds_eigensolve,
                               statistics.seconds_select, statistics.seconds_update})
    CHECK(seconds > 0);
  // The novelty test spares the refinement of pairs that are known.
  CHECK(statistics.refinements == statistics.pairs_found);
  CHECK(solve(problem, options).pairs[4].right == plain.pairs[4].right);

  options.settings.idle_sweeps = 2;
  CHECK(solve(problem, options).statistics.sweeps < 20);
  options.settings.residual_tolerance = 1e-300;
  CHECK(solve(problem, options).pairs.empty());
  options.settings.projected_tolerance = 1e-300;
  CHECK(solve(problem, options).statistics.refinements == 0);
}

TEST_CASE("tt-paper rounds the operators where that pays, and finds true pairs with them") {
  const Diagonals diagonals = random_family(9, 2, 1);
  const Problem problem = to_problem(hidden(diagonals, 1));
  Options options = paper_options(3);
  options.settings.progress = [](Index, Index found, double) { return found >= 3; };
  const Result rounded = solve(problem, options);
  CHECK(rounded.statistics.exact_ranks[4] == 126);
  CHECK(rounded.statistics.rounded_ranks[4] <= 16); // Two diagonal entries in each of four modes.
  CHECK(rounded.pairs.size() == 3);
  CHECK(score(rounded, diagonal_tuples(diagonals), 3, 0).false_pairs == 0);

  options.settings.rounding_tolerance = 0;
  options.settings.progress = [](Index, Index, double) { return true; };
  const Result exact = solve(problem, options);
  CHECK(exact.statistics.rounded_ranks == exact.statistics.exact_ranks);
  CHECK(exact.ending == Ending::stopped);
  CHECK(exact.statistics.local_solves == 1);
}

TEST_CASE("tt-paper refuses a local problem or environments beyond the memory limit") {
  Options options = paper_options(1);
  options.settings.memory_limit = 1e7;
  for (const Matrices &matrices : {gaussian({40, 40, 40}, 1), gaussian(Vector<Index>(70, 1), 1)})
    CHECK_THROWS_WITH_AS(solve(to_problem(matrices), options), doctest::Contains("tt-paper"),
                         Error);
}
