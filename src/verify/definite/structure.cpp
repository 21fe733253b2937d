#include "verify/definite/structure.hpp"

#include "linalg/products.hpp"
#include "verify/definite/common_basis.hpp"
#include "verify/definite/conditions.hpp"
#include "verify/definite/refusal.hpp"
#include "verify/definite/symmetry.hpp"

namespace meptt::definite {
namespace {

/// The entries z[k] factors[k], in the places of the kept unknowns.
Vector<Complex> spread(const Coordinates &coordinates, const Vector<double> &factors,
                       Vector<Complex> &z) {
  for (Index k = 0; k < length(z); ++k)
    z[k] *= factors[k];
  if (coordinates.kept.empty())
    return z;
  Vector<Complex> all(coordinates.kept.size() + coordinates.dropped.size());
  for (Index k = 0; k < length(z); ++k)
    all[coordinates.kept[k]] = z[k];
  return all;
}

} // namespace

Vector<Complex> Coordinates::right_vector(Vector<Complex> z) const {
  Vector<Complex> all = spread(*this, columns, z);
  if (dependence.rows() > 0) {
    const Vector<Complex> rest = multiply_vector<Complex>(dependence, z);
    for (Index k = 0; k < length(dropped); ++k)
      all[dropped[k]] = rest[k];
  }
  return basis.rows() > 0 ? multiply_vector<Complex>(basis, all) : all;
}

Vector<Complex> Coordinates::left_vector(Vector<Complex> z) const { return spread(*this, rows, z); }

Vector<Complex> Coordinates::standard_vector(const Vector<Complex> &x) const {
  Vector<Complex> z(columns.size());
  for (Index k = 0; k < length(z); ++k)
    z[k] = x[kept.empty() ? k : kept[k]] / columns[k];
  return z;
}

bool Transformed::has_diagonal_b() const {
  return std::all_of(matrices.begin() + 1, matrices.end(),
                     [](const Coefficient &b) { return b.is_diagonal() && b.is_real(); });
}

Matrix<double> Transformed::diagonals() const {
  Matrix<double> result(size(), 0);
  for (const Coefficient &matrix : matrices)
    result.append(vector_cast<double>(matrix.diagonal()));
  return result;
}

void Transformed::rescale(const Vector<double> &left, const Vector<double> &right) {
  for (Coefficient &matrix : matrices)
    matrix.rescale(1, left, right);
  for (Index k = 0; k < size(); ++k) {
    coordinates.rows[k] *= left[k];
    coordinates.columns[k] *= right[k];
    summed[k] *= std::abs(left[k] * right[k]);
  }
}

Transformed reveal_structure(const Equation &equation, Index i) {
  const Vector<double> ones(equation.size(), 1.0);
  // Nested in the braces below, GCC 12 would destroy these twice if a later allocation failed.
  Coordinates coordinates{{}, ones, ones};
  Transformed result{{}, std::move(coordinates)};
  for (Index l = 0; l <= equation.parameters(); ++l)
    result.matrices.push_back(equation.matrix(l));
  const bool was_hermitian = are_hermitian(result.matrices);
  eliminate_conditions(result, i);
  if (was_hermitian || make_hermitian(result)) {
    if (result.has_diagonal_b() && result.matrices[0].is_diagonal())
      result.structure = Structure::diagonal;
    return result;
  }
  if (!equation.is_real())
    refuse("equation ", i, " is complex but not Hermitian");
  if (result.has_diagonal_b()) {
    result.structure = Structure::collocated;
    return result;
  }
  std::optional<Transformed> diagonal;
  if (!equation.is_sparse() || equation.size() <= largest_densified)
    diagonal = in_common_basis(equation);
  if (!diagonal)
    refuse("equation ", i, " is not symmetric, its B matrices are not diagonal, and no common ",
           "real basis was found to make its matrices diagonal");
  eliminate_conditions(*diagonal, i);
  return std::move(*diagonal);
}

} // namespace meptt::definite
