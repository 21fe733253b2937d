#include "mep/trqi.hpp"
#include "linalg/products.hpp"
#include "tests/common/checks.hpp"

using namespace meptt;
using namespace meptt::test;

TEST_CASE("TRQI converges from a tuple, from vectors, and from both") {
  for (Index seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const Matrices matrices = gaussian({4, 5, 3}, seed, seed % 3 == 0);
    const Problem problem = to_problem(matrices);
    const Tuple exact = sorted_by_distance(all_tuples(matrices), 0)[0];
    Random random(seed);
    Guess guess{exact, {}};
    axpy<Complex>(1e-4, random.vector<Complex>(3), guess.value);
    guess.right = refine(problem, {}, guess).pairs.at(0).right;
    for (Vector<Complex> &x : guess.right)
      axpy<Complex>(1e-4, random.vector<Complex>(length(x)), x);
    for (const Guess &start : {Guess{guess.value, {}}, Guess{{}, guess.right}, guess}) {
      const Eigenpair pair = refine(problem, {}, start).pairs.at(0);
      CHECK(separation(pair.value, exact) < 1e-10 * extent(exact));
      CHECK(residual(matrices, pair) < 1e-12);
      CHECK(pair.real == (std::abs(exact[0].imag()) < 1e-9));
    }
  }
}

TEST_CASE("the error estimate covers the error, and a loose tolerance holds too") {
  for (Index seed = 0; seed < 10; ++seed)
    for (const double tolerance : {1e-4, 1e-10, 1e-16}) {
      const Diagonals diagonals = random_family(3, 20, seed);
      const Tuple exact = diagonal_tuple(diagonals, {1, 2, 3});
      Options options;
      options.settings.tolerance = tolerance;
      Guess guess{exact, {}};
      guess.value[0] += 1e-4;
      const Eigenpair pair =
          refine(to_problem(hidden(diagonals, seed)), options, guess).pairs.at(0);
      for (Index j = 0; j < 3; ++j) {
        CHECK(std::abs(pair.value[j] - exact[j]) <= 2 * pair.error[j]);
        CHECK(pair.error[j] < std::max(tolerance, 1e-9) * extent(exact));
      }
    }
}

TEST_CASE("a real guess that has no real pair is an error") {
  Matrices rotation{{Matrix<Complex>(2, 2, {0, 1, -1, 0}), Matrix<Complex>::identity(2)}};
  CHECK_THROWS_AS(refine(to_problem(rotation), {}, {{0.3}, {}}), Error);
  CHECK(std::abs(refine(to_problem(rotation), {}, {{{0.3, 0.8}}, {}}).pairs.at(0).value[0] -
                 Complex(0, 1)) < 1e-14);
}
