// Which branches meet between two points of a scan. The slopes at either point show it. Where a
// branch does something that no merge explains, the question is asked again halfway.
#include "scan/events.hpp"
#include "scan/matching.hpp"
#include "scan/meeting.hpp"
#include "scan/segment.hpp"

namespace meptt {
namespace {

/// The answer at a point of the scan, or at a value between two.
struct Station {
  double at;
  double place; ///< in points, with a fraction
  const Solved *solved;
  Vector<Index> branches; ///< of each pair

  Sample sample(Index pair) const { return sample_of(at, *solved, pair); }
  std::optional<Sample> on(Index branch) const {
    const auto found = std::find(branches.begin(), branches.end(), branch);
    return found == branches.end() ? std::nullopt : std::optional(sample(found - branches.begin()));
  }
};

/// A branch that looks as if it had a fold near this sample.
struct Suspect {
  Index branch;
  Sample sample;
};

/// The points of the scan between which a search is at work.
struct Interval {
  EventList &list;
  const Options &options;
  Index first, last;

  template <class Work>
  bool trying(Work work) const {
    try {
      return work();
    } catch (const Error &error) {
      list.lose(first, last, error.what());
      return false;
    }
  }
};

/// The merges between two stations, as far as one of them shows them.
class OneSidedSearch {
public:
  /// `behind` is the neighbour on the other side, or null.
  OneSidedSearch(const Interval &interval, const Station &here, const Station &there,
                 const Station *behind)
      : interval_(interval), list_(interval.list), here_(here), there_(there), behind_(behind),
        step_(there.at - here.at), solved_(*here.solved) {}

  Vector<Suspect> run() {
    if (solved_.slopes.empty() || step_ == 0)
      return {};
    const Index count = length(solved_.result.pairs);
    Vector<Candidate> candidates;
    for (Index a = 0; a < count; ++a)
      for (Index b = 0; b < a; ++b)
        if (const std::optional<Candidate> candidate = approaching(a, b))
          candidates.push_back(*candidate);
    std::stable_sort(candidates.begin(), candidates.end(),
                     [](auto &x, auto &y) { return x.likeness > y.likeness; });
    // A branch near a fold is steep, and seems to approach many. Its few most alike get a trial.
    constexpr int most_trials = 3;
    Vector<int> trials(count);
    for (const Candidate &own : candidates)
      if (trials[own.a] < most_trials && trials[own.b] < most_trials) {
        const bool meet = try_pair(own);
        for (const Index k : {own.a, own.b})
          trials[k] += meet ? most_trials : 1;
      }
    // Across a fold, the roughness exceeds 10. At half a step from one, it is this.
    constexpr double folding_roughness = 3;
    Vector<Suspect> suspects;
    for (Index a = 0; a < count; ++a) {
      const std::optional<Sample> next = there_.on(here_.branches[a]);
      if (next ? (trials[a] > 0 || has_fold(here_.branches[a])) && next->has_slope() &&
                     roughness(here_.sample(a), *next) > folding_roughness
               : interval_.trying([&] { return try_alone(a); }))
        suspects.push_back({here_.branches[a], here_.sample(a)});
    }
    return suspects;
  }

private:
  struct Candidate {
    Index a, b, parameter;
    double likeness;
    bool may_fold, may_cross;
  };

  /// The selected parameter, unless another differs far more in proportion.
  Index telling_parameter(const Tuple &a, const Tuple &b, const Tuple &rate) const {
    constexpr double preference = 8;
    const auto difference = [&](Index j) {
      return std::abs(a[j] - b[j]) * (j == list_.parameter ? preference : 1) /
             (std::abs(a[j]) + std::abs(b[j]) + std::abs(step_ * rate[j]) + least_normal);
    };
    Index best = list_.parameter;
    for (Index j = 0; j < length(a) && a.size() > 1; ++j)
      best = difference(j) > difference(best) ? j : best;
    return best;
  }

