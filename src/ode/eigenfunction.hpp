// One factor of a mode.
#pragma once

#include "linalg/matrix.hpp"
#include "ode/ode.hpp"

#include <memory>

namespace meptt {

/// Chebyshev series on adjacent pieces, and 0 outside them.
struct PiecewiseSeries {
  Vector<double> edges;         ///< pieces + 1, ascending
  Matrix<Complex> coefficients; ///< series_terms x pieces
};
inline constexpr Index series_terms = 24;

/// Of a real part. Values up to `noise` have no sign, and that is at least `least_sign`.
Index sign_changes(const Vector<Complex> &values, double noise);
inline constexpr double least_sign = 1e-9;

class Eigenfunction {
public:
  explicit Eigenfunction(const Domain &domain) : domain_(domain) {}
  virtual ~Eigenfunction() = default;

  const Domain &domain() const { return domain_; }
  /// Derivative 0, 1 or 2 with respect to t.
  virtual Vector<Complex> evaluate(Index derivative, const Vector<double> &t) const = 0;
  /// The sign changes of a real one.
  virtual Index zeros() const = 0;
  /// Finite and ascending. It is smooth between them, and negligible outside.
  virtual Vector<double> edges() const = 0;
  /// Of a system, in which this is the first unknown.
  virtual Vector<std::shared_ptr<const Eigenfunction>> further_unknowns() const { return {}; }

  PiecewiseSeries series(Index derivative) const;

private:
  Domain domain_;
};

} // namespace meptt
