#include "ode/spectral/cells.hpp"

#include "mep/eigenpair.hpp"
#include "ode/clenshaw.hpp"
#include "ode/coefficients/fit.hpp"
#include "support/error.hpp"

#include <numbers>

namespace meptt::spectral {
namespace {

using oscillation::fit_points;

/// The first is just above the rounding errors of a fit. The others serve noisy coefficients.
constexpr std::array fit_tolerances{4e-14, 4e-11, 4e-8};
constexpr Index most_cell_fits = 20'000;
/// Evenly spaced probes, and so many more that halve their distance from each end.
constexpr Index even_probes = 2048, closing_probes = 24;
/// A fit may miss a probe by this many times the allowed tail.
constexpr double probe_tails = 16;
/// Halving ends at so many roundings of the place, or of this share of the stretch.
constexpr double least_cell_ulps = 16, least_place_share = 1e-6;
/// A cell below this share of the stretch only marks a jump or a kink, and becomes an edge.
constexpr double marker_share = 1e-11;
/// A coefficient that in such a cell is this many times its size on the stretch, and at this share
/// of that to either side, has a pole.
constexpr double pole_factor = 1e3, pole_distance = 1e-7;
/// The leading coefficient vanishes where it is below this share of its largest value on a cell.
constexpr double vanishing_leading = 1e-9;

struct TooManyFits {};

class CellFinder {
public:
  CellFinder(const Operator &op, double lower, double upper, Vector<double> hints,
             const Control &control)
      : op_(op), lower_(lower), upper_(upper), width_(upper - lower), probes_(std::move(hints)),
        control_(control), floors_(op.summands().size()) {
    // The offset keeps the probes off the round numbers at which a formula may be 0 / 0.
    const double step = width_ / even_probes, offset = std::numbers::phi - 1;
    const Index hinted = length(probes_);
    std::sort(probes_.begin(), probes_.end());
    for (int k = closing_probes; k >= 1; --k)
      probes_.push_back(lower + std::ldexp(offset * step, -k));
    for (Index k = 0; k < even_probes; ++k)
      probes_.push_back(lower + (static_cast<double>(k) + offset) * step);
    for (int k = 1; k <= closing_probes; ++k)
      probes_.push_back(std::max(upper - std::ldexp(offset * step, -k), probes_.back()));
    std::inplace_merge(probes_.begin(), probes_.begin() + hinted, probes_.end());
    std::erase_if(probes_, [&](double x) { return !(x > lower && x < upper); });
    values_ = op.sample(probes_);
    for (Index k = 0; k < values_.rows(); ++k) {
      const double share = end_distance(probes_[k]) / width_, damping = raised(2 * share);
      for (Index c = 0; c < values_.cols(); ++c)
        if (is_finite(values_(k, c)))
          floors_[c] = std::max(floors_[c], magnitude(values_(k, c)) * damping);
        else if (share * even_probes > 1) // Next to a singular end a formula may fail.
          op.finite_sample({probes_[k]});
    }
  }

  Vector<double> run(double tolerance) {
    tolerance_ = tolerance;
    fits_left_ = most_cell_fits;
    Vector<double> all{lower_};
    Vector<double> stops = op_.corners();
    stops.push_back(upper_);
    for (const double stop : stops)
      if (stop > all.back() && stop <= upper_) {
        edges_ = {all.back()};
        split(all.back(), stop);
        remove_markers();
        all.insert(all.end(), edges_.begin() + 1, edges_.end());
      }
    for (Index n = 1; n < length(all); ++n)
      require_leading(all[n - 1], all[n]);
    return all;
  }

private:
  /// To the order of the worst pole at a regular singular end.
  double raised(double share) const {
    double power = share * share;
    for (Index k = 2; k < op_.highest_derivative(); ++k)
      power *= share;
    return power;
  }
  double end_distance(double x) const {
    return std::min({x - op_.edge(0), op_.edge(1) - x, width_ / 2});
  }
  double resolution(double lower, double upper) const {
    return least_cell_ulps * epsilon *
           std::max({std::abs(lower), std::abs(upper), least_place_share * width_});
  }

