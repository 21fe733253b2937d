// Dense, band, tridiagonal and sparse LU, and the inertia that they give.
#include "linalg/lu_pool.hpp"
#include "linalg/products.hpp"
#include "linalg/sparse_solver.hpp"
#include "tests/linalg/plain.hpp"
#include "tests/linalg/solvers.hpp"

using namespace meptt;
using namespace meptt::plain;

namespace {

template <class T>
void check_solves(const Matrix<T> &a, const Factorization<T> &lu) {
  const Index n = a.rows();
  for (const Op op : {Op::none, Op::adjoint})
    for (const Index cols : {0, 1, 5}) {
      Matrix<T> padded = random_matrix<T>(n + 1, cols);
      const View<T> x = padded.view().block(0, 0, n, cols);
      const Matrix<T> b(x);
      lu.solve(x, op);
      CHECK(gap(applied(op, a) * Matrix<T>(x), b) <= 1e-12 * (1 + largest(padded)));
    }
}

/// One step of inverse iteration must give a null vector, on either side.
template <class T>
void check_null_vectors(const Matrix<T> &a, const Factorization<T> &lu) {
  for (const Op op : {Op::none, Op::adjoint}) {
    Matrix<T> x = random_matrix<T>(a.rows(), 1);
    lu.solve(x, op);
    CHECK(largest(x) < 1e100);
    CHECK(largest(applied(op, a) * x) < 1e-11 * largest(x));
  }
}

template <class T>
Matrix<T> banded(Matrix<T> a, Index lower, Index upper) {
  for (Index j = 0; j < a.cols(); ++j)
    for (Index i = 0; i < a.rows(); ++i)
      a(i, j) = i - j > lower || j - i > upper ? T(0) : a(i, j);
  return a;
}

/// The nonzeros and the whole diagonal.
template <class T>
Sparse<T> to_sparse(const Matrix<T> &a) {
  Sparse<T> sparse;
  for (Index j = 0; j < a.cols(); ++j) {
    for (Index i = 0; i < a.rows(); ++i)
      if (i == j || a(i, j) != T(0)) {
        sparse.pattern.rows.push_back(i);
        sparse.values.push_back(a(i, j));
      }
    sparse.pattern.starts.push_back(length(sparse.values));
  }
  return sparse;
}

/// The second difference, whose eigenvalues are 2 - 2 cos(k pi / (n + 1)), less a shift. The rows
/// have positive weights.
template <class T>
Matrix<T> shifted_chain(Index n, double shift) {
  const T link = is_complex<T> ? scalar_cast<T>(Complex(0.6, 0.8)) : T(-1);
  Matrix<T> a(n, n);
  for (Index i = 0; i < n; ++i)
    for (Index j = std::max<Index>(0, i - 1); j < std::min(n, i + 2); ++j)
      a(i, j) = double(1 + i % 3) * (i == j ? T(2 - shift) : i < j ? link : conjugate(link));
  return a;
}

} // namespace

TEST_CASE_TEMPLATE("dense LU solves, inverts and gives the determinant", T, double, Complex) {
  LuPool<T> pool;
  for (const Index n : orders) {
    CAPTURE(n);
    const Matrix<T> a = random_matrix<T>(n, n);
    check_solves(a, DenseLu<T>(a));
    CHECK(gap(a * DenseLu<T>(a).inverse(), Matrix<T>::identity(n)) < 1e-11);
    for (int use = 0; use < 2; ++use)
      check_solves(a, *pool.factor(n, [&](Matrix<T> &storage) { copy<T>(a, storage); }));

    Vector<double> values;
    double product = 1;
    for (Index k = 0; k < n; ++k)
      product *= values.emplace_back(k % 3 == 0 ? -0.01 * double(k + 1) : 1.5);
    CHECK(std::abs(DenseLu<T>(with_spectrum<T>(values)).determinant() / product - 1.0) < 1e-11);
  }
}

TEST_CASE("one elimination gives the determinants for all choices of the last columns") {
  constexpr Index n = 20, shared = 17, more = 5;
  for (const bool is_first_singular : {false, true}) {
    Matrix<Complex> wide = random_matrix<Complex>(n, shared + more);
    scale<Complex>(is_first_singular ? 0 : 1, wide.column(shared));
    const Matrix<Complex> choice = random_matrix<Complex>(more, n - shared);
    Matrix<Complex> square(wide.columns(0, shared));
    square.append(Matrix<Complex>(wide.columns(shared, more)) * choice);
    const Elimination done = eliminate(wide, shared);
    const Complex product = std::exp(done.log) * DenseLu<Complex>(done.rest * choice).determinant();
    CHECK(std::abs(product / DenseLu<Complex>(square).determinant() - 1.0) < 1e-11);
  }
}

TEST_CASE_TEMPLATE("the condition estimate of a diagonal matrix is exact", T, double, Complex) {
  for (const Index n : {2, 40}) {
    Vector<double> values(n, 4);
    values[1] = 1e-3;
    CHECK(std::abs(DenseLu<T>(diagonal<T>(values)).reciprocal_condition(4) - 2.5e-4) < 1e-18);
    for (const double bad : {0.0, not_a_number}) {
      values[1] = bad;
      CHECK(DenseLu<T>(diagonal<T>(values)).reciprocal_condition(4) == 0);
    }
  }
}

