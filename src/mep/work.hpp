// Predicted costs, in the work of linalg/large_step.hpp.
#pragma once

#include "linalg/large_step.hpp"
#include "mep/equation.hpp"

namespace meptt {

/// The speed at which work is turned into predicted seconds. It is fixed, so that no choice depends
/// on the machine or on the clock.
inline constexpr double work_per_second = 3e10;

/// Up to this order, the corrector factorises an equation for each Ritz pair. That is quick, and
/// lets it decide the doubtful cases entry by entry.
inline constexpr Index largest_corrected = 128;

/// Of a real solve with the factors, and of a product with each matrix.
inline double step_work(const Equation &equation) {
  double entries = equation.factor_entries();
  for (const Coefficient &matrix : equation.matrices())
    entries += static_cast<double>(matrix.stored_entries() + matrix.size());
  return streaming_work * entries;
}

/// The highest power of the first parameter.
inline Index pencil_degree(const Equation &equation) {
  Index highest = 1;
  for (Index l = 1; l < equation.terms(); ++l)
    highest = std::max(highest, equation.term(l).exponents(equation.parameters())[0]);
  return highest;
}

/// The most eigenvalues of a linear problem, or of a polynomial in one parameter.
inline double pencil_order(const System &system) {
  return tensor_size(system) * static_cast<double>(pencil_degree(system[0]));
}

/// Whether the problem is one of those two, and square.
inline bool has_pencil(const System &system) {
  return is_linear(system) || (system[0].parameters() == 1 && is_polynomial(system));
}

/// Of a search by shift-and-invert for so many values about one shift, with their corrections.
double search_work(const System &system, Index values, bool is_real_shift);

/// Of the characteristic polynomial at one complex point.
double determinant_work(const System &system);

} // namespace meptt
