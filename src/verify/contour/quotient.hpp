// The characteristic polynomial without the found values, whose zeros are the missing ones.
#pragma once

#include "mep/found_set.hpp"
#include "verify/contour/determinant.hpp"

#include <array>

namespace meptt::verify {

/// f(mu) / prod_k (mu - mu_k), with each found value as often as its algebraic multiplicity.
class Quotient {
public:
  Quotient(const Determinant &determinant, const FoundSet &found, Index parameter, bool is_real);

  const Vector<Complex> &known() const { return known_; }
  const Determinant &determinant() const { return determinant_; }
  /// From log f(mu).
  Complex divided(Complex log, Complex mu) const;
  Complex log_at(Complex mu) const { return divided(determinant_.at(mu).log, mu); }

  /// Goes from `start` to a zero by Muller's method, and returns its tuples, or none. The zero is
  /// then divided out, with its conjugate for a real problem, so that no start finds it again.
  Vector<Guess> find_zero(Complex start);

private:
  double clearance(Complex mu) const;
  Vector<Guess> tuples_at(Complex zero, double accuracy) const;

  const Determinant &determinant_;
  bool is_real_;
  Vector<Complex> known_;
};

/// The found values of a parameter, each as often as its algebraic multiplicity.
Vector<Complex> known_values(const FoundSet &found, Index parameter);

/// From the last of three points towards a zero of f, given log f at each.
Complex muller_step(const std::array<Complex, 3> &x, const std::array<Complex, 3> &logs);

/// Whether the dozen determinants of Muller's method cost less than a shift of a search.
bool has_cheap_determinant(const System &system);

} // namespace meptt::verify
