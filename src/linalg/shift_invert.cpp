#include "linalg/shift_invert.hpp"

namespace meptt {
namespace {

/// The steps between two restarts, at least; and those in which a further copy must show itself.
constexpr Index least_steps = 20;

/// After so many restarts with no further converged value, another shift does better.
constexpr int most_idle_restarts = 6;

/// A Ritz value this much below the largest is rounding noise, and stands for infinity.
constexpr double negligible = 1e-13;

/// The Ritz pairs of a space of this dimension cost as much as dimension^2 / order steps, times a
/// factor. The steps between two tests cost several times that.
Index steps_worth_a_test(Index order, Index dimension) {
  constexpr Index factor = 16, fewest_steps = 4;
  return fewest_steps + factor * dimension * dimension / order;
}

double distance(const RitzPairs &ritz, Index k) { return 1 / std::abs(ritz.values[k]); }

Index count_within(const RitzPairs &ritz, double radius) {
  Index k = 0;
  while (k < length(ritz.values) && distance(ritz, k) <= radius)
    ++k;
  return k;
}

/// The converged pairs, and the distance of the next Ritz value less its uncertainty.
Converged assess(RitzPairs ritz, double tolerance, bool is_whole) {
  constexpr double ties = 1 + 1e-8;
  constexpr double unsettled = 1e-2; // A value with a larger residual may still come nearer,
  constexpr double caution = 0.9;    // by about this factor.
  const Index finite = count_within(ritz, distance(ritz, 0) / negligible);
  Index k = 0;
  while (k < finite && (is_whole || ritz.residuals[k] < tolerance) && is_finite(distance(ritz, k)))
    ++k;
  double radius = k > 0 ? ties * distance(ritz, k - 1) : 0;
  if (is_whole || (k < length(ritz.values) && (k == finite || !is_finite(distance(ritz, k))))) {
    radius = infinity;
  } else if (k < length(ritz.values)) {
    const double residual = std::min(ritz.residuals[k], 1.0);
    radius = std::max(radius,
                      distance(ritz, k) / (ties + residual) * (residual < unsettled ? 1 : caution));
  }
  return {std::move(ritz), k, radius};
}

} // namespace

double SideStep::length(double size, double gap) const {
  return std::clamp(gap_share * gap, shortest * size, longest * size);
}

double SideStep::needed(const RitzPairs &ritz, Index other, double size) const {
  const bool has_other = other < meptt::length(ritz.values);
  return for_gap(ritz, has_other ? distance(ritz, other) : infinity, size);
}

double SideStep::for_gap(const RitzPairs &ritz, double gap, double size) const {
  const double step = length(size, gap);
  return std::abs(ritz.values[0]) * step < dominance ? 0 : step;
}

template <class T>
Arnoldi<T> finite_krylov_space(typename Arnoldi<T>::Operator apply, Vector<T> start,
                               Random random) {
  apply(start);
  return {std::move(apply), std::move(start), random};
}

template <class T>
RitzPairs grow_until(Arnoldi<T> &space, const KrylovGrowth &growth,
                     const std::function<bool(const RitzPairs &)> &suffices) {
  const Index most = std::min(growth.most, space.basis().rows());
  for (Index dimension = growth.first;; dimension += dimension / growth.divisor) {
    space.extend(std::min(dimension, most));
    if (!all_finite<T>(space.basis()))
      return {};
    RitzPairs ritz = space.ritz_pairs();
    if (suffices(ritz) || dimension >= most)
      return ritz;
  }
}

template <class T>
Converged converge(Arnoldi<T> &space, const Demand &demand, const std::function<void()> &step) {
  const Index order = space.basis().rows();
  const Index most_copies = 4 * demand.count + 10 * least_steps;
  Index wanted = demand.radius < infinity ? 0 : demand.count;
  Index locked = -1; // the values within `radius` when the latest fresh vector came in
  double radius = 0;
  Index best = 0;
  const auto is_met = [&](const Converged &now) {
    return locked < 0 ? now.count >= demand.count || now.radius >= demand.radius
                      : now.count >= count_within(now.ritz, radius);
  };
  for (int idle = 0;;) {
    const Index goal =
        std::max(2 * std::min(wanted, demand.count), space.basis().cols()) + least_steps;
    // A further copy gets all of its steps. Other values are looked for as often as that is cheap.
    const bool seeks_copy = space.basis().cols() == locked;
    space.reserve(goal);
    Converged now;
    do {
      const Index held = std::max(space.basis().cols(), std::min(wanted, demand.count));
      space.extend(seeks_copy ? goal : std::min(goal, held + steps_worth_a_test(order, held)));
      if (!all_finite<T>(space.basis().column(space.basis().cols() - 1)))
        return {};
      now = assess(space.ritz_pairs(), demand.tolerance, space.basis().cols() == order);
    } while (space.basis().cols() < std::min(goal, order) && !is_met(now));
    const Index dimension = space.basis().cols();
    step();
    idle = now.count > best ? 0 : idle + 1;
    best = std::max(best, now.count);
    const bool gives_up = idle > most_idle_restarts || now.count > most_copies;
    if (locked < 0 && (now.count >= demand.count || now.radius >= demand.radius))
      radius = now.radius;
    const Index inside = radius < infinity ? count_within(now.ritz, radius) : now.count;
    if (dimension == order || gives_up ||
        (radius > 0 && now.count >= inside &&
         (inside <= std::max<Index>(locked, 0) || !demand.wants_copies))) {
      if (radius > 0 && now.count >= inside && dimension < order)
        now.radius = radius;
      return now;
    }
    wanted = radius > 0 ? inside : std::min(demand.count, count_within(now.ritz, demand.radius));
    if (radius > 0 && now.count >= inside) {
      space.lock(locked = inside);
      wanted = 0;
    } else if (2 * std::min(wanted, demand.count) < dimension) {
      const Index kept = std::max(wanted, now.count);
      space.restart(kept + (dimension - kept) / 3);
    }
  }
}

#define MEPTT_INSTANTIATE(T)                                                                       \
  template Converged converge(Arnoldi<T> &, const Demand &, const std::function<void()> &);        \
  template Arnoldi<T> finite_krylov_space(Arnoldi<T>::Operator, Vector<T>, Random);                \
  template RitzPairs grow_until(Arnoldi<T> &, const KrylovGrowth &,                                \
                                const std::function<bool(const RitzPairs &)> &);
MEPTT_INSTANTIATE(double)
MEPTT_INSTANTIATE(Complex)

} // namespace meptt
