#include "ode/eigenfunction.hpp"

#include "linalg/products.hpp"
#include "mep/eigenpair.hpp"
#include "ode/chebyshev.hpp"

namespace meptt {

Eigenfunction::Eigenfunction(const Grid &grid, const Matrix<double> &transform,
                             const Vector<Complex> &vector)
    : domain_(grid.domain()), series_(grid.points()) {
  Vector<Complex> values = grid.restored(vector);
  double largest = 0;
  for (const Complex &value : values)
    largest = std::max(largest, std::abs(value));
  const Complex lobe = *std::find_if(values.begin(), values.end() - 1, [&](Complex value) {
    return std::abs(value) > 1e-4 * largest;
  });
  scale<Complex>(std::conj(lobe) / (std::abs(lobe) * largest), values);
  multiply_mixed(transform, Op::none, values, series_);
}

// Four coefficients at the least, since symmetry may cancel every other one.
double Eigenfunction::tail() const {
  const Index count = std::min(length(series_), 4 + length(series_) / 50);
  return extent(Vector<Complex>(series_.end() - count, series_.end())) / extent(series_);
}

Vector<Complex> Eigenfunction::evaluate(Index derivative, const Vector<double> &t) const {
  const Vector<Complex> first = chebyshev_derivative(series_);
  const Vector<Complex> second = chebyshev_derivative(first);
  Vector<Complex> values(t.size());
  for (Index k = 0; k < length(t); ++k) {
    const double x = domain_.x_at(t[k]);
    const auto [slope, curvature] = domain_.slopes(x);
    if (derivative == 0)
      values[k] = chebyshev_sum(series_, x);
    else if (derivative == 1)
      values[k] = slope * chebyshev_sum(first, x);
    else
      values[k] = slope * slope * chebyshev_sum(second, x) + curvature * chebyshev_sum(first, x);
  }
  return values;
}

Index Eigenfunction::zeros() const {
  const double noise = std::clamp(100 * tail(), 1e-9, 1e-3);
  Index changes = 0;
  double previous = 0;
  for (const double x : chebyshev_points(4 * length(series_)))
    if (const double value = chebyshev_sum(series_, x).real(); std::abs(value) > noise) {
      changes += value * previous < 0 ? 1 : 0;
      previous = value;
    }
  return changes;
}

} // namespace meptt
