// The count of a definite problem's eigenvalues.
#pragma once

#include "verify/definite/definite_problem.hpp"
#include "verify/verdict.hpp"

#include <functional>

namespace meptt::definite {

/// Where a method believes the tuple of a multi-index to be.
struct TupleEstimate {
  MultiIndex indices;
  Point value;
};

/// A method's word on where to count. None of it is trusted: wrong hints lose the claim.
struct Hints {
  /// For a target or an interval: a window round the wanted range, in which it found every value.
  Interval window;
  /// The first tuples beyond each finite end of the window. For Hermitian equations, a point at
  /// that end will do, without indices. For a target tuple, `above` has all tuples of a box round
  /// it.
  Vector<TupleEstimate> below, above;
  /// For collocated equations: a basis for the low modes of each, or an empty one; and the vector
  /// of equation i at a tuple that was estimated or found. Both are in standard form.
  Vector<Matrix<double>> bases;
  std::function<Vector<Complex>(const MultiIndex &, Index i)> vector;
};

/// Grants Completeness::counted if the whole matrices have just as many wanted eigenvalues as
/// context.found, and then sets the multiplicities. Refuses an equation that is neither Hermitian
/// nor like a Sturm-Liouville operator.
verify::Verdict count(const DefiniteProblem &problem, const Hints &hints, Context &context);

} // namespace meptt::definite
