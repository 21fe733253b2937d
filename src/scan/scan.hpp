// One question at many values of a physical parameter, and the branches that join its answers.
#pragma once

#include "mep/problem.hpp"
#include "solve/options.hpp"
#include "solve/result.hpp"
#include "support/error.hpp"

#include <optional>

namespace meptt {

struct Solved {
  Result result;
  /// For each pair, vectors that can be compared from point to point. If there are none, its right
  /// vectors are.
  Vector<Factors> shapes{};
  /// The matrices, if there are any, until the slopes have been taken from them.
  std::shared_ptr<const Problem> problem{};
  Vector<Tuple> slopes{}; ///< of each pair, or empty

  const Factors &shape(Index k) const { return shapes.empty() ? result.pairs[k].right : shapes[k]; }
};

/// Solves the problem of one point.
using PointSolver = std::function<Solved(const Options &)>;

struct PointSource {
  /// Runs on the thread that called scan(). It throws Stop to end the scan, and an Error to fail
  /// the point.
  std::function<PointSolver(Index point)> solver_for;
  /// Whether the solvers may run on other threads, and outlive the next call of solver_for.
  bool is_portable;
  /// Whether the latest solver is an exception to that, as one with a caller's term is.
  std::function<bool()> is_latest_bound = [] { return false; };

  /// The rest serves slopes and events. The functions are called as solver_for is.
  Vector<double> values{};
  std::function<PointSolver(double value)> solver_at{};
  std::function<Problem(double value)> problem_at{}; ///< empty if there are no matrices
};

struct ScanPoint {
  /// It has no pairs, and the ending `stopped`, unless the point was finished.
  Solved solved;
  std::optional<Error> failure;
  std::string lost_slopes; ///< why it has none, though they were asked for
  /// For each pair, the one that it continues at the last finished point before, or -1.
  Vector<Index> predecessors;

  bool is_finished() const { return solved.result.ending != Ending::stopped; }
};

/// The values are those of the C interface.
enum class EventKind { extremum = 0, merge = 1, zero_real = 2, zero_imag = 3 };

struct Event {
  EventKind kind;
  double at;
  Tuple value;
  Vector<Index> branches;
  bool is_fold = false; ///< a merge whose branches move like square roots
};

struct Scan {
  struct Place {
    Index point, pair;
  };
  Vector<ScanPoint> points;
  Vector<Vector<Place>> branches; ///< in the order in which they begin
  bool has_slopes = false;
  Vector<Event> events; ///< in the order of the scan
  /// `fewer_found` if a point failed or has that ending, or a slope or an event was lost.
  Ending ending = Ending::complete;
  std::string warning; ///< the first such loss, or the first warning of a point

  void note_loss(const std::string &what) {
    ending = std::max(ending, Ending::fewer_found);
    warning = warning.empty() ? what : warning;
  }
};

/// The points are cut into stretches that do not depend on the number of threads. Within one, each
/// point starts from the pairs of the one before. If every point fails, the first error is thrown.
Scan scan(Index count, const PointSource &source, const Options &options);

} // namespace meptt
