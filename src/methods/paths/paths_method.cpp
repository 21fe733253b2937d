#include "methods/paths/paths_method.hpp"

#include "methods/dense/curves.hpp"
#include "methods/paths/end_list.hpp"
#include "methods/paths/ends.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

#include <numeric>

namespace meptt {
namespace {

using namespace paths;

/// Numbers up to this are exact as doubles too.
constexpr double most_paths = 0x1p53;
/// Each circle of the endgame has a thousandth of the radius before. After the last, the paths of a
/// semisimple value are as close as the tracker's noise.
constexpr std::array<double, 3> endgame_radii{1e-3, 1e-6, 1e-9};
/// The values nearest to an open end, which its deflation avoids.
constexpr Index deflated_neighbours = 24;

Homotopy homotopy_of(const Context &context, Index attempt) {
  return {all_equations(context.system), Random(context.control.settings.seed, attempt)};
}

double paths_bytes(const Context &context) {
  constexpr double bytes_per_end = 300, bytes_per_parameter = 24, bytes_per_vector = 56;
  const auto m = static_cast<double>(context.system[0].parameters());
  const double vectors =
      context.query.kind == Query::Kind::all ? context.pair_bytes() + 2 * bytes_per_vector * m : 0;
  return path_count(context.system) * (bytes_per_end + bytes_per_parameter * m + vectors) +
         tracker_bytes(all_equations(context.system));
}

Vector<Track> starts_of(const Homotopy &homotopy, const Index *first, const Index *end) {
  Vector<Track> tracks;
  for (; first != end; ++first)
    tracks.push_back({homotopy.start(*first)});
  return tracks;
}

/// The work comes in stages, of which each takes the paths that those before have left open.
class Paths final : public Method, public verify::Evidence {
public:
  Paths(Context &context, Vector<Tuple> given)
      : context_(context), system_(context.system), control_(context.control),
        given_(std::move(given)), ends_(system_), count_(system_, control_) {}

  void find() override {
    count_paths(system_);
    require_memory(paths_bytes(context_), control_.memory_limit(),
                   text("the ends of ", path_count(system_), " paths"));
    keeping_pairs([&] { follow_every_path(); });
  }

  bool find_rest(const verify::Verdict &) override {
    bool has_worked = false;
    keeping_pairs([&] { has_worked = run_next_stage(); });
    return has_worked;
  }

  void finish(const verify::Verdict &) override { list_.publish(context_); }

  const verify::Evidence *evidence() const override { return this; }

  verify::Verdict examine(Context &) const override {
    verify::Verdict verdict;
    keeping_pairs([&] {
      verdict = count_.examine(list_.finite, list_.infinite);
      if (verdict.claim && !context_.singular && count_.may_have_curves())
        context_.singular = dense::has_curves(system_, control_);
    });
    if (!verdict.claim && context_.singular)
      verdict.reason += "; others end on curves, whose regular eigenvalues only dense finds";
    return verdict;
  }

private:
  enum class Stage { endgame, touching, other_start, done };

  bool run_next_stage() {
    switch (std::exchange(stage_, static_cast<Stage>(static_cast<int>(stage_) + 1))) {
    case Stage::endgame:
      run_endgame();
      return true;
    case Stage::touching:
      take_touching_ends();
      return true;
    case Stage::other_start:
      // Only a path that was lost on its way does better from another start.
      if (!has_lost_paths_ || ++attempt_ > 1)
        return false;
      stage_ = Stage::endgame;
      follow_every_path();
      return true;
    default:
      return false;
    }
  }

  bool keeps_vectors(const Tuple &value) const {
    const Query &query = context_.query;
    return query.count == 0 && query.distance(value) <= query.box_reach;
  }

  std::optional<Eigenvalue> regular_value(const Guess &guess) const {
    std::optional<Eigenpair> pair = regular_pair(system_, guess, control_.settings.tolerance);
    if (!pair)
      return std::nullopt;
    if (!keeps_vectors(pair->value))
      pair->right = pair->left = {};
    Eigenvalue value(*pair);
    value.is_isolated = true;
    return value;
  }

  /// Puts the regular end of each of these paths at its own place after `offset`.
  void follow_to_regular_ends(const Vector<Index> &paths, Care care, Index offset) {
    const Homotopy &homotopy = homotopy_.value();
    const Index known = length(list_.finite) - length(paths);
    in_tasks(control_, "paths", length(paths), known, [&](Index first, Index end) {
      Vector<Track> tracks = starts_of(homotopy, &paths[first], paths.data() + end);
      follow(homotopy, 1, {0}, care, tracks, control_);
      Index found = 0;
      for (Index k = first; k < end; ++k) {
        const Track &track = tracks[k - first];
        std::optional<Eigenvalue> value =
            track.has_reached(1) ? regular_value(homotopy.guess(track.point)) : std::nullopt;
        found += value ? 1 : 0;
        list_.finite[offset + paths[k]] = std::move(value).value_or(Eigenvalue());
      }
      return found;
    });
    control_.statistics.refinements += static_cast<double>(paths.size());
  }

