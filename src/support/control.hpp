// What every method needs beside its problem: settings, limits, progress, threads and counters.
#pragma once

#include "support/blas_slot.hpp"
#include "support/settings.hpp"
#include "support/statistics.hpp"
#include "support/thread_pool.hpp"

#include <string>

namespace meptt {

/// Thrown when the time is up or the callback says stop. The driver catches it and returns the
/// pairs found so far.
struct Stop {
  std::string reason{}; ///< if it stops before the time is up
};

class Control {
public:
  explicit Control(const Settings &chosen) : settings(chosen), pool(chosen.threads) {}

  /// Ends a step: reports progress, and throws Stop if the solve must end. Calling thread only.
  void step(std::string_view phase, Index found);
  /// Throws Stop if the time is up. Any thread. On the calling thread of the current solve it also
  /// ends a step that has lasted long, so that the progress callback can stop that.
  void check_time() const;
  double seconds() const { return watch_.seconds(); }
  /// In bytes.
  double memory_limit() const;

  const Settings &settings;
  ThreadPool pool;
  Statistics statistics; ///< calling thread only
  /// What has been done in a ControlScope of this. Any thread adds to them; they are integers so
  /// that the order does not matter.
  mutable std::atomic<std::int64_t> work = 0, factorizations = 0;
  /// Beyond this much of it, step() throws Fault::unsuitable, so that a method gives way.
  double most_work = infinity;

private:
  void report(std::string_view phase, Index found) const;

  Stopwatch watch_;
  std::thread::id caller_ = std::this_thread::get_id();
  mutable Index steps_ = 0, found_ = 0;
  mutable double reported_ = 0;                  ///< when the latest step ended
  mutable std::atomic<bool> is_stopped_ = false; ///< by the callback
};

/// While one of these lives, code that is given no Control, as linalg/ is, obeys this one. That
/// holds on its own thread, and in the tasks that this hands to a pool.
class ControlScope {
public:
  /// Null lifts the limits.
  explicit ControlScope(const Control *control);
  ~ControlScope();
  ControlScope(const ControlScope &) = delete;
  ControlScope &operator=(const ControlScope &) = delete;

  static const Control *current();

private:
  const Control *outer_;
};

/// While one of these lives, the thread runs the host's code and belongs to no solve. A host with
/// coroutines may begin, resume or end other solves on it meanwhile, in any order.
class HostCall {
  BlasSlotRelease release_;
  ControlScope no_control_{nullptr};
};

} // namespace meptt
