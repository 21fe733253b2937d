// The determinants of one equation at several tuples, whose matrices differ in a few columns. So it
// is with the branches of a waveguide's radiation conditions, which act on its surface.
#pragma once

#include "mep/eigenpair.hpp"
#include "mep/equation.hpp"

namespace meptt::verify {

class BranchDeterminants {
public:
  /// The tuples of one call differ only in the chosen parameters. If there are any, the equation is
  /// linear.
  BranchDeterminants(const Equation &equation, const Vector<bool> &may_differ);

  /// As Factorization::log_determinant, up to a sign that is always the same.
  Vector<Complex> logs(const Vector<Tuple> &points) const;

private:
  /// A column of the matrix of a parameter that differs.
  struct Part {
    Index parameter, column; ///< the latter among the columns that differ
  };

  const Equation &equation_;
  Vector<bool> may_differ_;
  Vector<Index> order_; ///< of the columns; those that differ are last
  Index shared_ = 0;    ///< the number of the others
  Vector<Part> parts_;
  Matrix<Complex> entries_; ///< of the parts
};

} // namespace meptt::verify
