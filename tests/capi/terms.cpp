// Terms that are not monomials.
#include "tests/capi/client.hpp"

#include <numbers>

using namespace meptt;
using namespace meptt::client;

namespace {

/// a_k = z + f(z) on the diagonal, for the one term that `add` gives it.
template <class Add>
Problem with_term(const Vector<double> &constants, Add add) {
  const Index n = length(constants);
  Problem problem = empty_problem({n});
  int64_t j = 0;
  require_ok(add(problem.get(), &j));
  Vector<double> a(n * n), one(n * n);
  for (Index k = 0; k < n; ++k) {
    a[k * (n + 1)] = constants[k];
    one[k * (n + 1)] = 1;
  }
  require_ok(meptt_problem_set_matrix(problem.get(), 0, MEPTT_A, MEPTT_COL_MAJOR, a.data(), n));
  for (const int64_t own : {int64_t{0}, j})
    require_ok(meptt_problem_set_matrix(problem.get(), 0, own, MEPTT_COL_MAJOR, one.data(), n));
  return problem;
}

void check_nearest_roots(const Problem &problem, Complex target, const Vector<double> &roots,
                         const std::string &method = "auto") {
  const Result result = solve(problem, nearest(length(roots), target, method));
  CHECK(meptt_result_completeness(result.get()) != MEPTT_SEARCHED);
  const Pairs pairs = pairs_of(result);
  REQUIRE(pairs.size() == roots.size());
  for (Index k = 0; k < length(roots); ++k)
    CHECK(std::abs(pairs[k].value[0] - roots[k]) < 1e-10);
}

void scaled_square(const double *value_re, const double *value_im, int64_t, void *data, double *re,
                   double *im) {
  const Complex z(value_re[0], value_im[0]);
  const Complex value = *static_cast<double *>(data) * z * z;
  *re = value.real();
  *im = value.imag();
}

constexpr std::array<double, 2> plain_z{0, 1};

} // namespace

TEST_CASE("each kind of term gives the roots of its closed form") {
  const auto exponential = [](meptt_problem *p, int64_t *j) {
    return meptt_problem_add_exp(p, -1, 1, 0, j);
  };
  check_nearest_roots(with_term({0, 1 + std::numbers::e}, exponential), 0,
                      {-0.5671432904097838, 1});
  const double two = 2;
  const Problem quotient = with_term({3}, [&](meptt_problem *p, int64_t *j) {
    return meptt_problem_add_rational(p, 0, &two, nullptr, 1, plain_z.data(), nullptr, 2, j);
  });
  for (const char *method : {"auto", "contour", "dense"})
    check_nearest_roots(quotient, 0, {1, 2}, method);
  double factor = 1;
  const Problem own = with_term({6}, [&](meptt_problem *p, int64_t *j) {
    return meptt_problem_add_function(p, scaled_square, &factor, j);
  });
  check_nearest_roots(own, 0, {2, -3});
  factor = not_a_number;
  CHECK(refused(failure(own, nearest(1)), "terms[0] (a function, the term j = 1)"));
}

TEST_CASE("a square root is solved about its branch point, in a small and in a large equation") {
  for (const Index n : {3, 150}) {
    Vector<double> constants;
    for (Index k = 1; k <= n; ++k)
      constants.push_back(static_cast<double>(k * k + k));
    const Problem problem = with_term(constants, [](meptt_problem *p, int64_t *j) {
      return meptt_problem_add_power(p, 0, plain_z.data(), nullptr, 2, 0.5, std::numbers::pi, j);
    });
    check_nearest_roots(problem, 0, {1, 4, 9});
  }
}

TEST_CASE("a bad term is refused, and leaves the problem as it was") {
  const Problem owner = empty_problem({1});
  meptt_problem *problem = owner.get();
  const double *z = plain_z.data();
  int64_t j = -7;
  CHECK(refused(meptt_problem_add_exp(nullptr, 0, 1, 0, &j), "'problem' is NULL"));
  CHECK(refused(meptt_problem_add_exp(problem, 1, 1, 0, &j), "parameter is 1"));
  CHECK(refused(meptt_problem_add_exp(problem, 0, not_a_number, 0, &j), "NaN"));
  CHECK(refused(meptt_problem_add_rational(problem, 0, z, nullptr, 2, z, nullptr, 1, &j),
                "denominator is zero"));
  CHECK(
      refused(meptt_problem_add_rational(problem, 0, z, nullptr, 0, z, nullptr, 2, &j), "length"));
  CHECK(refused(meptt_problem_add_rational(problem, 0, z, nullptr, 2, nullptr, nullptr, 2, &j),
                "NULL"));
  CHECK(
      refused(meptt_problem_add_power(problem, 0, z, nullptr, 2, not_a_number, 0, &j), "exponent"));
  CHECK(refused(meptt_problem_add_power(problem, 0, z, nullptr, 2, 0.5, infinity, &j), "cut"));
  CHECK(refused(meptt_problem_add_function(problem, nullptr, nullptr, &j), "'callback' is NULL"));
  CHECK(j == -7);
  require_ok(meptt_problem_add_exp(problem, 0, 1, 0, &j));
  CHECK(j == 1);
}
