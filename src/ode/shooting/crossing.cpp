#include "ode/shooting/crossing.hpp"

#include "ode/spectral/ring.hpp"
#include "support/error.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

namespace meptt::oscillation {
namespace {

using std::numbers::pi;

/// Enough to double a step across all exponents that occur, and halve it back to rounding level.
constexpr int most_shots = 400;
/// A bracket is halved if two shots leave more than the first share of the miss. Without one, the
/// steps grow if a shot leaves more than the second.
constexpr double slow_share = 0.7, stuck_share = 0.9;
/// Inside a cluster the noise may be of any size. The angle is still that of a nearby equation, so
/// a larger miss than this belongs to another mode.
constexpr double most_excused_miss = pi / 4;
/// A state that is bound by less than this many times the error of the fits, or that decays over
/// more than this many times the range of the potential, cannot be told from the continuum.
constexpr double limit_errors = 5, longest_decay = 1e7;

/// Calls visit(distance, -distance^2 b, its error) for the pieces of a tail, from the origin
/// outward.
template <class Visit>
void visit_attraction(const Medium<double> &medium, Index side, const Point<double> &edge,
                      Visit visit) {
  const End<double> &end = medium.form.ends[side];
  const double far = pairing(end.threshold, edge) / (end.distance * end.distance);
  for (Index n = 0; n < length(medium.roots); ++n) {
    const Cell<double> &cell = medium.roots[side == 1 ? n : length(medium.roots) - 1 - n];
    const double distance = (side == 1 ? 1 : -1) * (cell.centre() - end.origin);
    if (distance <= 0 || 4 * distance > end.distance)
      continue;
    double b = 0, size = 0;
    for (Index c = 0; c < length(edge); ++c) {
      b += edge[c] * cell.b[c][0];
      size += std::abs(edge[c] * cell.b[c][0]);
    }
    const double share = std::pow(distance / cell.half(), 2);
    visit(distance, distance * distance * far - share * b,
          limit_errors * medium.form.accuracy * share * size);
  }
}

/// The least discriminant at which a state counts as bound.
double least_discriminant(const Medium<double> &medium, Index side, const Point<double> &from,
                          const Point<double> &edge) {
  const End<double> &end = medium.form.ends[side];
  const double noise = limit_errors * medium.form.accuracy * pairing_size(end.limit, edge) +
                       8 * epsilon * pairing_size(end.limit, from);
  if (end.kind != EndKind::tail || end.threshold.empty())
    return noise + 2 * End<double>::double_root;
  double range = 0, strongest = 0;
  visit_attraction(medium, side, edge, [&](double distance, double attraction, double error) {
    if (attraction - error > 2 * strongest) {
      strongest = attraction - error;
      range = distance;
    }
  });
  if (const End<double> &other = medium.form.ends[1 - side];
      strongest == 0 && other.kind == EndKind::regular && other.state.slope < 0)
    range = -other.state.u / other.state.slope; // Only this end binds.
  range = std::max(range, medium.form.unit);
  return noise + std::pow(end.distance / (longest_decay * range), 2);
}

struct Edge {
  double length = infinity;
  Point<double> normal; ///< scaled so that a turn of 1 is far less than the gap to the continuum
};

Edge find_edge(const Medium<double> &medium, Index equation, const Point<double> &from,
               const Point<double> &direction) {
  Edge edge;
  for (const Index side : {0, 1}) {
    const End<double> &end = medium.form.ends[side];
    for (const Vector<double> *form : {&end.limit, &end.threshold}) {
      const double rate = -pairing(*form, direction);
      if (!(rate > 0))
        continue;
      const double length = pairing(*form, from) / rate;
      const double least = least_discriminant(medium, side, from, moved(from, length, direction));
      if (length - least / rate < edge.length) {
        edge = {length - least / rate, *form};
        for (double &entry : edge.normal)
          entry /= -least;
      }
    }
    if (edge.length == infinity && end.oscillates(from))
      fail(Fault::unsuitable, "equation ", equation,
           ": its solutions oscillate without end at the ", side == 0 ? "lower" : "upper",
           " end, so it has no discrete spectrum");
  }
  return edge;
}

/// How far to go until the first piece holds about a radian. That is near the bottom of the
/// spectrum.
double opening(const Medium<double> &medium, const Point<double> &point,
               const Point<double> &direction) {
  double least = infinity;
  for (const Cell<double> &cell : medium.roots) {
    double b = 0, rate = 0, most = 0;
    for (Index c = 0; c < length(point); ++c) {
      b += point[c] * cell.b[c][0];
      rate -= direction[c] * cell.b[c][0];
      most -= direction[c] * (direction[c] > 0 ? cell.bounds[c].low : cell.bounds[c].high);
    }
    if (most > 0)
      least = std::min(least, (b + 1) / std::max(rate, most / 2));
  }
  return least;
}

class Search {
public:
  Search(const Medium<double> &medium, const Point<double> &from, const Point<double> &direction)
      : medium_(medium), from_(from), direction_(direction) {}

  double width() const { return upper_ - lower_; }
  /// An infinite miss only says that a path was too long or too short to be followed.
  bool is_bracketed() const { return is_measured_[0] && is_measured_[1]; }

