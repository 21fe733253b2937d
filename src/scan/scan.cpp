#include "scan/scan.hpp"

#include "linalg/host_state.hpp"
#include "linalg/kept_analyses.hpp"
#include "scan/calling_thread.hpp"
#include "scan/events.hpp"
#include "scan/matching.hpp"
#include "support/control.hpp"
#include "support/memory.hpp"

#include <atomic>
#include <bit>
#include <utility>

namespace meptt {
namespace {

/// The first point of a stretch costs some ten times as much as the others. A power of 2 of them
/// shares out evenly.
constexpr Index shortest_stretch = 24;
constexpr Index most_stretches = 64;

Index stretch_count(Index points) {
  const Index most = std::clamp<Index>(points / shortest_stretch, 1, most_stretches);
  return static_cast<Index>(std::bit_floor(static_cast<std::size_t>(most)));
}

/// The wanted pairs, and the nearest of the others: the count needs them, and they may enter next.
std::shared_ptr<const Vector<Guess>> starts_from(Result &result) {
  constexpr Index least_spare = 400;
  auto starts = std::make_shared<Vector<Guess>>();
  // With both vectors, the Rayleigh quotient predicts a simple value to second order.
  const auto add = [&](Eigenpair pair) {
    starts->push_back({std::move(pair.value), std::move(pair.right),
                       pair.multiplicity == 1 ? std::move(pair.left) : Factors(),
                       pair.multiplicity});
  };
  for (const Eigenpair &pair : result.pairs)
    add(pair);
  result.spare.resize(std::min(length(result.spare), least_spare + 3 * length(result.pairs)));
  for (Eigenpair &pair : result.spare)
    add(std::move(pair));
  result.spare = {};
  return starts;
}

double bytes_of(const Result &result) {
  double entries = 0;
  for (const Index n : result.sizes)
    entries += 2 * static_cast<double>(n);
  return sizeof(Complex) * entries * static_cast<double>(result.pairs.size());
}

bool has_multiple_tuple(const Result &result) {
  return std::any_of(result.pairs.begin(), result.pairs.end(),
                     [](const Eigenpair &pair) { return pair.multiplicity > 1; });
}

/// If there is only one value, slopes come from this share of it on either side.
constexpr double lone_share = 0x1p-7;

Range range_of(const Vector<double> &values) {
  if (values.empty())
    return {};
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  const double margin = *least < *most ? 0 : lone_share * (*most == 0 ? 1 : std::abs(*most));
  return {*least - margin, *most + margin};
}

class Scanner {
public:
  Scanner(Index count, const PointSource &source, const Options &options)
      : source_(source), options_(options), control_(options.settings),
        stretches_(source.is_portable ? stretch_count(count) : 1), range_(range_of(source.values)) {
    scan_.has_slopes = options.settings.slopes != 0 || options.settings.events != 0;
    scan_.points.resize(count);
    for (ScanPoint &point : scan_.points)
      point.solved.result.ending = Ending::stopped;
  }

  Scan run() {
    const auto work = [&] { control_.pool.for_each(stretches_, [&](Index k) { run_stretch(k); }); };
    if (stretches_ > 1 && options_.settings.threads != 1)
      caller_.serve(work);
    else
      work();
    join_branches();
    conclude();
    clean_real_slopes();
    if (options_.settings.events != 0)
      find_events();
    for (ScanPoint &point : scan_.points)
      point.solved.shapes = {};
    return std::move(scan_);
  }

private:
  bool wants_all() const {
    return options_.question == Query::Kind::all && options_.settings.real_only == 0;
  }

  Options point_options() const {
    Options options = options_;
    options.keeps_spare = true;
    options.settings.verbosity = 0;
    options.settings.threads = stretches_ > 1 ? 1 : options.settings.threads;
    options.settings.progress = [this](Index, Index, double) { return is_stopped_.load(); };
    return options;
  }

  /// Throws Stop.
  template <class Call>
  auto on_calling_thread(Call call) {
    std::optional<decltype(call())> outcome;
    caller_.run([&] {
      check_for_stop();
      try {
        outcome.emplace(call());
      } catch (const Stop &) {
        is_stopped_ = true; // at once, so that no other thread's call follows
        throw;
      }
    });
    return std::move(outcome).value();
  }

