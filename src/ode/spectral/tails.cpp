#include "ode/spectral/tails.hpp"

#include <numbers>

namespace meptt::spectral {
namespace {

/// Octaves of the distance. The middle ones are probed closely, for narrow features.
constexpr int first_octave = -60, first_close_octave = -10, last_close_octave = 13,
              last_octave = 60;
constexpr Index octave_samples = 4, close_probes = 1024, least_close_probes = 256,
                most_features = 16;
/// Beyond this size, squares of the coefficients overflow.
constexpr double largest_coefficient = 1e100;
/// Decay counts where rate times distance exceeds the first, and grows at least like this power of
/// the distance. So a centrifugal barrier, which every mode crosses, does not.
constexpr double least_strength = 1, least_growth = 0.2;

/// The probes at which some coefficient differs most from the mean of two nearby ones.
Vector<double> features(const Operator &op, const Vector<double> &x) {
  constexpr Index apart = 16;
  const Matrix<Complex> values = op.sample(x);
  Vector<double> bends(x.size()), found;
  for (Index c = 0; c < values.cols(); ++c)
    for (Index k = apart; k + apart < length(x) && op.summands()[c].function; ++k) {
      const Complex mean = (values(k - apart, c) + values(k + apart, c)) / 2.0;
      if (const double bend = magnitude(values(k, c) - mean) /
                              (magnitude(values(k, c)) + magnitude(mean) + least_normal);
          is_finite(bend))
        bends[k] = std::max(bends[k], bend * (1 + 1e-3 * std::log1p(magnitude(values(k, c)))));
    }
  constexpr double least_bend = 1e-2;
  for (Index n = 0; n < most_features; ++n) {
    const Index k = std::max_element(bends.begin(), bends.end()) - bends.begin();
    if (bends[k] < least_bend)
      break;
    found.insert(found.end(), {x[k - apart], x[k], x[k + apart]}); // It may lie beside a jump.
    std::fill(bends.begin() + k - apart / 2, bends.begin() + k + apart / 2, 0);
  }
  return found;
}

} // namespace

Tail::Tail(const Operator &op, Index end) : op_(op) {
  const double origin = op.origin(), sign = end == 0 ? -1 : 1;
  const auto spread = [&](int octave, Index count, Index margin) {
    Vector<double> x;
    for (Index k = -margin; k < count + margin; ++k)
      x.push_back(origin + sign * std::ldexp(1 + (static_cast<double>(k) + std::numbers::phi - 1) /
                                                     static_cast<double>(count),
                                             octave));
    return x;
  };
  Vector<double> all;
  for (int octave = first_octave; octave <= last_octave; ++octave) {
    constexpr double least_ulps = 1e6;
    if (std::ldexp(1.0, octave) < least_ulps * epsilon * std::abs(origin))
      continue;
    Vector<double> x = spread(octave, octave_samples, 0);
    if (octave >= first_close_octave && octave <= last_close_octave)
      for (const double feature :
           features(op, spread(octave,
                               std::max(close_probes >> std::max(-octave, 0), least_close_probes),
                               close_probes / 64)))
        x.push_back(feature);
    all.insert(all.end(), x.begin(), x.end());
  }
  std::sort(all.begin(), all.end(), [&](double a, double b) { return sign * a < sign * b; });
  all.erase(std::unique(all.begin(), all.end()), all.end());
  const Matrix<Complex> values = op.sample(all);
  Vector<Index> rows;
  for (Index k = 0; k < length(all); ++k) {
    bool is_moderate = op.leading_determinant(values, k) != 0.0;
    for (Index c = 0; c < values.cols(); ++c)
      is_moderate = is_moderate && magnitude(values(k, c)) < largest_coefficient;
    // Next to a singular origin a formula may fail, and far out it may overflow.
    if (is_moderate)
      rows.push_back(k);
    else if (std::abs(all[k] - origin) > 1 && !rows.empty())
      break;
  }
  if (rows.empty()) {
    op.finite_sample({origin + sign});
    rows.push_back(length(all) - 1);
  }
  values_ = Matrix<Complex>(length(rows), values.cols());
  for (Index k = 0; k < length(rows); ++k) {
    points_.push_back(all[rows[k]]);
    for (Index c = 0; c < values.cols(); ++c)
      values_(k, c) = values(rows[k], c);
  }
}

bool Tail::is_continuum(const Tuple &terms) const {
  const Vector<Complex> rates =
      op_.rates(values_, length(points_) - 1, terms, op_.turn(points_.back()));
  return std::any_of(rates.begin(), rates.end(), [](Complex rate) {
    return std::abs(rate.real()) <= least_decay_ratio * std::abs(rate);
  });
}

/// The rates of a system cost an eigenvalue problem, and most samples have those of the one before.
bool Tail::differ(Index a, Index b, const Tuple &terms) const {
  constexpr double same_share = 1e-7;
  std::array<double, max_derivative + 1> sizes{}, changes{};
  for (Index c = 0; c < values_.cols(); ++c) {
    const Summand &part = op_.summands()[c];
    sizes[part.derivative] += magnitude(terms[part.term] * values_(a, c));
    changes[part.derivative] += magnitude(terms[part.term] * (values_(a, c) - values_(b, c)));
  }
  for (Index d = 0; d <= max_derivative; ++d)
    if (changes[d] > same_share * sizes[d])
      return true;
  return op_.turn(points_[a]) != op_.turn(points_[b]);
}

double Tail::reach(const Tuple &terms, double depth) const {
  if (is_continuum(terms))
    return infinity;
  const Index count = length(points_);
  Vector<double> decays(count, infinity), ratios(count, 1.0);
  Vector<Complex> rates;
  for (Index k = 0, known = -1; k < count; ++k) {
    if (known < 0 || op_.total_order() <= 2 || differ(known, k, terms))
      rates = op_.rates(values_, known = k, terms, op_.turn(points_[k]));
    for (const Complex rate : rates) {
      decays[k] = std::min(decays[k], std::abs(rate.real()));
      ratios[k] = std::min(ratios[k], std::abs(rate.real()) / (std::abs(rate) + least_normal));
    }
  }
  double left = depth, reach = infinity;
  for (Index k = 1; k < count; ++k) {
    const double near = std::abs(points_[k - 1] - op_.origin());
    const double far = std::abs(points_[k] - op_.origin());
    if (ratios[k] < ratios.back() / 2 || decays[k] < decays[k - 1] / 2) { // A mode can live here.
      left = depth;
      reach = infinity;
    } else if (const double strength = decays[k] * far;
               left > 0 && strength > least_strength &&
               strength > decays[k - 1] * near * std::pow(far / near, least_growth)) {
      const double gain = (far - near) * (decays[k - 1] + decays[k]) / 2;
      if (gain >= left)
        reach = near + (far - near) * std::sqrt(left / gain);
      left -= gain;
    }
  }
  return reach;
}

} // namespace meptt::spectral