  /// Takes in a shot, and says where to try next. `step` is Newton's, if the miss is finite.
  double next(double length, double miss, double step, double resolution) {
    (miss < 0 ? lower_ : upper_) = length;
    is_measured_[miss < 0 ? 0 : 1] = is_finite(miss);
    const double sign = miss < 0 ? 1 : -1;
    overshoots_ = miss == infinity ? overshoots_ + 1 : 0;
    const bool is_slow = is_finite(width()) && std::abs(miss) > slow_share * earlier_miss_ &&
                         width() > earlier_width_ / 2;
    const bool is_stuck = !is_finite(width()) && std::abs(miss) > stuck_share * last_miss_;
    earlier_miss_ = std::exchange(last_miss_, std::abs(miss));
    earlier_width_ = std::exchange(last_width_, width());
    const bool has_slope = is_finite(miss) && sign * step > 0 && is_finite(step);
    const double distance =
        std::max(has_slope ? newton_distance(miss, std::abs(step), resolution) : 0,
                 has_slope && !is_stuck ? 0 : blind_distance(length, sign));
    last_distance_ = is_slow || !(distance < width()) ? width() / 2 : distance;
    return length + sign * last_distance_;
  }

private:
  /// Close eigenvalues make the angle a staircase, whose steps are at multiples of pi.
  double newton_distance(double miss, double step, double resolution) {
    constexpr double on_a_step = 1e-3;
    const double share = std::remainder(miss, pi) / miss; // of the step, to the nearest eigenvalue
    const double near = std::max(std::abs(share) * step, resolution);
    if (share == 1)
      return step;
    if (share > 0 && (step >= width() || share * std::abs(miss) < on_a_step * on_a_step))
      return (1 + on_a_step) * near + resolution;
    return step < width() ? step : std::min(width() / 2, std::sqrt(near * width()));
  }

  double blind_distance(double length, double sign) const {
    if (is_finite(width()) && sign < 0)
      return width() * (1 - std::ldexp(1.0, -std::clamp(overshoots_, 1, 30)));
    const double distance = sign * opening(medium_, moved(from_, length, direction_), direction_);
    if (is_finite(distance) && distance > 0)
      return is_finite(width()) ? distance : std::max(distance, 2 * last_distance_);
    return last_distance_ > 0 ? 4 * last_distance_
                              : (is_finite(distance) && distance < 0 ? -distance : 1);
  }

  const Medium<double> &medium_;
  const Point<double> &from_, &direction_;
  double lower_ = -infinity, upper_ = infinity;
  std::array<bool, 2> is_measured_{};
  double last_distance_ = 0;
  double last_miss_ = infinity, earlier_miss_ = infinity;
  double last_width_ = infinity, earlier_width_ = infinity;
  int overshoots_ = 0;
};

} // namespace

Crossing cross(Shooter<double> &shooter, Index equation, const Aim<double> &aim,
               const Point<double> &from, const Point<double> &direction, const StoppingRule &rule,
               const Control &control) {
  if (const auto &ring = shooter.medium().ring) {
    auto [length, gradient, energy, noise] = ring->level(aim.zeros, from, direction);
    return {length, {.gradient = std::move(gradient), .noise = noise, .energy = energy}};
  }
  const Edge edge = find_edge(shooter.medium(), equation, from, direction);
  Crossing unbound{edge.length, {0, edge.normal}, true};
  if (aim.zeros == beyond && is_finite(edge.length))
    return unbound;
  Search search(shooter.medium(), from, direction);
  Crossing best;
  double length = std::min(0.0, edge.length);
  for (int shots = 0; shots < most_shots && aim.zeros != beyond && is_finite(length); ++shots) {
    control.check_time();
    const Point<double> point = moved(from, length, direction);
    Shot<double> shot = shooter.shoot(point, aim);
    const double miss = shot.miss;
    if (std::isnan(miss))
      break;
    if (miss < 0 && length >= edge.length)
      return unbound;
    double step = 0, resolution = 0;
    if (is_finite(miss)) {
      const double slope = pairing(shot.gradient, direction);
      const double size = pairing_size(shot.gradient, point);
      const double noise = shot.noise + 4 * epsilon * (size + slope * std::abs(length));
      step = -miss / slope;
      resolution = noise / slope;
      if (noise > most_excused_miss)
        step = std::copysign(std::max(std::abs(step), 2 * resolution), step);
      const double excused = std::min(noise, most_excused_miss);
      const double enough = std::max({shots == 0 ? rule.first_miss : rule.later_miss, excused,
                                      rule.tolerance * std::min(kink_share, value_share * size)});
      const double lopsided = shot.profile.lopsidedness();
      if (std::abs(miss) * lopsided <=
              (lopsided > 1 ? excused : std::min(enough, most_excused_miss)) &&
          slope > 0 && length + step < edge.length)
        return {length + step, std::move(shot)};
      best = {length, std::move(shot)};
    }
    length = search.next(length, miss, step, resolution);
    if (search.is_bracketed() && search.width() <= 4 * resolution) { // a cluster within the noise
      best.shot.miss = search.width() * pairing(best.shot.gradient, direction);
      return best;
    }
    length = std::min(length, edge.length);
  }
  fail(Fault::numerical, "shooting did not find the mode with ", aim.zeros, " zeros in equation ",
       equation);
}

bool accumulates(const Medium<double> &medium, Index side, const Point<double> &edge) {
  constexpr double clearly = 1e-4;
  bool attracts = false;
  if (medium.form.ends[side].kind == EndKind::tail)
    visit_attraction(medium, side, edge, [&](double, double attraction, double error) {
      const double excess = attraction - 0.25; // Only such a tail binds without end.
      if (error < clearly || std::abs(excess) > 2 * error)
        attracts = excess > 2 * clearly;
    });
  return attracts;
}

} // namespace meptt::oscillation
