// The index method on problems with known spectra.
#include "gallery/gallery.hpp"
#include "linalg/eigen.hpp"
#include "linalg/products.hpp"
#include "tests/common/checks.hpp"
#include "tests/common/tables.hpp"

using namespace meptt;
using namespace meptt::test;

namespace {

void check_table(const Problem &problem, const char *name) {
  const Table table = read_table(name, problem.parameters());
  const Result result = solve(problem, ask("auto", length(table.tuples)));
  CHECK(result.claim == Completeness::counted);
  REQUIRE(result.pairs.size() == table.tuples.size());
  for (Index k = 0; k < length(table.tuples); ++k) {
    CHECK(separation(result.pairs[k].value, table.tuples[k]) < 1e-8 * extent(table.tuples[k]));
    CHECK(result.pairs[k].multi_index == table.indices[k]);
  }
}

Result in_interval(const Problem &problem, double lower, double upper) {
  Options options;
  options.question = Query::Kind::interval;
  options.lower = lower;
  options.upper = upper;
  return solve(problem, options);
}

} // namespace

TEST_CASE("every row of the tables is counted, with its multi-index") {
  check_table(collocate(gallery::ellipsoid(), 200), "ellipsoid");
  check_table(collocate(gallery::baer(), 200), "baer");
  check_table(collocate(gallery::mathieu(), 100), "mathieu");
}

TEST_CASE("ellipsoids of any class and shape are counted") {
  // Some classes give an end point no quadrature weight, and two close axes a narrow interval.
  const Index count = 60;
  Random random(0);
  for (Index symmetry = 0; symmetry < 16; symmetry += symmetry < 8 ? 1 : 3) {
    CAPTURE(symmetry);
    const double y = symmetry < 8 ? random.uniform(1.3, 1.8) : random.uniform(1.02, 1.2);
    const Ode ode = gallery::ellipsoid(1, y, random.uniform(2, 3), symmetry % 2 == 1,
                                       symmetry / 2 % 2 == 1, symmetry / 4 % 2 == 1);
    const Result result = solve(collocate(ode, 70 + random.below(40)), ask("index", count));
    const Result finer = solve(collocate(ode, 120), ask("index", count));
    CHECK(result.claim == Completeness::counted);
    REQUIRE(result.pairs.size() == count);
    for (Index k = 0; k < count; ++k) {
      const Tuple &value = finer.pairs.at(k).value;
      CHECK(separation(result.pairs[k].value, value) < 1e-7 * extent(value));
    }
  }
}

TEST_CASE("multi-indices count zeros, whatever the order and sign of the equations") {
  Matrices matrices = to_matrices(collocate(gallery::baer(), 40));
  for (Matrix<Complex> &matrix : matrices[1])
    scale<Complex>(-3, matrix);
  check_table(to_problem(matrices), "baer");
  std::swap(matrices[0], matrices[2]);
  const Table table = read_table("baer", 3);
  const Result result = solve(to_problem(matrices), ask("index", 10));
  for (Index k = 0; k < 10; ++k)
    CHECK(result.pairs.at(k).multi_index ==
          MultiIndex(table.indices[k].rbegin(), table.indices[k].rend()));
}

TEST_CASE("the ellipsoid has 174 values in [100, 200], and 2974 below 1000") {
  const Problem problem = collocate(gallery::ellipsoid(), 100);
  for (const auto &[lower, upper, count] : {std::tuple(100, 200, 174), std::tuple(0, 1000, 2974)}) {
    const Result result = in_interval(problem, lower, upper);
    CHECK(result.claim == Completeness::counted);
    CHECK(length(result.pairs) == count);
  }
}

TEST_CASE("an interior target visits only a shell of indices") {
  const Options options = ask("auto", 20, 200);
  const Result result = solve(collocate(gallery::ellipsoid(), 200), options);
  const Table table = read_table("ellipsoid", 3);
  check_wanted(result, table.tuples, options, 1e-8);
  CHECK(result.claim == Completeness::counted);
  CHECK(result.statistics.indices_visited < 0.6 * static_cast<double>(table.tuples.size()));
}

TEST_CASE("a pair is found from its multi-index") {
  const Problem problem = collocate(gallery::ellipsoid(), 120);
  const Table table = read_table("ellipsoid", 3);
  Options options;
  options.question = Query::Kind::multi_index;
  for (Index k = 0; k < length(table.tuples); k += 23) {
    options.multi_index = table.indices[k];
    const Result result = solve(problem, options);
    CHECK(result.claim == Completeness::counted);
    REQUIRE(result.pairs.size() == 1);
    CHECK(separation(result.pairs[0].value, table.tuples[k]) < 1e-8 * extent(table.tuples[k]));
  }
}

