#include "ode/collocation/chebyshev.hpp"

#include <numbers>

namespace meptt {
namespace {

/// sin(k pi / (2 degree))
double sine(Index k, Index degree) {
  return std::sin(std::numbers::pi * static_cast<double>(k) / static_cast<double>(2 * degree));
}

double end_weight(Index k, Index degree) { return k == 0 || k == degree ? 0.5 : 1; }

/// Sets row[k] so that constants have the derivative 0. The small, far entries are summed first.
void balance(Vector<double> &row, Index k) {
  double left = 0;
  double right = 0;
  for (Index j = 0; j < k; ++j)
    left += row[j];
  for (Index j = length(row) - 1; j > k; --j)
    right += row[j];
  row[k] = -(left + right);
}

} // namespace

Vector<double> chebyshev_points(Index n) {
  Vector<double> x(n);
  for (Index k = 0; k < n; ++k)
    x[k] = sine(2 * k - (n - 1), n - 1); // exactly symmetric, unlike the cosine
  return x;
}

Differentiation::Differentiation(Index n) : sines_(2 * n - 1) {
  for (Index k = 0; k < n; ++k)
    sines_[k] = sines_[2 * (n - 1) - k] = sine(k, n - 1);
}

// Differences of points come from a product of sines, which does not cancel near the ends. The
// second derivative follows from the first by Welfert's recursion.
DerivativeRow Differentiation::row(Index k) const {
  const Index degree = length(sines_) / 2;
  DerivativeRow row{Vector<double>(degree + 1), Vector<double>(degree + 1)};
  const auto difference = [&](Index j) {
    return (k > j ? 2 : -2) * sines_[k + j] * sines_[std::abs(k - j)];
  };
  for (Index j = 0; j <= degree; ++j)
    if (j != k)
      row.first[j] = ((k + j) % 2 == 0 ? 1 : -1) * end_weight(j, degree) /
                     (end_weight(k, degree) * difference(j));
  balance(row.first, k);
  for (Index j = 0; j <= degree; ++j)
    if (j != k)
      row.second[j] = 2 * row.first[j] * (row.first[k] - 1 / difference(j));
  balance(row.second, k);
  return row;
}

Matrix<double> chebyshev_transform(Index n) {
  const Index degree = n - 1;
  const Vector<double> x = chebyshev_points(n);
  Matrix<double> transform(n, n);
  for (Index j = 0; j < n; ++j)
    for (Index k = 0; k < n; ++k) {
      const Index angle = k * (degree - j) % (2 * degree); // T_k(x_j) = cos(angle pi / degree)
      transform(k, j) = x[std::abs(degree - angle)] * 2 * end_weight(j, degree) *
                        end_weight(k, degree) / static_cast<double>(degree);
    }
  return transform;
}

Complex chebyshev_sum(const Vector<Complex> &series, double x) {
  Complex next = 0;
  Complex after = 0;
  for (Index k = length(series) - 1; k > 0; --k) { // Clenshaw's recurrence
    const Complex current = series[k] + 2 * x * next - after;
    after = next;
    next = current;
  }
  return series[0] + x * next - after;
}

Vector<Complex> chebyshev_derivative(const Vector<Complex> &series) {
  const Index n = length(series);
  Vector<Complex> result(n + 1);
  for (Index k = n - 1; k > 0; --k)
    result[k - 1] = result[k + 1] + 2 * static_cast<double>(k) * series[k];
  result[0] /= 2;
  result.pop_back();
  return result;
}

} // namespace meptt
