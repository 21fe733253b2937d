#include "scan/scan.hpp"

#include "linalg/host_state.hpp"
#include "scan/calling_thread.hpp"
#include "scan/matching.hpp"
#include "support/control.hpp"
#include "support/memory.hpp"

#include <atomic>
#include <bit>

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
  for (const Eigenpair &pair : result.pairs)
    starts->push_back({pair.value, pair.right, {}, pair.multiplicity});
  result.spare.resize(std::min(length(result.spare), least_spare + 3 * length(result.pairs)));
  for (Eigenpair &pair : result.spare)
    starts->push_back({std::move(pair.value), std::move(pair.right), {}, pair.multiplicity});
  result.spare = {};
  return starts;
}

double bytes_of(const Result &result) {
  double entries = 0;
  for (const Index n : result.sizes)
    entries += 2 * static_cast<double>(n);
  return sizeof(Complex) * entries * static_cast<double>(result.pairs.size());
}

class Scanner {
public:
  Scanner(Index count, const PointSource &source, const Options &options)
      : source_(source), options_(options), control_(options.settings),
        stretches_(source.is_portable ? stretch_count(count) : 1) {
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
    return std::move(scan_);
  }

private:
  void run_stretch(Index stretch) {
    const Index count = length(scan_.points);
    Options options = options_;
    options.keeps_spare = true;
    options.settings.verbosity = 0;
    options.settings.threads = stretches_ > 1 ? 1 : options.settings.threads;
    options.settings.progress = [this](Index, Index, double) { return is_stopped_.load(); };
    options.warm_start = stretch == 0 ? options.warm_start : nullptr;
    const ScanPoint *last = nullptr;
    for (Index k = count * stretch / stretches_; k < count * (stretch + 1) / stretches_; ++k) {
      ScanPoint &point = scan_.points[k];
      try {
        solve_point(k, options);
        if (point.is_finished()) {
          options.warm_start = starts_from(point.solved.result);
          if (last)
            point.predecessors = predecessors(last->solved, point.solved);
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
  void solve_point(Index k, Options &options) {
    ScanPoint &point = scan_.points[k];
    try {
      PointSolver solver;
      std::optional<Solved> at_once;
      const auto solve = [&] {
        options.settings.time_limit = options_.settings.time_limit - control_.seconds();
        return solver(options);
      };
      caller_.run([&] {
        check_for_stop();
        try {
          solver = source_.solver_for(k);
        } catch (const Stop &) {
          is_stopped_ = true; // at once, so that no other thread's call follows
          throw;
        }
        if (source_.is_latest_bound())
          at_once = solve();
      });
      Solved solved = at_once ? std::move(*at_once) : solve();
      if (solved.result.ending == Ending::stopped)
        throw Stop{};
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
    const Solved none;
    ScanPoint *last = nullptr;
    bool was_oriented = false;
    Vector<Index> earlier; // the branch of each pair of `last`
    for (Index k = 0; k < length(scan_.points); ++k) {
      ScanPoint &point = scan_.points[k];
      if (!point.is_finished())
        continue;
      const Solved &previous = last ? last->solved : none;
      if (point.predecessors.empty() || was_oriented)
        point.predecessors = predecessors(previous, point.solved);
      was_oriented = orient_copies(previous, point.predecessors, point.solved);
      if (last)
        last->solved.shapes = {};
      Vector<Index> own;
      for (const Index before : point.predecessors) {
        const Index branch = before < 0 ? length(scan_.branches) : earlier[before];
        (before < 0 ? scan_.branches.emplace_back() : scan_.branches[branch])
            .push_back({k, length(own)});
        own.push_back(branch);
      }
      earlier = std::move(own);
      last = &point;
    }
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
  CallingThread caller_;
  Scan scan_;
  std::atomic<bool> is_stopped_ = false;
  std::atomic<Index> bytes_ = 0;
  Index pairs_ = 0; ///< calling thread only
};

} // namespace

Scan scan(Index count, const PointSource &source, const Options &options) {
  const NumericalScope scope;
  return Scanner(count, source, options).run();
}

} // namespace meptt