  std::optional<Candidate> approaching(Index a, Index b) const {
    // In steps. The tangents meet twice as far away as a fold, and curvature may double that.
    constexpr double farthest_meeting = 4;
    // cos^2 of 60 and of 45 degrees
    constexpr double folding_likeness = 0.25, crossing_likeness = 0.5;
    const Eigenpair &first = solved_.result.pairs[a];
    const Eigenpair &second = solved_.result.pairs[b];
    const Index p = telling_parameter(first.value, second.value, solved_.slopes[a]);
    const Complex difference = first.value[p] - second.value[p];
    const Complex closing = (solved_.slopes[b][p] - solved_.slopes[a][p]) * step_;
    if (!(magnitude(difference) < 2 * farthest_meeting * magnitude(closing)))
      return std::nullopt;
    const Complex share = difference / closing;
    if (!(std::abs(share.imag()) < share.real() && share.real() < farthest_meeting) ||
        !are_distinct(first, second))
      return std::nullopt;
    Candidate found{a, b, p, likeness(here_.sample(a), here_.sample(b)), true, false};
    found.may_fold = found.likeness > folding_likeness;
    found.may_cross = found.likeness > crossing_likeness && share.real() < 2;
    const std::optional<Sample> next_a = there_.on(here_.branches[a]),
                                next_b = there_.on(here_.branches[b]);
    if (next_a && next_b && are_distinct(*next_a, *next_b)) {
      const Complex ratio = (next_a->value[p] - next_b->value[p]) / difference;
      const bool is_rough =
          std::max(roughness(here_.sample(a), *next_a), roughness(here_.sample(b), *next_b)) > 1;
      // If the square keeps its sign, it may still have two zeros.
      found.may_fold =
          (ratio * ratio).real() < 0 || (found.may_fold && is_rough && share.real() <= 2);
      found.may_cross = found.may_cross && (ratio.real() < 0 || is_rough);
    }
    return found.may_fold || found.may_cross ? std::optional(found) : std::nullopt;
  }

  bool try_pair(const Candidate &found) {
    const Twins twins{here_.sample(found.a), here_.sample(found.b)};
    const Vector<Index> branches{here_.branches[found.a], here_.branches[found.b]};
    return (found.may_fold && search(twins, found.parameter, true, branches)) ||
           (found.may_cross && search(twins, found.parameter, false, branches));
  }

  /// A branch may end in a fold with one that lies outside the question, as k does with -k at a
  /// cut-off. Near a fold 1 / slope^2 is linear, and the other branch is the mirror image. Returns
  /// whether the branch steepens like that.
  bool try_alone(Index pair) {
    constexpr double probe_share = 1.0 / 64;
    const Sample sample = here_.sample(pair);
    const Index branch = here_.branches[pair];
    if (!sample.has_slope() || has_fold(branch))
      return sample.has_slope();
    std::optional<Sample> other = behind_ ? behind_->on(branch) : std::nullopt;
    if (const double at = sample.at + probe_share * step_; !other || other->at == sample.at)
      other = list_.tracer.sample(at, step_, {guess_from(sample, at)}, true)[0];
    if (!other || !other->has_slope())
      return false;
    const Index p = list_.parameter;
    const Complex growth = std::pow(sample.slope[p] / other->slope[p], 2);
    const Complex distance = (sample.at - other->at) / (growth - 1.0);
    if (const Complex share = distance / step_;
        !(std::abs(share.imag()) < share.real() && share.real() < 2))
      return false;
    const Guess mirror{guess_from(sample, sample.at + 4 * distance.real()).value, {}};
    const std::optional<Sample> twin = list_.tracer.sample(sample.at, step_, {mirror}, true)[0];
    if (twin && twin->has_slope() && are_distinct(sample, *twin))
      search({sample, *twin}, p, true, {branch});
    return true;
  }

  bool has_fold(Index branch) const {
    const auto [first, last] = std::minmax(here_.place, there_.place);
    return !list_.folds(branch, first, last).empty();
  }

  bool is_asked_for(const Meeting &meeting) const {
    const Options &asked = interval_.options;
    const bool is_region = asked.question == Query::Kind::region;
    if (!is_region && asked.question != Query::Kind::interval)
      return true;
    const Box box{asked.lower, asked.upper, is_region ? asked.im_lower : 0,
                  is_region ? asked.im_upper : 0};
    return box.excess(meeting.value[list_.parameter]) <=
           half_precision * meeting.spread[list_.parameter];
  }

  bool search(const Twins &twins, Index parameter, bool is_fold, const Vector<Index> &branches) {
    return interval_.trying([&] {
      const std::optional<Meeting> meeting =
          locate_meeting(list_.tracer, list_.range, twins, parameter, step_, is_fold);
      if (meeting && is_asked_for(*meeting))
        list_.add({EventKind::merge, meeting->at, meeting->value, branches, is_fold},
                  interval_.first, interval_.last, meeting->spread);
      return meeting.has_value();
    });
  }

  const Interval &interval_;
  EventList &list_;
  const Station &here_, &there_;
  const Station *behind_;
  double step_;
  const Solved &solved_;
};

class MergeSearch {
public:
  MergeSearch(EventList &list, const Options &options,
              const std::function<Solved(double)> &solved_at)
      : list_(list), options_(options), solved_at_(solved_at),
        branches_(length(list.scan.branches)) {}

