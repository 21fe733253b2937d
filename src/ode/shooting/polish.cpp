#include "ode/shooting/polish.hpp"

#include "linalg/dense_lu.hpp"
#include "ode/shooting/crossing.hpp"

namespace meptt::oscillation {
namespace {

/// A guess that misses by more belongs to no mode, or not clearly to one.
constexpr double largest_miss = 0.5;
/// Enough for a defective eigenvalue, where each step only halves the error.
constexpr int most_steps = 40;

} // namespace

std::optional<Polisher::Newton> Polisher::step(const Tuple &value,
                                               const Vector<Aim<Complex>> &aims) {
  control_.check_time();
  const Index m = length(value);
  const double tolerance = std::min(control_.settings.tolerance, loosest_tolerance);
  Point<Complex> point{1};
  point.insert(point.end(), value.begin(), value.end());
  Vector<Shot<Complex>> shots;
  Matrix<Complex> slopes(m, m);
  for (Index i = 0; i < m; ++i) {
    const Shot<Complex> &shot = shots.emplace_back(shooters_[i].shoot(point, aims[i]));
    if (!is_finite(shot.miss))
      return std::nullopt;
    for (Index j = 0; j < m; ++j)
      slopes(i, j) = shot.gradient[j + 1];
  }
  const Matrix<Complex> turns = balanced_inverse(std::move(slopes));
  Newton newton{{}, Vector<double>(m), Vector<double>(m)};
  Eigenpair &pair = newton.mode.pair;
  for (Index j = 0; j < m; ++j) {
    Complex change = 0;
    double noise = 0, truncation = 0;
    for (Index i = 0; i < m; ++i) {
      const double turn = std::abs(turns(j, i));
      change -= turns(j, i) * shots[i].miss;
      noise += turn * (shots[i].noise + epsilon * pairing_size(shots[i].gradient, point));
      truncation += turn * shots[i].truncation;
      newton.scale[j] += turn * shots[i].energy;
    }
    if (!is_finite(change))
      return std::nullopt;
    pair.value.push_back(value[j] + change);
    pair.error.push_back(noise + truncation + (newton.step[j] = std::abs(change)));
    newton.converged &= newton.step[j] <= 4 * noise + value_share * tolerance * std::abs(value[j]);
  }
  for (Shot<Complex> &shot : shots) {
    const double miss = std::abs(shot.miss);
    newton.miss = std::max(newton.miss, miss);
    newton.converged &= miss <= std::max(4 * shot.noise, kink_share * tolerance);
    pair.backward_error = std::max(pair.backward_error, miss / std::max(shot.energy, 1.0));
    newton.mode.resolved &= is_resolved(shot, control_.settings.tolerance);
    newton.mode.profiles.push_back(std::move(shot.profile));
  }
  return newton;
}

std::optional<Polisher::Newton> Polisher::polish(const Tuple &guess,
                                                 const Vector<Aim<Complex>> &aims) {
  std::optional<Newton> newton = step(guess, aims);
  const double first_miss = newton ? newton->miss : infinity;
  for (int steps = 0; newton && newton->miss < largest_miss && steps < most_steps; ++steps) {
    if (newton->converged) {
      newton->miss = first_miss;
      return newton;
    }
    newton = step(Tuple(newton->mode.pair.value), aims);
  }
  return std::nullopt;
}

Core core_of(const Vector<double> &t, const Vector<Complex> &values) {
  constexpr double small_share = 1e-3;
  const double least = small_share * extent(values);
  Index first = 0, last = length(t) - 1;
  while (first + 1 < last && magnitude(values[first + 1]) < least)
    ++first;
  while (last - 1 > first && magnitude(values[last - 1]) < least)
    --last;
  return {t[first], t[last]};
}

} // namespace meptt::oscillation
