#include "mep/multiplicity.hpp"

#include "linalg/products.hpp"
#include "mep/doubled_corrector.hpp"
#include "mep/kernel.hpp"
#include "mep/rounding.hpp"
#include "support/random.hpp"

#include <numbers>

namespace meptt {
namespace {

/// A determinant that is so many times its rounding error gives an order to within 0.1. Values that
/// pass for one at that distance are about clear_margin of their errors apart at most.
constexpr double determined = 16;
/// Of an order from its integer. Another sheet adds this much from 4 times the distance.
constexpr double order_slack = 0.2;

/// A step in a generic direction, which adds to the centre without rounding.
Tuple probe_step(const Tuple &centre, double size) {
  constexpr double first_angle =
      0.3; // Near the real axis, a row of real roots differs most from a ring.
  Random random(15);
  Tuple step;
  for (const Complex entry : centre) {
    const double own = std::abs(entry);
    const double length = std::max(2 * determined * epsilon * own, size * std::max(own, 1.0));
    const Complex move = step.empty()
                             ? std::polar(length, first_angle)
                             : length * Complex(random.uniform(0.5, 1), random.uniform(-1, 1));
    const double grid = std::ldexp(4 * epsilon, std::ilogb(own + length));
    step.emplace_back(grid * std::round(move.real() / grid), grid * std::round(move.imag() / grid));
  }
  return step;
}

Tuple moved(Tuple centre, Complex factor, const Tuple &step) {
  axpy<Complex>(factor, step, centre);
  return centre;
}

/// The shortest step after which the determinant is clear of rounding, or none. Its error falls
/// like a power of the distance, which the secant follows; where that leaves the bracket, it
/// bisects.
Tuple determining_step(const Equation &equation, const Tuple &centre, double reach) {
  constexpr double window = 1.25; // of the distance, or of the error below its limit
  const auto excess = [&](double size) {
    return determined * determinant_error(equation, moved(centre, 1, probe_step(centre, size)));
  };
  double lower = 1;
  for (const Complex entry : centre)
    lower = std::min(lower, std::abs(entry));
  lower = determined * std::max(epsilon * lower, least_size);
  if (excess(lower) < 1)
    return probe_step(centre, lower);
  double upper = reach;
  double least = upper > lower ? excess(upper) : infinity;
  for (double power = 1; least < 1 / window && upper > window * lower;) {
    double next = upper * std::pow(least * std::sqrt(window), 1 / power);
    if (!(power > 0 && next > lower))
      next = std::sqrt(lower * upper);
    if (const double own = excess(next); own < 1) {
      // A structural zero keeps the error level, and the secant would then creep.
      power = own > 2 * least ? std::log(own / least) / std::log(upper / next) : 0;
      least = own;
      upper = next;
    } else {
      lower = next;
      power = 0;
    }
  }
  return least < 1 ? probe_step(centre, upper) : Tuple();
}

/// The slope of log |det W| against the logarithm of the distance, or 0 if that is unclear.
/// Opposite points cancel what the centre is off by; points across tell a cluster from a row of
/// roots.
Index vanishing_order(const Equation &equation, const Tuple &centre, const Tuple &step) {
  const auto height = [&](Complex factor) {
    return (log_determinant(equation, moved(centre, factor, step)).real() +
            log_determinant(equation, moved(centre, -factor, step)).real()) /
           2;
  };
  const double inner = height(1);
  const double order = (height(2) - inner) / std::numbers::ln2;
  if (!(std::abs(order - std::round(order)) < order_slack) || order < 0 ||
      (std::lround(order) > 1 && !(std::abs(height({0, 1}) - inner) < order_slack)))
    return 0;
  return std::lround(order);
}

} // namespace

std::optional<Eigenvalue> isolate(const System &system, const Tuple &centre, double reach) {
  Eigenvalue tuple;
  tuple.value = centre;
  tuple.is_isolated = true;
  Vector<Tuple> steps, points;
  for (const Equation &equation : system) {
    const Tuple &step = steps.emplace_back(determining_step(equation, centre, reach));
    if (step.empty())
      return std::nullopt;
    tuple.multiplicity *= tuple.orders.emplace_back(vanishing_order(equation, centre, step));
    if (tuple.multiplicity == 0)
      return std::nullopt;
    points.push_back(moved(centre, 1, step));
  }
  const NewtonStep newton(system, points);
  if (newton.step.empty())
    return std::nullopt;
  // The sheets of a tight cluster lie within half of the step.
  Vector<double> widths(system.size());
  for (Index i = 0; i < length(system); ++i)
    for (Index j = 0; j < length(centre); ++j)
      widths[i] += std::abs(newton.jacobian(i, j) * steps[i][j]) / 2;
  tuple.error = propagated(newton.inverse, widths);
  return tuple;
}

bool is_root(const System &system, const Tuple &value) {
  return std::all_of(system.begin(), system.end(), [&](const Equation &equation) {
    return equation.conditions() > 1 || !is_clear(1, determinant_error(equation, value));
  });
}

bool is_simple(const System &system, const Eigenvalue &limit) {
  Vector<double> distance = limit.error;
  double reach = 0;
  for (Index j = 0; j < length(distance); ++j) {
    distance[j] = clear_margin * std::max(distance[j], epsilon * std::abs(limit.value[j]));
    reach = std::max(reach, determined * distance[j] / std::max(std::abs(limit.value[j]), 1.0));
  }
  if (!(reach < 1) || !is_attracting(system, limit.value, distance))
    return false;
  if (system[0].conditions() > 1) // It has no determinant.
    return eigenspace_at(system, limit, 2, limit.error).right[0].cols() == 1;
  return std::all_of(system.begin(), system.end(), [&](const Equation &equation) {
    const Tuple step = determining_step(equation, limit.value, reach);
    return !step.empty() && vanishing_order(equation, limit.value, step) == 1;
  });
}

} // namespace meptt