  /// The paths whose ends repeat each other, of which one at least has jumped or is multiple.
  Vector<Index> colliding_paths(Index offset) const {
    Vector<Ball> balls;
    Vector<Index> paths, colliding;
    for (Index k = offset; k < length(list_.finite); ++k)
      if (!list_.finite[k].value.empty()) {
        balls.push_back({list_.finite[k].value, list_.finite[k].error});
        paths.push_back(k - offset);
      }
    for_each_overlap(balls, [&](Index a, Index b) {
      colliding.insert(colliding.end(), {paths[a], paths[b]});
    });
    std::sort(colliding.begin(), colliding.end());
    colliding.erase(std::unique(colliding.begin(), colliding.end()), colliding.end());
    return colliding;
  }

  Vector<Index> paths_without_end(Index offset) const {
    Vector<Index> paths;
    for (Index k = offset; k < length(list_.finite); ++k)
      if (list_.finite[k].value.empty())
        paths.push_back(k - offset);
    return paths;
  }

  void follow_every_path() {
    homotopy_.emplace(homotopy_of(context_, attempt_));
    const Index offset = length(list_.finite);
    list_.finite.resize(offset + count_paths(system_));
    in_tasks(control_, "merge", length(given_), 0, [&](Index first, Index end) {
      for (Index k = first; k < end; ++k)
        list_.finite[k] = regular_value({given_[k], {}}).value_or(Eigenvalue());
      control_.check_time();
      return end - first;
    });
    given_ = {};
    follow_to_regular_ends(paths_without_end(offset), Care::usual, offset);
    follow_to_regular_ends(colliding_paths(offset), Care::close, offset);
    const Vector<Index> colliding = colliding_paths(offset);
    for (const Index path : colliding)
      list_.finite[offset + path] = {};
    const Vector<Index> open = paths_without_end(offset);
    list_.drop_repeats();
    take_simple_ends(open);
  }

  /// Calls find(k) for k below `count` on all threads, and keeps the ends. Returns which had one.
  template <class Find>
  Vector<char> add_ends(Index count, Find find) {
    Vector<End> ends(count);
    in_tasks(control_, "endgame", count, length(list_.finite), [&](Index first, Index end) {
      for (Index k = first; k < end; ++k) {
        control_.check_time();
        ends[k] = find(k);
      }
      return 0;
    });
    Vector<char> has_end;
    for (End &end : ends) {
      has_end.push_back(end.index() > 0 ? 1 : 0);
      if (auto *value = std::get_if<Eigenvalue>(&end))
        list_.finite.push_back(std::move(*value));
      else if (auto *point = std::get_if<verify::InfiniteValue>(&end))
        list_.infinite.push_back(std::move(*point));
    }
    list_.drop_repeats();
    return has_end;
  }

  void follow_open(Vector<Track> &tracks, double from, double to) {
    follow_all(homotopy_.value(), from, {to}, Care::close, tracks, control_, "endgame",
               length(list_.finite));
  }

  void take_simple_ends(const Vector<Index> &open) {
    last_ = starts_of(homotopy_.value(), open.data(), open.data() + open.size());
    follow_open(last_, 1, endgame_radii[0]);
    has_lost_paths_ = std::erase_if(last_, [](auto &track) { return !track.has_reached(1); }) > 0;
    entering_ = last_;
    follow_open(last_, endgame_radii[0], 0);
    add_ends(length(last_), [&](Index k) { return ends_.simple(last_[k].point); });
  }

  void run_endgame() {
    Vector<Track> tracks = std::move(entering_);
    Vector<Index> owners(tracks.size()); // positions in last_
    std::iota(owners.begin(), owners.end(), 0);
    for (std::size_t level = 0; level < endgame_radii.size() && !tracks.empty(); ++level) {
      if (level > 0)
        follow_open(tracks, endgame_radii[level - 1], endgame_radii[level]);
      const Vector<Bundle> bundles = cauchy_endgame(homotopy_.value(), tracks, endgame_radii[level],
                                                    control_, length(list_.finite));
      const Vector<char> has_end = add_ends(
          length(bundles), [&](Index k) { return ends_.multiple(bundles[k], most_vectors()); });
      for (Index b = 0; b < length(bundles); ++b)
        if (has_end[b] == 0)
          unexplained_.push_back(bundles[b]);
        else
          for (const Index k : bundles[b].tracks)
            last_[owners[k]].point.clear();
      for (Index k = 0; k < length(tracks); ++k)
        if (last_[owners[k]].point.empty() || !tracks[k].has_reached(1))
          owners[k] = -1, tracks[k].point.clear();
      std::erase(owners, -1);
      std::erase_if(tracks, [](const Track &track) { return track.point.empty(); });
    }
    std::erase_if(last_, [](const Track &track) { return track.point.empty(); });
    take_open_ends();
  }

