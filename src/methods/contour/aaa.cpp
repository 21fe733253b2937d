#include "methods/contour/aaa.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "verify/terms/boxes.hpp"

#include <numbers>

namespace meptt::contour {
namespace {

constexpr Index largest_degree = 40, samples_on_perimeter = 240, fewest_on_side = 12;
/// Pairs of a problem that is this near need no correction.
constexpr double wanted_fit = 16 * epsilon;
/// Below this, a degree that gains nothing is fitting rounding errors.
constexpr double rounding_fit = 1e-12;

/// Denser towards the corners.
Vector<Complex> side_samples(const Box &box) {
  const std::array<Complex, 4> ends = verify::corners(box);
  const double perimeter = 2 * (verify::width(box) + verify::height(box));
  Vector<Complex> samples;
  for (Index side = 0; side < 4; ++side) {
    const Complex span = ends[(side + 1) % 4] - ends[side];
    const double count =
        fewest_on_side + std::floor(samples_on_perimeter * std::abs(span) / perimeter);
    for (Index k = 0; k < static_cast<Index>(count); ++k)
      samples.push_back(
          ends[side] +
          span * (1 - std::cos(std::numbers::pi * (static_cast<double>(k) + 0.5) / count)) / 2.0);
  }
  return samples;
}

/// r = sum_j w_j f_j / (t - t_j) over sum_j w_j / (t - t_j), for values f in the columns.
class Barycentric {
public:
  /// Point 0 is the shift. `sizes` are those of W at each point.
  Barycentric(Vector<Complex> points, Matrix<Complex> values, Vector<double> sizes)
      : points_(std::move(points)), values_(std::move(values)), sizes_(std::move(sizes)) {}

  /// Makes the worst point a support point.
  void extend() {
    support.push_back(worst_);
    const Index count = length(points_);
    Matrix<Complex> loewner(count * values_.cols(), length(support));
    for (Index j = 0; j < length(support); ++j)
      for (Index k = 0; k < count; ++k)
        if (!is_support(k)) {
          const Complex factor = 1.0 / (sizes_[k] * (points_[k] - points_[support[j]]));
          for (Index l = 0; l < values_.cols(); ++l)
            loewner(k + count * l, j) = factor * (values_(k, l) - values_(support[j], l));
        }
    Vector<double> norms;
    for (Index j = 0; j < length(support); ++j)
      norms.push_back(normalize<Complex>(loewner.column(j)));
    weights = adjoint<Complex>(svd(qr(std::move(loewner)).r).vh).column_vector(length(support) - 1);
    for (Index j = 0; j < length(support); ++j)
      weights[j] /= norms[j] > 0 ? norms[j] : 1;
    measure();
  }

  Vector<Index> support;
  Vector<Complex> weights;
  double error = infinity;

private:
  bool is_support(Index k) const { return std::count(support.begin(), support.end(), k) > 0; }

  void measure() {
    error = -1;
    for (Index k = 0; k < length(points_); ++k) {
      if (is_support(k))
        continue;
      Complex below = 0;
      Vector<Complex> above(values_.cols());
      for (Index j = 0; j < length(support); ++j) {
        const Complex factor = weights[j] / (points_[k] - points_[support[j]]);
        below += factor;
        for (Index l = 0; l < values_.cols(); ++l)
          above[l] += factor * (values_(support[j], l) - values_(k, l));
      }
      if (const double own = extent(above) / (std::abs(below) * sizes_[k]); !(own <= error)) {
        error = std::fmin(own, infinity);
        worst_ = k;
      }
    }
  }

  Vector<Complex> points_;
  Matrix<Complex> values_;
  Vector<double> sizes_;
  Index worst_ = 0;
};

/// Many terms that span few functions, to this accuracy, are fitted through those.
Matrix<Complex> principal_columns(Matrix<Complex> values, const Vector<double> &sizes) {
  constexpr Index few_terms = 6;
  if (values.cols() <= few_terms)
    return values;
  Matrix<Complex> relative = values;
  for (Index l = 0; l < values.cols(); ++l)
    for (Index k = 0; k < values.rows(); ++k)
      relative(k, l) /= sizes[k];
  const Svd<Complex> parts = svd(std::move(relative));
  const Index rank =
      std::count_if(parts.s.begin() + 1, parts.s.end(), [](double s) { return s > wanted_fit; });
  return multiply<Complex>(values, parts.vh.view().block(0, 0, rank + 1, values.cols()), Op::none,
                           Op::adjoint);
}

} // namespace

Vector<Complex> Approximant::basis_at(Complex t) const {
  Matrix<Complex> shifted = Matrix<Complex>::identity(length(b));
  axpy<Complex>(-t, a, shifted);
  Vector<Complex> basis = b;
  DenseLu<Complex>(std::move(shifted)).solve(basis);
  scale<Complex>(t, basis);
  return basis;
}

Tuple finite_entries(Tuple weights) {
  std::replace_if(
      weights.begin(), weights.end(), [](Complex z) { return !is_finite(z); }, 0.0);
  return weights;
}

Approximant tangent_at(const Equation &equation, Complex shift) {
  return {Matrix<Complex>(1, 1),
          {1},
          {1, equation.terms(), finite_entries(equation.slopes(Tuple{shift}, 0))}};
}

/// With t_0 = 0, the barycentric form is a = diag(1 / t_j) - b 1^T and b_j = -w_j / (w_0 t_j).
Approximant approximate(const Equation &equation, const Box &box, Complex shift) {
  Vector<Complex> points = side_samples(box);
  points.insert(points.begin(), shift);
  const Index count = length(points), terms = equation.terms();
  Vector<Tuple> changes;
  Vector<double> sizes;
  Matrix<Complex> values(count, terms - 1);
  const Tuple first = equation.weights(Tuple{shift});
  for (Index k = 0; k < count; ++k) {
    Tuple &own = changes.emplace_back(equation.weights(Tuple{points[k]}));
    axpy<Complex>(-1, first, own);
    for (Index l = 1; l < terms; ++l)
      values(k, l - 1) = own[l] * equation.norm(l);
    // The constant term of a stiff equation is huge, and small on the wanted vectors.
    sizes.push_back(equation.bound(own) + equation.bound(first) - equation.norm(0) + least_normal);
    points[k] -= shift;
  }
  if (!all_finite<Complex>(values))
    return {.a = {}, .b = {}, .c = {}, .error = infinity};
  Barycentric fit(points, principal_columns(std::move(values), sizes), sizes);
  fit.extend();
  fit.extend();
  Barycentric best = fit;
  while (best.error > wanted_fit && length(fit.support) <= largest_degree &&
         (best.error > rounding_fit || fit.support.size() < best.support.size() + 2)) {
    fit.extend();
    if (fit.error < best.error / 2)
      best = fit;
  }
  const Index degree = length(best.support) - 1;
  Approximant result{{degree, degree}, Vector<Complex>(degree), {degree, terms}, best.error};
  for (Index j = 0; j < degree; ++j) {
    const Index k = best.support[j + 1];
    result.b[j] = -best.weights[j + 1] / (best.weights[0] * points[k]);
    for (Index i = 0; i < degree; ++i)
      result.a(j, i) = (i == j ? 1.0 / points[k] : 0) - result.b[j];
    for (Index l = 0; l < terms; ++l)
      result.c(j, l) = changes[k][l];
  }
  if (!all_finite<Complex>(result.a))
    result.error = infinity;
  return result;
}

} // namespace meptt::contour