  /// Throws Stop.
  Solved solved_by(const PointSolver &solver, Options &options) const {
    options.settings.time_limit = options_.settings.time_limit - control_.seconds();
    Solved solved = solver(options);
    if (solved.result.ending == Ending::stopped)
      throw Stop{};
    return solved;
  }

  Solved solved_between(double t, Options &options) {
    return solved_by(on_calling_thread([&] { return source_.solver_at(t); }), options);
  }

  /// It keeps a reference to the options.
  std::unique_ptr<Tracer> new_tracer(Options &options) {
    if (source_.problem_at)
      return matrix_tracer(
          [this](double t) { return on_calling_thread([&] { return source_.problem_at(t); }); },
          range_);
    return difference_tracer([this, &options](double t) { return solved_between(t, options); },
                             range_);
  }

  /// To the next value that differs, or else from the last that does.
  double step_at(Index k) const {
    const Vector<double> &values = source_.values;
    const auto differs = [&](double value) { return value != values[k]; };
    if (const auto next = std::find_if(values.begin() + k, values.end(), differs);
        next != values.end())
      return *next - values[k];
    const auto last = std::find_if(values.rend() - k, values.rend(), differs);
    return last != values.rend() ? values[k] - *last : range_.upper - values[k];
  }

  void run_stretch(Index stretch) {
    const Index count = length(scan_.points);
    Options options = point_options();
    options.warm_start = stretch == 0 ? options.warm_start : nullptr;
    const std::unique_ptr<Tracer> tracer = scan_.has_slopes ? new_tracer(options) : nullptr;
    const ScanPoint *last = nullptr;
    for (Index k = count * stretch / stretches_; k < count * (stretch + 1) / stretches_; ++k) {
      ScanPoint &point = scan_.points[k];
      try {
        solve_point(k, options, tracer.get());
        if (point.is_finished()) {
          options.warm_start = starts_from(point.solved.result);
          if (last)
            point.predecessors = predecessors(last->solved, point.solved, wants_all());
          last = &point;
        }
        caller_.run([&] { report(point); });
      } catch (const Stop &) {
        is_stopped_ = true;
        return;
      }
    }
  }

  /// Throws Stop, and then leaves the point unfinished.
  void solve_point(Index k, Options &options, Tracer *tracer) {
    ScanPoint &point = scan_.points[k];
    try {
      Solved solved;
      const auto work = [&](const PointSolver &solver) {
        solved = solved_by(solver, options);
        try {
          if (tracer)
            tracer->add_slopes(source_.values[k], step_at(k), solved);
        } catch (const Error &error) {
          point.lost_slopes =
              text("there are no slopes at ", source_.values[k], ": ", error.what());
        }
        solved.problem = nullptr;
      };
      const PointSolver portable = on_calling_thread([&] {
        PointSolver solver = source_.solver_for(k);
        if (source_.is_latest_bound())
          work(std::exchange(solver, nullptr));
        return solver;
      });
      if (portable)
        work(portable);
      const double bytes = bytes_of(solved.result);
      require_memory(static_cast<double>(bytes_) + bytes, control_.memory_limit(),
                     "the eigenvectors of the scan");
      bytes_ += static_cast<Index>(bytes);
      point.solved = std::move(solved);
    } catch (const Error &error) {
      point.failure = Error(error.fault(), text("point ", k, " of the scan: ", error.what()));
    } catch (const std::bad_alloc &) {
      point.failure = Error(Fault::memory, text("point ", k, " of the scan: out of memory"));
    }
  }

  void check_for_stop() const {
    if (is_stopped_)
      throw Stop{};
    control_.check_time();
  }

  /// On the calling thread.
  void report(const ScanPoint &point) {
    if (is_stopped_)
      return;
    pairs_ += length(point.solved.result.pairs);
    try {
      control_.step("scan", pairs_);
    } catch (const Stop &) {
      is_stopped_ = true;
    }
  }

