#include "scan/meeting.hpp"

#include "scan/interpolant.hpp"
#include "scan/segment.hpp"

namespace meptt {
namespace {

Complex gap(const Twins &twins, Index j) { return twins[0].value[j] - twins[1].value[j]; }

/// The sine of the angle between their vectors.
double angle(const Twins &twins) { return std::sqrt(std::abs(1 - likeness(twins[0], twins[1]))); }

class MeetingSearch {
public:
  MeetingSearch(Tracer &tracer, Range range, const Twins &start, Index parameter, double step,
                bool is_fold)
      : tracer_(tracer), range_(range), p_(parameter), m_(length(start[0].value)), step_(step),
        is_fold_(is_fold), nodes_{start} {}

  std::optional<Meeting> run() {
    // Each sample is a third as far as the last, on the other side. After n of them the error is
    // 3^(-n^2/2), so the limit is reached only by a zero that is not simple.
    constexpr int most_samples = 12, least_samples = 3;
    constexpr double approach = -1.0 / 3;
    // A point of the scan that is nearer than this share of a step is too ill-conditioned to stay.
    constexpr double safe_share = 1.0 / 64;
    const Twins start = nodes_[0];
    const double origin = start[0].at;
    fit();
    std::optional<Complex> root = zero_near(origin);
    if (!root)
      return std::nullopt;
    const double distance = std::abs(*root - origin);
    const bool is_start_safe = distance >= safe_share * std::abs(step_);
    double offset = is_start_safe ? -std::copysign(distance, step_) : -safe_share * step_ * 8;
    offset *= -approach;
    for (int count = 1; count <= most_samples; ++count, offset *= approach) {
      double at = root->real() + offset;
      if (at < range_.lower || at > range_.upper)
        at = root->real() - offset;
      if (at < range_.lower || at > range_.upper || !add_node(at))
        return std::nullopt;
      if (count == 2 && !is_start_safe)
        nodes_.erase(nodes_.begin());
      fit();
      const Complex before = *root;
      if (!(root = zero_near(before)) || std::abs((*root - origin) / step_ - 0.5) > 2)
        return std::nullopt;
      const double change = std::abs(*root - before);
      const double noise = root_noise(*root);
      if (count > 1 && is_clear(std::abs(root->imag()), change + noise))
        return std::nullopt; // They pass each other.
      if (count >= least_samples && change <= clear_margin * noise)
        return confirmed(start, root->real(), noise);
    }
    return std::nullopt;
  }

private:
  /// Analytic where the two meet. That of p_ has a simple zero there.
  Complex odd_part(const Twins &twins, Index j) const {
    return gap(twins, j) * (is_fold_ ? gap(twins, p_) : 1.0);
  }

  void fit() {
    means_.assign(m_, {});
    odd_parts_.assign(m_, {});
    for (Index j = 0; j < m_; ++j)
      for (auto twins = nodes_.rbegin(); twins != nodes_.rend(); ++twins) {
        const auto &[a, b] = *twins;
        const Complex mean = (a.value[j] + b.value[j]) / 2.0;
        if (nodes_.size() > 1) {
          means_[j].add(a.at, mean);
          odd_parts_[j].add(a.at, odd_part(*twins, j));
          continue;
        }
        const Complex rate = a.slope[j] - b.slope[j];
        means_[j] = Interpolant::tangent(a.at, mean, (a.slope[j] + b.slope[j]) / 2.0);
        odd_parts_[j] = Interpolant::tangent(
            a.at, odd_part(*twins, j),
            is_fold_ ? rate * gap(*twins, p_) + gap(*twins, j) * (a.slope[p_] - b.slope[p_])
                     : rate);
      }
  }

  std::optional<Complex> zero_near(Complex t) const {
    constexpr int most_steps = 20;
    for (int count = 0; count < most_steps; ++count) {
      const auto [value, slope] = odd_parts_[p_].at(t);
      const Complex move = value / slope;
      t -= move;
      if (std::abs(move) <= 4 * epsilon * (std::abs(t) + std::abs(step_)))
        return t;
    }
    return std::nullopt;
  }

