// Sorting the eigenvalues of a pencil into groups that rounding errors keep apart.
#pragma once

#include "linalg/eigen.hpp"
#include "support/control.hpp"

#include <functional>

namespace meptt::verify {

/// k eigenvalues of the pencil (K, D), with orthonormal `right` and left^H D right = I.
struct Group {
  Vector<Index> positions; ///< in the Schur form
  Vector<Complex> keys;    ///< the eigenvalues
  Complex mean;
  Matrix<Complex> right, left;
  double left_norm = 0;
  double error = 0;         ///< of the k x k block, and so of the mean
  bool is_mirrored = false; ///< Its bases are the conjugates of another group's.
};

/// What the grouping needs of a pencil (K, D).
struct Reduction {
  Schur<Complex> form; ///< of D^-1 K
  bool is_real = false;
  std::function<Matrix<Complex>(Matrix<Complex>)> solve_adjoint; ///< x -> D^-H x
  double form_noise = 0, pencil_noise = 0;                       ///< the norms of their errors
};

/// Two groups are joined while each lies within the other's error, the nearest first, and then if
/// their means agree.
Vector<Group> group_eigenvalues(const Reduction &reduction, const Control &control);

/// For each group of a real pencil that lies below the axis, the one that mirrors it; else -1.
Vector<Index> upper_mirrors(const Vector<Group> &groups);

} // namespace meptt::verify
