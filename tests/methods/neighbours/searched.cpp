// The methods that assume no definiteness, against tables, diagonals and the full Delta matrices.
#include "gallery/gallery.hpp"
#include "linalg/host_state.hpp"
#include "solve/question.hpp"
#include "solve/scaling.hpp"
#include "solve/tt_method.hpp"
#include "tests/common/checks.hpp"
#include "tests/common/tables.hpp"

using namespace meptt;
using namespace meptt::test;

TEST_CASE("tt finds the ellipsoid's modes to 8 digits, at the edge and inside") {
  const Vector<Tuple> tuples = read_table("ellipsoid", 3).tuples;
  for (const auto &[n, target] : {std::pair(200, 0), std::pair(60, 200)}) {
    const Options options = ask("tt", 20, target);
    const Result result = solve(collocate(gallery::ellipsoid(), n), options);
    check_wanted(result, tuples, options, 1e-8);
    CHECK(result.claim == Completeness::searched);
    const Statistics &statistics = result.statistics;
    CHECK(statistics.pairs_from_sweeps + statistics.pairs_from_search == 20);
    CHECK((target == 0 ? statistics.pairs_from_sweeps >= 10 : statistics.pairs_from_search > 0));
  }
}

TEST_CASE("tt finds the random family's values, at the edge and inside") {
  for (const Index m : {3, 4, 6})
    for (const double target : {0, 4}) {
      CAPTURE(m);
      const Diagonals diagonals = random_family(m, m == 6 ? 8 : 30, m);
      const Result result = solve(to_problem(hidden(diagonals, m)), ask("tt", 15, target));
      const double farthest = std::abs(result.pairs.back().value.back() - target);
      check_wanted(result, diagonal_tuples_below(diagonals, target + farthest + 1e-6),
                   ask("tt", 15, target));
    }
}

TEST_CASE("the screen does not take a new pair for a known one with nearly parallel factors") {
  const Diagonals diagonals = random_family(4, 100, 3);
  Options options = ask("tt", 20, 5);
  options.settings.seed = 3;
  const Result result = solve(to_problem(hidden(diagonals, 3)), options);
  const double farthest = std::abs(result.pairs.back().value.back() - 5.0);
  check_wanted(result, diagonal_tuples_below(diagonals, 5 + farthest + 1e-6), options);
}

TEST_CASE("tt finds complex pairs of real and of complex problems") {
  Index seed = 0;
  for (const Vector<Index> &sizes : Vector<Vector<Index>>{{50}, {13, 11}, {6, 1, 7}, {3, 4, 3, 4}})
    for (const bool complex : {false, true}) {
      CAPTURE(seed);
      const Matrices matrices = gaussian(sizes, ++seed, complex);
      const Result result = check_solve(matrices, all_tuples(matrices), ask("tt", 10, 0.5));
      CHECK(result.method == "tt"); // These are small enough for dense to take over.
      for (const Eigenpair &pair : result.pairs)
        CHECK(pair.real == (!complex && std::abs(pair.value[0].imag()) < 1e-9));
    }
}

TEST_CASE("tt finds every wanted value of indefinite problems in a hidden diagonal form") {
  Index seed = 0;
  for (const Vector<Index> &sizes : Vector<Vector<Index>>{{40, 30, 35}, {13, 12, 14, 11}}) {
    const Diagonals diagonals = normal_diagonals(sizes, ++seed);
    const Vector<Tuple> tuples = diagonal_tuples(diagonals);
    for (const double target : {0, 60})
      check_solve(hidden(diagonals, seed), tuples, ask("tt", 20, target, seed));
  }
}

TEST_CASE("tt searches without sweeps where their environments do not fit") {
  const Matrices matrices = gaussian(Vector<Index>(30, 2), 1);
  Options options = ask("tt", 3);
  options.settings.progress = [](Index, Index found, double) { return found >= 3; };
  const Result result = solve(to_problem(matrices), options);
  CHECK(result.statistics.sweeps == 0);
  CHECK(result.pairs.size() == 3);
  for (const Eigenpair &pair : result.pairs)
    CHECK(residual(matrices, pair) < 1e-11);

  const Diagonals diagonals = random_family(12, 2, 1);
  options = ask("tt", 5);
  options.settings.memory_limit = 1e6;
  CHECK(check_solve(hidden(diagonals, 1), diagonal_tuples(diagonals), options).statistics.sweeps ==
        0);
}

