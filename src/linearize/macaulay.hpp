// Delta matrices of the least possible order, from the null space of a Macaulay matrix.
#pragma once

#include "linearize/deltas.hpp"
#include "linearize/monomials.hpp"
#include "support/control.hpp"

namespace meptt::linearize {

/// Of the Macaulay matrix, as doubles because they may overflow integers.
struct MacaulayShape {
  explicit MacaulayShape(const System &system);
  double rows = 0, columns = 1;
  double nullity =
      1; ///< Bezout's number: the solutions, infinite ones too, unless there are curves
  Index degree = 1;
};

/// Make each P_i homogeneous of its degree d_i, with gamma = (1, lambda). A solution gives the
/// vector z of all products (a monomial of degree D in gamma) (x) x_0 (x) x_1 ..., where an
/// equation with k conditions gives the monomials of degree k in its x. The Macaulay matrix holds
/// all the multiples of the equations that z satisfies. From D = sum_i k_i (d_i - 1) on, its
/// nullity is Bezout's number, and Delta_l takes the null space at D + 1 to the one at D by picking
/// the multiples of gamma_l.
template <class T>
Deltas<T> macaulay_deltas(const System &system, const Control &control);

} // namespace meptt::linearize
