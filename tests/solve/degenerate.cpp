// Infinite, multiple and missing eigenvalues, and singular problems.
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "tests/common/checks.hpp"

using namespace meptt;
using namespace meptt::test;

namespace {

constexpr std::array methods{"auto", "tt", "dense"};

/// The equation with one more row, a condition that has no B and fixes one more unknown.
void add_condition(Vector<Matrix<Complex>> &equation, Random &random) {
  const Index n = equation[0].rows();
  const auto column = vector_cast<Complex>(random.vector<double>(n));
  const auto row = vector_cast<Complex>(random.vector<double>(n));
  for (Matrix<Complex> &matrix : equation) {
    Matrix<Complex> larger(n + 1, n + 1);
    copy<Complex>(matrix, larger.view().block(0, 0, n, n));
    matrix = larger;
  }
  Matrix<Complex> &a = equation[0];
  a(n, n) = 1;
  for (Index k = 0; k < n; ++k) {
    a(k, n) = column[k];
    a(n, k) = row[k];
    axpy<Complex>(row[k], column, a.view().block(0, k, n, 1));
  }
}

Matrices diagonal_matrices(const Diagonals &diagonals) { return hidden(diagonals, 0, 0); }

/// The smallest singular value of the returned tensors, side by side.
double independence(const Result &result) {
  const Index count = length(result.pairs);
  Matrix<Complex> gram(count, count, Vector<Complex>(count * count, 1.0));
  for (Index a = 0; a < count; ++a)
    for (Index b = 0; b < count; ++b)
      for (Index i = 0; i < length(result.sizes); ++i)
        gram(a, b) *= dot<Complex>(result.pairs[a].right[i], result.pairs[b].right[i]);
  return std::sqrt(svd(gram).s.back());
}

} // namespace

TEST_CASE("boundary conditions may be kept as rows") {
  for (Index seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    Matrices matrices = seed % 2 == 0 ? gaussian({4, 5}, seed) : coupled({3, 4, 3}, seed);
    const Vector<Tuple> tuples = all_tuples(matrices);
    Random random(seed, 2);
    for (auto &equation : matrices)
      for (int rows = 0; rows < 2; ++rows)
        add_condition(equation, random);
    for (const char *method : methods)
      for (const Index count : {5, 500})
        check_solve(matrices, tuples, ask(method, count, 0.5));
  }
}

TEST_CASE("infinite eigenvalues are not returned, even when rounding hides them") {
  for (Index seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Diagonals diagonals = random_family(2, 5, seed);
    diagonals[1](0, 2) = diagonals[0](3, 2); // One choice of rows is now singular.
    Vector<Tuple> tuples = diagonal_tuples(diagonals);
    tuples.erase(tuples.begin() + 3);
    for (const char *method : methods) {
      check_solve(hidden(diagonals, seed), tuples, ask(method, 30));
      for (const double target : {-1e6, 1e6})
        check_solve(hidden(diagonals, seed), tuples, ask(method, 3, target));
    }
  }
}

TEST_CASE("whole B matrices may be zero") {
  for (Index seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    Matrices matrices = seed % 2 == 0 ? gaussian({4, 5, 4}, seed) : coupled({4, 5, 4}, seed);
    for (const auto &[i, l] : {std::pair(0, 2), std::pair(0, 3), std::pair(2, seed < 3 ? 1 : 2)})
      scale<Complex>(0, matrices[i][l]);
    const Vector<Tuple> tuples = all_tuples(matrices);
    for (const char *method : methods) {
      check_solve(matrices, tuples, ask(method, 8, 1));
      check_solve(matrices, tuples, ask(method, 25, 1, 0)); // Tuples share it, 20 at a time.
    }
  }
}

TEST_CASE("linearised square roots give sizes such as 2, 2, 2, 150") {
  // Equation i says lambda_i^2 = lambda_3 + c_i, and the last is diagonal in a hidden basis.
  constexpr Index n = 150;
  const Vector<double> c{1, 2.5, 4};
  Random random(1, 3);
  Matrix<double> last(n, 5);
  for (Index k = 0; k < n; ++k) {
    last(k, 0) = static_cast<double>(k + 1) + random.uniform(0, 0.5);
    last(k, 4) = 1;
    for (Index j = 0; j < 3; ++j)
      last(k, j + 1) = random.uniform(0.1, 0.4);
  }
  Matrices matrices(3, Vector<Matrix<Complex>>(5, Matrix<Complex>(2, 2)));
  for (Index i = 0; i < 3; ++i) {
    matrices[i][0](0, 1) = c[i];
    matrices[i][0](1, 0) = 1;
    matrices[i][i + 1] = Matrix<Complex>::identity(2);
    matrices[i][4](0, 1) = -1;
  }
  matrices.push_back(hidden({last}, 1, 0.05)[0]);

  Vector<Tuple> tuples; // by fixed-point iteration, for each row and each choice of the roots
  for (Index k = 0; k < n; ++k)
    for (Index signs = 0; signs < 8; ++signs) {
      Tuple value{0, 0, 0, last(k, 0)};
      for (int step = 0; step < 200; ++step) {
        Complex rest = last(k, 0);
        for (Index j = 0; j < 3; ++j) {
          value[j] = std::sqrt(value[3] + c[j]) * ((signs >> j) % 2 == 0 ? 1.0 : -1.0);
          rest -= last(k, j + 1) * value[j];
        }
        value[3] = rest;
      }
      tuples.push_back(value);
    }
  for (const char *method : {"auto", "tt"})
    check_solve(matrices, tuples, ask(method, 12, 40));
}

