#include "mep/trqi.hpp"

#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/iteration.hpp"
#include "mep/rounding.hpp"
#include "mep/uncertainty.hpp"

namespace meptt {

Refinement trqi(const System &system, const Guess &guess, double tolerance, const FoundSet *found,
                ThreadPool *pool) {
  if (guess.value.empty())
    return trqi(system, {fit_tuple(system, guess.right), guess.right}, tolerance, found, pool);
  Iterate outcome = iterate(system, guess, tolerance, found, pool);
  // From here on the first-order error may be as large as the range in which it holds.
  if (outcome.known < 0 && !(outcome.condition < 1 / half_precision)) {
    const auto [radius, spans] = uncertainty(system, outcome.last);
    outcome.on_curve = radius == infinity;
    // The walk takes one direction, which may be that of a chain in another equation.
    if (outcome.pair && extent(outcome.last) > far_out &&
        may_be_infinite(outcome.last, outcome.pair->error))
      outcome.pair.reset();
    for (Index j = 0; outcome.pair && radius > 0 && j < length(spans); ++j) {
      double &error = outcome.pair->error[j];
      error = std::max(std::fmin(radius, longest_chain * error), spans[j]);
    }
  }
  if (outcome.on_curve || (outcome.pair && may_be_infinite(outcome.last, outcome.pair->error)))
    outcome.pair.reset();
  return outcome;
}

Tuple fit_tuple(const System &system, const Factors &right) {
  const Index m = length(system);
  Index rows = 0;
  for (const Equation &equation : system)
    rows += equation.size();
  Matrix<Complex> stacked(rows, m + 1);
  Index first = 0;
  for (Index i = 0; i < m; ++i) {
    Vector<Complex> x = right[i];
    normalize<Complex>(x);
    copy<Complex>(system[i].products(x), stacked.view().block(first, 0, length(x), m + 1));
    first += length(x);
  }
  const Matrix<Complex> b(stacked.columns(1, m));
  if (is_real(stacked.entries()))
    return vector_cast<Complex>(
        least_squares(matrix_cast<double>(b), vector_cast<double>(stacked.column_vector(0))));
  return least_squares(b, stacked.column_vector(0));
}

Matrix<Complex> rayleigh_matrix(const System &system, const Factors &left, const Factors &right) {
  const Index m = length(system);
  Matrix<Complex> result(m, m + 1);
  for (Index i = 0; i < m; ++i) {
    const Matrix<Complex> products = system[i].products(right[i]);
    for (Index l = 0; l <= m; ++l)
      result(i, l) = dot<Complex>(left[i], products.column(l));
  }
  return result;
}

} // namespace meptt
