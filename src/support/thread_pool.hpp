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

  /// Calls task(0..count-1), and rethrows the exception of the first task that threw. A task may
  /// call this too: threads that have run out of work then help it to finish.
  void for_each(Index count, const std::function<void(Index)> &task);

private:
  struct Batch;
  using Lock = std::unique_lock<std::mutex>;

  void start_workers(Index wanted);
  void serve();
  void work_or_wait(Lock &lock, const Batch *oldest);
  void run_next(Lock &lock, Batch &batch);
  void wake();

  std::atomic<std::uint32_t> changes_{0}; ///< raised when a batch starts or ends
  std::mutex mutex_;                      ///< guards the members below, and the batches
  Index threads_;
  Vector<std::thread> workers_;
  Batch *newest_ = nullptr;
  bool closing_ = false;
};

} // namespace meptt
