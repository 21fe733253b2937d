// Large sparse problems, against closed forms.
#include "solve/scaling.hpp"
#include "tests/common/checks.hpp"
#include "verify/definite/standard_form.hpp"

using namespace meptt;
using namespace meptt::test;

namespace {

/// The second difference on a path or, times a phase on each edge, on a ring; with shuffled nodes.
Coefficient second_difference(Index n, bool ring, double phase, Index stride) {
  const auto scale = static_cast<double>(n * n);
  Vector<Entry<Complex>> entries;
  for (Index k = 0; k < n; ++k) {
    const Index here = k * stride % n;
    const Index next = (k + 1) * stride % n;
    entries.push_back({here, here, 2 * scale});
    if (ring || k + 1 < n) {
      entries.push_back({here, next, -scale * std::polar(1.0, phase)});
      entries.push_back({next, here, -scale * std::polar(1.0, -phase)});
    }
  }
  return Coefficient(compress(n, entries));
}

double eigenvalue(Index n, bool ring, double phase, Index k) {
  const auto size = static_cast<double>(n);
  const double angle = ring ? 2 * std::numbers::pi * static_cast<double>(k - 10) / size + phase
                            : std::numbers::pi * static_cast<double>(k + 1) / (size + 1);
  return std::pow(2 * size * std::sin(angle / 2), 2);
}

/// Neither the scaled equations nor those that are counted have dense matrices or dense factors.
void check_stays_sparse(const Problem &problem) {
  const auto check = [](const Equation &equation) {
    CHECK(equation.is_sparse());
    CHECK(equation.factor_entries() < 20 * static_cast<double>(equation.size()));
    for (Index l = 0; l <= equation.parameters(); ++l)
      CHECK(equation.matrix(l).stored_entries() <= 3 * equation.size());
  };
  const Settings settings = default_settings();
  Control control(settings);
  const ScaledProblem scaled(problem, control);
  std::for_each(scaled.system().begin(), scaled.system().end(), check);
  for (const auto &form : definite::standard_forms(scaled.system(), control.pool))
    check(form->equation);
}

/// A_0 x = (lambda_0 + lambda_1) x and A_1 x = (-lambda_0 + 1.5 lambda_1) x.
void check_sparse(Index n, bool ring, double phase, Index stride) {
  Problem problem({n, n});
  for (Index i = 0; i < 2; ++i) {
    problem.set(i, 0, second_difference(n, ring && i == 0, i == 0 ? phase : 0, stride));
    problem.set(i, 1, Coefficient::from_diagonal(Vector<double>(n, i == 0 ? 1 : -1)));
    problem.set(i, 2, Coefficient::from_diagonal(Vector<double>(n, i == 0 ? 1 : 1.5)));
  }
  check_stays_sparse(problem);
  Vector<Tuple> tuples;
  for (Index a = 0; a <= 20; ++a)
    for (Index b = 0; b <= 20; ++b) {
      const double first = eigenvalue(n, ring, phase, a);
      const double last = (first + eigenvalue(n, false, 0, b)) / 2.5;
      tuples.push_back({first - last, last});
    }
  for (const char *method : {"auto", "tt"}) {
    const Result result = solve(problem, ask(method, 9));
    check_wanted(result, tuples, ask(method, 9));
    CHECK((result.claim == Completeness::counted) == (method[0] == 'a'));
  }
}

} // namespace

TEST_CASE("a tridiagonal problem stays sparse") { check_sparse(5000, false, 0, 1); }

#ifdef MEPTT_HAVE_KLU
TEST_CASE("a shuffled ring has double eigenvalues and no band") {
  check_sparse(2003, true, 0, 617);
}
TEST_CASE("a magnetic ring is complex Hermitian") { check_sparse(2003, true, 7e-4, 617); }
#endif
