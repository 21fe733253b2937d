// Symmetries of an equation that give its left vectors from its right ones, and relate the values
// of its determinant.
#pragma once

#include "mep/equation.hpp"

namespace meptt {

/// Each holds up to the rounding errors of the entries.
struct Symmetries {
  /// None.
  Symmetries() : is_symmetric(false), is_hermitian(false), is_even(false) {}
  explicit Symmetries(const Equation &equation);

  bool any() const { return is_symmetric || is_hermitian || is_even; }

  bool is_symmetric = true; ///< W(lambda)^T = W(lambda)
  bool is_hermitian = true; ///< W(lambda)^H = W(conj lambda)
  bool is_even = true;      ///< W(lambda)^T = W(-lambda), as for the wavenumber of a guide
};

} // namespace meptt
