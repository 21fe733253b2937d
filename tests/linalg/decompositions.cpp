// QR, singular values and eigenvalues, against their defining identities.
#include "linalg/arnoldi.hpp"
#include "linalg/eigen.hpp"
#include "linalg/orthogonal.hpp"
#include "support/error.hpp"
#include "tests/linalg/plain.hpp"

using namespace meptt;
using namespace meptt::plain;

namespace {

/// The largest entry more than `bands` below the diagonal.
template <class T>
double below_diagonal(Matrix<T> a, Index bands = 0) {
  for (Index j = 0; j < a.cols(); ++j)
    for (Index i = 0; i < std::min(a.rows(), j + bands + 1); ++i)
      a(i, j) = 0;
  return largest(a);
}

} // namespace

TEST_CASE_TEMPLATE("QR and SVD of every shape and rank", T, double, Complex) {
  for (const Index rows : orders)
    for (const Index cols : orders)
      for (const Index rank : {0, 1, 40}) {
        const Matrix<T> a = random_matrix<T>(rows, rank, 1) * random_matrix<T>(rank, cols, 2);
        const Qr<T> factors = qr(a);
        CHECK(factors.q.cols() == std::min(rows, cols));
        CHECK(gap(factors.q * factors.r, a) < 1e-12);
        CHECK(orthogonality(factors.q) < 1e-13);
        CHECK(below_diagonal(factors.r) == 0);
        const Svd<T> parts = svd(a);
        CHECK(gap(parts.u * diagonal<T>(parts.s) * parts.vh, a) < 1e-12);
        CHECK(orthogonality(parts.u) + orthogonality(star(parts.vh)) < 1e-13);
        CHECK(std::is_sorted(parts.s.rbegin(), parts.s.rend()));
      }
}

TEST_CASE_TEMPLATE("least squares gives the shortest minimiser", T, double, Complex) {
  const Vector<T> x = least_squares(Matrix<T>(3, 2, {1, 1, 0, 1, 1, 0}), Vector<T>{1, 3, 7});
  CHECK(std::abs(x.at(0) - 1.0) + std::abs(x.at(1) - 1.0) < 1e-14);
  CHECK(least_squares(Matrix<T>(2, 2), Vector<T>{1, 1}) == Vector<T>(2));
  CHECK(least_squares(Matrix<T>(0, 2), Vector<T>{}) == Vector<T>(2));
}

TEST_CASE_TEMPLATE("eigenvalues with right and left vectors", T, double, Complex) {
  for (const Index n : orders) {
    const Matrix<T> original = random_matrix<T>(n, n);
    const Matrix<Complex> a = matrix_cast<Complex>(original);
    const Eigensystem all = eigen(original, Vectors::both);
    const Matrix<Complex> values = diagonal<Complex>(all.values);
    CHECK(gap(a * all.right, all.right * values) < 1e-12);
    CHECK(gap(star(all.left) * a, values * star(all.left)) < 1e-12);
    const Matrix<Complex> right = star(all.right) * all.right;
    const Matrix<Complex> left = star(all.left) * all.left;
    for (Index k = 0; k < n; ++k) {
      CHECK(std::abs(right(k, k) - 1.0) + std::abs(left(k, k) - 1.0) < 1e-13);
      if (!is_complex<T> && all.values[k].imag() > 0)
        CHECK(all.values.at(k + 1) == std::conj(all.values[k]));
    }
    CHECK(length(eigen(original, Vectors::none).values) == n);
  }
}

TEST_CASE_TEMPLATE("any range of Hermitian eigenvalues, also in clusters", T, double, Complex) {
  for (const Index n : orders)
    for (const double spacing : {1.0, 2e-16, 0.0}) {
      Vector<double> values;
      for (Index k = 0; k < n; ++k)
        values.push_back((k < n / 2 ? -1 : 1) + spacing * double(k));
      const Matrix<T> a = with_spectrum<T>(values);
      for (Index first = 0; first <= n; ++first)
        for (const Index count : {std::min<Index>(1, n - first), n - first}) {
          const HermitianEigensystem<T> some = hermitian_eigen(a, first, count);
          const Vector<double> wanted(values.begin() + first, values.begin() + first + count);
          CHECK(gap(diagonal<T>(some.values), diagonal<T>(wanted)) < 1e-12);
          CHECK(gap(a * some.vectors, some.vectors * diagonal<T>(wanted)) < 1e-12);
          CHECK(orthogonality(some.vectors) < 1e-12);
        }
      CHECK_THROWS_AS(hermitian_eigen(a, 1, n), Error);
    }
}

