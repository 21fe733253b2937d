#include "mep/trqi.hpp"

#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/corrector.hpp"
#include "mep/rounding.hpp"
#include "mep/uncertainty.hpp"
#include "support/random.hpp"

namespace meptt {

Refinement trqi(const System &system, const Guess &guess, double tolerance, const FoundSet *found,
                ThreadPool *pool) {
  if (guess.value.empty())
    return trqi(system, {fit_tuple(system, guess.right), guess.right}, tolerance, found, pool);
  Correction outcome = correct(system, guess, tolerance, found, pool);
  // From here on the first-order error may be as large as the range in which it holds.
  if (outcome.known < 0 && !(outcome.condition < 1 / half_precision)) {
    const auto [radius, spans] = uncertainty(system, outcome.last);
    outcome.on_curve = radius == infinity;
    // Nor are the vectors then accurate in their small entries.
    for (Index j = 0; outcome.pair && j < length(spans); ++j)
      outcome.pair->error[j] = std::max(outcome.pair->error[j], outcome.noise[j]);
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

/// By Gauss-Newton from several starts. For linear equations, one step from 0 is exact.
Tuple fit_tuple(const System &system, const Factors &right) {
  constexpr int starts = 8, most_fitting_steps = 40;
  const Index m = system[0].parameters();
  Vector<Matrix<Complex>> products;
  Index rows = 0;
  for (Index i = 0; i < length(system); ++i) {
    Vector<Complex> x = right[i];
    normalize<Complex>(x);
    rows += products.emplace_back(system[i].products(x)).rows();
  }
  // Returns the residual before the step.
  const auto improve = [&](Tuple &value) {
    Matrix<Complex> stacked(rows, m + 1);
    for (Index i = 0, first = 0; i < length(system); first += system[i++].size())
      for (Index j = 0; j <= m; ++j)
        gemm<Complex>(1, products[i], Op::none,
                      j < m ? system[i].slopes(value, j) : system[i].weights(value), Op::none, 0,
                      stacked.view().block(first, j, system[i].size(), 1));
    if (!all_finite<Complex>(stacked))
      return infinity;
    const Matrix<Complex> jacobian(stacked.columns(0, m));
    const Tuple defect = stacked.column_vector(m);
    axpy<Complex>(-1,
                  is_real(stacked.entries())
                      ? vector_cast<Complex>(least_squares(matrix_cast<double>(jacobian),
                                                           vector_cast<double>(defect)))
                      : least_squares(jacobian, defect),
                  value);
    return norm<Complex>(defect);
  };
  Tuple best(m);
  if (is_linear(system)) {
    improve(best);
    return best;
  }
  Random random(8);
  double least = infinity;
  for (int start = 0; start < starts; ++start) {
    Tuple value = random.vector<Complex>(m);
    for (int step = 0; step < most_fitting_steps; ++step) {
      const Tuple before = value;
      if (const double residual = improve(value); residual < least) {
        best = before;
        least = residual;
      }
    }
  }
  return best;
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
