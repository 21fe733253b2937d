#include "tests/common/checks.hpp"

using namespace meptt;
using namespace meptt::test;

TEST_CASE("slices counts the nearest values, inside and outside the spectrum") {
  for (const Vector<Index> &sizes : Vector<Vector<Index>>{{9, 8}, {5, 6, 4}, {3, 4, 3, 3}})
    for (const bool complex : {false, true}) {
      const Matrices matrices = gaussian(sizes, 6, complex);
      const Vector<Tuple> tuples = all_tuples(matrices);
      for (const Complex target : {Complex(0.3), Complex(-1, 2), Complex(1e4)})
        CHECK(check_solve(matrices, tuples, ask("slices", 8, target, complex ? 0 : -1))
                  .claim.completeness() == Completeness::counted);
    }
}

TEST_CASE("slices counts a region and an interval") {
  const Matrices matrices = gaussian({5, 5, 5}, 7);
  const Vector<Tuple> tuples = all_tuples(matrices);
  for (const double height : {0.4, 0.0}) {
    Options options = ask("slices", 10);
    options.question = height > 0 ? Query::Kind::region : Query::Kind::interval;
    options.lower = -0.5, options.upper = 0.7;
    options.im_lower = -height, options.im_upper = height;
    Vector<Tuple> inside;
    for (const Tuple &tuple : tuples)
      if (const Complex mu = tuple.back();
          mu.real() >= -0.5 && mu.real() <= 0.7 && std::abs(mu.imag()) <= height + 1e-9)
        inside.push_back(tuple);
    const Result result = solve(to_problem(matrices), options);
    REQUIRE(!inside.empty());
    CHECK(result.claim.completeness() == Completeness::counted);
    CHECK(result.pairs.size() == inside.size());
    CHECK(score(result, inside, length(inside), 0).wanted == length(inside));
  }
}

TEST_CASE("auto counts an indefinite problem that is too large for dense") {
  const Diagonals diagonals = normal_diagonals({9, 9, 9, 9}, 8);
  const Result result =
      check_solve(hidden(diagonals, 8), diagonal_tuples(diagonals), ask("auto", 10, 0.3));
  CHECK(result.claim);
  CHECK(result.warning.empty());
}

TEST_CASE("auto warns if it cannot afford a count, and names its cost") {
  Options options = ask("auto", 5, 0.3);
  options.settings.contour_count = 0;
  const Result result = solve(to_problem(gaussian(Vector<Index>(6, 6), 9)), options);
  CHECK(result.method == "tt");
  CHECK_FALSE(result.claim);
  CHECK(result.warning.find("a complete answer would take about") != std::string::npos);
}