TEST_CASE("tt finds the pairs in a region, and all pairs") {
  const Matrices matrices = gaussian({6, 5, 6}, 1);
  const Vector<Tuple> tuples = all_tuples(matrices);
  Options options = ask("tt", 1);
  const auto check = [&](Query::Kind kind, const Box &box) {
    options.question = kind;
    std::tie(options.lower, options.upper, options.im_lower, options.im_upper) =
        std::tuple(box.re_min, box.re_max, box.im_min, box.im_max);
    Vector<Tuple> inside = tuples;
    std::erase_if(inside, [&](const Tuple &value) { return box.excess(value.back()) > 0; });
    const Result result = solve(to_problem(matrices), options);
    const Score outcome = score(result, inside, length(inside), 0);
    CAPTURE(box.re_min);
    CHECK(inside.size() > 3);
    CHECK(outcome.wanted == length(inside));
    CHECK(outcome.false_pairs == 0);
    CHECK(result.method == "tt");
  };
  check(Query::Kind::region, {-0.5, 1, -0.3, 0.6});
  check(Query::Kind::region, {0.5, infinity, -infinity, -0.1});
  check(Query::Kind::all, {});
}

TEST_CASE("tt takes an infinite target, and an interval with an infinite end") {
  const Problem problem = collocate(gallery::ellipsoid(), 40);
  const Vector<Tuple> tuples = read_table("ellipsoid", 3).tuples;
  Options options = ask("tt", 10, -infinity);
  CHECK(score(solve(problem, options), tuples, 10, 0).wanted == 10);
  options.question = Query::Kind::interval;
  options.lower = -infinity;
  options.upper = 20; // The paper's figure has ten values below.
  const Result below = solve(problem, options);
  CHECK(below.pairs.size() == 10);
  CHECK(score(below, tuples, 10, 0).wanted == 10);

  const Diagonals diagonals = random_family(3, 25, 2);
  const Result highest = solve(to_problem(hidden(diagonals, 2)), ask("tt", 10, infinity));
  CHECK(score(highest, diagonal_tuples(diagonals), 10, 1e4).wanted == 10);
}

TEST_CASE("tt goes on when a count says that pairs are missing") {
  const NumericalScope scope;
  const Problem problem = collocate(gallery::ellipsoid(), 30);
  const Options options = ask("tt", 5);
  Control control(options.settings);
  const ScaledProblem scaled(problem, control);
  Query query = make_query(options, scaled.units());
  Context context(scaled.system(), query, control);
  const std::unique_ptr<Method> method = tt_method(context);
  method->find();
  CHECK(!method->find_rest({}));

  // A wider interval stands in for a list that lacks pairs.
  Options wider = options;
  wider.question = Query::Kind::interval;
  wider.lower = 0;
  wider.upper = 60;
  query = make_query(wider, scaled.units());
  const Vector<Tuple> tuples = read_table("ellipsoid", 3).tuples;
  const Index all = std::count_if(tuples.begin(), tuples.end(),
                                  [](const Tuple &value) { return value[2].real() <= 60; });
  const auto missing = [&] { return all - length(wanted_pairs(context.found, query)); };
  REQUIRE(missing() > 0);
  while (method->find_rest({.missing = missing()}))
    continue;
  CHECK(missing() == 0);
}

TEST_CASE("krylov finds the nearest pairs for either parameter") {
  for (Index seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    const Matrices matrices = gaussian({14, 12}, seed, seed % 4 == 3);
    const Vector<Tuple> tuples = all_tuples(matrices);
    const Index parameter = seed % 2;
    const Complex exact = sorted_by_distance(tuples, 0.4, parameter)[0][parameter];
    check_solve(matrices, tuples, ask("krylov", 9, seed < 4 ? 0.4 : exact, parameter));
  }
}

TEST_CASE("krylov refuses three large equations, and parts tuples that share a parameter") {
  CHECK(!refusal(to_problem(gaussian({9, 9, 9}, 0)), ask("krylov", 3), Fault::unsuitable).empty());
  Matrices shared = gaussian({9, 14}, 0); // The second equation alone fixes the last parameter.
  shared[1][1] = Matrix<Complex>(14, 14);
  const Result result = check_solve(shared, all_tuples(shared), ask("krylov", 12));
  CHECK(result.claim == Completeness::counted);
}
