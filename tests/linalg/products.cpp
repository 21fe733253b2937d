#include "linalg/products.hpp"
#include "linalg/tensor.hpp"
#include "support/error.hpp"
#include "tests/linalg/plain.hpp"

#include <limits>

using namespace meptt;
using namespace meptt::plain;

TEST_CASE_TEMPLATE("gemm on padded views of every shape", T, double, Complex) {
  for (const Op op_a : {Op::none, Op::transpose, Op::adjoint})
    for (const Op op_b : {Op::none, Op::transpose, Op::adjoint})
      for (const Index rows : orders)
        for (const Index inner : {0, 1, 19})
          for (const Index cols : {0, 1, 3}) {
            const Matrix<T> a = random_matrix<T>(rows, inner, 1);
            const Matrix<T> b = random_matrix<T>(inner, cols, 2);
            Matrix<T> padded = random_matrix<T>(rows + 2, cols + 1, 3);
            const View<T> c = padded.view().block(1, 0, rows, cols);
            const T alpha = scalar_cast<T>(Complex(2, -1));
            const T beta = scalar_cast<T>(Complex(0.5, 3));
            Matrix<T> expected = padded;
            copy<T>(sum(alpha, a * b, beta, Matrix<T>(c)), expected.view().block(1, 0, rows, cols));
            gemm<T>(alpha, applied(op_a, a), op_a, applied(op_b, b), op_b, beta, c);
            CHECK(gap(padded, expected) < 1e-13);
            CHECK(gap(multiply<T>(applied(op_a, a), applied(op_b, b), op_a, op_b), a * b) < 1e-13);
          }
}

TEST_CASE("a real matrix times complex columns") {
  for (const Index n : orders)
    for (const Op op : {Op::none, Op::adjoint})
      for (const auto &[inner, cols] : {std::pair{3, 0}, {3, 1}, {3, 3}, {17, 1}, {43, 1}}) {
        const Matrix<double> a = random_matrix<double>(n, inner);
        const Matrix<Complex> x = random_matrix<Complex>(inner, cols);
        Matrix<Complex> y = random_matrix<Complex>(n, cols);
        multiply_mixed(applied(op, a), op, x, y);
        CHECK(gap(y, matrix_cast<Complex>(a) * x) < 1e-14);
      }
}

TEST_CASE_TEMPLATE("dot, norm, axpy and scale", T, double, Complex) {
  for (const Index n : orders) {
    const Matrix<T> x = random_matrix<T>(n, 2, 1);
    Matrix<T> y = random_matrix<T>(n, 2, 2);
    const auto trace = [](const Matrix<T> &a) { return a(0, 0) + a(1, 1); };
    CHECK(std::abs(dot<T>(x, y) - trace(star(x) * y)) < 1e-13);
    CHECK(std::abs(norm<T>(x) - std::sqrt(trace(star(x) * x))) < 1e-13);
    const T alpha = scalar_cast<T>(Complex(2, -1));
    const Matrix<T> expected = sum<T>(alpha, x, 3, y);
    scale<T>(3, y);
    axpy<T>(alpha, x, y);
    CHECK(gap(y, expected) < 1e-14);
  }
}

TEST_CASE_TEMPLATE("norms neither overflow nor underflow", T, double, Complex) {
  for (const int exponent : {1000, 0, -600, -1070}) {
    Vector<T> x{std::ldexp(3.0, exponent), std::ldexp(-4.0, exponent)};
    CHECK(normalize<T>(x) == std::ldexp(5.0, exponent));
    CHECK(std::abs(x[0] - 0.6) + std::abs(x[1] + 0.8) < 1e-15);
  }
  Vector<T> zero(3);
  CHECK(normalize<T>(zero) == 0);
  CHECK(zero == Vector<T>(3));
}

TEST_CASE("a dimension beyond 32 bits is refused, not truncated") {
  double entry = 1;
  CHECK_THROWS_AS(scale<double>(2, {&entry, (Index{1} << 32) + 1, 1}), Error);
}

TEST_CASE_TEMPLATE("a basis grows orthonormal, by new directions alone", T, double, Complex) {
  for (const Index n : orders) {
    const Matrix<T> source = random_matrix<T>(n, n + 1);
    Matrix<T> basis(n, 0);
    for (Index k = 0; k <= n; ++k) {
      CHECK(!extend_basis(basis, Vector<T>(n)));
      CHECK(!extend_basis(basis, Vector<T>(n, not_a_number)));
      CHECK(extend_basis(basis, source.column_vector(k)) == (k < n));
      CHECK(!extend_basis(basis, source.column_vector(k)));
    }
    CHECK(orthogonality(basis) < 1e-14);
    const Matrix<T> half(basis.columns(0, n / 2));
    Matrix<T> rest = source;
    const Matrix<T> parts = orthogonalize<T>(half, rest);
    CHECK(largest(star(half) * rest) < 1e-14);
    CHECK(gap(sum<T>(1, half * parts, 1, rest), source) < 1e-13);
  }
}

TEST_CASE_TEMPLATE("scaling by 0 clears what is not finite", T, double, Complex) {
  Matrix<T> x(2, 2);
  x(0, 0) = std::numeric_limits<double>::quiet_NaN();
  x(1, 0) = std::numeric_limits<double>::infinity();
  x(0, 1) = 3;
  scale<T>(0, x.column(0));
  CHECK(x(0, 0) == T(0));
  CHECK(x(1, 0) == T(0));
  CHECK(x(0, 1) == T(3));
}

TEST_CASE_TEMPLATE("permute moves the indices", T, double, Complex) {
  for (const Shape shape : {Shape{2, 3, 4, 5}, Shape{3, 1, 2, 1}, Shape{2, 0, 1, 3}}) {
    const Vector<T> entries = Random(0).vector<T>(shape[0] * shape[1] * shape[2] * shape[3]);
    Shape order{0, 1, 2, 3};
    do {
      Vector<T> expected(entries.size());
      for (Index k = 0; k < length(entries); ++k) {
        Shape at{};
        for (Index rest = k, axis = 0; axis < 4; rest /= shape[order[axis++]])
          at[order[axis]] = rest % shape[order[axis]];
        expected[k] = entries[at[0] + shape[0] * (at[1] + shape[1] * (at[2] + shape[2] * at[3]))];
      }
      CHECK(permute(entries, shape, order) == expected);
    } while (std::next_permutation(order.begin(), order.end()));
  }
}
