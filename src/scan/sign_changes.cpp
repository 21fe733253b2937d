// Where the real part, the imaginary part or the slope of a branch changes sign. The points of a
// branch get further samples between them until each segment is smooth. Then Newton's method, or
// for a slope the secant method, finds the zero within its bracket.
#include "scan/events.hpp"
#include "scan/segment.hpp"
#include "solve/real_values.hpp"

#include <array>
#include <map>

namespace meptt {
namespace {

constexpr std::array signed_kinds{EventKind::extremum, EventKind::zero_real, EventKind::zero_imag};

/// In steps of the scan. Light damping puts a zero as near to a fold as its square.
constexpr double shortest_stride = 0x1p-40;
/// Two for each halving down to that, and as many to come back.
constexpr int most_strides = 200;
/// cos^2 of 30 degrees: a vector that turns further in one stride may be that of another branch.
constexpr double stride_likeness = 0.75;

/// The quantity whose sign is watched.
struct Signed {
  EventKind kind;
  Index parameter;

  double part(Complex z) const { return kind == EventKind::zero_imag ? z.imag() : z.real(); }
  double of(const Sample &sample) const {
    return part((kind == EventKind::extremum ? sample.slope : sample.value)[parameter]);
  }
  bool is_defined(const Sample &sample) const {
    return kind != EventKind::extremum ||
           (sample.has_slope() && is_real_within_error(sample.value, sample.error, parameter));
  }
  double noise(const Sample &sample, double step) const {
    return sample.error[parameter] *
           (kind == EventKind::extremum ? slope_errors / std::abs(step) : 1);
  }
  /// 0 if rounding hides it.
  int sign(const Sample &sample, double step) const {
    const double own = of(sample);
    return !is_defined(sample) || !is_clear(std::abs(own), noise(sample, step)) ? 0
           : own > 0                                                            ? 1
                                                                                : -1;
  }
  /// On Hermite's cubic, at the share u of the way.
  double between(const Sample &a, const Sample &b, double u) const {
    const Cubic<Complex> cubic = cubic_between(a, b, parameter);
    return part(kind == EventKind::extremum ? cubic.slope(u) / (b.at - a.at) : cubic.value(u));
  }

  /// A value at which the cubic has the sign that neither end has, or comes near to it.
  std::optional<double> dip(const Sample &a, const Sample &b, double step) const {
    constexpr int probes = 16;
    constexpr double near_share = 0.25; // of the smaller end, for what the cubic misses
    const int own = sign(a, step);
    if (own == 0 || own != sign(b, step))
      return std::nullopt;
    double lowest = near_share * std::min(own * of(a), own * of(b));
    std::optional<double> place;
    for (int k = 1; k < probes; ++k)
      if (const double u = k / double{probes}, height = own * between(a, b, u); height < lowest) {
        lowest = height;
        place = std::lerp(a.at, b.at, u);
      }
    return place;
  }
};

/// For a branch and one of its points, the values before the next at which it must be sampled.
using Waypoints = std::map<std::pair<Index, Index>, Vector<double>>;

/// A rising and a falling branch that seem to cross may repel each other within less than a step,
/// and then both have an extremum.
Waypoints crossings(const EventList &list) {
  constexpr double aside = 1e-6; // of a step: at the crossing itself, the vectors are arbitrary
  const Index p = list.parameter;
  const Signed slope{EventKind::extremum, p};
  struct Arc {
    Index branch, last;
    int sign;
    Cubic<Complex> cubic;
  };
  std::map<Index, Vector<Arc>> arcs; // by their first points
  for (Index branch = 0; branch < length(list.scan.branches); ++branch) {
    const Vector<Scan::Place> &places = list.scan.branches[branch];
    Sample a = list.sample_at(places[0]);
    for (Index k = 1; k < length(places); ++k) {
      Sample b = list.sample_at(places[k]);
      if (const int sign = slope.sign(a, b.at - a.at);
          sign != 0 && sign == slope.sign(b, b.at - a.at))
        arcs[places[k - 1].point].push_back(
            {branch, places[k].point, sign, cubic_between(a, b, p)});
      a = std::move(b);
    }
  }
  Waypoints found;
  for (const auto &[first, own] : arcs)
    for (const Arc &a : own)
      for (const Arc &b : own) {
        const auto gap = [&](double u) { return (a.cubic.value(u) - b.cubic.value(u)).real(); };
        if (a.sign <= b.sign || a.last != b.last || !(gap(0) * gap(1) < 0))
          continue;
        double lower = 0;
        for (double width = 0.5; width > aside / 4; width /= 2)
          lower += gap(lower + width) * gap(0) > 0 ? width : 0;
        const double at = std::lerp(list.values[first], list.values[a.last],
                                    lower + (lower < 0.5 ? 2 * aside : -aside));
        for (const Index branch : {a.branch, b.branch})
          found[{branch, first}].push_back(at);
      }
  return found;
}

class BranchSearch {
public:
  BranchSearch(EventList &list, Index branch, const Waypoints &waypoints)
      : list_(list), branch_(branch), waypoints_(waypoints) {}

