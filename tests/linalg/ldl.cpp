// Hermitian factorisations, against the spectra of rings.
#include "linalg/ldl.hpp"

#include "linalg/products.hpp"

#include "support/random.hpp"
#include "tests/linalg/solvers.hpp"

#include <doctest/doctest.h>

using namespace meptt;

TEST_CASE_TEMPLATE("LDL shows the inertia, and solves", T, double, Complex) {
  const Index n = 90;
  const double phase = is_complex<T> ? 0.01 : 0;
  for (const double shift : {-0.3, 0.05, 1.3, 3.7, 4.2}) {
    Vector<Entry<T>> entries;
    Index negative = 0;
    for (Index k = 0; k < n; ++k) {
      const T link = scalar_cast<T>(-std::polar(1.0, phase));
      entries.insert(
          entries.end(),
          {{k, k, 2 - shift}, {k, (k + 1) % n, link}, {(k + 1) % n, k, conjugate(link)}});
      const double angle = 2 * std::numbers::pi * static_cast<double>(k) / n + phase;
      negative += 2 - 2 * std::cos(angle) < shift ? 1 : 0;
    }
    const Sparse<T> a = compress(n, entries);
    Matrix<T> dense(n, n);
    a.template apply<T>(Op::none, Matrix<T>::identity(n), dense);
    Vector<std::unique_ptr<SparseSolver>> solvers;
    Vector<std::unique_ptr<Ldl<T>>> all;
    all.push_back(dense_ldl(dense));
    for (const auto make : sparse_solvers)
      all.push_back(solvers.emplace_back(make(a.pattern))->ldl(a.values));
    for (const auto &factors : all) {
      REQUIRE(factors);
      CHECK(factors->negative() == negative);
      const Matrix<T> x(n, 2, Random(1).vector<T>(2 * n));
      Matrix<T> b = multiply<T>(dense, x);
      factors->solve(b);
      axpy<T>(-1, x, b);
      CHECK(norm<T>(b) < 1e-9);
    }
  }
}

TEST_CASE("LDL gives no factors at a zero pivot") {
  const Sparse<double> ones = compress<double>(2, {{0, 0, 1}, {1, 0, 1}, {0, 1, 1}, {1, 1, 1}});
  CHECK(!band_ldl(ones.pattern, ones.values));
  CHECK(!dense_ldl(Matrix<double>(2, 2, ones.values)));
}