TEST_CASE_TEMPLATE("the inverse Cholesky factor, or nothing", T, double, Complex) {
  for (const Index n : orders) {
    Vector<double> values;
    for (Index k = 0; k < n; ++k)
      values.push_back(double(k + 1));
    const Matrix<T> a = with_spectrum<T>(values);
    const Matrix<T> r = inverse_cholesky(a);
    CHECK(gap(star(r) * a * r, Matrix<T>::identity(n)) < 1e-13);
    CHECK(below_diagonal(r) == 0);
    for (const double bad : {-1.0, not_a_number})
      if (n > 0) {
        values.back() = bad;
        CHECK(inverse_cholesky(with_spectrum<T>(values)).rows() == 0);
      }
  }
}

TEST_CASE_TEMPLATE("Schur forms, and Sylvester equations in them", T, double, Complex) {
  const Schur<T> other = schur(sum<T>(1, random_matrix<T>(5, 5), 10, Matrix<T>::identity(5)));
  for (const Index n : orders) {
    const Matrix<T> a = random_matrix<T>(n, n);
    const Schur<T> form = schur(a);
    CHECK(gap(form.q * form.t * star(form.q), a) < 1e-12);
    CHECK(orthogonality(form.q) < 1e-13);
    CHECK(below_diagonal(form.t, is_complex<T> ? 0 : 1) == 0);
    const Matrix<T> c = random_matrix<T>(n, 5);
    Matrix<T> x = c;
    solve_sylvester(form.t, other.t, x);
    CHECK(gap(sum<T>(1, form.t * x, -1, x * other.t), c) < 1e-13);
  }
}

TEST_CASE_TEMPLATE("NaN and infinity never reach LAPACK", T, double, Complex) {
  for (const double bad : {not_a_number, infinity}) {
    const Matrix<T> a(3, 3, Vector<T>(9, bad));
    CHECK_THROWS_AS(svd(a), Error);
    CHECK_THROWS_AS(eigen(a), Error);
    CHECK_THROWS_AS(schur(a), Error);
    CHECK_THROWS_AS(hermitian_eigen(a, 0, 1), Error);
  }
}

TEST_CASE_TEMPLATE("Arnoldi gives true residuals, and passes invariant spaces", T, double,
                   Complex) {
  constexpr Index n = 30;
  Vector<double> values;
  for (Index k = 0; k < n; ++k)
    values.push_back(std::pow(-0.8, k / 2)); // Each is double, so one Krylov space has half.
  for (const bool normal : {true, false})
    for (const Vector<T> &start : {Vector<T>(n, 1), Vector<T>(n)}) {
      const Matrix<T> a = normal ? diagonal<T>(values) : random_matrix<T>(n, n);
      const auto apply = [&](Vector<T> &x) { x = (a * Matrix<T>(n, 1, x)).entries(); };
      Arnoldi<T> space(apply, start, Random(0));
      for (const Index dimension : {Index{0}, Index{8}, n + 5}) {
        space.extend(dimension);
        CHECK(orthogonality(space.basis()) < 1e-13);
        const RitzPairs pairs = space.ritz_pairs();
        REQUIRE(length(pairs.values) == std::min(dimension, n));
        const Matrix<Complex> x = space.lift(pairs.coordinates);
        const Matrix<Complex> r =
            sum<Complex>(1, matrix_cast<Complex>(a) * x, -1, x * diagonal<Complex>(pairs.values));
        const Matrix<Complex> squares = star(r) * r;
        for (Index k = 0; k < x.cols(); ++k) {
          const double size = std::abs(pairs.values[k]);
          CHECK(std::abs(std::sqrt(squares(k, k)) - pairs.residuals[k] * size) < 1e-12);
          CHECK((k == 0 || size <= std::abs(pairs.values[k - 1])));
          if (normal && dimension >= n)
            CHECK(std::abs(pairs.values[k] - values[k]) < 1e-12);
        }
      }
    }
}
