#include "ode/coefficients/patch.hpp"

#include "ode/coefficients/fit.hpp"

namespace meptt::oscillation {
namespace {

/// Rounding errors follow the largest value on a piece, and must be small where b is small too.
constexpr double widest_range = 64;
/// By how much the terms of a polynomial may exceed its values.
constexpr double most_cancellation = 64;
/// The terms of a series that may be noise, in units of its tail.
constexpr double noise_terms = 8;
/// A fit may miss a probe by this many times the allowed tail.
constexpr double probe_slack = 16;
/// Close to an end, formulas such as (1 - cos t) / t^2 lose their digits. A deviation there counts
/// only if distance^2 times it exceeds this share of the strength.
constexpr double end_probe_tolerance = 1e-11;

template <class T>
class Fitter {
public:
  /// `side` is that of a zone's singular point, or -1 for a plain piece.
  Fitter(Sampler<T> &sampler, const Standard<T> &standard, Extent extent, Index side)
      : sampler_(sampler), standard_(standard), extent_(extent), side_(side),
        range_(side < 0 ? FitInterval::centred : FitInterval::one_sided),
        unit_((extent.upper - extent.lower) / (side < 0 ? 2 : 1)),
        origin_(side < 0 ? extent.lower + unit_ : (side == 0 ? extent.lower : extent.upper)),
        columns_(sampler.columns()), allowed_(columns_), slacks_(columns_), errors_(columns_),
        fits_(columns_) {
    patch.piece.lower = extent.lower;
    patch.piece.upper = extent.upper;
  }

  bool sample() {
    Samples<T> &nodes = patch.nodes;
    nodes = {Vector<double>(fit_points), Matrix<T>(fit_points, columns_)};
    const double half = (extent_.upper - extent_.lower) / 2;
    for (Index j = 0; j < fit_points; ++j) {
      const double x = fit_nodes()[j];
      nodes.t[j] = x < 0 ? extent_.lower + half * (1 + x) : extent_.upper - half * (1 - x);
      if (!sampler_.read(nodes.t[j], nodes.values, j)) {
        if (!extent_.at_end[0] && !extent_.at_end[1])
          sampler_.refuse(nodes.t[j]);
        patch.fit = Fit::not_finite;
        return false;
      }
    }
    return true;
  }

  /// `floor_share` scales the part of the tolerance that does not follow the values.
  void fit(double leniency, double floor_share, const Vector<const Samples<T> *> &witnesses) {
    const bool forced = leniency == infinity;
    Vector<Series<T>> series(columns_);
    bool suits = true;
    for (Index c = 0; c < columns_; ++c) {
      suits = transform(c, floor_share, series[c]) && suits;
      if (const double tail = tail_of(series[c]); tail > 0)
        patch.roughness = std::max(patch.roughness, tail / allowed_[c]);
    }
    if (!forced && (!suits || !(patch.roughness <= leniency)))
      return;
    for (Index c = 0; c < columns_; ++c) {
      errors_[c] = tail_of(series[c]);
      // Terms at the level of the noise go too. They alternate, so their effect is that of one.
      const double noise =
          noise_terms * errors_[c] * (errors_[c] > allowed_[c] || is_flat(series[c]) ? 1 : 0);
      double dropped = 0;
      fits_[c] = to_polynomial(series[c], range_, std::max(slacks_[c], noise), dropped);
      errors_[c] += std::min(dropped, std::max(slacks_[c], errors_[c]));
      allowed_[c] = std::max(allowed_[c], noise);
      const double size = weight(Vector<T>(series[c].begin(), series[c].end()));
      if (!forced && weight(fits_[c]) > most_cancellation * size)
        return;
      patch.terms = std::max(patch.terms, length(fits_[c]));
    }
    if ((forced || passes_probes(witnesses)) && (normalize() || forced))
      patch.fit = Fit::good;
  }

  Patch<T> patch;

private:
  double x_at(double t) const { return (side_ == 1 ? origin_ - t : t - origin_) / unit_; }

  /// A sample in the units of x.
  T scaled(Index c, double t, T value) const {
    if (c == flux_column)
      return side_ < 0 || flux_power_ == T(0) ? value : value - flux_power_ * std::log(x_at(t));
    const double factor = side_ < 0 ? unit_ : t - origin_;
    return value * (c == drift_column ? factor : factor * factor);
  }