  void split(double lower, double upper) {
    if (upper - lower > 4 * resolution(lower, upper) && !fits(lower, upper)) {
      const double middle = lower + (upper - lower) / 2;
      split(lower, middle);
      split(middle, upper);
      return;
    }
    // Halving toward a jump leaves a row of ever smaller cells on each side.
    while (edges_.size() > 1 && fits(edges_[edges_.size() - 2], upper))
      edges_.pop_back();
    edges_.push_back(upper);
  }

  void remove_markers() {
    Vector<double> kept{edges_[0]};
    for (Index n = 1; n < length(edges_); ++n) {
      const double before = edges_[n - 1], own = edges_[n];
      if (own - before > marker_share * width_ || before == op_.edge(0) || own == op_.edge(1)) {
        kept.push_back(own);
        continue;
      }
      const double aside = std::min(pole_distance * width_, end_distance(own) / 2);
      const Matrix<Complex> values =
          op_.finite_sample({before + (own - before) / std::numbers::e, own - aside, own + aside});
      for (Index c = 0; c < values.cols(); ++c)
        if (end_distance(own) * even_probes > width_ &&
            magnitude(values(0, c)) > pole_factor * std::max({floors_[c], magnitude(values(1, c)),
                                                              magnitude(values(2, c))}))
          fail(Fault::unsuitable, "equation ", op_.index(), " is singular at t = ", own,
               ", inside its interval");
      if (kept.size() > 1)
        kept.back() = before + (own - before) / 2;
    }
    if (kept.size() == 1)
      kept.push_back(edges_.back());
    kept.back() = edges_.back();
    edges_ = std::move(kept);
  }

  /// Next to an end, each coefficient is multiplied by a power of the distance, so that a regular
  /// singular point needs no cells of its own.
  bool fits(double lower, double upper) {
    if (--fits_left_ < 0)
      throw TooManyFits{};
    control_.check_time();
    const double width = upper - lower;
    const std::array at_end{lower == op_.edge(0), upper == op_.edge(1)};
    const auto local = [&](double x) { return ((x - lower) - (upper - x)) / width; };
    const auto damping = [&](double x) {
      return raised((at_end[0] ? (x - lower) / width : 1) * (at_end[1] ? (upper - x) / width : 1));
    };
    Vector<double> x;
    for (const double node : oscillation::fit_nodes())
      x.push_back(node < 0 ? lower + width * (1 + node) / 2 : upper - width * (1 - node) / 2);
    // A jump may hide between an edge and the first node.
    for (const Index end : {0, 1})
      if (const double nudge = std::min(resolution(lower, upper) / 4, width / 4); !at_end[end])
        x.push_back(end == 0 ? lower + nudge : upper - nudge);
    const Matrix<Complex> values = op_.finite_sample(x);
    const Index first = std::upper_bound(probes_.begin(), probes_.end(), lower) - probes_.begin();
    const Index last = std::lower_bound(probes_.begin(), probes_.end(), upper) - probes_.begin();
    const double relief = at_end[0] || at_end[1] ? std::pow(width_ / width, 2) : 1;
    for (Index c = 0; c < values.cols(); ++c) {
      const Summand &part = op_.summands()[c];
      if (!part.function)
        continue;
      oscillation::Series<Complex> series;
      double size = 0, variation = 0;
      for (Index k = 0; k < fit_points; ++k) {
        size = std::max(size, magnitude(series[k] = damping(x[k]) * values(k, c)));
        variation = std::max(variation, magnitude(series[k] - series[0]));
      }
      series = oscillation::to_series(series);
      const bool leads = part.derivative >= op_.order(part.unknown) && relief == 1;
      const double allowed = tolerance_ * (size + (leads ? 0 : relief * floors_[c])) +
                             2 * epsilon * std::max(std::abs(lower), std::abs(upper)) / width *
                                 (width > marker_share * width_ ? 4 * variation : 0);
      if (oscillation::tail_of(series) > allowed)
        return false;
      // The nudged points, and then the probes.
      Vector<double> points(x.begin() + fit_points, x.end());
      const Index nudged = length(points);
      points.insert(points.end(), probes_.begin() + first, probes_.begin() + std::max(first, last));
      Vector<double> places(points.size());
      std::transform(points.begin(), points.end(), places.begin(), local);
      const Vector<Complex> fitted = clenshaw_sums(series, places, [](Index k) {
        return std::array{k == 0 ? 1.0 : 2.0, 1.0};
      });
      for (Index k = 0; k < length(points); ++k)
        if (const Complex value =
                k < nudged ? values(fit_points + k, c) : values_(first + k - nudged, c);
            is_finite(value) &&
            magnitude(fitted[k] - damping(points[k]) * value) > probe_tails * allowed)
          return false;
    }
    return true;
  }

