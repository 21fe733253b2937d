// What every method needs beside its problem: settings, limits, progress, threads and counters.
#pragma once

#include "support/settings.hpp"
#include "support/statistics.hpp"
#include "support/thread_pool.hpp"

namespace meptt {

/// Thrown when the time is up or the callback says stop. The driver catches it and returns the
/// pairs found so far.
struct Stop {};

class Control {
public:
  explicit Control(const Settings &chosen) : settings(chosen), pool(chosen.threads) {}

  /// Ends a step: reports progress, and throws Stop if the solve must end. Calling thread only.
  void step(std::string_view phase, Index found);
  /// Throws Stop if the time is up. Any thread.
  void check_time() const;
  double seconds() const { return watch_.seconds(); }
  /// In bytes.
  double memory_limit() const;

  const Settings &settings;
  ThreadPool pool;
  Statistics statistics; ///< calling thread only

private:
  Stopwatch watch_;
  Index steps_ = 0;
};

} // namespace meptt
