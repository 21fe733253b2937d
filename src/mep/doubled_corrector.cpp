#include "mep/doubled_corrector.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/products.hpp"
#include "mep/kernel.hpp"
#include "mep/query.hpp"
#include "mep/rounding.hpp"
#include "support/order.hpp"

namespace meptt {
namespace {

/// A double root gains a bit a step, so this takes it through all of the precision.
constexpr int most_newton_steps = 60;
/// Steps in a row without a new shortest one, after which the iteration is noise or wanders.
constexpr int most_idle_steps = 4;

/// A sum that cancels is known only to the rounding errors of its terms. The next step starts from
/// there, and so a parameter that is 0 falls below least_size in a few.
void advance(Tuple &value, const Tuple &step) {
  for (Index j = 0; j < length(value); ++j)
    if (magnitude(value[j] += step[j]) < epsilon * magnitude(step[j]))
      value[j] = epsilon * magnitude(step[j]);
  value = off_zero(std::move(value));
}

/// The rounding of the tuple itself, and of a step from it.
double resolution(Complex entry) { return 4 * epsilon * magnitude(entry) + 2 * least_size; }

Limit limit_at(const System &system, Tuple value, NewtonStep last, bool has_converged) {
  Limit limit;
  Eigenpair &pair = limit.pair;
  for (Index j = 0; j < length(value); ++j) {
    const double step = magnitude(last.step[j]);
    pair.error.push_back(std::max({last.error[j], step, least_size}));
    limit.accuracy.push_back(has_converged ? step + resolution(value[j]) : pair.error[j]);
    if (magnitude(value[j]) <= 2 * least_size)
      value[j] = 0;
  }
  pair.value = std::move(value);
  pair.right = std::move(last.right);
  pair.left = std::move(last.left);
  pair.real = is_real(system) && is_real(pair.value);
  pair.backward_error = backward_error(system, pair.value, pair.right);
  return limit;
}

std::optional<Limit> iterate_doubled(const System &system, Tuple value) {
  value = off_zero(std::move(value));
  double shortest = infinity;
  for (int count = 0, idle = 0; count < most_newton_steps && extent(value) < farthest; ++count) {
    NewtonStep newton(system, value);
    if (newton.step.empty())
      break;
    bool has_converged = true;
    bool is_within_error = true;
    for (Index j = 0; j < length(value); ++j) {
      // The vectors have errors of first order, which enter the doubled defect squared. A parameter
      // that is 0 by cancellation can be no better than that.
      const double step = magnitude(newton.step[j]) - resolution(value[j]);
      has_converged &=
          step <= half_precision * std::min(newton.error[j], epsilon * extent(value) + epsilon);
      is_within_error &= step <= newton.error[j];
    }
    const double size = extent(newton.step);
    idle = size < shortest ? 0 : idle + 1;
    shortest = std::min(shortest, size);
    if (has_converged || (is_within_error && (idle > 1 || count + 1 == most_newton_steps)))
      return limit_at(system, std::move(value), std::move(newton), has_converged);
    if (idle > most_idle_steps)
      break;
    advance(value, newton.step);
  }
  return std::nullopt;
}

/// Gauss and Jordan, with each pivot the largest in units of its row's rounding errors (Skeel). The
/// usual pivots let the errors of a large row into parameters that only tiny rows determine, as in
/// a root with exact zeros.
Matrix<Complex> graded_inverse(Matrix<Complex> a, Vector<double> rounding) {
  const Index m = a.rows();
  a.append(Matrix<Complex>::identity(m));
  for (Index k = 0; k < m; ++k) {
    const auto weight = [&](Index i) { return magnitude(a(i, k)) / (rounding[i] + least_normal); };
    Index best = k;
    for (Index i = k + 1; i < m; ++i)
      best = weight(i) > weight(best) ? i : best;
    std::swap(rounding[k], rounding[best]);
    const Complex reciprocal = 1.0 / a(best, k);
    for (Index j = k; j < 2 * m; ++j) {
      std::swap(a(k, j), a(best, j));
      a(k, j) *= reciprocal;
    }
    for (Index j = k + 1; j < 2 * m; ++j)
      for (Index i = 0; i < m; ++i)
        if (i != k)
          a(i, j) -= a(i, k) * a(k, j);
  }
  return Matrix<Complex>(a.columns(m, m));
}

/// Newton's step for the determinants. A rectangular equation has none, and keeps its conditions.
Tuple determinant_step(const System &system, const Tuple &value) {
  if (system[0].conditions() > 1)
    return NewtonStep(system, value).step;
  const Index m = length(value);
  Matrix<Complex> jacobian(m, m);
  for (Index i = 0; i < m; ++i) {
    const Tuple row = log_derivatives(system[i], value);
    for (Index j = 0; j < m; ++j)
      jacobian(i, j) = row[j];
  }
  if (!all_finite<Complex>(jacobian))
    return {};
  return multiply_vector<Complex>(balanced_inverse(std::move(jacobian)), Tuple(m, -1.0));
}

} // namespace

NewtonStep::NewtonStep(const System &system, const Vector<Tuple> &points) {
  const Index m = length(points[0]);
  jacobian = Matrix<Complex>(m, m);
  Vector<double> rounding;
  for (Index i = 0; i < length(system); ++i) {
    Kernel kernel(system[i], points[i]);
    for (Index k = 0; k < kernel.left.cols(); ++k) {
      const RayleighForm form(system[i], points[i], kernel.left.column_vector(k), kernel.right);
      for (Index j = 0; j < m; ++j)
        jacobian(length(defects), j) = form.slopes[j];
      defects.push_back(form.defect);
      rounding.push_back(form.rounding);
    }
    right.push_back(std::move(kernel.right));
    left.push_back(kernel.left.column_vector(0));
  }
  if (!all_finite<Complex>(jacobian) || !all_finite<Complex>(defects))
    return;
  inverse = balanced_inverse(jacobian);
  // An inverse from a pivot that was lifted from 0 is none.
  Complex trace = 0;
  for (Index j = 0; j < m; ++j)
    for (Index i = 0; i < m; ++i)
      trace += inverse(j, i) * jacobian(i, j);
  const bool is_regular = is_clear(1, std::abs(trace - static_cast<double>(m)));
  if (is_regular && m > 1)
    inverse = graded_inverse(jacobian, rounding);
  error = propagated(inverse, rounding);
  if (!is_regular || !all_finite<double>(error))
    return;
  step = multiply_vector<Complex>(inverse, defects);
  scale<Complex>(-1, step);
}

std::optional<Limit> correct_doubled(const System &system, const Tuple &start) {
  std::optional<Limit> limit = iterate_doubled(system, start);
  if (!limit || limit->pair.real || !is_real(system))
    return limit;
  const Tuple &value = limit->pair.value;
  for (Index j = 0; j < length(value); ++j)
    if (is_clear(std::abs(value[j].imag()), limit->accuracy[j]))
      return limit;
  std::optional<Limit> real = iterate_doubled(system, real_part(value));
  return real && !are_distinct(real->pair, limit->pair) ? real : limit;
}

/// The direction is that in which a change of the data moves the tuple most.
bool is_attracting(const System &system, const Tuple &value, const Vector<double> &distance) {
  constexpr double least_remainder = 1.0 / 3; // below the 1 / 2 of a double root
  const Index m = length(value);
  const NewtonStep here(system, off_zero(value));
  if (here.step.empty())
    return false;
  const Index worst =
      order_by(m, [&](Index j) { return -here.error[j] / std::max(std::abs(value[j]), 1.0); })[0];
  Tuple changes(m);
  for (Index i = 0; i < m; ++i) {
    double largest = 0;
    for (Index j = 0; j < m; ++j)
      largest = std::max(largest, magnitude(here.inverse(j, i)) / distance[j]);
    changes[i] = std::polar(1 / largest, 1 - std::arg(here.inverse(worst, i)));
  }
  const auto measure = [&](const Tuple &point) {
    double largest = 0;
    for (Index j = 0; j < m; ++j)
      largest = std::max(largest, std::abs(point[j] - value[j]) / distance[j]);
    return largest;
  };
  Tuple away = value;
  axpy<Complex>(1, multiply_vector<Complex>(here.inverse, changes), away);
  const Tuple before = away;
  away = off_zero(std::move(away));
  const Tuple step = NewtonStep(system, away).step;
  if (step.empty())
    return false;
  axpy<Complex>(1, step, away);
  return measure(away) < least_remainder * measure(before) &&
         std::abs(away[worst] - value[worst]) <
             least_remainder * std::abs(before[worst] - value[worst]) + resolution(value[worst]);
}

/// For m = 1 this is Maehly's method. Steps that shrink by a steady ratio q approach 1 / (1 - q)
/// roots at once, and are lengthened by that factor (Aitken).
Tuple deflated_newton(const System &system, Tuple value, const Vector<Tuple> &known) {
  constexpr double steady = 0.01; // the change of the ratio, in units of 1 - q
  Tuple previous;
  Complex previous_ratio = infinity;
  for (int count = 0; count < most_newton_steps; ++count) {
    value = off_zero(std::move(value));
    Tuple step = determinant_step(system, value);
    if (step.empty() || !all_finite<Complex>(step))
      break;
    Complex divisor = 1;
    for (const Tuple &root : known) {
      Tuple away = value;
      axpy<Complex>(-1, root, away);
      if (const double distance = normalize<Complex>(away); distance > 0)
        divisor += dot<Complex>(away, step) / distance;
    }
    scale<Complex>(1.0 / divisor, step);
    if (!all_finite<Complex>(step))
      break;
    const Complex ratio = previous.empty()
                              ? infinity
                              : dot<Complex>(previous, step) / dot<Complex>(previous, previous);
    previous = step;
    if (std::abs(ratio) < 1 && std::abs(ratio - previous_ratio) < steady * std::abs(1.0 - ratio))
      scale<Complex>(std::round(std::real(1.0 / (1.0 - ratio))), step);
    previous_ratio = ratio;
    advance(value, step);
    if (!(extent(value) < farthest))
      return {};
    bool is_short = true;
    for (Index j = 0; j < length(value); ++j)
      is_short &= magnitude(step[j]) <= resolution(value[j]) + epsilon * extent(value);
    if (is_short)
      break;
  }
  return value;
}

} // namespace meptt
