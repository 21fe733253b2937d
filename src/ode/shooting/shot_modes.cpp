#include "ode/shooting/shot_modes.hpp"

#include "mep/rounding.hpp"
#include "ode/collocation/collocation.hpp"
#include "ode/shooting/orthogonal.hpp"

namespace meptt::oscillation {
namespace {

/// Modes whose angles differ by more overlap by less than thirty times the tolerance.
constexpr double close_angle = 0.03;
/// The list is in the order of one parameter, so a close mode is among so many before.
constexpr Index close_places = 64;

/// The weight that makes the equation self-adjoint, exp(-2 gauge) / p, times the `widths`. The
/// largest is 1. Points in a zone take the gauge from it.
Vector<double> weights_at(const Ode &ode, Index i, const NormalForm<double> &form,
                          const Vector<double> &t, const Vector<double> &widths) {
  Vector<double> logs(t.size(), -infinity);
  double top = -infinity;
  auto piece = form.pieces.begin();
  for (Index k = 0; k < length(t); ++k) {
    while (piece->upper < t[k] && piece + 1 != form.pieces.end())
      ++piece;
    double gauge = horner(piece->gauge, (t[k] - piece->centre()) / piece->half());
    if (t[k] < piece->lower || t[k] > piece->upper) {
      const End<double> &end = form.ends[t[k] < piece->lower ? 0 : 1];
      if (end.kind != EndKind::series)
        continue;
      const double own = std::abs(t[k] - end.origin) / (2 * end.zone.half());
      gauge = horner(end.zone.gauge, own) + end.power * std::log(own);
    }
    if (widths[k] == 0)
      continue;
    const Function &p = ode[i].coefficients[0];
    logs[k] = std::log(widths[k] / (p ? std::abs(p(t[k])) : 1.0)) - 2 * gauge;
    top = is_finite(logs[k]) ? std::max(top, logs[k]) : top;
  }
  for (double &own : logs)
    own = is_finite(own) ? std::exp(own - top) : 0;
  return logs;
}

/// Whether two modes differ in the index of equation i alone, and little in their tuples.
bool are_close(const ShotMode &a, const ShotMode &b, Index i) {
  std::array<double, 2> angles{};
  for (Index j = 0; j < length(a.pair.value); ++j) {
    if ((a.pair.multi_index[j] == b.pair.multi_index[j]) == (j == i))
      return false;
    const double gap = std::real(a.pair.value[j] - b.pair.value[j]);
    angles = {angles[0] + gap * a.gradients[i][j + 1], angles[1] + gap * b.gradients[i][j + 1]};
  }
  return std::min(std::abs(angles[0]), std::abs(angles[1])) < close_angle ||
         !are_distinct(a.pair, b.pair);
}

void add_factors(const Ode &ode, Index i, Vector<ShotMode> &found, Modes &modes) {
  double lower = infinity, upper = -infinity;
  for (const ShotMode &mode : found)
    if (const auto &spans = mode.profiles[i].spans; !spans.empty()) {
      lower = std::min(lower, spans[0].cell->lower);
      upper = std::max(upper, spans.back().cell->upper);
    }
  const SamplePoints points(ode, i, modes.points[i], lower, upper);
  const auto medium = found[0].profiles[i].medium;
  const Vector<double> weights = weights_at(ode, i, medium->form, points.t, points.widths);

  for (Index k = 0; k < length(found); ++k) {
    Vector<Complex> right;
    Profile<double> &profile = found[k].profiles[i];
    const auto shot = profile.of_ring
                          ? profile.of_ring
                          : to_eigenfunction(std::move(profile), ode.domain(i), points.t, right);
    Vector<std::shared_ptr<const Eigenfunction>> close;
    for (Index other = std::max<Index>(k - close_places, 0); other < k; ++other)
      if (are_close(found[k], found[other], i))
        close.push_back(modes.functions[other][i]);
    // Along its turn the other equations keep their modes, so that gives the weight of this one.
    const auto inner_weights = [&](const Vector<double> &t, const Vector<double> &widths) {
      Vector<double> list = weights_at(ode, i, medium->form, t, widths);
      for (Index n = 0; n < length(t); ++n) {
        double sum = 0;
        for (Index j = 0; j < ode.parameters() && list[n] > 0; ++j)
          if (const Function &s = ode[i].coefficients[j + 3])
            sum += found[k].turns[i][j + 1] * s(t[n]).real();
        list[n] *= is_finite(sum) ? std::abs(sum) : 0;
      }
      return list;
    };
    const auto &function = modes.functions[k].emplace_back(
        close.empty() ? shot : orthogonalised(shot, close, inner_weights));
    if (right.empty() || function != shot)
      right = function->evaluate(0, points.t);
    Vector<Complex> left(right.size());
    for (Index n = 0; n < length(right); ++n)
      left[n] = weights[n] * (right[n] = right[n].real());
    found[k].pair.right.push_back(standardized(std::move(right)));
    found[k].pair.left.push_back(standardized(std::move(left)));
  }
}

} // namespace

Modes to_modes(const Ode &ode, Vector<ShotMode> found, Vector<Index> points) {
  Modes modes;
  modes.points = std::move(points);
  modes.functions.resize(found.size());
  for (Index i = 0; i < ode.parameters(); ++i) {
    modes.result.sizes.push_back(modes.points[i] - eliminated_points(ode, i));
    if (!found.empty())
      add_factors(ode, i, found, modes);
  }
  for (ShotMode &mode : found) {
    modes.result.pairs.push_back(std::move(mode.pair));
    modes.resolved.push_back(mode.resolved);
  }
  return modes;
}

} // namespace meptt::oscillation
