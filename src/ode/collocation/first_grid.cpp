#include "ode/collocation/first_grid.hpp"

#include "linalg/products.hpp"
#include "ode/collocation/chebyshev.hpp"
#include "ode/collocation/collocation.hpp"
#include "ode/question.hpp"

namespace meptt {
namespace {

/// A series of so many samples that still has terms among its last few is not resolved.
constexpr Index samples = 513, last_terms = 16;
/// The samples keep this share of the interval from its ends, which may be singular.
constexpr double end_distance = 1e-6;
/// A term counts if it has the first share of the largest that varies, and the second of the
/// constant one, which is above its rounding errors.
constexpr double rough_share = 1e-3, constant_share = 1e-12;
/// The points of a first grid, beside two or three for each zero.
constexpr double least_first_points = 22;

/// The degree at which the coefficients of equation i are roughly resolved. A grid that steps over
/// a narrow well would show smooth modes, and nothing of those that live in the well. Coefficients
/// that no degree resolves, such as 1 / t, have no say: their modes may well be smooth.
Index coefficient_degree(const Ode &ode, Index i, const Matrix<double> &transform) {
  const Domain &domain = ode.domain(i);
  const Vector<double> x = chebyshev_points(samples);
  Index needed = 0;
  for (Index c = 0; c < ode.parameters() + 3; ++c) {
    Vector<double> values(samples);
    for (Index k = 0; k < samples; ++k)
      values[k] = ode.coefficient(i, c, domain.t_at(x[k] * (1 - end_distance))).real();
    const Vector<double> series = multiply_vector<double>(transform, values);
    const double small = rough_share * extent(Vector<double>(series.begin() + 1, series.end())) +
                         constant_share * std::abs(series[0]);
    Index degree = samples - 1;
    while (degree > 0 && std::abs(series[degree]) <= small)
      --degree;
    if (degree < samples - last_terms)
      needed = std::max(needed, degree);
  }
  return needed;
}

} // namespace

Vector<Index> first_grids(const Ode &ode, const Options &options, const Vector<Index> &least) {
  const Index m = ode.parameters();
  Matrix<double> transform;
  Vector<Index> points(m);
  for (Index i = 0; i < m; ++i) {
    if ((points[i] = ode[i].points) > 0)
      continue;
    require_collocation(ode, i);
    if (transform.rows() == 0)
      transform = chebyshev_transform(samples);
    const double guess = least_first_points + (m == 1 ? 2 : 3) * expected_zeros(options, i, m);
    points[i] = std::max(static_cast<Index>(std::min<double>(guess, max_points)),
                         coefficient_degree(ode, i, transform));
    points[i] = std::max(points[i], least.empty() ? 0 : least[i]);
    if (const auto &warm = options.warm_start; warm && !warm->empty())
      if (const Factors &factors = warm->front().right; length(factors) == m)
        points[i] = std::max(points[i], length(factors[i]) + eliminated_points(ode, i));
  }
  return points;
}

} // namespace meptt
