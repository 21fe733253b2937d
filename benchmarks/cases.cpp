#include "benchmarks/cases.hpp"

#include "gallery/gallery.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "support/names.hpp"
#include "tests/common/tables.hpp"

namespace meptt::bench {
namespace {

Instance from_table(const Ode &ode, Index n, const char *name) {
  Problem problem = collocate(ode, n);
  const Index m = problem.parameters();
  return {std::move(problem), [=](const Result &) { return test::read_table(name, m).tuples; }};
}

Instance from_diagonals(const test::Diagonals &diagonals, Index seed, double target) {
  return {test::to_problem(test::hidden(diagonals, seed)), [=](const Result &result) {
            double reach = 0;
            for (const Eigenpair &pair : result.pairs)
              reach = std::max(reach, std::abs(pair.value.back() - target));
            return test::diagonal_tuples_below(diagonals, target + reach + 1e-6);
          }};
}

Instance from_dense(const test::Matrices &matrices) {
  const auto cache = std::make_shared<Vector<Tuple>>();
  return {test::to_problem(matrices), [=](const Result &) {
            if (cache->empty()) {
              Options all;
              all.settings.method = "dense";
              all.settings.count = 1'000'000;
              for (const Eigenpair &pair : solve(test::to_problem(matrices), all).pairs)
                cache->push_back(pair.value);
            }
            return *cache;
          }};
}

Case gaussian_case(const char *name, const Vector<Index> &sizes, Index count) {
  return {name, 0, count, [=](Index seed) { return gaussian_instance(sizes, seed); }};
}

} // namespace

Instance gaussian_instance(const Vector<Index> &sizes, Index seed) {
  return from_dense(test::gaussian(sizes, seed));
}

Case random_case(const char *name, Index m, Index n, double target) {
  return {name, target, 20, [=](Index seed) {
            return from_diagonals(test::random_family(m, n, seed), seed, target);
          }};
}

Instance hidden_indefinite_instance(const Vector<Index> &sizes, Index seed) {
  const test::Diagonals diagonals = test::normal_diagonals(sizes, seed);
  Random random(seed);
  test::Matrices matrices;
  for (const Matrix<double> &equation : diagonals) {
    const Index n = equation.rows();
    const Matrix<Complex> left = qr(test::gaussian_matrix(n, random)).q;
    const Matrix<Complex> right = qr(test::gaussian_matrix(n, random)).q;
    matrices.emplace_back();
    for (Index l = 0; l < equation.cols(); ++l) {
      Matrix<Complex> diagonal(n, n);
      for (Index k = 0; k < n; ++k)
        diagonal(k, k) = equation(k, l);
      matrices.back().push_back(multiply<Complex>(left, multiply<Complex>(diagonal, right)));
    }
  }
  return {test::to_problem(matrices),
          [=](const Result &) { return test::diagonal_tuples(diagonals); }};
}

Instance counted_instance(const Problem &problem, const Case &question) {
  Options more = question.options("index");
  more.settings.count *= 10; // A search that misses wanted values returns farther ones.
  Vector<Tuple> tuples;
  for (const Eigenpair &pair : solve(problem, more).pairs)
    tuples.push_back(pair.value);
  return {problem, [=](const Result &) { return tuples; }};
}

Options Case::options(std::string_view method, Index seed) const {
  Options options;
  set_option(options.settings, "method", method);
  options.settings.target = target;
  options.settings.count = count;
  options.settings.seed = seed;
  return options;
}

test::Score Case::score(const Instance &instance, const Result &result) const {
  return test::score(result, instance.tuples(result), count, target, -1, 1e-8);
}

const Case &find_case(std::string_view name) {
  const auto ellipsoid = [](Index) { return from_table(gallery::ellipsoid(), 200, "ellipsoid"); };
  static const Vector<Case> cases{
      {"ellipsoid-0", 0, 20, ellipsoid},
      {"ellipsoid-200", 200, 20, ellipsoid},
      {"baer", 0, 20, [](Index) { return from_table(gallery::baer(), 200, "baer"); }},
      {"mathieu", 0, 100, [](Index) { return from_table(gallery::mathieu(), 100, "mathieu"); }},
      random_case("random4-exterior", 4, 100, 0),
      random_case("random4-interior", 4, 100, 5),
      random_case("random5-exterior", 5, 100, 0),
      random_case("random5-interior", 5, 100, 5),
      random_case("random11", 11, 10, 0),
      {"rand3", -0.8, 20,
       [](Index seed) { return from_diagonals(test::rand3(100, seed), seed, -0.8); }},
      {"coupled4", 0, 20,
       [](Index seed) {
         return from_dense(test::coupled({6, 6, 6, 6}, seed));
       }},
      gaussian_case("gaussian2", {40, 40}, 20),
      gaussian_case("gaussian3", {10, 10, 10}, 20),
      gaussian_case("gaussian3-all", {10, 10, 10}, 1000),
  };
  return find_named(cases, name, "case");
}

} // namespace meptt::bench
