// The symmetry of waves that may run either way.
#pragma once

#include "mep/eigenpair.hpp"
#include "mep/equation.hpp"

#include <optional>

namespace meptt {

/// Signs s of the parameters, and diagonal matrices of signs, with W_i(s lambda) = R_i W_i(lambda)
/// C_i. It takes each eigenpair to another.
class Reversal {
public:
  /// One that negates this parameter, from the zeros of the matrices alone.
  static std::optional<Reversal> of(const System &system, Index parameter);

  Tuple image(Tuple value) const;
  Eigenpair image(Eigenpair pair) const;

private:
  using Negated = Vector<char>;
  Negated parameters_;
  Vector<Negated> rows_, columns_;
};

} // namespace meptt
