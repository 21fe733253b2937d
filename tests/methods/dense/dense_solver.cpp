#include "gallery/gallery.hpp"
#include "linalg/products.hpp"
#include "mep/full_delta.hpp"
#include "tests/common/checks.hpp"

using namespace meptt;
using namespace meptt::test;

TEST_CASE("the Laplace expansion equals the sum over permutations") {
  for (const Vector<Index> &sizes :
       Vector<Vector<Index>>{{3}, {2, 3}, {3, 1, 2}, {2, 2, 1, 3, 2}}) {
    const Matrices matrices = gaussian(sizes, 0, true);
    Matrices blocks = matrices;
    for (auto &row : blocks)
      row.erase(row.begin());
    Matrix<Complex> difference = operator_determinant(blocks);
    const double size = norm<Complex>(difference);
    axpy<Complex>(-1, full_delta(matrices, 0), difference);
    CHECK(norm<Complex>(difference) < 1e-14 * size);
  }
}

TEST_CASE("dense finds every tuple of Gaussian problems") {
  Index seed = 0;
  for (const Vector<Index> &sizes :
       Vector<Vector<Index>>{{1}, {7}, {1, 1}, {5, 6}, {3, 1, 4}, {4, 4, 4}, {2, 3, 2, 3}})
    for (const bool complex : {false, true}) {
      CAPTURE(seed);
      const Matrices matrices = gaussian(sizes, ++seed, complex);
      const Result result = check_solve(matrices, all_tuples(matrices), ask("dense", 1000));
      CHECK(result.claim == Completeness::exhaustive);
    }
}

TEST_CASE("dense copes with the ellipsoid's singular Delta_0") {
  const Matrices matrices = to_matrices(collocate(gallery::ellipsoid(), 6));
  const Vector<Tuple> tuples = all_tuples(matrices);
  CHECK(tuples.size() < 5 * 6 * 6);
  for (const Index count : {10, 1000})
    CHECK(check_solve(matrices, tuples, ask("dense", count)).claim == Completeness::exhaustive);
}

TEST_CASE("dense refuses a large problem at once") {
  const Problem problem = collocate(gallery::ellipsoid(), 30);
  CHECK(refusal(problem, ask("dense", 1), Fault::memory).find("memory_limit") != std::string::npos);
}