  /// False if the values span too wide a range.
  bool transform(Index c, double floor_share, Series<T> &series) {
    Series<T> values;
    const auto gather = [&] {
      for (Index j = 0; j < fit_points; ++j)
        values[side_ == 1 ? fit_points - 1 - j : j] =
            scaled(c, patch.nodes.t[j], patch.nodes.values(j, c));
      series = to_series(values);
    };
    gather();
    if (c == flux_column && side_ >= 0 && tail_of(series) > 0) {
      flux_power_ = logarithmic_part(series);
      gather();
    }
    double size = 0, least = infinity, variation = 0;
    for (const T &value : values) {
      size = std::max(size, magnitude(value));
      least = std::min(least, magnitude(value));
      variation = std::max(variation, magnitude(value - values[0]));
    }
    const double share = unit_ / standard_.length;
    double floor = c == drift_column ? 1 : standard_.strength[c] * (side_ < 0 ? share : 1);
    if (c == flux_column)
      floor = side_ < 0 ? 1 / share : 1 + magnitude(flux_power_ * std::log(share));
    // The points are rounded, and next to a singular one so is the user's p.
    const double steps = std::max(std::abs(extent_.lower), std::abs(extent_.upper)) / unit_;
    const double noise = side_ < 0 ? 2 * epsilon * steps * variation
                                   : 4 * fit_points * epsilon * std::abs(origin_) / unit_ *
                                         (size + magnitude(c == flux_column ? flux_power_ : 0));
    slacks_[c] = standard_.tolerance * (size + floor * floor_share) / 4;
    allowed_[c] = 4 * slacks_[c] + noise;
    return (c != drift_column && c != first_b_column) || size <= widest_range * (least + 1);
  }

  /// Whether a series has stopped falling before its tail.
  static bool is_flat(const Series<T> &series) {
    double before = 0;
    for (Index k = fit_points - 2 * tail_terms; k < fit_points - tail_terms; ++k)
      before = std::max(before, magnitude(series[k]));
    return before <= noise_terms * tail_of(series);
  }

  /// The multiple of log x whose series has the same tail. Simple fractions are taken as exact.
  static T logarithmic_part(const Series<T> &series) {
    Series<double> logarithm;
    for (Index j = 0; j < fit_points; ++j)
      logarithm[j] = std::log((1 + fit_nodes()[j]) / 2);
    logarithm = to_series(logarithm);
    T product = 0;
    double square = 0;
    for (Index k = fit_points - tail_terms; k < fit_points; ++k) {
      product += logarithm[k] * series[k];
      square += logarithm[k] * logarithm[k];
    }
    constexpr double denominator = 60, closeness = 1e-9;
    const double simple = std::round(denominator * std::real(product) / square) / denominator;
    return magnitude(product / square - simple) < closeness ? simple : product / square;
  }

  bool passes_probes(const Vector<const Samples<T> *> &witnesses) {
    Samples<T> edges{{}, Matrix<T>(2, columns_)};
    for (const Index side : {0, 1})
      if (!extent_.at_end[side]) { // A jump may hide between an edge and the first node.
        const double edge = side == 0 ? extent_.lower : extent_.upper;
        const double nudge = std::min(4 * epsilon * std::max(std::abs(edge), unit_), unit_ / 2);
        edges.t.push_back(side == 0 ? edge + nudge : edge - nudge);
        if (!sampler_.read(edges.t.back(), edges.values, length(edges.t) - 1))
          sampler_.refuse(edges.t.back());
      }
    const auto passes = [&](const Samples<T> *samples) { return passes_through(*samples, false); };
    return passes(&edges) && std::all_of(witnesses.begin(), witnesses.end(), passes) &&
           passes_through(standard_.end_probes, true) && passes(&standard_.probes);
  }

  bool passes_through(const Samples<T> &samples, bool near_end) const {
    const auto begin = std::upper_bound(samples.t.begin(), samples.t.end(), extent_.lower);
    const Index first = begin - samples.t.begin();
    const Index count = std::lower_bound(begin, samples.t.end(), extent_.upper) - begin;
    Vector<double> x(count);
    Vector<T> sums(count);
    for (Index k = 0; k < count; ++k)
      x[k] = x_at(begin[k]);
    for (Index c = 0; c < columns_; ++c) {
      std::fill(sums.begin(), sums.end(), fits_[c].back());
      for (Index n = length(fits_[c]) - 2; n >= 0; --n)
        for (Index k = 0; k < count; ++k)
          sums[k] = sums[k] * x[k] + fits_[c][n];
      for (Index k = 0; k < count; ++k) {
        const double miss = magnitude(sums[k] - scaled(c, begin[k], samples.values(first + k, c)));
        if (miss > probe_slack * allowed_[c] && !(near_end && is_harmless(c, begin[k], miss)) &&
            !(side_ >= 0 && miss * x[k] <= probe_slack * allowed_[c] && origin_ != 0))
          return false;
      }
    }
    return true;
  }

  bool is_harmless(Index c, double t, double miss) const {
    const auto [lower, upper] = standard_.probed_ends;
    const double distance = std::min(std::abs(t - lower), std::abs(t - upper));
    const double share = side_ < 0 ? distance / unit_ : distance / std::abs(t - origin_);
    if (c < first_b_column)
      return miss * (c == flux_column ? distance / standard_.length : share) <= end_probe_tolerance;
    return miss * share * share <= end_probe_tolerance * standard_.strength[c];
  }

  /// At a singular point, a value within the error of 0 is 0.
  void clear_constant(Polynomial<T> &f, Index c, T offset = 0) {
    if (magnitude(f[0] - offset) <= 2 * probe_slack * allowed_[c]) {
      errors_[c] += magnitude(f[0] - offset);
      f[0] = offset;
    }
  }