TEST_CASE("the random family is counted, at the edge and inside") {
  for (const Index m : {4, 5})
    for (const double target : {0, 5}) {
      const Diagonals diagonals = random_family(m, 40, m);
      const Options options = ask("auto", 20, target);
      const Result result =
          check_solve(hidden(diagonals, m), diagonal_tuples_below(diagonals, 6), options);
      CHECK(result.claim == Completeness::counted);
    }
}

TEST_CASE("the coupled family is counted for many parameters") {
  const Index m = 20;
  const Matrices matrices = coupled(Vector<Index>(m, 10), 1);
  const Result result = solve(to_problem(matrices), ask("auto", 12));
  CHECK(result.claim == Completeness::counted);
  REQUIRE(result.pairs.size() == 12);
  CHECK(result.pairs[0].multi_index == MultiIndex(m));
  for (const Eigenpair &pair : result.pairs)
    for (Index i = 0; i < m; ++i) {
      Matrix<Complex> w = matrices[i][0];
      for (Index j = 0; j < m; ++j)
        axpy<Complex>(-pair.value[j], matrices[i][j + 1], w);
      CHECK(std::abs(hermitian_eigen(w, pair.multi_index[i], 1).values[0]) < 1e-10);
    }
}

TEST_CASE("Hermitian equations too large for a full model are counted") {
  for (Index seed = 0; seed < 2; ++seed) {
    const Matrices matrices = coupled({3, 90}, seed, seed == 1);
    const Vector<Tuple> tuples = all_tuples(matrices);
    for (const double target : {0, 30, 1000})
      CHECK(check_solve(matrices, tuples, ask("index", 8, target)).claim == Completeness::counted);
  }
}

TEST_CASE("an unsuitable problem is refused with the reason") {
  const auto reason = [](const Problem &problem, Index parameter = -1) {
    return refusal(problem, ask("index", 5, 0, parameter), Fault::unsuitable);
  };
  CHECK(reason(to_problem(gaussian({6, 6}, 0))).find("not symmetric") != std::string::npos);
  CHECK(reason(to_problem(gaussian({6, 6}, 0, true))).find("Hermitian") != std::string::npos);
  CHECK(reason(collocate(gallery::mathieu(), 30), 0).find("not monotone") != std::string::npos);
  Matrices matrices = coupled({6, 6}, 0);
  Random random(0);
  matrices[0][1] = hermitian_matrix(6, -1, 1, random);
  CHECK(reason(to_problem(matrices)).find("not definite") != std::string::npos);

  CHECK(refusal(collocate(gallery::mathieu(), 30), ask("index", 5, {3, 1}), Fault::unsuitable)
            .find("complex values") != std::string::npos);

  // A weight that changes sign must not be repaired by negating rows.
  matrices = {to_matrices(collocate(gallery::mathieu(), 30))[0]};
  matrices[0].erase(matrices[0].begin() + 1);
  CHECK(reason(to_problem(matrices)).find("not definite") != std::string::npos);
}

TEST_CASE("sparse finite differences with boundary rows are counted") {
  // -y'' = lambda y on n cells, with y = 0 kept as the first and the last row
  const Index n = 3000;
  Vector<Entry<double>> entries{{0, 0, 1}, {n, n, 1}};
  Vector<double> weight(n + 1);
  for (Index k = 1; k < n; ++k) {
    entries.insert(entries.end(), {{k, k - 1, -1}, {k, k, 2}, {k, k + 1, -1}});
    weight[k] = 1 / static_cast<double>(n * n);
  }
  Problem problem({n + 1});
  problem.set(0, 0, Coefficient(compress(n + 1, entries)));
  problem.set(0, 1, Coefficient::from_diagonal(weight));
  Vector<Tuple> tuples;
  for (Index k = 1; k < 30; ++k)
    tuples.push_back(
        {std::pow(2 * n * std::sin(std::numbers::pi * static_cast<double>(k) / (2 * n)), 2)});
  const Result result = solve(problem, ask("index", 8, 1000));
  check_wanted(result, tuples, ask("index", 8, 1000));
  CHECK(result.claim == Completeness::counted);
}
