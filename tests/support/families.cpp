#include "tests/support/families.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"

#include <utility>

namespace meptt::test {
namespace {

Matrix<Complex> with_diagonal(Matrix<Complex> left, In<double> diagonal,
                              const Matrix<Complex> &right) {
  for (Index k = 0; k < left.cols(); ++k)
    scale<Complex>(diagonal(k), left.column(k));
  return multiply<Complex>(left, right);
}

double last_parameter(const Diagonals &diagonals, const Vector<Index> &positions) {
  return diagonal_tuple(diagonals, positions).back().real();
}

/// Minimises the last parameter over the positions from `first` on, one equation at a time. For a
/// monotone definite problem this is the simplex method, so the minimum is global.
double lowest(const Diagonals &diagonals, Vector<Index> &positions, Index first) {
  double best = last_parameter(diagonals, positions);
  for (bool improved = true; improved;) {
    improved = false;
    for (Index i = first; i < length(diagonals); ++i)
      for (Index k = 0; k < diagonals[i].rows(); ++k) {
        const Index old = std::exchange(positions[i], k);
        if (const double value = last_parameter(diagonals, positions); value < best) {
          best = value;
          improved = true;
        } else {
          positions[i] = old;
        }
      }
  }
  return best;
}

void collect_below(const Diagonals &diagonals, double bound, const Vector<Index> &positions,
                   Index i, Vector<Tuple> &tuples) {
  if (i == length(diagonals)) {
    tuples.push_back(diagonal_tuple(diagonals, positions));
    return;
  }
  for (Index k = 0; k < diagonals[i].rows(); ++k) {
    Vector<Index> trial = positions;
    trial[i] = k;
    if (lowest(diagonals, trial, i + 1) <= bound)
      collect_below(diagonals, bound, trial, i + 1, tuples);
  }
}

} // namespace

Problem to_problem(const Matrices &matrices) {
  Vector<Index> sizes;
  for (const auto &equation : matrices)
    sizes.push_back(equation[0].rows());
  Problem problem(sizes);
  for (Index i = 0; i < length(sizes); ++i)
    for (Index l = 0; l <= length(sizes); ++l)
      problem.set(i, l, Coefficient(matrices[i][l]));
  return problem;
}

Matrices to_matrices(const Problem &problem) {
  Matrices matrices(problem.parameters());
  for (Index i = 0; i < problem.parameters(); ++i)
    for (Index l = 0; l <= problem.parameters(); ++l)
      matrices[i].push_back(problem.matrix(i, l).dense<Complex>());
  return matrices;
}

Matrix<Complex> gaussian_matrix(Index n, Random &random, bool complex) {
  Vector<Complex> entries(n * n);
  for (Complex &entry : entries)
    entry = Complex{random.normal(), complex ? random.normal() : 0};
  return {n, n, entries};
}

Matrix<Complex> hermitian_matrix(Index n, double lower, double upper, Random &random,
                                 bool complex) {
  const Matrix<Complex> q = qr(gaussian_matrix(n, random, complex)).q;
  Vector<double> spectrum(n);
  for (double &value : spectrum)
    value = random.uniform(lower, upper);
  Matrix<Complex> result = with_diagonal(q, spectrum, adjoint<Complex>(q));
  axpy<Complex>(1, adjoint<Complex>(result), result);
  scale<Complex>(0.5, result);
  return result;
}

Matrices gaussian(const Vector<Index> &sizes, Index seed, bool complex) {
  Random random(seed, 101);
  Matrices matrices(sizes.size());
  for (Index i = 0; i < length(sizes); ++i)
    for (Index l = 0; l <= length(sizes); ++l)
      matrices[i].push_back(gaussian_matrix(sizes[i], random, complex));
  return matrices;
}

Matrices coupled(const Vector<Index> &sizes, Index seed, bool complex) {
  Random random(seed, 102);
  const auto m = static_cast<double>(sizes.size());
  Matrices matrices(sizes.size());
  for (Index i = 0; i < length(sizes); ++i) {
    const Index n = sizes[i];
    matrices[i].push_back(hermitian_matrix(n, 1, static_cast<double>(n), random, complex));
    for (Index j = 0; j < length(sizes); ++j)
      matrices[i].push_back(i == j ? hermitian_matrix(n, 1, 2, random, complex)
                                   : hermitian_matrix(n, -0.8 / m, -0.2 / m, random, complex));
  }
  return matrices;
}

Matrices hidden(const Diagonals &diagonals, Index seed, double spread) {
  Random random(seed, 103);
  Matrices matrices;
  for (const Matrix<double> &equation : diagonals) {
    const Index n = equation.rows();
    Vector<Matrix<Complex>> sides(2, Matrix<Complex>::identity(n));
    for (Matrix<Complex> &side : sides)
      for (Index k = 0; k < n * n; ++k)
        side.data()[k] += spread * random.uniform();
    matrices.emplace_back();
    for (Index l = 0; l < equation.cols(); ++l)
      matrices.back().push_back(with_diagonal(sides[0], equation.column(l), sides[1]));
  }
  return matrices;
}

Diagonals random_family(Index m, Index n, Index seed) {
  Random random(seed, 104);
  const double width = 3.9 / static_cast<double>(2 * m);
  Diagonals diagonals(m, Matrix<double>(n, m + 1));
  for (Index i = 0; i < m; ++i)
    for (Index k = 0; k < n; ++k) {
      const double x = std::cos(std::numbers::pi * static_cast<double>(k) /
                                static_cast<double>(std::max<Index>(n - 1, 1)));
      const double node = -1.9 + width * (static_cast<double>(2 * i) + (x + 1) / 2);
      diagonals[i](k, 0) = -5 * random.normal();
      for (Index j = 0; j < m; ++j)
        diagonals[i](k, j + 1) = std::pow(node, j);
    }
  Vector<Index> positions(m);
  const double shift = 1 - lowest(diagonals, positions, 0);
  for (Matrix<double> &equation : diagonals)
    axpy<double>(shift, equation.column(m), equation.column(0));
  return diagonals;
}

Diagonals rand3(Index n, Index seed) {
  const double centres[3][4] = {{-0.5, 2, 0, -1}, {-0.5, 0, 2, 0.5}, {-0.5, -1, 0, 2}};
  Random random(seed, 105);
  Diagonals diagonals(3, Matrix<double>(n, 4));
  for (Index i = 0; i < 3; ++i)
    for (Index l = 0; l < 4; ++l)
      for (Index k = 0; k < n; ++k)
        diagonals[i](k, l) = centres[i][l] + random.uniform();
  return diagonals;
}

Tuple diagonal_tuple(const Diagonals &diagonals, const Vector<Index> &positions) {
  const Index m = length(diagonals);
  Matrix<double> b(m, m);
  Vector<double> a(m);
  for (Index i = 0; i < m; ++i) {
    a[i] = diagonals[i](positions[i], 0);
    for (Index j = 0; j < m; ++j)
      b(i, j) = diagonals[i](positions[i], j + 1);
  }
  DenseLu<double>(std::move(b)).solve(a);
  return vector_cast<Complex>(a);
}

Vector<Tuple> diagonal_tuples(const Diagonals &diagonals) {
  Vector<Tuple> tuples;
  Vector<Index> positions(diagonals.size());
  for (Index i = 0; i < length(diagonals);) {
    tuples.push_back(diagonal_tuple(diagonals, positions));
    for (i = 0; i < length(diagonals) && ++positions[i] == diagonals[i].rows(); ++i)
      positions[i] = 0;
  }
  return tuples;
}

Vector<Tuple> diagonal_tuples_below(const Diagonals &diagonals, double bound) {
  Vector<Tuple> tuples;
  collect_below(diagonals, bound, Vector<Index>(diagonals.size()), 0, tuples);
  return tuples;
}

} // namespace meptt::test
