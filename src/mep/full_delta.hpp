// Operator determinants as full matrices.
#pragma once

#include "mep/equation.hpp"

namespace meptt {

/// sum over the permutations s of sign(s) blocks[0][s_0] (x) ... (x) blocks[m-1][s_{m-1}], where
/// the index of the first factor runs fastest. With `odd` = 1 as the sign of the odd permutations,
/// it is the permanent.
template <class T>
Matrix<T> operator_determinant(const Vector<Vector<Matrix<T>>> &blocks, double odd = -1);

/// Delta_l of a linear system.
template <class T>
Matrix<T> full_delta(const System &system, Index l) {
  Vector<Vector<Matrix<T>>> blocks(system.size());
  for (Index i = 0; i < length(system); ++i)
    for (Index j = 1; j <= length(system); ++j)
      blocks[i].push_back(system[i].matrix(j == l ? 0 : j).dense<T>());
  return operator_determinant(blocks);
}

/// The bytes that it needs for blocks of these orders.
double operator_determinant_bytes(const Vector<Index> &sizes, double scalar_bytes);

} // namespace meptt
