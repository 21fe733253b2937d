#include "support/thread_pool.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#ifdef __linux__
#include <sched.h>
#endif

namespace meptt {
namespace {

Index usable_cores() {
#ifdef __linux__
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0)
    return CPU_COUNT(&cores);
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

/// Tasks are often shorter than a wake-up from sleep, so poll for a moment first.
void wait_for_change(const std::atomic<std::uint32_t> &value, std::uint32_t old) {
  for (int attempt = 0; attempt < 1000 && value == old; ++attempt)
    std::this_thread::yield();
  value.wait(old);
}

} // namespace

ThreadPool::ThreadPool(Index threads) : threads_(threads > 0 ? threads : usable_cores()) {}

ThreadPool::~ThreadPool() {
  closing_ = true;
  ++round_;
  round_.notify_all();
  for (std::thread &worker : workers_)
    worker.join();
}

void ThreadPool::for_each(Index count, const std::function<void(Index)> &task) {
  start_workers(std::min(threads_, count) - 1);
  if (workers_.empty() || count < 2) {
    for (Index k = 0; k < count; ++k)
      task(k);
    return;
  }
  {
    const std::lock_guard lock(mutex_);
    task_ = &task;
    next_ = 0;
    count_ = failed_task_ = count;
    unfinished_ = static_cast<std::uint32_t>(count);
  }
  ++round_;
  round_.notify_all();
  drain();
  for (std::uint32_t left = unfinished_; left != 0; left = unfinished_)
    wait_for_change(unfinished_, left);
  if (failure_)
    std::rethrow_exception(std::exchange(failure_, nullptr));
}

void ThreadPool::start_workers(Index wanted) {
  try {
    while (length(workers_) < wanted)
      workers_.emplace_back([this, seen = round_.load()] { serve(seen); });
  } catch (const std::system_error &) {
    threads_ = length(workers_) + 1; // The system has no more threads; work with those we have.
  }
}

void ThreadPool::serve(std::uint32_t seen) {
  while (!closing_) {
    wait_for_change(round_, seen);
    seen = round_;
    drain();
  }
}

void ThreadPool::drain() {
  std::unique_lock lock(mutex_);
  while (next_ < count_) {
    const Index k = next_++;
    const bool skip = k > failed_task_;
    lock.unlock();
    std::exception_ptr thrown;
    try {
      if (!skip)
        (*task_)(k);
    } catch (...) {
      thrown = std::current_exception();
    }
    lock.lock();
    if (thrown && k < failed_task_) {
      failed_task_ = k;
      failure_ = std::move(thrown);
    }
    if (--unfinished_ == 0)
      unfinished_.notify_all();
  }
}

} // namespace meptt
