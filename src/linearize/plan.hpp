// Choosing a small linear problem with the solutions of a polynomial one.
#pragma once

#include "linearize/monomials.hpp"

namespace meptt::linearize {

/// The "variables" are 1, the user's parameters and the tied monomials, in that order.
struct Plan {
  /// A further parameter, the product of two variables. Its equation has order 2.
  struct Tie {
    Index first, second;
  };
  /// Further unknowns: some entries of a monomial times x. They are `variable` times those of the
  /// parent. Node 0 is x itself.
  struct Node {
    Index parent = 0, variable = 0;
    Vector<Index> columns{}; ///< ascending
  };
  /// Where a term goes: it is `variable` times the monomial of `node`.
  struct Place {
    Index node, variable;
  };
  /// One equation as a linear one. An equation of order 1 may instead be u f + v g with variables
  /// u and v, the `factors`, and linear f and g: the determinant of [f, g; -v, u]. The "nodes" of
  /// its places are then 0 for u and 1 for v.
  struct Form {
    Vector<Node> nodes;
    Vector<Index> factors;
    Vector<Place> places; ///< of each term
    Index columns = 0;    ///< of the linear equation
  };

  Vector<Exponents> variables;
  Vector<Tie> ties;
  Vector<Form> forms;
  double order = 0; ///< of the Delta matrices, compressed for a rectangular equation
};

/// Each tie doubles the order, and is made if the equations shrink by more.
Plan plan_linearisation(const System &system);

/// A lower bound on the columns of the linear form of P without ties, which takes no time.
inline double least_columns(const Equation &p) {
  return static_cast<double>(p.columns() + degree(p) - 1);
}

} // namespace meptt::linearize
