// The function of the parameters that multiplies one matrix of an equation.
#pragma once

#include "mep/eigenpair.hpp"
#include "support/doubled.hpp"

#include <memory>

namespace meptt {

class TermFunction;

/// The powers of lambda_0..lambda_{m-1} in a monomial.
using Exponents = Vector<Index>;

/// f(lambda): a monomial, or a function of mep/function.hpp. The corrector, the errors and the exit
/// see a term only through its value and its slopes; only linearize/ and the scaling ask for its
/// exponents. T may be double only if the term is real.
class Term {
public:
  /// The constant 1.
  Term() = default;
  explicit Term(const Exponents &exponents) {
    for (Index j = 0; j < length(exponents); ++j)
      if (exponents[j] > 0)
        powers_.push_back({j, exponents[j]});
  }
  explicit Term(TermFunction function);
  /// lambda_j
  static Term linear(Index j) {
    Term term;
    term.powers_ = {{j, 1}};
    return term;
  }

  bool is_monomial() const { return !function_; }
  /// Null for a monomial.
  const TermFunction *function() const { return function_.get(); }
  /// Whether f(conj lambda) = conj f(lambda).
  bool is_real() const;

  template <class T>
  T value(const Vector<T> &lambda) const {
    if (function_)
      return scalar_cast<T>(function_value(vector_cast<Complex>(lambda)));
    return product<T>(lambda, -1);
  }
  /// Only a monomial has more digits than value() gives.
  DoubledComplex doubled_value(const Tuple &lambda) const {
    return function_ ? DoubledComplex(function_value(lambda)) : product<DoubledComplex>(lambda, -1);
  }
  /// The derivative by lambda_j.
  template <class T>
  T slope(const Vector<T> &lambda, Index j) const {
    if (function_)
      return scalar_cast<T>(function_slope(vector_cast<Complex>(lambda), j));
    for (const Power &power : powers_)
      if (power.parameter == j)
        return static_cast<double>(power.exponent) * product<T>(lambda, j);
    return 0;
  }

  /// f(units lambda) is factor_in(units) times in_units(units) at lambda.
  Term in_units(const Vector<double> &units) const;
  double factor_in(const Vector<double> &units) const { return product<double>(units, -1); }

  /// All 0 for a function.
  Exponents exponents(Index m) const {
    Exponents all(m);
    for (const Power &power : powers_)
      all[power.parameter] = power.exponent;
    return all;
  }

private:
  struct Power {
    Index parameter, exponent;
  };

  Complex function_value(const Tuple &lambda) const;
  Complex function_slope(const Tuple &lambda, Index j) const;

  /// With one factor less of the parameter `lowered`.
  template <class R, class T>
  R product(const Vector<T> &lambda, Index lowered) const {
    R result(T(1));
    for (const Power &power : powers_) {
      R square(lambda[power.parameter]);
      for (Index rest = power.exponent - (power.parameter == lowered ? 1 : 0); rest > 0;
           rest /= 2) {
        if (rest % 2 == 1)
          result *= square;
        square *= R(square);
      }
    }
    return result;
  }

  Vector<Power> powers_;
  std::shared_ptr<const TermFunction> function_;
};

} // namespace meptt
