// One question at many values of a physical parameter, and the branches that join its answers.
#pragma once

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
};

struct ScanPoint {
  /// It has no pairs, and the ending `stopped`, unless the point was finished.
  Solved solved;
  std::optional<Error> failure;
  /// For each pair, the one that it continues at the last finished point before, or -1.
  Vector<Index> predecessors;

  bool is_finished() const { return solved.result.ending != Ending::stopped; }
};

struct Scan {
  struct Place {
    Index point, pair;
  };
  Vector<ScanPoint> points;
  Vector<Vector<Place>> branches; ///< in the order in which they begin
  /// `fewer_found` if a point failed or has that ending.
  Ending ending = Ending::complete;
};

/// The points are cut into stretches that do not depend on the number of threads. Within one, each
/// point starts from the pairs of the one before. If every point fails, the first error is thrown.
Scan scan(Index count, const PointSource &source, const Options &options);

} // namespace meptt
