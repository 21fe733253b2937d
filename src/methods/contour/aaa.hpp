// One rational approximation for all the terms of an equation.
#pragma once

#include "mep/equation.hpp"
#include "mep/query.hpp"

namespace meptt::contour {

/// The weights of W(shift + t) are about those of W(shift) plus t c^T (I - t a)^-1 b.
struct Approximant {
  Matrix<Complex> a; ///< d x d
  Vector<Complex> b; ///< d
  Matrix<Complex> c; ///< d x terms
  double error = 0;  ///< of W on the sides of the box, relative to its terms

  /// t (I - t a)^-1 b
  Vector<Complex> basis_at(Complex t) const;
};

/// With 0 for the terms that are infinite there, as at a pole or a branch point.
Tuple finite_entries(Tuple weights);

/// W(shift) + t W'(shift), without such terms.
Approximant tangent_at(const Equation &equation, Complex shift);

/// By the set-valued AAA algorithm (Lietaert, Meerbergen, Perez and Vandereycken), with the shift
/// as its first support point.
Approximant approximate(const Equation &equation, const Box &box, Complex shift);

} // namespace meptt::contour
