#include "ode/shooting/path.hpp"

#include "ode/shooting/taylor.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

namespace meptt::oscillation {
namespace {

/// A barrier is followed until y has fallen by exp(-depth), 1e-13. The eigenvalue errs by the
/// square.
constexpr double depth = 30;
/// Where the gauge makes up for the decay of u, y does not decay. This share of it counts anyway.
constexpr double least_decay_share = 1.0 / 16;
/// A joint can bind a state, as a narrow well does, unless it is far weaker than the barrier.
constexpr double weak_joint = 1e-3;
constexpr double steps_a_zero = 16, steps_a_root = 64, spare_steps = 4096;

template <class T>
class PathFinder {
public:
  PathFinder(const Medium<T> &medium, const Point<T> &point, Core core, double most_zeros,
             Path<T> &path)
      : medium_(medium), point_(point), core_(core), most_zeros_(most_zeros),
        most_steps_(steps_a_zero * most_zeros + spare_steps +
                    steps_a_root * static_cast<double>(medium.roots.size())),
        path_(path) {}

  void run() {
    const NormalForm<T> &form = medium_.form;
    path_.steps.clear();
    path_.too_long = false;
    path_.last_joint = {};
    items_.reserve(2 * medium_.roots.size() + 32);
    for (const Cell<T> *cell : shorten_zone(0))
      collect(*cell, {});
    for (Index n = 0; n < length(medium_.roots); ++n)
      collect(medium_.roots[n], form.joints[n]);
    const Vector<const Cell<T> *> last = shorten_zone(1);
    path_.last_joint = form.joints.back();
    for (auto cell = last.rbegin(); cell != last.rend(); ++cell)
      collect(**cell, std::exchange(path_.last_joint, {}));
    if (path_.too_long)
      return;

    double ahead = is_seed(1) ? 0 : infinity;
    for (auto item = items_.rbegin(); item != items_.rend(); ++item) {
      item->ahead = ahead;
      ahead = item->is_barrier && !item->binds ? ahead + item->decay : 0;
    }
    behind_ = is_seed(0) ? 0 : infinity;
    path_.reaches_end = {true, true};
    for (const Item &item : items_) {
      behind_ = item.is_barrier && !item.binds ? behind_ : 0;
      joint_ = item.joint;
      if (item.is_barrier)
        descend(*item.cell, item.decay, item.ahead);
      else
        add(*item.cell);
    }
    if (!path_.reaches_end[1])
      path_.last_joint = {};
  }

private:
  struct Item {
    const Cell<T> *cell;
    Joint<T> joint;
    bool is_barrier, binds;
    double decay;     ///< of y across the cell
    double ahead = 0; ///< the decay from the next place where a mode can live to its upper edge
  };

  /// The cells that the zone sheds, from the end inward.
  Vector<const Cell<T> *> shorten_zone(Index side) {
    Vector<const Cell<T> *> cells;
    const Zone<T> *&zone = path_.zones[side] = medium_.zones[side].get();
    if (!zone)
      return cells;
    const T exponent = medium_.form.ends[side].exponent(point_);
    for (zone->combine(point_, b_); !is_short(b_, exponent); zone->combine(point_, b_)) {
      if (!std::isnormal(zone->half() * epsilon) || !is_finite(weight(b_))) {
        path_.too_long = true;
        break;
      }
      cells.push_back(&zone->outer());
      zone = &zone->inner();
    }
    std::reverse(cells.begin(), cells.end());
    return cells;
  }

  /// Whether a mode can live at this end, however high the barrier next to it.
  bool is_seed(Index side) const {
    const End<T> &end = medium_.form.ends[side];
    if (end.kind != EndKind::regular)
      return end.kind == EndKind::series;
    return end.state.u != T(0) && (is_complex<T> || std::real(end.state.slope / end.state.u) < 0);
  }

  struct Measure {
    T centre = 0;
    double low = 0, high = 0, size = 0;
  };