  void run() {
    const Vector<Scan::Place> &places = list_.scan.branches[branch_];
    for (Index k = 0; k + 1 < length(places); ++k) {
      first_ = places[k].point;
      last_ = places[k + 1].point;
      step_ = list_.values[last_] - list_.values[first_];
      if (step_ != 0)
        trying([&] { subdivide(list_.sample_at(places[k]), list_.sample_at(places[k + 1])); });
    }
    for (const EventKind kind : signed_kinds)
      watch({kind, list_.parameter});
  }

private:
  /// A sample, and the points of the scan between which the segment before it lies.
  struct Node {
    Sample sample;
    Index first, last;
    bool is_linked; ///< that segment belongs to one curve
  };

  template <class Work>
  void trying(Work work) {
    try {
      work();
    } catch (const Error &error) {
      list_.lose(first_, last_, error.what());
    }
  }

  void append(Sample sample, bool is_linked = true) {
    nodes_.push_back({std::move(sample), first_, last_, is_linked});
  }

  void subdivide(const Sample &a, const Sample &b) {
    if (nodes_.empty() || nodes_.back().sample.at != a.at)
      append(a, false);
    const auto crossing = waypoints_.find({branch_, first_});
    Vector<double> stops = crossing == waypoints_.end() ? Vector<double>{} : crossing->second;
    const bool is_smooth = roughness(a, b) <= 1;
    bool changes_sign = false;
    for (const EventKind kind : signed_kinds) {
      const Signed watched{kind, list_.parameter};
      changes_sign = changes_sign || watched.sign(a, step_) * watched.sign(b, step_) < 0;
      if (const std::optional<double> dip = watched.dip(a, b, step_);
          dip && (is_smooth || !list_.has_fold(branch_, first_, last_)))
        stops.push_back(*dip);
    }
    if ((stops.empty() && (is_smooth || !changes_sign)) || !a.has_slope() || !b.has_slope())
      return append(b);

    std::sort(stops.begin(), stops.end(), [&](double s, double t) { return (t - s) * step_ > 0; });
    Vector<Sample> forward{a};
    const bool has_arrived = march(forward, stops, b);
    Vector<Sample> backward{b};
    std::reverse(stops.begin(), stops.end());
    if (!has_arrived)
      march(backward, stops, a);
    // Both stall at a fold. If the two ends belong to different curves, each has been followed.
    const bool have_met = has_arrived || std::abs(forward.back().at - backward.back().at) <
                                             std::sqrt(shortest_stride) * std::abs(step_);
    for (Index k = 1; k < length(forward); ++k)
      append(std::move(forward[k]));
    for (auto sample = backward.rbegin(); sample != backward.rend(); ++sample)
      append(std::move(*sample), have_met || sample != backward.rbegin());
  }

  static bool continues(const Sample &a, const Sample &b) {
    return roughness(a, b) <= 1 && likeness(a, b) > stride_likeness;
  }

  /// Follows the curve through the stops. Returns whether it leads to the goal, which is not added.
  bool march(Vector<Sample> &path, Vector<double> stops, const Sample &goal) {
    constexpr double doubling_roughness = 0.25; // It grows like the square of the stride.
    stops.push_back(goal.at);
    double stride = goal.at - path[0].at;
    auto stop = stops.begin();
    for (int count = 0; count < most_strides; ++count) {
      const Sample &here = path.back();
      const bool reaches = std::abs(stride) >= std::abs(*stop - here.at);
      if (stop + 1 == stops.end() && reaches && continues(here, goal))
        return true;
      const double at = reaches ? *stop : here.at + stride;
      if (at == here.at && reaches && ++stop != stops.end())
        continue;
      if (at == here.at || std::abs(stride) < shortest_stride * std::abs(step_))
        break;
      std::optional<Sample> next = list_.tracer.sample(at, step_, {guess_from(here, at)}, true)[0];
      if (!next || !continues(here, *next)) {
        stride = (at - here.at) / 2;
        continue;
      }
      stride *= roughness(here, *next) < doubling_roughness ? 2 : 1;
      if (at == goal.at && !are_distinct(*next, goal))
        return true;
      path.push_back(std::move(*next));
    }
    return false;
  }

  void enter(const Node &node) {
    first_ = node.first;
    last_ = node.last;
    step_ = list_.values[last_] - list_.values[first_];
  }

