// The function of the parameters that multiplies one matrix of an equation.
#pragma once

#include "mep/eigenpair.hpp"
#include "support/doubled.hpp"

namespace meptt {

/// The powers of lambda_0..lambda_{m-1} in a monomial.
using Exponents = Vector<Index>;

/// f(lambda). The corrector, the errors and the exit see a term only through its value and its
/// slopes; only linearize/ and the scaling ask for its exponents.
class Term {
public:
  /// The constant 1.
  Term() = default;
  explicit Term(const Exponents &exponents) {
    for (Index j = 0; j < length(exponents); ++j)
      if (exponents[j] > 0)
        powers_.push_back({j, exponents[j]});
  }
  /// lambda_j
  static Term linear(Index j) {
    Term term;
    term.powers_ = {{j, 1}};
    return term;
  }

  template <class T>
  T value(const Vector<T> &lambda) const {
    return product<T>(lambda, -1);
  }
  DoubledComplex doubled_value(const Tuple &lambda) const {
    return product<DoubledComplex>(lambda, -1);
  }
  /// The derivative by lambda_j.
  template <class T>
  T slope(const Vector<T> &lambda, Index j) const {
    for (const Power &power : powers_)
      if (power.parameter == j)
        return static_cast<double>(power.exponent) * product<T>(lambda, j);
    return 0;
  }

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
};

} // namespace meptt
