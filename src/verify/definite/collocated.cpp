#include "verify/definite/collocated.hpp"

#include "linalg/products.hpp"
#include "mep/eigenpair.hpp"
#include "verify/definite/standard_form.hpp"

namespace meptt::definite {

void balance(Transformed &equation, const Equation &shiftable, double shift) {
  const Index n = equation.size();
  Vector<double> x(n, 1.0);
  shiftable.factor(shifted_at<double>(Point(shiftable.parameters() - 1), -shift))->solve(x);
  if (!(*std::min_element(x.begin(), x.end()) > 0))
    return;
  Vector<double> potential(n);
  for (Index k = 0; k < n; ++k)
    potential[k] = 1 / x[k] - shift;
  const Equation singular({equation.matrices[0], Coefficient::from_diagonal(potential)});
  Vector<double> y = x;
  singular.factor(Vector<double>{1, -1})->solve(y, Op::adjoint);
  for (Index k = 0; k < n; ++k)
    y[k] = std::abs(y[k] / x[k]);
  const double largest = extent(y);
  if (!is_finite(largest) || largest == 0)
    return;
  // The exact weight of a singular end may be 0. The basis would then be blind to that unknown,
  // and its large column would give the projection spurious low eigenvalues.
  Vector<double> sorted = y;
  std::nth_element(sorted.begin(), sorted.begin() + 2, sorted.end());
  // Next to a Chebyshev end the weights fall by less than 30 over two points.
  constexpr double end_share = 0.03, least_weight = 1e-24; // whose root is well above epsilon
  const double least = std::max(end_share * sorted[2] / largest, least_weight);
  for (Index k = 0; k < n; ++k) {
    y[k] = std::sqrt(std::max(y[k] / largest, least));
    x[k] = 1 / y[k];
  }
  equation.rescale(y, x);
}

} // namespace meptt::definite
