#include "methods/dense/zoom.hpp"

#include "mep/rounding.hpp"
#include "mep/scaling.hpp"
#include "methods/dense/faintness.hpp"

namespace meptt::dense {
namespace {

/// Each costs as much as the first, and reaches some seven digits further.
constexpr Index most_surveys = 9;
/// Units within this many bits see the same.
constexpr double alike_bits = 4;
/// The errors of a cluster in a well-conditioned problem, at most.
constexpr double usual_noise = 1e-12;

bool are_alike(const Vector<double> &a, const Vector<double> &b) {
  for (Index j = 0; j < length(a); ++j)
    if (std::abs(std::log2(a[j] / b[j])) > alike_bits)
      return false;
  return true;
}

/// The parameter whose unit is farthest from 1.
Index most_zoomed(const Vector<double> &units) {
  return std::max_element(
             units.begin(), units.end(),
             [](double a, double b) { return std::abs(std::log2(a)) < std::abs(std::log2(b)); }) -
         units.begin();
}

bool vanishes(const verify::Cluster &cluster, Index l) {
  return std::abs(cluster.mean[l]) <= 2 * cluster.radius[l] + clear_margin * cluster.noise[l];
}

/// Whether several values have lost digits just by being huge (l = 0) or tiny. They might pass for
/// copies of one.
bool is_blurred(const verify::Cluster &cluster, Index l) {
  const double size = std::abs(cluster.mean[l]);
  return cluster.size() > 1 && size < std::exp2(-2 * alike_bits) * extent(cluster.mean) &&
         is_clear(cluster.noise[l], clear_margin * usual_noise * size);
}

} // namespace

Zoom::Zoom(const System &system)
    : is_cheap_(tensor_size(system) <= cheap_order), planned_{Vector<double>(system.size(), 1.0)} {
  for (const Equation &equation : system)
    for (Index l = 0; l <= equation.parameters(); ++l) {
      Vector<double> largest(2 * equation.size());
      equation.matrix(l).for_each([&](Index row, Index column, auto value) {
        for (const Index k : {row, equation.size() + column})
          largest[k] = std::max(largest[k], magnitude(value));
      });
      for (const double size : largest)
        if (size > 0) {
          faintest_ = std::min(faintest_, size);
          faintest_b_ = l > 0 ? std::min(faintest_b_, size) : faintest_b_;
        }
      if (l > 0)
        faintest_b_ = std::min(faintest_b_, faintest_needed(equation.matrix(l)));
    }
}

/// A ring of p values of size f^(1/p) has a power sum of f, which may be a product of two entries.
/// Where stiff links cancel, no entry is faint, but the errors of the cluster are large.
bool Zoom::may_hide(const verify::Census &census, const verify::Cluster &cluster) const {
  const double depth = std::exp2(-std::abs(std::log2(census.units[most_zoomed(census.units)])));
  if (vanishes(cluster, 0))
    return faintest_b_ * faintest_b_ < usual_noise * depth ||
           !is_clear(faintest_b_ * faintest_b_,
                     std::min(cluster.noise[0], half_precision) * depth) ||
           (is_cheap_ && is_clear(cluster.noise[0] * depth, usual_noise));
  if (is_blurred(cluster, 0))
    return true;
  // A tiny value that stays hidden is still counted, and lies within the error of the cluster.
  for (Index l = 1; l < length(cluster.mean) && is_cheap_; ++l)
    if (vanishes(cluster, l) ? faintest_ * faintest_ < usual_noise * depth : is_blurred(cluster, l))
      return true;
  return false;
}

bool Zoom::plan(const verify::Census &census, const verify::Cluster &cluster) {
  const auto size = [&](Index l) { return std::max(std::abs(cluster.mean[l]), cluster.radius[l]); };
  Vector<double> units = census.units;
  for (Index j = 0; j < length(units); ++j)
    units[j] *= power_of_two(std::log2(size(j + 1) / size(0)));
  const Index lead = most_zoomed(census.units);
  const double before = std::log2(census.units[lead]);
  const auto is_usable = [](double unit) { return unit > 1 / farthest && unit < farthest; };
  if (!is_finite(extent(cluster.radius)) || !all_finite<Complex>(cluster.mean) ||
      !std::all_of(units.begin(), units.end(), is_usable) ||
      (before != 0 && (std::log2(units[lead]) - before) * (before > 0 ? 1 : -1) < -alike_bits))
    return false;
  for (Index k = 0; k < length(planned_); ++k)
    if (are_alike(planned_[k], units))
      return k >= done_;
  if (length(planned_) == most_surveys)
    return false;
  planned_.push_back(std::move(units));
  return true;
}

Vector<double> Zoom::next() {
  return done_ < length(planned_) ? planned_[done_++] : Vector<double>();
}

/// The units are coarse, so that many pairs share them.
Vector<double> Zoom::units_for(const Eigenpair &pair, double tolerance) const {
  Vector<double> units(pair.value.size(), 1.0);
  bool is_vague = false;
  for (Index j = 0; j < length(units); ++j) {
    const double size = std::abs(pair.value[j]);
    if (size > 1 / farthest && (is_clear(size, pair.error[j]) || faintest_ < half_precision)) {
      units[j] = power_of_two(alike_bits * std::round(std::log2(size) / alike_bits));
      is_vague = is_vague || pair.error[j] > tolerance * size;
    }
  }
  return is_vague && !are_alike(units, planned_[0]) ? units : Vector<double>();
}

} // namespace meptt::dense
