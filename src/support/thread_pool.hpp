// Threads that live for one solve.
#pragma once

#include "support/scalar.hpp"

#include <atomic>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

namespace meptt {

/// Runs independent tasks on the calling thread and up to `threads` - 1 others, which start at the
/// first use. Tasks write to their own slots, so results do not depend on the number of threads.
class ThreadPool {
public:
  /// 0 threads means the cores that the process may use.
  explicit ThreadPool(Index threads);
  ~ThreadPool();
  ThreadPool(const ThreadPool &) = delete;
  ThreadPool &operator=(const ThreadPool &) = delete;

  /// Calls task(0..count-1), and rethrows the exception of the first task that threw. Not
  /// reentrant.
  void for_each(Index count, const std::function<void(Index)> &task);

private:
  void start_workers(Index wanted);
  void serve(std::uint32_t seen);
  void drain();

  Index threads_;
  Vector<std::thread> workers_;
  std::atomic<std::uint32_t> round_{0}; ///< raised to wake the workers
  std::atomic<bool> closing_{false};
  std::atomic<std::uint32_t> unfinished_{0};
  std::mutex mutex_; ///< guards the members below
  const std::function<void(Index)> *task_ = nullptr;
  Index next_ = 0, count_ = 0, failed_task_ = 0;
  std::exception_ptr failure_;
};

} // namespace meptt