  /// Removes the drift a by u = y exp(-integral of a / 2), which adds a^2 / 4 - a' / 2 to b_0.
  bool normalize() {
    const bool is_zone = side_ >= 0;
    Polynomial<T> a = fits_[drift_column]; // In a zone it is x a.
    const Polynomial<T> &g = fits_[flux_column];
    a.resize(std::max(a.size(), g.size()));
    for (Index k = 1; k < length(g); ++k)
      a[is_zone ? k : k - 1] -= static_cast<double>(k) * g[k];
    a[0] -= flux_power_;
    while (a.size() > 1 && a.back() == T(0))
      a.pop_back();
    if (is_zone)
      settle_singular_point(a);

    Piece<T> &piece = patch.piece;
    for (const Index edge : {0, 1}) {
      const double x = is_zone || edge == 1 ? 1 : -1;
      patch.drift[edge] = horner(a, x) / (side_ == 1 ? -unit_ : unit_);
      patch.flux[edge] = horner(g, x);
    }
    for (Index k = is_zone ? 1 : 0; k < length(a); ++k)
      piece.gauge.push_back(a[k] / (2.0 * static_cast<double>(piece.gauge.size())));
    piece.relative_error =
        errors_[drift_column] + errors_[flux_column] * (is_zone ? 1 : unit_ / standard_.length);
    const bool converged = weight(a) == 0 || add_drift_terms(a);
    piece.b.assign(fits_.begin() + first_b_column, fits_.end());
    piece.error.assign(errors_.begin() + first_b_column, errors_.end());
    return converged;
  }

  void settle_singular_point(Polynomial<T> &a) {
    clear_constant(a, drift_column, std::round(2 * std::real(a[0])) / 2);
    patch.power = a[0] / 2.0;
    patch.singular = a[0] != T(0);
    for (Index c = first_b_column; c < columns_; ++c) {
      clear_constant(fits_[c], c);
      constexpr double clearly = 1e5; // The slope at an edge has 2 fit_points^2 times the error.
      patch.singular |= fits_[c][0] != T(0) ||
                        (fits_[c].size() > 1 && magnitude(fits_[c][1]) > clearly * allowed_[c]);
    }
  }

  bool add_drift_terms(const Polynomial<T> &a) {
    const Polynomial<T> slope = derivative(a);
    Polynomial<T> &b = fits_[first_b_column];
    const auto sum = [&](double x) {
      const T own = horner(a, x), change = horner(slope, x);
      return horner(b, x) + own * own / 4.0 - (side_ < 0 ? change : x * change - own) / 2.0;
    };
    Series<T> values;
    for (Index j = 0; j < fit_points; ++j)
      values[j] = sum(side_ < 0 ? fit_nodes()[j] : (1 + fit_nodes()[j]) / 2);
    const Series<T> series = to_series(values);
    const T constant = sum(0);
    const double size = weight(a) * weight(a) / 4 + weight(slope) / 2;
    const double allowed =
        allowed_[first_b_column] + allowed_[drift_column] * weight(a) + standard_.tolerance * size;
    b = to_polynomial(series, range_, standard_.tolerance * (size + weight(b)) / 4,
                      errors_[first_b_column]);
    errors_[first_b_column] += tail_of(series);
    if (side_ >= 0) {
      b[0] = constant;
      clear_constant(b, first_b_column, -0.25);
    }
    return tail_of(series) <= allowed;
  }

  Sampler<T> &sampler_;
  const Standard<T> &standard_;
  Extent extent_;
  Index side_;
  FitInterval range_;
  double unit_, origin_; ///< |t - origin| = unit |x|
  Index columns_;
  Vector<double> allowed_, slacks_, errors_; ///< the largest tail, what may be dropped, the error
  Vector<Polynomial<T>> fits_;
  T flux_power_ = 0; ///< p vanishes like x to this power
};

} // namespace

template <class T>
Patch<T> fit_piece(Sampler<T> &sampler, const Standard<T> &standard, Extent extent, double leniency,
                   const Vector<const Samples<T> *> &witnesses) {
  Fitter<T> fitter(sampler, standard, extent, -1);
  if (fitter.sample())
    fitter.fit(leniency, 1, witnesses);
  return std::move(fitter.patch);
}

template <class T>
Patch<T> fit_zone(const Patch<T> &failed, Sampler<T> &sampler, const Standard<T> &standard,
                  Extent extent, Index side, double floor_share) {
  Fitter<T> fitter(sampler, standard, extent, side);
  fitter.patch.nodes = failed.nodes;
  fitter.fit(1, floor_share, {});
  return std::move(fitter.patch);
}

template Patch<double> fit_piece(Sampler<double> &, const Standard<double> &, Extent, double,
                                 const Vector<const Samples<double> *> &);
template Patch<Complex> fit_piece(Sampler<Complex> &, const Standard<Complex> &, Extent, double,
                                  const Vector<const Samples<Complex> *> &);
template Patch<double> fit_zone(const Patch<double> &, Sampler<double> &, const Standard<double> &,
                                Extent, Index, double);
template Patch<Complex> fit_zone(const Patch<Complex> &, Sampler<Complex> &,
                                 const Standard<Complex> &, Extent, Index, double);

} // namespace meptt::oscillation