  /// A branch goes on across a point that failed or was not reached, if its vector is still known.
  void join_branches() {
    struct Joined {
      Index point = -1;
      Vector<Index> branches{}; ///< of each pair
    };
    const Solved none;
    const auto solved = [&](const Joined &own) -> const Solved & {
      return own.point < 0 ? none : scan_.points[own.point].solved;
    };
    Joined last, earlier;
    bool was_oriented = false;
    for (Index k = 0; k < length(scan_.points); ++k) {
      ScanPoint &point = scan_.points[k];
      if (!point.is_finished())
        continue;
      Vector<Index> &links = point.predecessors;
      if (links.empty() || was_oriented)
        links = predecessors(solved(last), point.solved, wants_all());
      was_oriented = orient_copies(solved(last), links, point.solved);
      Vector<Index> bridges(links.size(), -1);
      if (has_multiple_tuple(solved(last).result) &&
          std::count(links.begin(), links.end(), -1) > 0) {
        Vector<char> has_ended;
        for (const Index branch : earlier.branches)
          has_ended.push_back(scan_.branches[branch].back().point == earlier.point ? 1 : 0);
        bridges = resumed(solved(earlier), has_ended, point.solved, links);
      }
      Joined own{k};
      for (Index pair = 0; pair < length(links); ++pair) {
        const Index branch = links[pair] >= 0     ? last.branches[links[pair]]
                             : bridges[pair] >= 0 ? earlier.branches[bridges[pair]]
                                                  : length(scan_.branches);
        scan_.branches.resize(std::max(length(scan_.branches), branch + 1));
        scan_.branches[own.branches.emplace_back(branch)].push_back({k, pair});
      }
      earlier = std::exchange(last, std::move(own));
    }
  }

  /// Rounding gives the slopes of a complex problem imaginary parts, also on a real branch.
  void clean_real_slopes() {
    for (const Vector<Scan::Place> &branch : scan_.branches) {
      const auto is_real_at = [&](Scan::Place place) {
        return is_real(scan_.points[place.point].solved.result.pairs[place.pair].value);
      };
      if (branch.size() > 1 && std::all_of(branch.begin(), branch.end(), is_real_at))
        for (const Scan::Place &place : branch)
          if (Vector<Tuple> &slopes = scan_.points[place.point].solved.slopes;
              !slopes.empty() && all_finite<Complex>(slopes[place.pair]))
            slopes[place.pair] = real_part(slopes[place.pair]);
    }
  }

  void find_events() {
    if (scan_.branches.empty())
      return;
    Options options = point_options();
    options.settings.threads = options_.settings.threads;
    const std::unique_ptr<Tracer> tracer = new_tracer(options);
    const Index m = length(scan_.points[scan_.branches[0][0].point].solved.result.pairs[0].value);
    const Index selected = options_.settings.parameter;
    EventList list(scan_, source_.values, range_, *tracer, selected < 0 ? m - 1 : selected);
    try {
      for (const ScanPoint &point : scan_.points)
        if (const Vector<Eigenpair> &pairs = point.solved.result.pairs; !pairs.empty())
          require(length(pairs[0].value) == m,
                  "events need the same number of parameters at all points of the scan");
      check_for_stop();
      find_merges(list, options_, [&](double t) { return solved_between(t, options); });
      find_sign_changes(list);
    } catch (const Stop &) {
      scan_.ending = Ending::stopped;
      scan_.note_loss("the scan was stopped before it had found all events");
    }
    list.finish();
  }

  void conclude() {
    Vector<ScanPoint> &points = scan_.points;
    if (const std::optional<Error> &first = points[0].failure;
        first && std::all_of(points.begin(), points.end(), [](auto &p) { return p.failure; }))
      throw Error(*first);
    const auto model =
        std::find_if(points.begin(), points.end(), [](auto &p) { return p.is_finished(); });
    for (ScanPoint &point : points) {
      Result &result = point.solved.result;
      scan_.ending = std::max(scan_.ending, point.failure ? Ending::fewer_found : result.ending);
      if (!point.lost_slopes.empty())
        scan_.note_loss(point.lost_slopes);
      if (scan_.warning.empty())
        scan_.warning = result.warning;
      if (!point.is_finished()) {
        result.reason = "the scan was stopped before it had finished this point";
        result.sizes = model == points.end() ? Vector<Index>{} : model->solved.result.sizes;
        result.extra_rows = model == points.end() ? 0 : model->solved.result.extra_rows;
      }
    }
  }

  const PointSource &source_;
  const Options &options_;
  Control control_;
  Index stretches_;
  Range range_;
  CallingThread caller_;
  Scan scan_;
  std::atomic<bool> is_stopped_ = false;
  std::atomic<Index> bytes_ = 0;
  Index pairs_ = 0; ///< calling thread only
};

} // namespace

Scan scan(Index count, const PointSource &source, const Options &options) {
  const KeptAnalyses analyses;
  const NumericalScope scope;
  return Scanner(count, source, options).run();
}

} // namespace meptt
