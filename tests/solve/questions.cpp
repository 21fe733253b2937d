// Intervals, target tuples, warm starts and the choice of method.
#include "gallery/gallery.hpp"
#include "linalg/products.hpp"
#include "support/order.hpp"
#include "tests/common/checks.hpp"

using namespace meptt;
using namespace meptt::test;

TEST_CASE("an interval gives its real values in ascending order, ends included") {
  for (Index seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    const Matrices matrices = seed % 2 == 0 ? coupled({5, 6, 4}, seed) : gaussian({9, 10}, seed);
    Vector<Tuple> real = sorted_by_distance(all_tuples(matrices), -1e6);
    std::erase_if(real, [](const Tuple &tuple) { return std::abs(tuple.back().imag()) > 1e-9; });
    const Vector<Tuple> inside(real.begin() + length(real) / 3,
                               real.begin() + 2 * length(real) / 3);
    for (const char *method : {"auto", "tt", "dense"}) {
      Options options = ask(method, 1);
      options.question = Query::Kind::interval;
      options.lower = inside.front().back().real() - 1e-11;
      options.upper = inside.back().back().real() + 1e-11;
      Result result = solve(to_problem(matrices), options);
      options.lower = result.pairs.at(0).value.back().real();
      options.upper = result.pairs.back().value.back().real();
      result = solve(to_problem(matrices), options);
      CHECK(result.ending == Ending::complete);
      REQUIRE(result.pairs.size() == inside.size());
      for (Index k = 0; k < length(inside); ++k)
        CHECK(separation(result.pairs[k].value, inside[k]) < 1e-8 * extent(inside[k]));

      options.lower = options.upper = options.upper + 1e-6;
      CHECK(solve(to_problem(matrices), options).pairs.empty());
    }
  }
}

TEST_CASE("a target tuple selects by the distance of the whole tuple") {
  for (Index seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    const Matrices matrices = seed % 2 == 0 ? coupled({5, 6, 7}, seed) : gaussian({4, 4, 5}, seed);
    const Vector<Tuple> tuples = all_tuples(matrices);
    const Tuple centre{3, {2.5, 0.3}, 4};
    const Vector<Index> order = order_by(length(tuples), [&](Index k) {
      Tuple difference = tuples[k];
      axpy<Complex>(-1, centre, difference);
      return norm<Complex>(difference);
    });
    for (const char *method : {"auto", "tt", "dense"}) {
      Options options = ask(method, 5);
      options.question = Query::Kind::tuple;
      options.target_tuple = centre;
      const Result result = solve(to_problem(matrices), options);
      REQUIRE(result.pairs.size() == 5);
      for (Index k = 0; k < 5; ++k)
        CHECK(separation(result.pairs[k].value, tuples[order[k]]) < 1e-8);
    }
  }
}

TEST_CASE("the four-point problem is counted around the origin") {
  Options options = ask("auto", 3);
  options.question = Query::Kind::tuple;
  options.target_tuple = {0, 0, 0};
  const Result result = solve(collocate(gallery::four_point(), 50), options);
  const Vector<Tuple> published{{std::numbers::pi * std::numbers::pi, 0, 0},
                                {17.38523, 2.12528, -12.73291},
                                {19.68378, 8.41730, 6.17621}};
  CHECK(result.claim == Completeness::counted);
  REQUIRE(result.pairs.size() == 3);
  for (Index k = 0; k < 3; ++k)
    CHECK(separation(result.pairs[k].value, published[k]) < 1e-5);
}

TEST_CASE("a warm start at the edge of the spectrum saves tt most of its work") {
  const Problem changed = collocate(gallery::ellipsoid(1, 1.5, 2.02), 40);
  Vector<Tuple> tuples;
  for (const Eigenpair &pair : solve(changed, ask("index", 20)).pairs)
    tuples.push_back(pair.value);
  Options options = ask("tt", 20);
  const Result cold = solve(changed, options);
  Vector<Guess> guesses;
  for (const Eigenpair &pair : solve(collocate(gallery::ellipsoid(), 40), options).pairs)
    guesses.push_back({pair.value, pair.right});
  options.warm_start = std::make_shared<Vector<Guess>>(guesses);
  const Result warm = solve(changed, options);
  check_wanted(warm, tuples, options);
  CHECK(2 * warm.statistics.factorizations < cold.statistics.factorizations);

  // A start that lacks a wanted pair, and has a farther one in its place, is mended.
  const Result longer = solve(changed, ask("index", 21));
  for (const Index lacking : {0, 7, 19}) {
    guesses.clear();
    for (Index k = 0; k < 21; ++k)
      if (k != lacking)
        guesses.push_back({longer.pairs[k].value, longer.pairs[k].right});
    options.warm_start = std::make_shared<Vector<Guess>>(guesses);
    check_wanted(solve(changed, options), tuples, options);
  }
}

TEST_CASE("a warm start finds the pairs of the changed problem") {
  for (Index seed = 0; seed < 4; ++seed) {
    CAPTURE(seed);
    Matrices matrices = seed % 2 == 0 ? coupled({6, 6, 6}, seed) : gaussian({12, 12}, seed);
    Options options = ask("tt", 10);
    Vector<Guess> guesses;
    for (const Eigenpair &pair : solve(to_problem(matrices), options).pairs)
      guesses.push_back({pair.value, pair.right});
    options.warm_start = std::make_shared<Vector<Guess>>(guesses);
    scale<Complex>(1.01, matrices[0][0]);
    const Result result = check_solve(matrices, all_tuples(matrices), options);
    if (seed % 2 == 0)
      CHECK(result.statistics.sweeps == 0);

    // A start from an unrelated problem or target must not pass for the answer.
    options.settings.target = 4;
    check_solve(matrices, all_tuples(matrices), options);
    matrices = coupled(Vector<Index>(matrices.size(), 5), seed);
    check_solve(matrices, all_tuples(matrices), options);
  }
}

TEST_CASE("auto names its method and its reason") {
  const auto chosen = [](const Matrices &matrices) {
    return solve(to_problem(matrices), ask("auto", 4));
  };
  CHECK(chosen(coupled({8, 8}, 0)).method == "index");
  CHECK(chosen(gaussian({8, 8}, 0)).method == "dense");
  CHECK(chosen(gaussian({30, 30}, 0)).method == "krylov");
  const Result result = chosen(gaussian({12, 12, 12}, 0));
  CHECK(result.method == "slices");
  CHECK(result.claim == Completeness::counted);
  CHECK(result.reason.find("not symmetric") != std::string::npos);
}
