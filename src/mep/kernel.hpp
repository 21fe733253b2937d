// One equation near one tuple, in terms that no scaling of its rows or columns changes.
#pragma once

#include "mep/equation.hpp"

namespace meptt {

/// The least size at which a parameter is evaluated, where 0 itself would leave W without the
/// entries that show its structure. An iterate below it is 0.
inline constexpr double least_size = 1e-100;

/// The tuple with least_size in place of each smaller entry.
Tuple off_zero(Tuple value);

/// Whether the equation is small enough to be equilibrated anew at each tuple, as a dense matrix.
bool is_rescaled_locally(const Equation &equation);

inline bool are_small(const System &system) {
  return std::all_of(system.begin(), system.end(), is_rescaled_locally);
}

/// log det W(value) of a square equation. It is not finite if a pivot vanished.
Complex log_determinant(const Equation &equation, const Tuple &value);

/// The relative change of that determinant when each entry changes by its rounding error: the sum,
/// over all eigenvalues, of their errors over their distances.
double determinant_error(const Equation &equation, const Tuple &value);

/// The derivatives of its logarithm by each parameter, tr(W^-1 dW).
Tuple log_derivatives(const Equation &equation, const Tuple &value);

/// The vectors of the sheet of solutions of one equation that passes nearest to a tuple.
struct Kernel {
  Kernel(const Equation &equation, const Tuple &value);

  Vector<Complex> right;
  Matrix<Complex> left; ///< a column for each of the equation's conditions
};

/// y^H W(lambda) x = 0 for fixed vectors, to first order about a tuple.
struct RayleighForm {
  /// The defect is computed in doubled precision.
  RayleighForm(const Equation &equation, const Tuple &value, const Vector<Complex> &y,
               const Vector<Complex> &x);

  Complex defect;  ///< y^H W x
  Tuple slopes;    ///< its derivatives
  double rounding; ///< epsilon |y|^T |W| |x|: what rounding the entries can change it by
};

/// Whether W is singular at some point within `offset` of the tuple, up to the rounding errors of
/// its entries.
bool is_solved_near(const Equation &equation, const Tuple &value, const Vector<double> &offset);

} // namespace meptt
