#include "linalg/exact.hpp"
#include "linalg/graded.hpp"
#include "linalg/products.hpp"
#include "support/doubled.hpp"
#include "support/random.hpp"

#include <doctest/doctest.h>

using namespace meptt;

namespace {

/// A pencil K - t E in Kronecker's canonical form, block by block.
struct Canonical {
  struct Item {
    Index row, column;
    double k, e;
  };
  Vector<Item> items;
  Index rows = 0, columns = 0;

  /// A Jordan block at `value`, or at infinity.
  void add_jordan(Index size, double value) {
    const bool is_finite = value != infinity;
    for (Index k = 0; k < size; ++k, ++rows, ++columns) {
      items.push_back({rows, columns, is_finite ? value : 1, is_finite ? 1.0 : 0.0});
      if (k > 0)
        items.push_back({rows - 1, columns, is_finite ? 1.0 : 0.0, is_finite ? 0.0 : 1.0});
    }
  }
  /// `size` rows and one more column, or the transpose.
  void add_singular(Index size, bool is_wide) {
    for (Index k = 0; k < size; ++k) {
      items.push_back({rows + k, columns + k, 0, 1});
      items.push_back({rows + k + (is_wide ? 0 : 1), columns + k + (is_wide ? 1 : 0), 1, 0});
    }
    rows += size + (is_wide ? 0 : 1);
    columns += size + (is_wide ? 1 : 0);
  }
  RegularPart hidden(Random &random) const {
    const Vector<double> left = random.vector<double>(rows * rows);
    const Vector<double> right = random.vector<double>(columns * columns);
    const Vector<Residue> u(left.begin(), left.end()), v(right.begin(), right.end());
    Matrix<Residue> k(rows, columns), e(rows, columns);
    for (const Item &item : items) {
      const Residue own_k = item.k, own_e = item.e;
      for (Index j = 0; j < columns; ++j)
        for (Index i = 0; i < rows; ++i) {
          const Residue weight = u[i + rows * item.row] * v[item.column + columns * j];
          k(i, j) += weight * own_k;
          e(i, j) += weight * own_e;
        }
    }
    return regular_part(k, e, [] {});
  }
};

} // namespace

TEST_CASE("residues follow the exact sums and products of doubles") {
  CHECK(Residue(0x1p-1000) * Residue(0x1p1000) == Residue(1));
  CHECK(Residue(1 + 0x1p-52) - Residue(1) == Residue(0x1p-52));
  CHECK(Residue(0.1) + Residue(0.2) != Residue(0.1 + 0.2));
  CHECK(Residue(Complex(3, 4)) * Residue(Complex(3, -4)) == Residue(25));
  CHECK(Residue(0.7) * Residue(0.7).inverse() == Residue(1));
}

TEST_CASE("the exact staircase finds the regular part of a hidden canonical form") {
  for (Index seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Canonical pencil;
    Index finite = 0, wide = 0;
    Vector<char> occurs(5);
    for (Index block = 0; block < (seed < 22 ? 6 : 30); ++block) {
      const Index size = 1 + random.below(4);
      if (const Index kind = random.below(6); kind < 3) {
        const Index value = random.below(5);
        pencil.add_jordan(size, 0.1 * static_cast<double>(value));
        occurs[value] = 1;
        finite += size;
      } else if (kind == 3) {
        pencil.add_jordan(size, infinity);
      } else {
        pencil.add_singular(size - 1, kind == 4);
        wide += kind == 4 ? 1 : 0;
      }
    }
    const RegularPart part = pencil.hidden(random);
    CHECK(part.count() == finite);
    CHECK(part.corank == wide);
    CHECK(part.distinct_values() == std::count(occurs.begin(), occurs.end(), 1));
  }
}

TEST_CASE("a doubled sum keeps what a product rounds away") {
  Doubled sum;
  sum.add_product(1 + 0x1p-30, 1 - 0x1p-30);
  sum.add_product(-1, 1);
  CHECK(sum.high + sum.low == -0x1p-60);
}

TEST_CASE("a graded factorisation keeps every digit of a permuted triangular matrix") {
  constexpr Index n = 12;
  Random random(1);
  Matrix<Complex> a(n, n);
  Matrix<double> sizes(n, n);
  double logarithm = 0;
  for (Index i = 0; i < n; ++i)
    for (Index j = 0; j <= i; ++j) {
      const double entry = std::pow(10, i == j ? random.uniform(-9, 0) : random.uniform(0, 1));
      a(5 * i % n, 7 * j % n) = sizes(5 * i % n, 7 * j % n) = entry;
      logarithm += i == j ? std::log(entry) : 0;
    }
  const GradedFactorization lu(a, sizes);
  CHECK(lu.log_determinant().real() == doctest::Approx(logarithm).epsilon(1e-14));
  for (const Op op : {Op::none, Op::adjoint}) {
    Vector<Complex> x(n, 1.0);
    lu.solve(x, op);
    const Vector<Complex> image = multiply_vector<Complex>(a, x, op);
    for (Complex &entry : x)
      entry = std::abs(entry);
    const Vector<Complex> envelope = multiply_vector<Complex>(a, x, op);
    for (Index k = 0; k < n; ++k)
      CHECK(std::abs(image[k] - 1.0) < 1e-14 * envelope[k].real());
  }
}

TEST_CASE("a tiny entry adds to the rank, and a rounding error does not") {
  const auto nullity = [](const Vector<Complex> &entries) {
    Matrix<double> errors(3, 3);
    for (Index k = 0; k < 9; ++k)
      errors.data()[k] = epsilon * std::abs(entries[k]);
    return null_bases({3, 3, entries}, errors, 10, 3).right.cols();
  };
  CHECK(nullity({0, 0, 0, 1e-40, 0, 0, 0, 0, 1}) == 1);
  CHECK(nullity({0.1, 0.2, 0.3, 0.3, 0.6, 0.9, 0.7, 1.4, 2.1}) == 2);
}
