#include "ode/shooting/shot_modes.hpp"

#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "ode/collocation.hpp"
#include "ode/grids/chebyshev.hpp"

namespace meptt::oscillation {
namespace {

/// An infinite domain without a scale is cut to where the modes live.
template <class T>
Domain mapped_domain(Domain domain, const Vector<ShotMode<T>> &found, Index i) {
  if (domain.has_map())
    return domain;
  double lower = infinity, upper = -infinity;
  for (const ShotMode<T> &mode : found) {
    lower = std::min(lower, mode.profiles[i].spans[0].cell->lower);
    upper = std::max(upper, mode.profiles[i].spans.back().cell->upper);
  }
  return {is_finite(domain.lower) ? domain.lower : lower,
          is_finite(domain.upper) ? domain.upper : upper};
}

/// The logarithm of the weight that makes the equation self-adjoint, exp(-2 gauge) / p, times that
/// of each point. Points in a zone take the gauge from it.
template <class T>
Vector<Complex> log_weights(const Ode &ode, Index i, const NormalForm<T> &form,
                            const Domain &domain, const Vector<double> &x,
                            const Vector<double> &t) {
  Vector<Complex> weights(t.size(), -infinity);
  auto piece = form.pieces.begin();
  for (Index k = 0; k < length(t); ++k) {
    while (piece->upper < t[k] && piece + 1 != form.pieces.end())
      ++piece;
    T gauge = horner(piece->gauge, (t[k] - piece->centre()) / piece->half());
    if (t[k] < piece->lower || t[k] > piece->upper) {
      const End<T> &end = form.ends[t[k] < piece->lower ? 0 : 1];
      if (end.kind != EndKind::series)
        continue;
      const double own = std::abs(t[k] - end.origin) / (2 * end.zone.half());
      gauge = horner(end.zone.gauge, own) + end.power * std::log(own);
    }
    if (std::abs(x[k]) == 1)
      continue;
    const Function &p = ode[i].coefficients[0];
    const double width = std::sqrt(1 - x[k] * x[k]) / domain.slopes(x[k])[0];
    if (const Complex own = p ? p(t[k]) : 1.0; is_finite(own) && own != 0.0)
      weights[k] = std::log(width / (is_complex<T> ? own : std::abs(own))) - 2.0 * gauge;
  }
  return weights;
}

/// Of unit norm, and the first of the largest entries is real and positive.
Vector<Complex> standardized(Vector<Complex> x) {
  Complex top = 0;
  double most = 0, square = 0;
  for (const Complex &entry : x) {
    const double own = std::norm(entry);
    square += own;
    if (own > most * (1 + half_precision)) { // Rounding must not choose among equals.
      most = own;
      top = entry;
    }
  }
  if (!(square > 0 && is_finite(square))) { // The mode lies between two points.
    std::fill(x.begin(), x.end(), 1 / std::sqrt(static_cast<double>(x.size())));
    return x;
  }
  const Complex factor = std::conj(top) / std::sqrt(most * square);
  for (Complex &entry : x)
    entry = factor.imag() == 0 ? factor.real() * entry
                               : (entry == top ? std::sqrt(most / square) : factor * entry);
  return x;
}

template <class T>
void add_factors(const Ode &ode, Index i, Vector<ShotMode<T>> &found, Modes &modes) {
  const Domain domain = mapped_domain(ode.domain(i), found, i);
  Vector<double> x = chebyshev_points(modes.points[i]);
  const bool keeps_first = ode[i].ends[0].is_bounded() && is_finite(ode.domain(i).lower);
  x.erase(x.begin(), x.begin() + (keeps_first ? 0 : 1));
  x.resize(modes.result.sizes[i]);
  Vector<double> t(x.size());
  std::transform(x.begin(), x.end(), t.begin(), [&](double own) { return domain.t_at(own); });
  Vector<Complex> weights = log_weights(ode, i, found[0].profiles[i].medium->form, domain, x, t);
  double top = -infinity;
  for (const Complex &weight : weights)
    top = std::max(top, weight.real());
  for (Complex &weight : weights)
    weight = is_finite(weight) ? std::exp(weight - top) : 0;

  for (Index k = 0; k < length(found); ++k) {
    Vector<Complex> right;
    modes.functions[k].push_back(
        to_eigenfunction(std::move(found[k].profiles[i]), ode.domain(i), t, right));
    Vector<Complex> left(right.size());
    for (Index n = 0; n < length(right); ++n) {
      right[n] = found[k].pair.real ? right[n].real() : right[n];
      left[n] =
          found[k].pair.real ? weights[n].real() * right[n] : std::conj(weights[n] * right[n]);
    }
    found[k].pair.right.push_back(standardized(std::move(right)));
    found[k].pair.left.push_back(standardized(std::move(left)));
  }
}

} // namespace

template <class T>
Modes to_modes(const Ode &ode, Vector<ShotMode<T>> found, Vector<Index> points) {
  Modes modes;
  modes.points = std::move(points);
  modes.functions.resize(found.size());
  for (Index i = 0; i < ode.parameters(); ++i) {
    modes.result.sizes.push_back(modes.points[i] - eliminated_points(ode, i));
    if (!found.empty())
      add_factors(ode, i, found, modes);
  }
  for (ShotMode<T> &mode : found) {
    modes.result.pairs.push_back(std::move(mode.pair));
    modes.resolved.push_back(mode.resolved);
  }
  return modes;
}

template Modes to_modes(const Ode &, Vector<ShotMode<double>>, Vector<Index>);
template Modes to_modes(const Ode &, Vector<ShotMode<Complex>>, Vector<Index>);

} // namespace meptt::oscillation
