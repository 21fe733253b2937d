// The loop that Algorithms 1 and 2 of the paper share.
#pragma once

#include "support/control.hpp"
#include "tt/frame.hpp"

namespace meptt {

/// What a method does at one mode.
template <class T>
class LocalStep {
public:
  virtual ~LocalStep() = default;
  /// Projects the operators on the frame.
  virtual void project(Frame<T> &frame) = 0;
  /// Solves the projected problem.
  virtual void solve() = 0;
  /// Checks the Ritz pairs, and returns the new block. It will move in `direction`.
  virtual Matrix<T> select(const Frame<T> &frame, Direction direction) = 0;
  /// After select: directions that the frame lacks, as for BlockTrain::move.
  virtual Matrix<T> expansion(Frame<T> &, Direction) { return {}; }
  /// Reports progress; may throw Stop.
  virtual void report() = 0;
};

/// Adds the time of `work` to a total.
template <class Work>
void timed(double &total, Work work) {
  const PhaseTimer timer(total);
  work();
}

/// One sweep, from the first mode to the last and back.
template <class T>
void sweep(Frame<T> &frame, LocalStep<T> &step, const Truncation &truncation, Random &random,
           Statistics &statistics) {
  const auto visit = [&](Direction direction) {
    timed(statistics.seconds_project, [&] { step.project(frame); });
    timed(statistics.seconds_eigensolve, [&] { step.solve(); });
    timed(statistics.seconds_select, [&] { frame.set_block(step.select(frame, direction)); });
    ++statistics.local_solves;
    step.report();
  };
  ++statistics.sweeps;
  if (frame.train().modes() == 1)
    visit(Direction::right);
  for (const Direction direction : {Direction::right, Direction::left})
    while (frame.train().can_move(direction)) {
      visit(direction);
      timed(statistics.seconds_update,
            [&] { frame.move(direction, truncation, random, step.expansion(frame, direction)); });
    }
}

} // namespace meptt
