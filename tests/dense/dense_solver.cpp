#include "solve/solve.hpp"
#include "tests/support/oracle.hpp"

#include <doctest/doctest.h>

using namespace meptt;
using namespace meptt::test;

TEST_CASE("dense finds every tuple of Gaussian problems") {
  Options options;
  options.settings.method = "dense";
  options.settings.count = 1000;
  Index seed = 0;
  for (const Vector<Index> &sizes :
       Vector<Vector<Index>>{{1}, {7}, {1, 1}, {5, 6}, {3, 1, 4}, {4, 4, 4}, {2, 3, 2, 3}})
    for (const bool complex : {false, true}) {
      CAPTURE(seed);
      const Matrices matrices = gaussian(sizes, ++seed, complex);
      const Vector<Tuple> tuples = all_tuples(matrices);
      const Result result = solve(to_problem(matrices), options);
      CHECK(result.completeness == Completeness::exhaustive);
      CHECK(result.ending == Ending::fewer_found);
      CHECK(result.pairs.size() == tuples.size());
      CHECK(score(result, tuples, 1000, 0).false_pairs == 0);
      for (const Eigenpair &pair : result.pairs)
        CHECK(residual(matrices, pair) < 1e-12);
    }
}
