// Finding the basis in which an equation shows a structure that allows counting.
#pragma once

#include "mep/equation.hpp"

namespace meptt::definite {

/// Up to this order, a sparse equation may be treated as a dense one: that takes about a second.
inline constexpr Index largest_densified = 1000;

enum class Structure {
  diagonal,  ///< all matrices are real and diagonal
  hermitian, ///< all are Hermitian
  collocated ///< all are real, and the B matrices are diagonal
};

/// From the unknowns of a transformed equation to those of the given one. A vector z, times
/// `columns` and completed by the dropped unknowns, holds the coordinates in `basis`.
struct Coordinates {
  Matrix<Complex> basis; ///< empty for the identity
  Vector<double> rows, columns;
  Vector<Index> kept{}, dropped{}; ///< both empty if no unknown was dropped
  Matrix<Complex> dependence{};    ///< of the dropped unknowns on the kept ones; empty for 0
  /// Each dropped Lagrange multiplier, with the unknown that it fixes. It depends on the tuple, so
  /// the vectors below have 0 for it.
  Vector<std::pair<Index, Index>> multipliers{};

  Vector<Complex> right_vector(Vector<Complex> z) const;
  /// Whether the equation was only scaled, and rid of unknowns that are 0.
  bool is_scaling() const { return basis.rows() == 0 && dependence.rows() == 0; }
  /// If so, the left vector for a left vector z, but with 0 in the dropped rows.
  Vector<Complex> left_vector(Vector<Complex> z) const;
  /// If so, the inverse of right_vector.
  Vector<Complex> standard_vector(const Vector<Complex> &x) const;
};

/// An equation in another basis.
struct Transformed {
  Vector<Coefficient> matrices;
  Coordinates coordinates;
  Structure structure = Structure::hermitian;
  /// The entries that a common basis leaves off the diagonals, relative to their rows.
  double neglected = 0;
  /// Values beyond this size may have been taken for infinite ones.
  double largest_finite = infinity;
  /// The size of the terms that were summed to form each diagonal entry of A. Its rounding error is
  /// proportional to that.
  Vector<double> summed = Vector<double>(coordinates.rows.size());

  Index size() const { return matrices[0].size(); }
  bool has_diagonal_b() const;
  /// Column l is the real part of the diagonal of matrix l.
  Matrix<double> diagonals() const;
  /// Every matrix becomes diag(left) M diag(right).
  void rescale(const Vector<double> &left, const Vector<double> &right);
};

/// Whether scaling alone makes the given matrices Hermitian, so that the inertia is their own.
template <class Form>
bool is_hermitian_as_scaled(const Form &form) {
  return form.structure != Structure::collocated && form.coordinates.basis.rows() == 0;
}

/// Equation i with one of the structures, and without rows that no diagonal B reaches. Refuses
/// others.
Transformed reveal_structure(const Equation &equation, Index i);

} // namespace meptt::definite