  /// Looks at each run of nodes from one clear sign to the next.
  void watch(const Signed &watched) {
    Index clear = -1;
    int last_sign = 0;
    for (Index k = 0; k < length(nodes_); ++k) {
      enter(nodes_[k]);
      if (!nodes_[k].is_linked || !watched.is_defined(nodes_[k].sample))
        last_sign = 0;
      const int sign = watched.sign(nodes_[k].sample, step_);
      if (sign * last_sign < 0)
        trying([&] { examine(watched, clear, k); });
      if (sign != 0) {
        clear = k;
        last_sign = sign;
      }
    }
  }

  void examine(const Signed &watched, Index from, Index to) {
    // Between two folds, a part is 0 for a while, and changes its sign nowhere.
    if (const Node &zero = nodes_[from + 1];
        to > from + 1 && (list_.has_fold(branch_, zero.first, nodes_[to].last) ||
                          (watched.kind != EventKind::extremum && nodes_[to].first > zero.last)))
      return;
    const double before = watched.of(nodes_[from].sample);
    const double after = watched.of(nodes_[to].sample);
    Index k = from + 1;
    while (watched.of(nodes_[k].sample) * before > 0)
      ++k;
    enter(nodes_[k]);
    const Sample &a = nodes_[k - 1].sample;
    const Sample &b = nodes_[k].sample;
    std::optional<Sample> root = locate(watched, a, b);
    if (!root)
      return list_.lose(first_, last_, "the corrector lost the branch");
    // The slope also changes its sign at a kink, and a value where the problem jumps.
    constexpr double jump_share = 1e-3;
    if (std::abs(watched.of(*root)) > jump_share * std::max(std::abs(before), std::abs(after)) +
                                          clear_margin * watched.noise(*root, step_))
      return;
    Vector<double> spread;
    for (Index j = 0; j < length(root->value); ++j) {
      spread.push_back(std::abs(a.value[j] - root->value[j]) +
                       std::abs(b.value[j] - root->value[j]) + root->error[j] / half_precision);
      if (is_real_within_error(root->value, root->error, j))
        root->value[j].imag(0);
    }
    if (watched.kind == EventKind::zero_real)
      root->value[list_.parameter].real(0);
    if (watched.kind == EventKind::zero_imag)
      root->value[list_.parameter].imag(0);
    list_.add({watched.kind, root->at, std::move(root->value), {branch_}}, first_, last_, spread);
  }

  /// The zero of the cubic.
  static double first_guess(const Signed &watched, const Sample &a, const Sample &b) {
    double lower = 0;
    for (double width = 0.5; width > half_precision; width /= 2)
      lower += watched.between(a, b, lower + width) * watched.of(a) > 0 ? width : 0;
    return std::lerp(a.at, b.at, lower + half_precision);
  }

  std::optional<Sample> locate(const Signed &watched, Sample a, Sample b) {
    constexpr int most_steps = 100; // Bisection alone needs 53.
    const bool is_slope = watched.kind == EventKind::extremum;
    const auto is_zero = [&](const Sample &own) {
      return std::abs(watched.of(own)) * (is_slope ? slope_errors : 1) <=
             epsilon * std::abs(own.value[list_.parameter]) * (is_slope ? 1 / std::abs(step_) : 1);
    };
    Sample latest = std::abs(watched.of(a)) < std::abs(watched.of(b)) ? a : b;
    double at = first_guess(watched, a, b);
    double last_move = infinity;
    const double width = std::abs(b.at - a.at);
    for (int count = 0; count < most_steps && !is_zero(latest); ++count) {
      if (!((at - a.at) * (at - b.at) < 0))
        at = (a.at + b.at) / 2;
      if (at == a.at || at == b.at)
        break;
      std::optional<Sample> next =
          list_.tracer.sample(at, step_, {guess_between(a, b, at)}, true)[0];
      if (!next || !is_finite(watched.of(*next)))
        return std::nullopt;
      const double rate = is_slope ? (watched.of(*next) - watched.of(latest)) / (at - latest.at)
                                   : watched.part(next->slope[list_.parameter]);
      const double move = -watched.of(*next) / rate;
      latest = std::move(*next);
      // Convergence is superlinear, so what this last move leaves is rounding.
      if (std::abs(move) <= half_precision * width + 4 * epsilon * std::abs(at)) {
        latest.value = guess_from(latest, at + move).value;
        latest.at = at + move;
        break;
      }
      (watched.of(latest) * watched.of(a) > 0 ? a : b) = latest;
      at = std::abs(move) < last_move / 2 ? at + move : (a.at + b.at) / 2;
      last_move = std::abs(at - latest.at);
    }
    return latest;
  }

  EventList &list_;
  Index branch_;
  const Waypoints &waypoints_;
  Vector<Node> nodes_;
  Index first_ = 0, last_ = 0; ///< the points between which it is at work
  double step_ = 0;
};

} // namespace

void find_sign_changes(EventList &list) {
  const Waypoints waypoints = crossings(list);
  for (Index branch = 0; branch < length(list.scan.branches); ++branch)
    BranchSearch(list, branch, waypoints).run();
}

} // namespace meptt
