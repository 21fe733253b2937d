// The characteristic function of one parameter, for equations with any terms.
#pragma once

#include "linearize/formulation.hpp"
#include "verify/contour/determinant.hpp"

#include <optional>

namespace meptt::verify {

/// f(mu) = det W(mu) for one equation. With more, one is dropped, and f is the product of its
/// determinants at the solutions of the others for this mu (Poisson's formula). So those must be
/// polynomials in the other parameters. f is analytic except at the poles and cuts of the terms.
class Characteristic final : public Determinant {
public:
  /// `sample` is a generic value of mu. Throws Fault::unsuitable, with the reason, if there is no
  /// such function.
  Characteristic(const System &system, Index parameter, Complex sample, const Control &control);

  Value at(Complex mu) const override;
  Vector<Factor> factors(Complex mu) const override;
  /// Those solutions of the other equations whose determinant is nearest to a zero.
  Vector<Guess> guesses(Complex mu) const override;

  /// A function of mu that is analytic if this term of this equation is so.
  Complex term_at(Index i, Index l, Complex mu) const;

private:
  struct Slice {
    Vector<Tuple> points;
    Complex log_leading = 0; ///< of det Delta_0, whose zeros send a point to infinity
    double condition = 1;
  };

  bool involves_others(const Term &term, Complex sample) const;
  /// Returns the obstacle, if there is one.
  std::string drop(Index i, Complex sample);
  System kept_at(Complex mu) const;
  Slice slice_at(Complex mu) const;
  Tuple tuple_of(Tuple others, Complex mu) const;

  const System &system_;
  Index parameter_, m_;
  const Control &control_;
  Index dropped_ = 0;
  std::optional<linearize::Formulation> formulation_;
  double leading_power_ = 0; ///< of det Delta_0 in f
};

} // namespace meptt::verify
