#include "tests/common/families.hpp"

#include "gallery/families.hpp"

namespace meptt::test {
namespace {

Matrices to_complex(const gallery::Matrices<double> &real) {
  Matrices matrices(real.size());
  for (Index i = 0; i < length(real); ++i)
    for (const Matrix<double> &matrix : real[i])
      matrices[i].push_back(matrix_cast<Complex>(matrix));
  return matrices;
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
    if (gallery::lowest(diagonals, trial, i + 1) <= bound)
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
  return complex ? gallery::hermitian_matrix<Complex>(n, lower, upper, random)
                 : matrix_cast<Complex>(gallery::hermitian_matrix<double>(n, lower, upper, random));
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
  return complex ? gallery::coupled_matrices<Complex>(sizes, seed)
                 : to_complex(gallery::coupled_matrices<double>(sizes, seed));
}

Matrices hidden(const Diagonals &diagonals, Index seed, double spread) {
  return to_complex(gallery::hidden(diagonals, seed, spread));
}

Diagonals random_family(Index m, Index n, Index seed) {
  return gallery::random_diagonals(m, n, seed);
}

Diagonals normal_diagonals(const Vector<Index> &sizes, Index seed) {
  Random random(seed, 106);
  Diagonals diagonals;
  for (const Index n : sizes) {
    Vector<double> entries(n * (length(sizes) + 1));
    std::generate(entries.begin(), entries.end(), [&] { return random.normal(); });
    diagonals.emplace_back(n, length(sizes) + 1, std::move(entries));
  }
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
  return vector_cast<Complex>(gallery::diagonal_tuple(diagonals, positions));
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
