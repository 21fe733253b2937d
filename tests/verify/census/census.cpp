// The census must refuse every wrong list, whatever found it.
#include "verify/census/census.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "solve/option_table.hpp"
#include "tests/common/families.hpp"
#include "tests/common/terms.hpp"

#include <doctest/doctest.h>

using namespace meptt;
using namespace meptt::test;

namespace {

/// Whether the census takes these values, with their multiplicities, for all of the pencil's.
bool grants(const Matrix<Complex> &a, const Matrix<Complex> &b,
            const Vector<std::pair<double, Index>> &list) {
  const System system = system_of(linear_equation({a, b}));
  const Settings settings = default_settings();
  const Control control(settings);
  const linearize::Formulation formulation = linearize::formulations(system, infinity)[0];
  verify::ExactCount exact(system, formulation, control);
  Random random(1);
  const verify::Census census(system, {&formulation, {1}, 0}, exact, random, control);
  Vector<Eigenvalue> values;
  for (const auto &[own, multiplicity] : list) {
    Eigenvalue &value = values.emplace_back();
    value.value = {own};
    value.error = {1e-14 * own};
    value.multiplicity = multiplicity;
  }
  Query all;
  all.kind = Query::Kind::all;
  all.weights = {1};
  return static_cast<bool>(census.examine(values, all, farthest).claim);
}

} // namespace

TEST_CASE("a census refuses a missing value, a false one, and a wrong multiplicity") {
  const Matrix<Complex> a = by_rows({{1, 1, 1}, {0, 2, 1}, {0, 0, 2}});
  const Matrix<Complex> one = Matrix<Complex>::identity(3);
  CHECK(grants(a, one, {{1, 1}, {2, 2}}));
  CHECK(!grants(a, one, {{2, 2}}));
  CHECK(!grants(a, one, {{1, 1}, {2, 1}}));
  CHECK(!grants(a, one, {{1, 1}, {2, 2}, {3, 1}}));
  CHECK(!grants(a, one, {{1, 2}, {2, 1}}));
  CHECK(!grants(a, one, {{1.5, 1}, {2, 2}}));
}

TEST_CASE("a huge value does not pass for infinite, however small the entry that causes it") {
  const Matrix<Complex> a = by_rows({{1, 0.3}, {0, 1}});
  CHECK(grants(a, by_rows({{1, 0}, {0, 0}}), {{1, 1}}));
  for (const double entry : {1e-17, 1e-60}) {
    CHECK(!grants(a, by_rows({{1, 0}, {0, entry}}), {{1, 1}}));
    CHECK(grants(a, by_rows({{1, 0}, {0, entry}}), {{1, 1}, {1 / entry, 1}}));
  }
}

TEST_CASE("a value that is infinite but for the rounding of the entries is infinite") {
  Random random(2);
  const Matrix<Complex> u = qr(gaussian_matrix(3, random)).q;
  const Matrix<Complex> v = qr(gaussian_matrix(3, random)).q;
  const Matrix<Complex> b = by_rows({{1, 0, 0}, {0, 0.5, 0}, {0, 0, 0}});
  CHECK(grants(multiply<Complex>(u, v), multiply<Complex>(u, multiply<Complex>(b, v)),
               {{1, 1}, {2, 1}}));
}

TEST_CASE("distinct values of exact data do not pass for one") {
  CHECK(!grants(by_rows({{0, 1}, {0, 0x1p-70}}), Matrix<Complex>::identity(2), {{0, 2}}));
  CHECK(grants(by_rows({{0, 1}, {0, 0}}), Matrix<Complex>::identity(2), {{0, 2}}));
}
