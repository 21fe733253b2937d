// Where the roots of a retarded delay equation can lie.
#pragma once

#include "mep/equation.hpp"
#include "verify/terms/boxes.hpp"

namespace meptt::verify {

/// For z^d L x = (M_0 - sum_l f_l(z) M_l) x, where L is regular, and each f_l is a lower power or
/// exp(-tau z). With L made positive definite, multiplying by x^H puts each M_l in its numerical
/// range, and to the right of a line the exponentials are bounded.
class DelayBounds {
public:
  /// Throws Fault::unsuitable, with the reason, for any other problem.
  explicit DelayBounds(const System &system);

  /// No root has a larger real part.
  double rightmost() const { return rightmost_; }
  /// Holds all roots whose real part is at least `lower`.
  Box right_of(double lower) const;

private:
  struct Part {
    Index degree;  ///< 0 for an exponential
    double rate;   ///< 0 for a power
    double radius; ///< the numerical radius of its matrix, or more
  };

  /// What the equation allows if Re z >= lower, whose own left side means nothing.
  Box enclosure(double lower) const;

  Index degree_ = 0;
  Box constant_; ///< holds the numerical range of M_0
  Vector<Part> parts_;
  double rightmost_ = 0;
};

} // namespace meptt::verify
