#include "ode/collocation/grid_function.hpp"

#include "linalg/products.hpp"
#include "mep/eigenpair.hpp"
#include "ode/collocation/chebyshev.hpp"

namespace meptt {

GridFunction::GridFunction(const Grid &grid, const Matrix<double> &transform,
                           const Vector<Complex> &vector)
    : Eigenfunction(grid.domain()), series_(grid.points()) {
  Vector<Complex> values = grid.restored(vector);
  double largest = 0;
  for (const Complex &value : values)
    largest = std::max(largest, std::abs(value));
  constexpr double lobe_share = 1e-4; // The first value that is no ripple sets the sign.
  const Complex lobe = *std::find_if(values.begin(), values.end() - 1, [&](Complex value) {
    return std::abs(value) > lobe_share * largest;
  });
  scale<Complex>(std::conj(lobe) / (std::abs(lobe) * largest), values);
  multiply_mixed(transform, Op::none, values, series_);
}

// Four coefficients at the least, since symmetry may cancel every other one.
double GridFunction::tail() const {
  const Index count = std::min(length(series_), 4 + length(series_) / 50);
  return extent(Vector<Complex>(series_.end() - count, series_.end())) / extent(series_);
}

Vector<Complex> GridFunction::evaluate(Index derivative, const Vector<double> &t) const {
  const Vector<Complex> first = chebyshev_derivative(series_);
  const Vector<Complex> second = chebyshev_derivative(first);
  Vector<Complex> values(t.size());
  for (Index k = 0; k < length(t); ++k) {
    const double x = domain().x_at(t[k]);
    const auto [slope, curvature] = domain().slopes(x);
    if (derivative == 0)
      values[k] = chebyshev_sum(series_, x);
    else if (derivative == 1)
      values[k] = slope * chebyshev_sum(first, x);
    else
      values[k] = slope * slope * chebyshev_sum(second, x) + curvature * chebyshev_sum(first, x);
  }
  return values;
}

// A few waves for each piece. Those of a half-line also double in length.
Vector<double> GridFunction::edges() const {
  constexpr Index points_a_piece = 8;
  constexpr double farthest_scales = 1e8;
  Vector<double> edges;
  for (const double x : chebyshev_points(2 + length(series_) / points_a_piece))
    if (const double t = domain().t_at(x); is_finite(t))
      edges.push_back(t);
  while (domain().is_half_line() && edges.back() - edges[0] < farthest_scales * domain().scale)
    edges.push_back(edges[0] + std::max(2 * (edges.back() - edges[0]), domain().scale));
  return edges;
}

Index GridFunction::zeros() const {
  constexpr double largest_ripple = 1e-3; // Beyond it, a true lobe could pass for one.
  Vector<Complex> values;
  for (const double x : chebyshev_points(4 * length(series_)))
    values.push_back(chebyshev_sum(series_, x));
  return sign_changes(values, std::clamp(tail_errors * tail(), least_sign, largest_ripple));
}

} // namespace meptt
