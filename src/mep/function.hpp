// The terms that are not monomials: exponentials, quotients, powers, and the caller's own.
#pragma once

#include "mep/eigenpair.hpp"

#include <array>
#include <functional>
#include <optional>
#include <string>

namespace meptt {

/// From the constant term upward.
using Polynomial = Vector<Complex>;

/// An analytic function f(lambda). All but the caller's depend on one parameter, z. Its members
/// take and give values in the units of in_units(); its messages are in the user's.
class TermFunction {
public:
  enum class Kind { exponential, rational, power, callers };

  /// exp(rate z)
  static TermFunction exponential(Index parameter, Complex rate);
  /// p(z) / q(z)
  static TermFunction rational(Index parameter, Polynomial p, Polynomial q);
  /// p(z)^exponent, with cut - 2 pi < arg p(z) <= cut.
  static TermFunction power(Index parameter, Polynomial p, double exponent, double cut);
  /// It is called on the thread that evaluates it, so a solve with such a term has one thread.
  static TermFunction callers(std::function<Complex(const Tuple &)> function);

  Kind kind() const { return kind_; }
  /// -1 for the caller's.
  Index parameter() const { return parameter_; }
  /// Whether f(conj lambda) = conj f(lambda) everywhere.
  bool is_real() const;
  bool is_rational() const { return kind_ != Kind::callers && rate_ == 0.0 && !has_cut(); }
  bool has_cut() const { return exponent_ != std::round(exponent_) && !roots_.empty(); }
  /// Whether it is infinite at its singularities().
  bool is_unbounded() const { return kind_ == Kind::rational || exponent_ < 0; }
  /// Its poles or its branch points, each as often as its multiplicity.
  Vector<Complex> singularities() const;
  /// Of a term that is_rational(), in the user's units.
  std::array<Polynomial, 2> quotient() const;
  /// Of an exponential; otherwise 0.
  Complex rate() const;
  /// For messages, such as "terms[0] (exp, the term j = 1)".
  const std::string &name() const { return name_; }
  /// It is the `position`-th term after the m linear ones. One that has a name keeps it.
  void set_name(Index position, Index m);

  /// Refuses a value of the caller's that is not finite.
  Complex value(const Tuple &lambda) const;
  /// The derivative by lambda_j. That of the caller's function has about 12 digits.
  Complex slope(const Tuple &lambda, Index j) const;

  /// g(lambda) = f(units lambda)
  TermFunction in_units(const Vector<double> &units) const;

  /// The continuation of a power from the `anchor` along straight lines, after arg p has made so
  /// many `turns` there. It is analytic on a convex set that holds the anchor and no branch point.
  TermFunction continued(Complex anchor, Index turns) const;
  /// The turns that this continuation lacks at z to be the power as given. Within `error` of the
  /// cut, z counts as lying on it.
  Index turns_to_principal(Complex z, double error) const;
  /// Whether so many turns lead back to the same sheet.
  bool is_period(Index turns) const { return least_turns(turns) == 0; }
  /// One number for all the turns that lead to the same sheet as these.
  Index least_turns(Index turns) const;
  /// Whether both cuts are straight, and cannot cross.
  bool has_parallel_cut(const TermFunction &other) const;
  /// The t in (0, 1) at which a + t (b - a) may cross the cut.
  Vector<double> cut_crossings(Complex a, Complex b) const;

private:
  TermFunction(Kind kind, Index parameter) : kind_(kind), parameter_(parameter) {}
  double unit(Index j) const { return units_.empty() ? 1 : units_[j]; }
  /// The turns to add to the principal argument of p, which has this value at z.
  double principal_turns(Complex p) const;
  double own_turns(Complex z, Complex p) const;
  Complex own_power(Complex z, Complex p) const;
  Complex callers_value(Tuple lambda) const;
  Complex callers_slope(const Tuple &lambda, Index j) const;

  Kind kind_;
  Index parameter_;
  std::string name_;
  Vector<double> units_;
  Complex rate_;
  Polynomial p_, q_;
  Vector<Complex> roots_; ///< of q, or of the p of a power
  double exponent_ = 0, cut_ = 0;
  std::optional<Complex> anchor_;
  double anchor_argument_ = 0;
  std::function<Complex(const Tuple &)> function_;
};

} // namespace meptt
