// Tiny equations that can be solved one after another, as the ties of a waveguide can.
#pragma once

#include "mep/eigenpair.hpp"
#include "mep/equation.hpp"

#include <array>
#include <optional>

namespace meptt::verify {

/// Given one parameter, each equation of order 1 or 2 brings in one more, lambda, as the root of
/// det W = a lambda^2 + b lambda + c, whose leading coefficient is a constant. No solution then
/// escapes to infinity, and all are accurate even where several meet.
class Chain {
public:
  /// Of all equations but the large one. Nothing if they are not of this kind.
  static std::optional<Chain> of(const System &system, Index large, Index parameter);

  /// Each as often as its multiplicity.
  Vector<Tuple> solutions(Complex mu) const;
  /// For each parameter, whether those may differ in it.
  Vector<bool> branching_parameters() const;

private:
  using Entries = std::array<Complex, 4>; ///< by columns; order 1 is padded with a 1 in A
  struct Link {
    Index parameter;
    Vector<Entries> matrices;
    bool is_quadratic;
  };
  static std::optional<Link> link(const Equation &equation, const Vector<bool> &is_known);

  Index parameter_ = 0;
  Vector<Link> links_;
};

} // namespace meptt::verify