  /// From the bounds of the terms, and unless these settle it, from their sum.
  Measure measure(const Cell<T> &cell) {
    Measure own;
    for (Index c = 0; c < length(point_); ++c) {
      const double factor = std::real(point_[c]);
      const auto &[low, high, size] = cell.bounds[c];
      own.centre += point_[c] * cell.b[c][0];
      own.low += factor * (factor > 0 ? low : high);
      own.high += factor * (factor > 0 ? high : low);
      own.size += magnitude(point_[c]) * size;
    }
    // Just below the edge of a continuum the terms cancel, also in a barrier.
    if (own.size > stiffest && (is_complex<T> || 2 * own.low <= own.size)) {
      cell.combine(point_, b_);
      const double spread = weight(b_, 1);
      own.low = std::max(own.low, std::real(own.centre) - spread);
      own.high = std::min(own.high, std::real(own.centre) + spread);
      own.size = magnitude(own.centre) + spread;
    }
    return own;
  }

  static double decay_of(const Cell<T> &cell, const Measure &own) {
    const double rate = std::real(std::sqrt(is_complex<T> || own.low > 0 ? own.centre : T(0)));
    // Next to a turning point the mean rate is below that at the centre.
    const double decay =
        is_complex<T> ? 1.6 * rate : std::sqrt(std::max(own.low, 0.0)) + 0.9 * rate;
    return std::max(decay - cell.drift, least_decay_share * decay);
  }

  void collect(const Cell<T> &cell, Joint<T> joint) {
    if (path_.too_long)
      return;
    const Measure own = measure(cell);
    const bool is_barrier =
        is_complex<T> ? cell.upper <= core_.lower || cell.lower >= core_.upper : own.low > 0;
    if (is_barrier || own.size <= stiffest) {
      const bool binds = !is_complex<T> && is_barrier &&
                         (magnitude(joint.gain - 1.0) > weak_joint ||
                          magnitude(joint.kick) * cell.half() > weak_joint * std::sqrt(own.low));
      items_.push_back({&cell, joint, is_barrier, binds, is_barrier ? decay_of(cell, own) : 0});
      path_.too_long = static_cast<double>(items_.size()) > most_steps_;
    } else if (!is_finite(own.size) ||
               (!is_complex<T> &&
                2 * std::sqrt(-own.high) > std::numbers::pi * (most_zeros_ + 1))) {
      path_.too_long = true; // by Sturm's comparison
    } else {
      collect(cell.child(0), joint);
      collect(cell.child(1), {});
    }
  }

  void descend(const Cell<T> &cell, double decay, double ahead) {
    if (path_.too_long)
      return;
    if (std::min(behind_, ahead) >= depth) {
      constexpr double enough = 1e3; // for any amplitude to underflow
      skipped_ = std::min(skipped_ + decay, enough);
      path_.reaches_end = {path_.reaches_end[0] && !path_.steps.empty(), false};
      joint_ = {};
    } else if (const Measure own = measure(cell); own.size <= stiffest) {
      add(cell);
      behind_ += decay;
    } else if (!is_finite(own.size)) {
      path_.too_long = true;
    } else {
      const Cell<T> &left = cell.child(0), &right = cell.child(1);
      const double right_decay = decay_of(right, measure(right));
      descend(left, decay_of(left, measure(left)), ahead + right_decay);
      descend(right, right_decay, ahead);
    }
  }

  void add(const Cell<T> &cell) {
    path_.steps.push_back({&cell, std::exchange(joint_, {}), std::exchange(skipped_, 0)});
    path_.reaches_end[1] = true;
    path_.too_long = static_cast<double>(path_.steps.size()) > most_steps_;
  }

  const Medium<T> &medium_;
  const Point<T> &point_;
  Core core_;
  double most_zeros_, most_steps_;
  Path<T> &path_;
  Vector<Item> items_;
  Polynomial<T> b_;
  Joint<T> joint_;
  double behind_ = 0, skipped_ = 0;
};

} // namespace

template <class T>
void find_path(const Medium<T> &medium, const Point<T> &point, Core core, double most_zeros,
               Path<T> &path) {
  PathFinder<T>(medium, point, core, most_zeros, path).run();
}

template void find_path(const Medium<double> &, const Point<double> &, Core, double,
                        Path<double> &);
template void find_path(const Medium<Complex> &, const Point<Complex> &, Core, double,
                        Path<Complex> &);

} // namespace meptt::oscillation
