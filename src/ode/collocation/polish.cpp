#include "ode/collocation/polish.hpp"

#include "linalg/dense_lu.hpp"

namespace meptt::oscillation {

std::optional<Polisher::Newton> Polisher::step(const Tuple &value,
                                               const Vector<Aim<Complex>> &aims) {
  control_.check_time();
  const Index m = length(value);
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
  Newton newton{Vector<double>(m), Vector<double>(m), Vector<double>(m)};
  for (Index j = 0; j < m; ++j) {
    Complex change = 0;
    for (Index i = 0; i < m; ++i) {
      const double turn = std::abs(turns(j, i));
      change -= turns(j, i) * shots[i].miss;
      newton.error[j] += turn * (shots[i].noise + shots[i].truncation +
                                 epsilon * pairing_size(shots[i].gradient, point));
      newton.scale[j] += turn * shots[i].energy;
    }
    if (!is_finite(change))
      return std::nullopt;
    newton.error[j] += newton.step[j] = std::abs(change);
  }
  return newton;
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
