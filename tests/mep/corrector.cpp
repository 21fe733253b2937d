// The corrector on any terms, its componentwise errors, and multiplicities.
#include "mep/corrector.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/doubled_corrector.hpp"
#include "mep/multiplicity.hpp"
#include "tests/common/families.hpp"
#include "tests/common/terms.hpp"

#include <doctest/doctest.h>

using namespace meptt;
using namespace meptt::test;

namespace {

/// The pencil (a, I) between two random orthogonal matrices.
System mixed_pencil(const Matrix<Complex> &a, Index seed) {
  Random random(seed);
  const Matrix<Complex> u = qr(gaussian_matrix(a.rows(), random)).q;
  const Matrix<Complex> v = qr(gaussian_matrix(a.rows(), random)).q;
  return system_of(
      linear_equation({multiply<Complex>(u, multiply<Complex>(a, v)), multiply<Complex>(u, v)}));
}

} // namespace

TEST_CASE("both precisions of the corrector solve polynomial equations") {
  // x^2 + y^2 = 5 and x y = 2
  const System system = system_of(polynomial({{{2, 0}, 1}, {{0, 2}, 1}, {{0, 0}, -5}}),
                                  polynomial({{{1, 1}, 1}, {{0, 0}, -2}}));
  const Tuple start{{2.1, 0.05}, 0.9};
  for (const Eigenpair &pair : {correct(system, {start, {}}, 1e-10).pair.value(),
                                correct_doubled(system, start).value().pair}) {
    CHECK(separation(pair.value, Tuple{2, 1}) < 1e-12);
    CHECK(pair.real);
  }
}

TEST_CASE("the error is componentwise, and no scaling changes it") {
  for (const double unit : {1.0, 0x1p-70, 0x1p70}) {
    const System system = system_of(
        linear_equation({by_rows({{1e-30, 0}, {unit, 3 * unit}}), by_rows({{1, 0}, {0, unit}})}));
    const Eigenpair pair = correct_doubled(system, {1e-3}).value().pair;
    CHECK(pair.value[0].real() / 1e-30 == doctest::Approx(1).epsilon(1e-15));
    CHECK(pair.error[0] / (2 * epsilon * 1e-30) == doctest::Approx(1));
  }
}

TEST_CASE("doubled precision gives ill-conditioned roots to all digits") {
  Vector<double> roots; // The coefficients are integers below 2^53.
  for (int k = 1; k <= 17; ++k)
    roots.push_back(k);
  const System system = system_of(with_roots(roots));
  const Limit limit = correct_doubled(system, {12.1}).value();
  CHECK(std::abs(limit.pair.value[0] - 12.0) < 1e-13);
  CHECK(limit.accuracy[0] < 1e-13);
  CHECK(limit.pair.error[0] > 1e-5);
}

TEST_CASE("deflation leads to the one root that is not known") {
  const System system = system_of(with_roots({1, 2, 3, 0x1p40}));
  const Tuple end = deflated_newton(system, {{2.4, 0.3}}, {{1}, {2}, {3}});
  CHECK(std::abs(end.at(0) / 0x1p40 - 1.0) < 1e-9);
}

TEST_CASE("the determinant gives the multiplicity, and elimination the eigenvectors") {
  const Matrix<Complex> a = by_rows(
      {{2, 1, 0, 0, 0}, {0, 2, 1, 0, 0}, {0, 0, 2, 0, 0}, {0, 0, 0, 2, 0}, {0, 0, 0, 0, 5}});
  for (Index seed = 0; seed < 6; ++seed) {
    const System system = seed == 0 ? system_of(linear_equation({a, Matrix<Complex>::identity(5)}))
                                    : mixed_pencil(a, seed);
    const Eigenvalue tuple = isolate(system, {2}, 0.1).value();
    CHECK(tuple.multiplicity == 4);
    CHECK(tuple.error[0] < (seed == 0 ? 1e-12 : 1e-3));
    const Eigenvalue whole = eigenspace_at(system, tuple, 4, {0});
    CHECK(whole.pairs(4).size() == 2);
    CHECK(whole.backward_error < 1e-14);
    CHECK(!isolate(system, {3}, 0.1));
    CHECK(is_simple(system, Eigenvalue(correct_doubled(system, {5.1}).value().pair)));
    CHECK(!is_simple(system, tuple));
  }
}

TEST_CASE("tiny values are not one multiple value") {
  const System system = system_of(linear_equation(
      {by_rows({{0, 0, 0}, {1, 1e-40, 0}, {0, 1, 1}}), Matrix<Complex>::identity(3)}));
  CHECK(isolate(system, {0}, 0.1).value().multiplicity == 1);
}