TEST_CASE_TEMPLATE("the balanced inverse undoes any scaling of rows", T, double, Complex) {
  const Matrix<T> a = random_matrix<T>(3, 3);
  const Matrix<T> rows = diagonal<T>(Vector<double>{1e-40, 1, 1e40});
  CHECK(gap(balanced_inverse(rows * a) * rows * a, Matrix<T>::identity(3)) < 1e-12);
}

TEST_CASE_TEMPLATE("band, tridiagonal and sparse LU solve", T, double, Complex) {
  for (const auto analyse : sparse_solvers)
    for (const Index n : {1, 2, 3, 40, 100})
      for (const auto &[lower, upper] :
           {std::pair(0, 0), {1, 0}, {0, 1}, {1, 1}, {3, 1}, {0, 4}, {70, 66}}) {
        const Matrix<T> a = banded(
            sum<T>(1, random_matrix<T>(n, n), lower * upper == 0 ? 4 : 0, Matrix<T>::identity(n)),
            lower, upper);
        const Sparse<T> sparse = to_sparse(a);
        check_solves(a, *analyse(sparse.pattern)->factor(sparse.values));
      }
}

TEST_CASE_TEMPLATE("a singular matrix gives its null vectors", T, double, Complex) {
  for (const Index n : {1, 5, 40})
    for (const Index width : {0, 1, 3}) {
      INFO("n ", n, ", width ", width);
      Matrix<T> a = banded(random_matrix<T>(n, n), width, width);
      for (Index i = 0; i < n; ++i) {
        a(i, i) += 4;
        a(i, n / 2) = 0;
      }
      for (const Matrix<T> &singular : {a, Matrix<T>(n, n)}) {
        check_null_vectors(singular, DenseLu<T>(singular));
        CHECK(DenseLu<T>(singular).determinant() == T(0));
        const Sparse<T> sparse = to_sparse(singular);
        for (const auto analyse : sparse_solvers)
          check_null_vectors(singular, *analyse(sparse.pattern)->factor(sparse.values));
      }
    }
}

TEST_CASE_TEMPLATE("negative pivots count the negative eigenvalues", T, double, Complex) {
  for (const Index n : {0, 1, 11, 12, 13, 24, 40}) {
    const Vector<double> values = Random(n).vector<double>(n);
    CHECK(negative_pivots(with_spectrum<T>(values)) ==
          std::count_if(values.begin(), values.end(), [](double value) { return value < 0; }));
  }
  const auto check_all = [](const Matrix<T> &a, Index expected) {
    const Sparse<T> sparse = to_sparse(a);
    CHECK(negative_pivots(a) == expected);
    Matrix<T> symmetric_part = adjoint<T>(a);
    axpy<T>(1, a, symmetric_part);
    const bool is_definite = !is_complex<T> && negative_pivots(symmetric_part) == 0;
    for (Index k = 0; k < length(sparse_solvers); ++k) {
      const bool must_pivot = k == multifrontal_position;
      CHECK(sparse_solvers[k](sparse.pattern)->negative_pivots(sparse.values) ==
            (must_pivot && !is_definite ? -1 : expected));
    }
  };
  check_all(shifted_chain<T>(40, -4), 0);
  for (const Index below : {0, 1, 17, 40})
    check_all(shifted_chain<T>(40, 2 - 2 * std::cos((below + 0.37) * std::numbers::pi / 41)),
              below);
  check_all(shifted_chain<T>(40, 2), -1);
  check_all(diagonal<T>(Vector<double>{1, infinity}), -1);
  check_all(diagonal<T>(Vector<double>{1, not_a_number}), -1);
}

TEST_CASE_TEMPLATE("compress sorts, sums and drops zeros", T, double, Complex) {
  const T z = scalar_cast<T>(Complex(2, 1));
  const Sparse<T> sparse = compress<T>(3, {{2, 0, z}, {1, 2, 1}, {0, 0, 5}, {2, 0, z}, {1, 2, -1}});
  CHECK(sparse.pattern.starts == Vector<Index>{0, 2, 2, 2});
  CHECK(sparse.pattern.rows == Vector<Index>{0, 2});
  const Matrix<T> a(3, 3, {5, 0, z + z, 0, 0, 0, 0, 0, 0});
  const Matrix<T> x = random_matrix<T>(3, 2);
  for (const Op op : {Op::none, Op::adjoint}) {
    Matrix<T> y = x;
    sparse.template apply<T>(op, x, y);
    CHECK(gap(y, applied(op, a) * x) < 1e-14);
  }
}

TEST_CASE_TEMPLATE("one entry in each column need not be a diagonal", T, double, Complex) {
  const T z = scalar_cast<T>(Complex(2, 1));
  for (const Matrix<T> &a : {Matrix<T>(2, 2, {z, 0, 0, 3}), Matrix<T>(2, 2, {0, z, 3, 0}),
                             Matrix<T>(2, 2, {z, 0, 0, 0})})
    for (const Op op : {Op::none, Op::adjoint}) {
      const Matrix<T> x = random_matrix<T>(2, 2);
      Matrix<T> y = x;
      to_sparse(a).template apply<T>(op, x, y);
      CHECK(gap(y, applied(op, a) * x) < 1e-14);
    }
}

#ifdef MEPTT_HAVE_KLU
TEST_CASE("a wide band goes to KLU") {
  Matrix<double> ring = shifted_chain<double>(200, 0);
  ring(0, 199) = ring(199, 0) = 0.5;
  const Sparse<double> sparse = to_sparse(ring);
  CHECK(sparse_solver(sparse.pattern)->factor_entries() < 20 * 200);
  check_solves(ring, *sparse_solver(sparse.pattern)->factor(sparse.values));
}
#endif
