#include "tests/common/checks.hpp"

using namespace meptt;
using namespace meptt::test;

namespace {

Options proving(std::string_view method) {
  Options options = ask(method, 100);
  options.settings.certify = 1;
  return options;
}

/// Triangular integer matrices, mixed by unimodular ones. The diagonals are the lines
/// a = lambda + 2 mu with a = 1, 2, 4, and b = lambda - mu with b = 0, 5.
Matrices integer_problem() {
  const Vector<Vector<double>> constants{{1, 2, 4}, {0, 5}}, slopes{{1, 2}, {1, -1}};
  Matrices matrices = gaussian({3, 2}, 0);
  for (Index i = 0; i < 2; ++i)
    for (Index l = 0; l < 3; ++l) {
      Matrix<Complex> &own = matrices[i][l];
      const Index n = length(constants[i]);
      for (Index r = 0; r < n; ++r)
        for (Index c = 0; c < n; ++c)
          own(r, c) = r < c    ? static_cast<double>(3 + l - r)
                      : r > c  ? 0
                      : l == 0 ? constants[i][r]
                               : slopes[i][l - 1];
      for (Index c = 0; c < n; ++c)
        own(n - 1, c) += 3.0 * own(0, c);
      for (Index r = 0; r < n; ++r)
        own(r, 0) -= 2.0 * own(r, n - 1);
    }
  return matrices;
}

} // namespace

TEST_CASE("the enclosures of every method hold the exact rational values") {
  for (const char *method : {"dense", "paths", "tt"}) {
    const Result result = solve(to_problem(integer_problem()), proving(method));
    REQUIRE(length(result.pairs) == 6);
    CHECK(result.reason.find("proved complete") != std::string::npos);
    for (Index k = 0; k < 6; ++k) {
      const Eigenpair &pair = result.pairs[k];
      CHECK(result.certified.at(k) == 1);
      // Three times each parameter is an integer, and fma forms the difference exactly.
      for (Index j = 0; j < 2; ++j) {
        const double x = pair.value[j].real();
        CHECK(std::abs(std::fma(3, x, -std::round(3 * x))) <= 3 * pair.error[j]);
        CHECK(pair.error[j] < 1e-9);
      }
    }
  }
}

TEST_CASE("a multiple value is returned unproved, and then the list is not proved complete") {
  Diagonals diagonals = normal_diagonals({3, 2}, 1);
  for (Index l = 0; l < 3; ++l)
    diagonals[0](1, l) = diagonals[0](0, l);
  const Result result = solve(to_problem(hidden(diagonals, 1, 0)), proving("dense"));
  REQUIRE(length(result.pairs) == 6);
  for (Index k = 0; k < 6; ++k)
    CHECK((result.certified.at(k) == 1) == (result.pairs[k].multiplicity == 1));
  CHECK(std::count(result.certified.begin(), result.certified.end(), 1) == 2);
  CHECK(result.reason.find("proved complete") == std::string::npos);
}
