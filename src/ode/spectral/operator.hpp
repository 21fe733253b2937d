// One equation, or one system on one interval, as sums of derivatives that vanish.
#pragma once

#include "linalg/matrix.hpp"
#include "ode/ode.hpp"

namespace meptt::spectral {

/// Points are real numbers x. Where an end is rotated, t = x only near the origin.
class Operator {
public:
  /// Refuses a system whose rows do not determine its unknowns.
  Operator(const Ode &ode, Index i);

  const Ode &ode() const { return ode_; }
  Index index() const { return i_; }
  const DifferentialEquation &equation() const { return ode_[i_]; }
  const Domain &domain() const { return *equation().domain; }
  double edge(Index end) const { return end == 0 ? domain().lower : domain().upper; }

  Index unknowns() const { return length(orders_); }
  /// Row u determines unknown u, whose highest derivative in it is order(u). The sum of the orders
  /// is the number of conditions (Douglis and Nirenberg).
  Index order(Index u) const { return orders_[u]; }
  Index total_order() const;
  Index highest_derivative() const { return highest_derivative_; }
  const Vector<Summand> &summands() const { return summands_; }
  /// Whether this summand is (c y')', and not c y''.
  bool is_flux(const Summand &part) const { return equation().flux_form && part.derivative == 2; }
  /// Whether the parameters enter this derivative of unknown u in row u.
  bool has_parameters(Index u, Index derivative) const;

  /// The point from which distances on an infinite interval are taken.
  double origin() const;
  /// dt/dx
  Complex turn(double x) const;
  /// Where the path turns, and the breakpoints; ascending.
  const Vector<double> &corners() const { return corners_; }

  /// Column k holds the coefficient of summand k, with its factor. It may not be finite.
  Matrix<Complex> sample(const Vector<double> &x) const;
  /// Of a periodic equation: all at which it has been sampled.
  const Vector<double> &sampled_points() const { return sampled_; }
  /// As sample(), and refuses a value that is not finite.
  Matrix<Complex> finite_sample(const Vector<double> &x) const;
  /// The coefficient of this derivative of unknown u in row u, from row k of a sample and the
  /// values of the terms.
  Complex diagonal(const Matrix<Complex> &values, Index k, const Tuple &terms, Index u,
                   Index derivative) const;
  /// The terms at a tuple that has no special place. There are several such.
  Tuple generic_terms(int variant = 0) const;
  /// The determinant of the coefficients of the highest derivatives, at generic terms.
  Complex leading_determinant(const Matrix<Complex> &values, Index k) const;
  /// The rates z at which exp(z x) solves the equation with its coefficients frozen at row k. For
  /// one unknown they are relative to the weight that makes it symmetric.
  Vector<Complex> rates(const Matrix<Complex> &values, Index k, const Tuple &terms,
                        Complex turn) const;

private:
  void order_rows();
  std::string name(Index k) const;

  const Ode &ode_;
  Index i_;
  Vector<Summand> summands_;
  Vector<Index> orders_;
  Index highest_derivative_ = 0;
  Vector<double> corners_;
  Tuple generic_;
  mutable Vector<double> sampled_;
};

} // namespace meptt::spectral
