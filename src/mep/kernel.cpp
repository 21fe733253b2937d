#include "mep/kernel.hpp"

#include "linalg/graded.hpp"
#include "linalg/large_step.hpp"
#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "support/random.hpp"

namespace meptt {
namespace {

/// Up to this order, a dense factorisation and its scales take about a millisecond.
constexpr Index largest_rescaled = 128;
/// And a tenth of a second up to this one.
constexpr Index largest_ever_rescaled = 1000;

/// For each entry: of the sweeps that find the scales, and of a product in doubled precision.
constexpr double equilibration_work = 3000, doubled_work = 200;

/// W, equilibrated by its own entries. One that has cancelled counts as its rounding error.
std::unique_ptr<Factorization<Complex>> factor_locally(const Equation &equation, const Tuple &value,
                                                       SideScales *kept = nullptr) {
  const Tuple weights = equation.weights(value);
  // A pivot that is lifted as a rounding error of the largest may be that of a small row.
  if (!is_rescaled_locally(equation))
    if (auto lu = equation.factor(weights);
        equation.size() > largest_ever_rescaled || is_finite(lu->log_determinant()))
      return lu;
  count_work(equilibration_work * equation.factor_entries());
  Matrix<Complex> w(equation.dense(weights).columns(0, equation.columns()));
  Matrix<double> sizes = equation.envelope(weights);
  for (Index k = 0; k < length(w.entries()); ++k)
    sizes.data()[k] = epsilon * sizes.data()[k] + magnitude(w.data()[k]);
  auto lu = std::make_unique<GradedFactorization>(std::move(w), sizes);
  if (kept)
    *kept = lu->scales();
  return lu;
}

Vector<Complex> start_vector(Index n, const Vector<double> &scales, std::uint64_t stream) {
  Vector<Complex> x = vector_cast<Complex>(Random(7, stream).vector<double>(n));
  for (Index k = 0; k < length(scales); ++k)
    x[k] *= scales[k];
  normalize<Complex>(x);
  return x;
}

} // namespace

Tuple off_zero(Tuple value) {
  for (Complex &entry : value)
    if (magnitude(entry) < least_size)
      entry = least_size;
  return value;
}

bool is_rescaled_locally(const Equation &equation) {
  return equation.size() <= largest_rescaled || equation.conditions() > 1;
}

Complex log_determinant(const Equation &equation, const Tuple &value) {
  return factor_locally(equation, value)->log_determinant();
}

double determinant_error(const Equation &equation, const Tuple &value) {
  const auto lu = factor_locally(equation, value);
  if (!is_finite(lu->log_determinant()))
    return infinity;
  Matrix<Complex> inverse = Matrix<Complex>::identity(equation.size());
  lu->solve(inverse);
  const Vector<double> sizes = equation.uncertain_sizes(value);
  double sum = 0;
  for (Index l = 0; l < equation.terms(); ++l)
    equation.matrix(l).for_each([&](Index i, Index j, auto x) {
      sum += magnitude(inverse(j, i)) * (sizes[l] * magnitude(x));
    });
  return epsilon * sum;
}

Tuple log_derivatives(const Equation &equation, const Tuple &value) {
  Matrix<Complex> inverse = Matrix<Complex>::identity(equation.size());
  factor_locally(equation, value)->solve(inverse);
  Tuple traces(equation.terms());
  for (Index l = 1; l < equation.terms(); ++l)
    equation.matrix(l).for_each([&](Index i, Index j, auto x) { traces[l] += inverse(j, i) * x; });
  return equation.gradient(value, traces);
}

/// Inverse iteration for singular vectors would follow the smallest row. Here each right-hand side
/// has the sizes of |dW| |x|, and the phases that the other vector amplifies most.
Kernel::Kernel(const Equation &equation, const Tuple &value) {
  constexpr int rounds = 3; // Each gains the square of the ratio of the two nearest distances.
  const Index n = equation.size();
  SideScales scales;
  const auto lu = factor_locally(equation, value, &scales);
  Vector<double> sizes = magnitudes(equation.weights(value));
  scale<double>(epsilon, sizes);
  for (Index j = 0; j < length(value); ++j)
    axpy<double>(std::max(magnitude(value[j]), 1.0), magnitudes(equation.slopes(value, j)), sizes);

  right = start_vector(n, scales.columns, 0);
  Vector<Complex> y = start_vector(n, scales.rows, 1);
  const auto improve = [&](Vector<Complex> &own, const Vector<Complex> &other, Op op) {
    const Vector<double> image = equation.envelope(sizes, magnitudes(own), op);
    Vector<Complex> next(n);
    for (Index k = 0; k < n; ++k)
      next[k] = other[k] == 0.0 ? image[k] : other[k] / modulus(other[k]) * image[k];
    normalize<Complex>(next);
    lu->solve(next, op);
    if (normalize<Complex>(next) > 0 && all_finite<Complex>(next))
      own = std::move(next);
  };
  for (int round = 0; round < rounds; ++round) {
    improve(right, y, Op::none);
    improve(y, right, Op::adjoint);
  }
  left = Matrix<Complex>(n, 1, std::move(y));
  if (equation.conditions() > 1)
    left.append(static_cast<const GradedFactorization &>(*lu).cokernel());
}

RayleighForm::RayleighForm(const Equation &equation, const Tuple &value, const Vector<Complex> &y,
                           const Vector<Complex> &x)
    : rounding(equation.rounding(vector_cast<Complex>(equation.uncertain_sizes(value)), y, x)) {
  Vector<DoubledComplex> residual(x.size());
  Tuple forms(equation.terms());
  for (Index l = 0; l < equation.terms(); ++l) {
    count_work(doubled_work * static_cast<double>(equation.matrix(l).stored_entries()));
    Vector<DoubledComplex> image(x.size());
    equation.matrix(l).for_each([&](Index i, Index j, auto a) { image[i].add_product(a, x[j]); });
    DoubledComplex weight = equation.term(l).doubled_value(value);
    weight *= DoubledComplex(l == 0 ? 1 : -1);
    for (Index i = 0; i < length(x); ++i) {
      residual[i].add_product(weight, image[i]);
      forms[l] += std::conj(y[i]) * image[i].rounded();
    }
  }
  for (Index i = 0; i < length(x); ++i)
    defect += std::conj(y[i]) * residual[i].rounded();
  slopes = equation.gradient(value, forms);
}

bool is_solved_near(const Equation &equation, const Tuple &value, const Vector<double> &offset) {
  const Tuple point = off_zero(value);
  const Kernel kernel(equation, point);
  const Vector<Complex> y = kernel.left.column_vector(0);
  const RayleighForm form(equation, point, y, kernel.right);
  double rounding = form.rounding, moved = 0;
  for (Index j = 0; j < length(point); ++j) {
    const double slope = equation.rounding(equation.slopes(point, j), y, kernel.right) / epsilon;
    rounding += least_size * slope;
    moved += offset[j] * slope;
  }
  if (!is_clear(magnitude(form.defect), rounding))
    return true;
  const bool may_be_solved = !is_clear(magnitude(form.defect), rounding + moved);
  if (equation.conditions() > 1)
    return may_be_solved;
  const Complex here = log_determinant(equation, point);
  // The bound on the slopes ignores cancellation, which mixing can make a thousandfold. Near a zero
  // of any order, the determinant itself changes by its own size.
  for (Index j = 0; may_be_solved && j < length(point); ++j) {
    Tuple aside = point;
    aside[j] += std::polar(clear_margin * offset[j], 1.0);
    if (!(std::abs(std::exp(log_determinant(equation, aside) - here) - 1.0) < 0.5))
      return true;
  }
  return here.real() == -infinity;
}

} // namespace meptt