TEST_CASE("every copy of a multiple eigenvalue comes, with independent vectors") {
  for (Index seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Diagonals diagonals = random_family(2 + seed % 2, 7, seed);
    for (Index i = 0; i < 2; ++i) // Rows 0 to i + 1 are equal, and 4 and 5 are.
      for (Index l = 0; l < diagonals[i].cols(); ++l) {
        diagonals[i](1, l) = diagonals[i](i + 1, l) = diagonals[i](0, l);
        diagonals[i](5, l) = diagonals[i](4, l);
      }
    const Complex sixfold = diagonal_tuple(diagonals, Vector<Index>(diagonals.size())).back();
    const Matrices matrices = seed < 6 ? hidden(diagonals, seed) : diagonal_matrices(diagonals);
    for (const char *method : methods)
      for (const Index count : {4, 17}) {
        const Options options = ask(method, count, sixfold + 1e-3);
        CHECK(independence(check_solve(matrices, diagonal_tuples(diagonals), options)) > 1e-2);
      }
  }
}

TEST_CASE("a problem of identities has one tuple, as often as it is asked for") {
  Diagonals diagonals(2, Matrix<double>(6, 3));
  for (Index k = 0; k < 6; ++k) {
    diagonals[0](k, 0) = diagonals[0](k, 1) = diagonals[1](k, 2) = 1;
    diagonals[1](k, 0) = 2;
  }
  for (const char *method : methods)
    for (const Index count : {5, 40})
      CHECK(independence(check_solve(diagonal_matrices(diagonals), diagonal_tuples(diagonals),
                                     ask(method, count))) > 0.1);
}

TEST_CASE("a cluster 1e-8 apart is resolved") {
  for (Index seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Diagonals diagonals = random_family(2 + seed % 2, seed < 6 ? 7 : 30, seed);
    for (Index k = 1; k < 3; ++k)
      for (Index l = 0; l < diagonals[0].cols(); ++l)
        diagonals[0](k, l) = diagonals[0](0, l) + (l == 0 ? 1e-8 * static_cast<double>(k) : 0);
    const Complex centre = diagonal_tuple(diagonals, Vector<Index>(diagonals.size())).back();
    for (const char *method : {"auto", "tt"})
      check_solve(hidden(diagonals, seed), diagonal_tuples(diagonals), ask(method, 7, centre),
                  1e-10);
  }
}

TEST_CASE("a defective eigenvalue is found") {
  Matrices matrices = diagonal_matrices(random_family(2, 4, 0));
  for (Matrix<Complex> &matrix : matrices[0])
    matrix(1, 1) = matrix(0, 0);
  matrices[0][0](0, 1) = 1;
  const Tuple expected = diagonal_tuple(random_family(2, 4, 0), {0, 2});
  for (const char *method : methods) {
    const Result result = solve(to_problem(matrices), ask(method, 1, expected.back() + 1e-3));
    REQUIRE(result.pairs.size() == 1);
    CHECK(separation(result.pairs[0].value, expected) < 1e-6);
  }
}

TEST_CASE("asking for more pairs than exist gives all of them") {
  Index seed = 0;
  for (const Vector<Index> &sizes :
       Vector<Vector<Index>>{{1}, {6}, {1, 1, 1}, {3, 4}, {2, 1, 3, 2}})
    for (const Matrices &matrices : {gaussian(sizes, ++seed), coupled(sizes, seed)})
      for (const char *method : methods)
        check_solve(matrices, all_tuples(matrices), ask(method, 100));
}

TEST_CASE("a problem with no meaningful answer is refused") {
  for (Index seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Matrices matrices = seed % 4 < 2 ? gaussian({5, 5, 5}, seed) : coupled({7, 7}, seed);
    if (seed % 2 == 0)
      for (auto &equation : matrices)
        equation[2] = equation[1];
    else
      for (Matrix<Complex> &matrix : matrices[1])
        scale<Complex>(0, matrix);
    for (const char *method : methods) {
      CAPTURE(std::string(method));
      CHECK(refusal(to_problem(matrices), ask(method, 5), Fault::argument).find("singular") !=
            std::string::npos);
    }
  }
}

TEST_CASE("no point of a curve of solutions is returned") {
  for (Index seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Matrices matrices = seed % 4 < 2 ? gaussian({4, 4, 4}, seed) : coupled({6, 6}, seed);
    if (seed % 2 == 0) // The curves are smooth, so they have no regular eigenvalue.
      matrices[1] = matrices[0];
    else
      for (Matrix<Complex> &matrix : matrices[0])
        copy<Complex>(matrix.column(1), matrix.column(0));
    for (const char *method : methods) {
      CAPTURE(std::string(method));
      const Result result = solve(to_problem(matrices), ask(method, 5));
      CHECK(result.singular);
      CHECK(result.pairs.empty());
      CHECK(result.ending == Ending::fewer_found);
    }
  }
}