  void run() {
    const Scan &scan = list_.scan;
    Vector<Station> stations;
    for (Index point = 0; point < length(scan.points); ++point) {
      const Solved &solved = scan.points[point].solved;
      stations.push_back({list_.values[point], static_cast<double>(point), &solved,
                          Vector<Index>(solved.result.pairs.size())});
    }
    for (Index branch = 0; branch < length(scan.branches); ++branch)
      for (const Scan::Place &place : scan.branches[branch])
        stations[place.point].branches[place.pair] = branch;
    std::erase_if(stations, [](auto &own) { return own.solved->result.ending == Ending::stopped; });
    const auto station = [&](Index k) {
      return k >= 0 && k < length(stations) ? &stations[k] : nullptr;
    };
    const auto interval = [&](Index k) {
      return Interval{list_, options_, static_cast<Index>(stations[k].place),
                      static_cast<Index>(stations[k + 1].place)};
    };
    // A fold also bends its branches in the next interval, so all are searched before any is
    // halved.
    Vector<Vector<Suspect>> suspects;
    for (Index k = 0; k + 1 < length(stations); ++k)
      suspects.push_back(
          search(interval(k), {station(k - 1), station(k), station(k + 1), station(k + 2)}));
    for (Index k = 0; k + 1 < length(stations); ++k)
      halve(interval(k), {station(k - 1), station(k), station(k + 1), station(k + 2)}, suspects[k],
            0);
  }

private:
  /// An interval is that between the middle two. The outer ones may be null.
  using Row = std::array<const Station *, 4>;

  static Vector<Suspect> search(const Interval &interval, const Row &row) {
    Vector<Suspect> suspects = OneSidedSearch(interval, *row[1], *row[2], row[0]).run();
    for (Suspect &own : OneSidedSearch(interval, *row[2], *row[1], row[3]).run())
      suspects.push_back(std::move(own));
    return suspects;
  }

  /// On a square root, the tangent covers half of the way to the fold.
  bool leads_to(const Sample &sample, const Event &fold) const {
    constexpr double allowed_share = 0.25;
    const Index p = list_.parameter;
    const Complex way = fold.value[p] - sample.value[p];
    return std::abs(way - 2 * (fold.at - sample.at) * sample.slope[p]) <=
           allowed_share * std::abs(way);
  }

  void halve(const Interval &interval, const Row &row, const Vector<Suspect> &suspects, int depth) {
    constexpr int most_halvings = 6;
    const Station &a = *row[1], &b = *row[2];
    const double reach = (b.place - a.place) / 2;
    const auto is_explained = [&](const Suspect &own) {
      const Vector<const Event *> folds = list_.folds(own.branch, a.place - reach, b.place + reach);
      return std::any_of(folds.begin(), folds.end(),
                         [&](auto *fold) { return leads_to(own.sample, *fold); });
    };
    if (depth == most_halvings || std::all_of(suspects.begin(), suspects.end(), is_explained))
      return;
    Solved solved;
    Station middle{(a.at + b.at) / 2, (a.place + b.place) / 2, &solved, {}};
    if (!interval.trying([&] {
          solved = solved_at_(middle.at);
          list_.tracer.add_slopes(middle.at, b.at - a.at, solved);
          return true;
        }))
      return;
    name_branches(a, b, middle);
    const Row left{row[0], &a, &middle, &b}, right{&a, &middle, &b, row[3]};
    const Vector<Suspect> on_left = search(interval, left), on_right = search(interval, right);
    halve(interval, left, on_left, depth + 1);
    halve(interval, right, on_right, depth + 1);
  }

  /// A pair continues its predecessor, or else precedes its successor, or else is new.
  void name_branches(const Station &a, const Station &b, Station &middle) {
    const Vector<Index> before = predecessors(*a.solved, *middle.solved);
    for (const Index pair : before)
      middle.branches.push_back(pair < 0 ? -1 : a.branches[pair]);
    Vector<char> is_free;
    for (const Index branch : b.branches)
      is_free.push_back(
          std::count(middle.branches.begin(), middle.branches.end(), branch) == 0 ? 1 : 0);
    const Vector<Index> after = resumed(*b.solved, is_free, *middle.solved, before);
    for (Index pair = 0; pair < length(before); ++pair)
      if (before[pair] < 0)
        middle.branches[pair] = after[pair] >= 0 ? b.branches[after[pair]] : branches_++;
  }

  EventList &list_;
  const Options &options_;
  const std::function<Solved(double)> &solved_at_;
  Index branches_; ///< those of the scan, and those seen only between its points
};

} // namespace

void find_merges(EventList &list, const Options &options,
                 const std::function<Solved(double)> &solved_at) {
  MergeSearch(list, options, solved_at).run();
}

} // namespace meptt
