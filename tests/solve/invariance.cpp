// The same problem, written another way, gives the same answer.
#include "linalg/products.hpp"
#include "tests/common/checks.hpp"

using namespace meptt;
using namespace meptt::test;

namespace {

struct Known {
  Matrices matrices;
  Vector<Tuple> tuples;
};

/// Calls check(problem, method, random) for definite and indefinite, real and complex problems.
template <class Check>
void for_each_problem(Check check) {
  for (Index seed = 0; seed < 10; ++seed) {
    const Diagonals diagonals = random_family(3, 9, seed);
    const Matrices matrices = seed % 5 == 0   ? hidden(diagonals, seed)
                              : seed % 5 == 1 ? coupled({5, 4, 6}, seed, seed > 5)
                              : seed % 5 == 2 ? gaussian({9, 8}, seed, seed > 5)
                              : seed % 5 == 3 ? gaussian({4, 3, 5}, seed, seed > 5)
                                              : coupled({12, 9}, seed);
    const Known known{matrices, seed % 5 == 0 ? diagonal_tuples(diagonals) : all_tuples(matrices)};
    for (const char *method : {"auto", "tt"}) {
      CAPTURE(seed);
      Random random(seed, 1);
      check(known, method, random);
    }
  }
}

} // namespace

TEST_CASE("equations and parameters may come in other units") {
  for_each_problem([](Known known, const char *method, Random &random) {
    const Index m = length(known.matrices);
    const Completeness before =
        solve(to_problem(known.matrices), ask(method, 6, 0.7)).claim.completeness();
    Vector<double> units(m);
    for (double &unit : units)
      unit = std::pow(10.0, random.uniform(-15, 15));
    for (auto &equation : known.matrices) {
      const double factor = std::pow(10.0, random.uniform(-20, 20));
      for (Index l = 0; l <= m; ++l)
        scale<Complex>(l == 0 ? factor : factor / units[l - 1], equation[l]);
    }
    Result result = solve(to_problem(known.matrices), ask(method, 6, 0.7 * units.back()));
    CHECK(result.claim == before);
    for (Eigenpair &pair : result.pairs) {
      CHECK(residual(known.matrices, pair) < 1e-11);
      for (Index j = 0; j < m; ++j)
        pair.value[j] /= units[j];
    }
    check_wanted(result, known.tuples, ask(method, 6, 0.7));
  });
}

TEST_CASE("equations may come in another order and with another sign") {
  for_each_problem([](Known known, const char *method, Random &random) {
    const Options options = ask(method, 6, 1.3);
    const Completeness before = solve(to_problem(known.matrices), options).claim.completeness();
    for (Index i = 0; i < length(known.matrices); ++i) {
      std::swap(known.matrices[i], known.matrices[random.below(i + 1)]);
      const double sign = random.below(2) == 0 ? 1 : -1;
      for (Matrix<Complex> &matrix : known.matrices[i])
        scale<Complex>(sign, matrix);
    }
    CHECK(check_solve(known.matrices, known.tuples, options).claim == before);
  });
}

TEST_CASE("any parameter may be selected") {
  for_each_problem([](const Known &known, const char *method, Random &random) {
    const Index parameter = random.below(length(known.matrices) - 1);
    check_solve(known.matrices, known.tuples, ask(method, 6, random.normal(), parameter));
  });
}

TEST_CASE("the target may be complex") {
  for_each_problem([](const Known &known, const char *method, Random &random) {
    check_solve(known.matrices, known.tuples, ask(method, 5, {random.normal(), -0.6}));
  });
}

TEST_CASE("the target may be an eigenvalue, 0 included") {
  for_each_problem([](Known known, const char *method, Random &) {
    const Complex value = sorted_by_distance(known.tuples, 1.5)[0].back();
    check_solve(known.matrices, known.tuples, ask(method, 5, value));
    for (auto &equation : known.matrices)
      axpy<Complex>(-value, equation.back(), equation[0]);
    for (Tuple &tuple : known.tuples)
      tuple.back() -= value;
    check_solve(known.matrices, known.tuples, ask(method, 5, 0));
  });
}

TEST_CASE("the target may lie far outside the spectrum") {
  for_each_problem([](const Known &known, const char *method, Random &) {
    for (const double sign : {-1, 1}) {
      // Beyond 1e6 the order no longer changes, but plain distances would all round to one number.
      check_solve(known.matrices, known.tuples, ask(method, 4, sign * 1e6));
      const Result result = solve(to_problem(known.matrices), ask(method, 4, sign * 1e30));
      check_wanted(result, known.tuples, ask(method, 4, sign * 1e6));
    }
  });
}

TEST_CASE("the answer does not depend on the number of threads") {
  for_each_problem([](const Known &known, const char *method, Random &) {
    Options options = ask(method, 8, 2);
    options.settings.threads = 1;
    const Result alone = solve(to_problem(known.matrices), options);
    options.settings.threads = 3;
    const Result together = solve(to_problem(known.matrices), options);
    REQUIRE(alone.pairs.size() == together.pairs.size());
    for (Index k = 0; k < length(alone.pairs); ++k)
      CHECK(alone.pairs[k].value == together.pairs[k].value);
  });
}

TEST_CASE("rows and unknowns may come in other units") {
  for_each_problem([](Known known, const char *method, Random &random) {
    for (auto &equation : known.matrices)
      for (Index k = 0; k < equation[0].rows(); ++k) {
        const double row = std::pow(10.0, random.uniform(-8, 8));
        const double column = std::pow(10.0, random.uniform(-8, 8));
        for (Matrix<Complex> &matrix : equation) {
          scale<Complex>(row, matrix.view().block(k, 0, 1, matrix.cols()));
          scale<Complex>(column, matrix.column(k));
        }
      }
    check_solve(known.matrices, known.tuples, ask(method, 6, 0.7));
  });
}
