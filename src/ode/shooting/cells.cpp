#include "ode/shooting/cells.hpp"

#include "ode/coefficients/fit.hpp"

#include <algorithm>

namespace meptt::oscillation {
namespace {

/// Terms below this share of a polynomial are dropped.
constexpr double dropped_share = epsilon / 8;

template <class T>
Polynomial<T> trimmed(Polynomial<T> f, double factor) {
  const double size = weight(f);
  while (f.size() > 1 && magnitude(f.back()) <= dropped_share * size)
    f.pop_back();
  for (T &term : f)
    term *= factor;
  return f;
}

/// From even samples, and a bound on the curvature between them.
template <class T>
void tighten(const Polynomial<T> &f, double &low, double &high) {
  constexpr int intervals = 16;
  double least = infinity, most = -infinity;
  for (int k = 0; k <= intervals; ++k) {
    const double value = std::real(horner(f, 2.0 * k / intervals - 1));
    least = std::min(least, value);
    most = std::max(most, value);
  }
  const double sag = weight(derivative(derivative(f))) / (2 * intervals * intervals);
  low = std::max(low, least - sag);
  high = std::min(high, most + sag);
}

template <class T, class Function>
Polynomial<T> interpolated(Function f, double &error) {
  Series<T> values;
  double size = 0;
  for (Index j = 0; j < fit_points; ++j)
    size = std::max(size, magnitude(values[j] = f(fit_nodes()[j])));
  return to_polynomial(to_series(values), FitInterval::centred, 16 * epsilon * size, error);
}

} // namespace

template <class T>
Cell<T>::Cell(Piece<T> piece, bool is_root)
    : Piece<T>(std::move(piece)), drift(2 * weight(this->gauge, 1)) {
  bounds.reserve(this->b.size());
  for (const Polynomial<T> &f : this->b) {
    const double spread = weight(f, 1);
    Bounds own{std::real(f[0]) - spread, std::real(f[0]) + spread, magnitude(f[0]) + spread};
    if (is_root && f.size() > 2)
      tighten(f, own.low, own.high);
    bounds.push_back(own);
  }
}

template <class T>
const Cell<T> &Cell<T>::child(Index side) const {
  if (!children_[side]) {
    const double shift = side == 0 ? -0.5 : 0.5;
    Piece<T> half{side == 0 ? this->lower : this->centre(),
                  side == 0 ? this->centre() : this->upper,
                  {},
                  trimmed(substituted(this->gauge, shift, 0.5), 1),
                  this->error,
                  this->relative_error};
    half.unit = this->half() / 2;
    half.b.reserve(this->b.size());
    for (Index c = 0; c < length(this->b); ++c) {
      half.b.push_back(trimmed(substituted(this->b[c], shift, 0.5), 0.25));
      half.error[c] /= 4;
    }
    children_[side] = std::make_unique<Cell>(std::move(half), false);
  }
  return *children_[side];
}

template <class T>
const Vector<AtNodes<T>> &Cell<T>::quadrature() const {
  if (quadrature_.empty()) {
    quadrature_.resize(this->b.size() - 1);
    for (Index j = 0; j < length(quadrature_); ++j)
      for (Index k = 0; k < half_nodes; ++k) {
        const Polynomial<T> &f = this->b[j + 1];
        quadrature_[j][half_nodes + k] = gauss_weights[k] * horner(f, gauss_nodes[k]);
        quadrature_[j][half_nodes - 1 - k] = gauss_weights[k] * horner(f, -gauss_nodes[k]);
      }
  }
  return quadrature_;
}

template <class T>
const Zone<T> &Zone<T>::inner() const {
  if (!inner_) {
    Piece<T> half = *this;
    (side == 0 ? half.upper : half.lower) = this->centre();
    half.unit = this->half() / 2;
    for (Index c = 0; c < length(half.b); ++c) {
      // The error of a term that vanishes at the end shrinks with it.
      half.b[c] = trimmed(substituted(half.b[c], 0, 0.5), 1);
      if (const double before = weight(this->b[c]); before > 0)
        half.error[c] *= weight(half.b[c]) / before;
    }
    half.gauge = trimmed(substituted(half.gauge, 0, 0.5), 1);
    half.gauge[0] += power * std::log(0.5);
    inner_ = std::make_unique<Zone>(std::move(half), power, side);
  }
  return *inner_;
}

template <class T>
const Cell<T> &Zone<T>::outer() const {
  if (!outer_) {
    const auto zone_x = [&](double x) { return (3 + (side == 0 ? x : -x)) / 4; };
    Piece<T> half = *this;
    (side == 0 ? half.lower : half.upper) = this->centre();
    half.unit = this->half() / 2;
    for (Index c = 0; c < length(half.b); ++c) {
      half.error[c] /= 9;
      half.b[c] = interpolated<T>(
          [&](double x) { return horner(this->b[c], zone_x(x)) / std::pow(4 * zone_x(x), 2); },
          half.error[c]);
    }
    double error = 0;
    half.gauge = interpolated<T>(
        [&](double x) { return horner(this->gauge, zone_x(x)) + power * std::log(zone_x(x)); },
        error);
    outer_ = std::make_unique<Cell<T>>(std::move(half), false);
  }
  return *outer_;
}

template <class T>
Medium<T>::Medium(NormalForm<T> resolved) : form(std::move(resolved)) {
  roots.reserve(form.pieces.size());
  for (const Piece<T> &piece : form.pieces)
    roots.emplace_back(piece, true);
  for (const Index side : {0, 1})
    if (const End<T> &end = form.ends[side]; end.kind == EndKind::series)
      zones[side] = std::make_unique<Zone<T>>(end.zone, end.power, side);
}

template class Cell<double>;
template class Cell<Complex>;
template class Zone<double>;
template class Zone<Complex>;
template struct Medium<double>;
template struct Medium<Complex>;

} // namespace meptt::oscillation
