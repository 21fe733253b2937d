// How the tuples of a result move with its problem. For a simple tuple, the slopes s solve
// y_i^H (dW_i / dt + sum_j s_j dW_i / d lambda_j) x_i = 0. For a semisimple one, the same equations
// between bases of the null spaces are a small eigenvalue problem for the slopes of its branches
// (Lancaster, Numer. Math. 6).
#pragma once

#include "mep/problem.hpp"
#include "solve/result.hpp"

namespace meptt {

/// One summand of dW_i / dt: at the tuple of pair k it is weights[k] times the matrix.
struct Motion {
  Index equation;
  const Coefficient *matrix;
  Tuple weights;
};

struct Derivative {
  Vector<Tuple> slopes; ///< of each pair; NaN if its tuple is defective
  /// For a copy of a multiple tuple, the vectors of the branch that has its slope; otherwise empty.
  Vector<Factors> directions;
};

Derivative derivative(const Result &result, const Vector<Motion> &motions);

/// dW_i / dt is the W_i of `rates`, in which a matrix that was never set is zero. Refuses other
/// sizes than the result's, and a result that is not that of a matrix problem.
Derivative derivative(const Result &result, const Problem &rates);

/// The weight of matrix l in W at each of the tuples.
Tuple weights_at(const Term &term, Index l, const Vector<Eigenpair> &pairs);

} // namespace meptt
