#include "methods/paths/recall.hpp"

#include "mep/paths/tracker.hpp"
#include "mep/rounding.hpp"
#include "support/order.hpp"

#include <numbers>

namespace meptt {
namespace {

constexpr Index most_samples = 512, least_samples = 128;
/// The density comes from so many nearest samples, and so is good to a quarter. It is raised by
/// that much, which lowers the share.
constexpr Index near_samples = 16;
constexpr double caution = 1.25;

double median(Vector<double> values) {
  const auto middle = values.begin() + length(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

/// A sample's distance in units of the radius, and the dimension of the set that it lies in.
struct Neighbour {
  double distance;
  double dimension;
};

/// The samples within the distance 1; or if they are few, the nearest ones scaled down to it.
double samples_within(Vector<Neighbour> all) {
  std::sort(all.begin(), all.end(), [](auto &a, auto &b) { return a.distance < b.distance; });
  const double reach = std::max(all[std::min(near_samples, length(all) - 1)].distance, 1.0);
  double sum = 0;
  for (const Neighbour &own : all)
    sum += own.distance <= reach ? std::pow(reach, -own.dimension) : 0;
  return sum;
}

bool is_on_real_axis(Complex z) { return std::abs(z.imag()) <= half_precision * std::abs(z); }

} // namespace

Recall::Recall(const Context &context, double seconds)
    : parameter_(context.query.parameter), is_real_(is_real(context.system)) {
  const System &system = context.system;
  const Vector<const Equation *> equations = paths::all_equations(system);
  const double affordable = seconds / paths::path_seconds(equations);
  if (affordable < least_samples ||
      paths::tracker_bytes(equations) > context.control.memory_limit())
    return;
  Random random(context.control.settings.seed, 27);
  const paths::Homotopy homotopy(equations, random);
  Vector<paths::Track> tracks(static_cast<Index>(std::min<double>(affordable, most_samples)));
  for (paths::Track &track : tracks)
    track.point = homotopy.random_start(random);
  follow_all(homotopy, 1, {0}, paths::Care::usual, tracks, context.control, "sample",
             context.found.size());
  weight_ = caution * paths::path_count(system) / static_cast<double>(tracks.size());
  Vector<double> parts;
  for (const paths::Track &track : tracks)
    if (Tuple value = homotopy.guess(track.point).value;
        !value.empty() && extent(value) < 1 / half_precision)
      parts.push_back(samples_.emplace_back(std::move(value))[parameter_].real());
  if (samples_.empty())
    return;
  middle_ = median(parts);
  for (Index k = 0; k < length(parts); ++k)
    parts[k] = std::abs(samples_[k][parameter_] - middle_);
  width_ = median(parts) + least_normal;
}

/// The density is smooth on the Riemann sphere, also at infinity, and a disc is a cap there.
double Recall::expected_within(Complex target, double radius) const {
  const Complex offset = (target - middle_) / width_;
  const Complex direction = offset == 0.0 ? 1.0 : offset / std::abs(offset);
  const double inner = std::atan(radius / -width_ + std::abs(offset));
  const double outer = std::atan(radius / width_ + std::abs(offset));
  const double latitude = (inner + outer) / 2;
  const double chord = std::sin((outer - inner) / 2) + least_normal;
  const bool has_axis = is_real_ && std::abs(target.imag()) < radius;
  Vector<Neighbour> all;
  for (const Tuple &sample : samples_) {
    const Complex mu = sample[parameter_], u = (mu - middle_) / width_ / direction;
    const double own =
        std::abs(u * std::cos(latitude) - std::sin(latitude)) / std::sqrt(1 + std::norm(u));
    all.push_back({own / chord, has_axis && is_on_real_axis(mu) ? 1.0 : 2.0});
  }
  return weight_ * samples_within(std::move(all));
}

double Recall::expected_near_tuple(const Query &query, double radius) const {
  Vector<Neighbour> all;
  for (const Tuple &sample : samples_) // That of real tuples is the lower, and so the cautious one.
    all.push_back(
        {query.distance(sample) / (radius + least_normal), static_cast<double>(sample.size())});
  return weight_ * samples_within(std::move(all));
}

double Recall::expected_in_box(const Query &query) const {
  const Box &box = query.box;
  const double across = (box.re_max - box.re_min) / 2, up = (box.im_max - box.im_min) / 2;
  const Complex centre(box.re_min + across, box.im_min + up);
  const bool has_axis = box.im_min <= 0 && box.im_max >= 0;
  Vector<Neighbour> all;
  for (const Tuple &sample : samples_) {
    const Complex mu = sample[parameter_];
    const double sideways = std::abs(mu.real() - centre.real()) / (across + least_normal);
    if (has_axis && is_on_real_axis(mu))
      all.push_back({sideways, 1});
    else if (up > 0)
      all.push_back({std::max(sideways, std::abs(mu.imag() - centre.imag()) / up), 2});
  }
  return all.empty() ? 0 : weight_ * samples_within(std::move(all));
}

std::optional<double> Recall::share(const Context &context) const {
  const Query &query = context.query;
  const FoundSet &found = context.found;
  if (samples_.empty())
    return std::nullopt;
  const Vector<Index> ranking = found.ranking();
  if (query.count == 0) {
    const auto inside = std::count_if(ranking.begin(), ranking.end(), [&](Index k) {
      return query.box.excess(found[k].value[parameter_]) <= found[k].error[parameter_];
    });
    return std::min(1.0, static_cast<double>(inside) / (expected_in_box(query) + least_normal));
  }
  // Keeps the circle about a target at infinity within the digits.
  const double far = (std::abs(middle_) + width_) / half_precision;
  const Complex target =
      query.target * std::min(1.0, far / (std::abs(query.target) + least_normal));
  Index likely = 0;
  for (; likely < std::min(query.count, found.size()); ++likely) {
    const Tuple &value = found[ranking[likely]].value;
    if ((query.kind == Query::Kind::tuple
             ? expected_near_tuple(query, query.distance(value))
             : expected_within(target, std::abs(value[parameter_] - target))) >
        static_cast<double>(query.count))
      break;
  }
  return static_cast<double>(likely) / static_cast<double>(query.count);
}

} // namespace meptt
