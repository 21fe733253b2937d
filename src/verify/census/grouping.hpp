// Sorting the eigenvalues of a pencil into groups that rounding errors keep apart.
#pragma once

#include "linalg/dense_lu.hpp"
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
  double error = 0;  ///< of the k x k block, and so of the mean
  Index mirror = -1; ///< the group whose bases are the conjugates of these, and were computed
  Complex even_mean; ///< of the even key, if that has sorted the groups first
};

/// The difference of the keys that told two groups apart.
inline Complex sorting_gap(const Group &a, const Group &b) {
  return a.even_mean == b.even_mean ? a.mean - b.mean : a.even_mean - b.even_mean;
}

/// What the grouping needs of a pencil (K, D).
struct Reduction {
  Schur<Complex> form; ///< of D^-1 K
  bool is_real = false;
  std::function<Matrix<Complex>(Matrix<Complex>)> solve_adjoint; ///< x -> D^-H x
  double form_noise = 0, pencil_noise = 0;                       ///< the norms of their errors
};

/// From K, the factors of D, which must outlive it, and the norms of their errors.
template <class T>
Reduction reduce(Matrix<T> k, const DenseLu<T> &d, double k_noise, double d_noise);

/// Two groups are joined while each lies within the other's error, the nearest first, and then if
/// their means agree.
Vector<Group> group_eigenvalues(const Reduction &reduction, const Control &control);

using Links = Vector<std::pair<Index, Index>>;
/// For each of `count` items, one that stands for all that are linked with it.
Vector<Index> linked_roots(Index count, const Links &links);

double spectral_norm(const Matrix<Complex> &a);

} // namespace meptt::verify
