// Every formulation must have just the finite eigenvalues of the problem.
#include "linearize/formulation.hpp"
#include "linearize/linearisation.hpp"
#include "linearize/monomials.hpp"
#include "mep/kernel.hpp"
#include "solve/option_table.hpp"
#include "support/error.hpp"
#include "tests/common/families.hpp"
#include "tests/common/terms.hpp"
#include "verify/census/exact_count.hpp"

#include <doctest/doctest.h>

using namespace meptt;
using namespace meptt::linearize;
using namespace meptt::test;

namespace {

void check_counts(const System &system, Index finite, Index distinct, Index ways) {
  const Settings settings = default_settings();
  const Control control(settings);
  const Vector<Formulation> all = formulations(system, infinity);
  CHECK(length(all) == ways);
  for (const Formulation &formulation : all) {
    CAPTURE(formulation.description(system));
    verify::ExactCount exact(system, formulation, control);
    CHECK(exact.finite() == finite);
    CHECK(exact.distinct() == distinct);
  }
}

Equation gaussian_terms(Index n, const Vector<Exponents> &monomials, Index extra, Index seed) {
  Random random(seed);
  Vector<Coefficient> matrices;
  Vector<Term> terms;
  for (const Exponents &exponents : monomials) {
    Matrix<Complex> a(gaussian_matrix(n, random).columns(0, n - extra));
    a.append(Matrix<Complex>(n, extra));
    matrices.emplace_back(std::move(a));
    terms.emplace_back(exponents);
  }
  return {std::move(matrices), std::move(terms), length(monomials[0]), extra};
}

} // namespace

TEST_CASE("a quadratic two-parameter problem has 4 n^2 values") {
  const Vector<Exponents> all{{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}};
  check_counts(system_of(gaussian_terms(2, all, 0, 1), gaussian_terms(2, all, 0, 2)), 16, 16, 3);
}

TEST_CASE("a linear rectangular problem has a binomial number of values") {
  check_counts(system_of(gaussian_terms(5, linear_monomials(3), 2, 3)), 10, 10, 2);
}

TEST_CASE("roots at infinity are not counted, and a point of contact is counted twice") {
  const auto circle = [](double x) { // of radius 1 about (x, 0)
    return polynomial({{{2, 0}, 1}, {{0, 2}, 1}, {{1, 0}, -2 * x}, {{0, 0}, x * x - 1}});
  };
  check_counts(system_of(circle(1), circle(2)), 2, 2, 3);
  check_counts(system_of(circle(1), circle(3)), 2, 1, 3);
}

TEST_CASE("the linear form is singular at a root, and only there") {
  const System system = system_of(polynomial({{{3, 0}, 1}, {{1, 2}, 1}, {{0, 0}, -10}}),
                                  polynomial({{{2, 1}, 1}, {{0, 1}, 3}, {{0, 0}, -7}}));
  const Plan plan = plan_linearisation(system);
  const System linear = linearise(system, plan);
  const auto is_root = [&](const Tuple &value) {
    const Tuple all = extended(plan, value);
    return std::all_of(linear.begin(), linear.end(), [&](const Equation &equation) {
      return is_solved_near(equation, all, Vector<double>(all.size()));
    });
  };
  CHECK(is_linear(linear));
  CHECK(is_root({2, 1}));
  CHECK(!is_root({2, 1.001}));
}

TEST_CASE("a degree beyond the memory is refused before anything is built") {
  CHECK_THROWS_AS(formulations(system_of(polynomial({{{1'000'000}, 1}, {{0}, -1}})), 1e9), Error);
}