  /// Follows each inner minimum among some samples down, by ever closer samples.
  void require_leading(double lower, double upper) const {
    constexpr Index samples = 64, closer_samples = 9;
    constexpr double low_share = 0.25;
    const auto sizes_on = [&](double from, double to, Index count, Vector<double> &x) {
      x.resize(count);
      for (Index k = 0; k < count; ++k)
        x[k] = from + (to - from) * (static_cast<double>(k) + 0.5) / static_cast<double>(count);
      const Matrix<Complex> values = op_.sample(x);
      Vector<double> sizes(count);
      for (Index k = 0; k < count; ++k)
        sizes[k] = std::abs(op_.leading_determinant(values, k));
      return sizes;
    };
    Vector<double> x, closer;
    const Vector<double> sizes = sizes_on(lower, upper, samples, x);
    const double largest = extent(sizes);
    for (Index k = 0; k < samples; ++k) {
      const double neighbours =
          std::max(sizes[std::max<Index>(k - 1, 0)], sizes[std::min(k + 1, samples - 1)]);
      if (sizes[k] > low_share * largest || (k > 0 && sizes[k] > sizes[k - 1]) ||
          (k + 1 < samples && sizes[k] > sizes[k + 1]))
        continue;
      double place = x[k], least = sizes[k], reach = (upper - lower) / samples;
      for (; least > vanishing_leading * neighbours && reach > resolution(lower, upper);
           reach *= 2.0 / closer_samples) {
        const Vector<double> own = sizes_on(std::max(place - reach, lower),
                                            std::min(place + reach, upper), closer_samples, closer);
        const Index best = std::min_element(own.begin(), own.end()) - own.begin();
        place = closer[best];
        least = own[best];
      }
      if (least <= vanishing_leading * neighbours &&
          (largest == 0 ||
           end_distance(place) > 2 * std::max(reach, marker_share * width_) * closer_samples))
        fail(Fault::argument, "equation ", op_.index(),
             ": the leading coefficient vanishes at t = ",
             std::abs(place) < closer_samples * reach ? 0 : place,
             ", inside the interval; split the interval there");
    }
  }

  const Operator &op_;
  double lower_, upper_, width_;
  Vector<double> probes_;
  const Control &control_;
  Matrix<Complex> values_;
  Vector<double> floors_; ///< the size of each coefficient on the stretch, away from its ends
  double tolerance_ = 0;
  Index fits_left_ = 0;
  Vector<double> edges_;
};

} // namespace

Cells find_cells(const Operator &op, double lower, double upper, const Vector<double> &hints,
                 const Control &control) {
  CellFinder finder(op, lower, upper, hints, control);
  for (const double tolerance : fit_tolerances)
    try {
      return {finder.run(tolerance), tolerance == fit_tolerances[0] ? 0 : tolerance};
    } catch (const TooManyFits &) {
      continue;
    }
  fail(Fault::unsuitable, "the coefficients of equation ", op.index(),
       " are too rough to be resolved");
}

} // namespace meptt::spectral