  Index most_vectors() const {
    return context_.query.count > 0 ? context_.query.count : count_paths(system_);
  }

  /// Whether the mean is that of a cluster with a simple member, or is already explained.
  bool holds_known_value(const Bundle &bundle) const {
    const Index m = system_[0].parameters();
    return std::any_of(list_.finite.begin(), list_.finite.end(), [&](const Eigenvalue &known) {
      return (known.multiplicity == 1 || known.multiplicity >= length(bundle.tracks)) &&
             separation(on_patch(joined<Complex>(1, 1, known.value), m), bundle.mean.value) <
                 std::min(bundle.spread, std::sqrt(half_precision));
    });
  }

  /// The most accurate means come first, since a repeat is dropped.
  void take_touching_ends() {
    Vector<Bundle> bundles = std::exchange(unexplained_, {});
    std::stable_sort(bundles.begin(), bundles.end(),
                     [](auto &a, auto &b) { return a.mean.error[0] < b.mean.error[0]; });
    add_ends(length(bundles), [&](Index k) {
      return holds_known_value(bundles[k]) ? End() : ends_.touching(bundles[k], most_vectors());
    });
  }

  /// What the endgame has left may be a curve, or values that its circles are too wide for.
  void take_open_ends() {
    for (const Track &track : last_) {
      control_.check_time();
      context_.singular = context_.singular || ends_.is_on_curve(track.point);
    }
    if (context_.singular) { // The determinants also vanish to a high order where curves cross.
      std::erase_if(list_.finite, [](const Eigenvalue &value) { return value.multiplicity > 1; });
      unexplained_.clear();
      return;
    }
    for (const Track &track : last_) {
      control_.step("endgame", length(list_.finite));
      const Tuple own = homotopy_.value().guess(track.point).value;
      Vector<Tuple> known;
      for (const Index k : order_by(own.empty() ? 0 : length(list_.finite), [&](Index k) {
             return separation(list_.finite[k].value, own);
           }))
        if (length(known) < deflated_neighbours)
          known.insert(known.end(), list_.finite[k].multiplicity, list_.finite[k].value);
      End end = ends_.another(track.point, known, most_vectors());
      if (auto *value = std::get_if<Eigenvalue>(&end);
          value &&
          std::all_of(list_.finite.begin(), list_.finite.end(), [&](const Eigenvalue &other) {
            return other.multiplicity < value->multiplicity || are_distinct(other, *value);
          }))
        list_.finite.push_back(std::move(*value));
    }
    list_.drop_repeats();
  }

  /// Runs work that may be stopped, which leaves the pairs that are known by then.
  template <class Work>
  void keeping_pairs(Work work) const {
    try {
      work();
    } catch (const Stop &) {
      list_.drop_repeats();
      list_.publish(context_);
      throw;
    }
  }

  Context &context_;
  const System &system_;
  Control &control_;
  Vector<Tuple> given_;
  Ends ends_;
  mutable verify::BezoutCount count_;
  mutable EndList list_;
  std::optional<Homotopy> homotopy_;
  Index attempt_ = 0;
  Stage stage_ = Stage::endgame;
  bool has_lost_paths_ = false;
  Vector<Bundle> unexplained_;    ///< of all circles
  Vector<Track> entering_, last_; ///< those at the first circle, and as near to 0 as they came
};

} // namespace

std::unique_ptr<Method> paths_method(Context &context) { return merging_method(context, {}); }

std::unique_ptr<Method> merging_method(Context &context, Vector<Tuple> ends) {
  return std::make_unique<Paths>(context, std::move(ends));
}

void follow_paths(Context &context, Index first, Vector<Tuple> &ends) {
  require_memory(tracker_bytes(all_equations(context.system)), context.control.memory_limit(),
                 "the dense matrices of the path tracker");
  const Homotopy homotopy = homotopy_of(context, 0);
  in_tasks(context.control, "paths", length(ends), 0, [&](Index begin, Index end) {
    Vector<Index> paths(end - begin);
    std::iota(paths.begin(), paths.end(), first + begin);
    Vector<Track> tracks = starts_of(homotopy, paths.data(), paths.data() + paths.size());
    follow(homotopy, 1, {0}, Care::usual, tracks, context.control);
    for (Index k = begin; k < end; ++k)
      if (const Track &track = tracks[k - begin]; track.has_reached(1))
        ends[k] = homotopy.guess(track.point).value;
    return end - begin;
  });
}

Index count_paths(const System &system) {
  if (path_count(system) > most_paths)
    fail(Fault::memory, "the problem has ", path_count(system), " paths, too many to number");
  return static_cast<Index>(path_count(system));
}

double paths_seconds(const Context &context) {
  if (paths_bytes(context) > context.control.memory_limit())
    return infinity;
  return path_count(context.system) * path_seconds(all_equations(context.system));
}

} // namespace meptt