  double root_noise(Complex root) const {
    const Twins &latest = nodes_.back();
    const double error = (latest[0].error[p_] + latest[1].error[p_]) *
                         (is_fold_ ? 2 * std::abs(gap(latest, p_)) : 1);
    return error / std::abs(odd_parts_[p_].at(root).slope) +
           epsilon * (std::abs(root) + std::abs(step_));
  }

  /// False unless the corrector finds two tuples, each near to its own prediction.
  bool add_node(double at) {
    const Complex own = odd_parts_[p_].at(at).value;
    const Complex factor = is_fold_ ? std::sqrt(own) : 1.0;
    Vector<Guess> guesses(2);
    for (Index j = 0; j < m_; ++j) {
      const Complex mean = means_[j].at(at).value;
      const Complex half = odd_parts_[j].at(at).value / factor / 2.0;
      guesses[0].value.push_back(mean + half);
      guesses[1].value.push_back(mean - half);
    }
    for (Index k = 0; k < 2; ++k)
      guesses[k].right = nodes_.back()[k].shape;
    const Complex expected = guesses[0].value[p_] - guesses[1].value[p_];
    if (!is_finite(expected) ||
        std::any_of(nodes_.begin(), nodes_.end(), [&](auto &twins) { return twins[0].at == at; }))
      return false;
    Vector<std::optional<Sample>> found = tracer_.sample(at, step_, guesses, false);
    if (!found[0] || !found[1] || !are_distinct(*found[0], *found[1]))
      return false;
    const Twins &twins = nodes_.emplace_back(Twins{std::move(*found[0]), std::move(*found[1])});
    const Complex drift = twins[0].value[p_] + twins[1].value[p_] - 2.0 * means_[p_].at(at).value;
    return std::abs(drift) < 2 * (std::abs(expected) + std::abs(gap(twins, p_)));
  }

  std::optional<Meeting> confirmed(const Twins &start, double at, double noise) const {
    constexpr double slack = 4;          // for the terms of higher order
    constexpr double least_angle = 1e-6; // that its cosine still shows
    const Twins &latest = nodes_.back();
    const double share = (at - start[0].at) / step_;
    const double edge = clear_margin * noise / std::abs(step_);
    const double near = std::abs(latest[0].at - at);
    if (share < -edge || share > 1 + edge ||
        slack * std::abs(odd_parts_[p_].at(at).slope) * near < std::abs(odd_part(latest, p_)))
      return std::nullopt;
    // In a fold, the simple zero shows that all parameters and the vectors meet.
    const Twins &far = nodes_[0];
    const double shrunk = slack * near / std::abs(far[0].at - at);
    if (!is_fold_ && angle(latest) > shrunk * angle(far) + least_angle)
      return std::nullopt;
    Meeting meeting{at, {}, {}};
    for (Index j = 0; j < m_; ++j) {
      const double error = latest[0].error[j] + latest[1].error[j];
      if (!is_fold_ &&
          std::abs(gap(latest, j)) > shrunk * std::abs(gap(far, j)) + clear_margin * error)
        return std::nullopt;
      const auto [value, slope] = means_[j].at(at);
      const bool is_real = !is_clear(std::abs(value.imag()), error + std::abs(slope) * noise);
      meeting.value.push_back(is_real ? value.real() : value);
      meeting.spread.push_back(std::abs(gap(far, j)) + std::abs(slope * step_) +
                               error / half_precision);
    }
    return meeting;
  }

  Tracer &tracer_;
  Range range_;
  Index p_, m_;
  double step_;
  bool is_fold_;
  Vector<Twins> nodes_;
  Vector<Interpolant> means_, odd_parts_;
};

} // namespace

std::optional<Meeting> locate_meeting(Tracer &tracer, Range range, const Twins &start,
                                      Index parameter, double step, bool is_fold) {
  return MeetingSearch(tracer, range, start, parameter, step, is_fold).run();
}

} // namespace meptt
