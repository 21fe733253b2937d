#include "support/thread_pool.hpp"

#include "support/blas_slot.hpp"
#include "support/control.hpp"
#include "support/limits.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#ifdef __linux__
#include <sched.h>
#endif

namespace meptt {
namespace {

Index allowed_cores() {
#ifdef __linux__
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0)
    return CPU_COUNT(&cores);
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

/// More threads than a control group's quota would only be throttled.
Index usable_cores() {
  static const double quota = std::ceil(read_group_limits().cores);
  return static_cast<Index>(std::min(static_cast<double>(allowed_cores()), quota));
}

/// Tasks are often shorter than a wake-up from sleep, so poll for a moment first.
void wait_for_change(const std::atomic<std::uint32_t> &value, std::uint32_t old) {
  const BlasSlotRelease release;
  for (int attempt = 0; attempt < 1000 && value == old; ++attempt)
    std::this_thread::yield();
  value.wait(old);
}

} // namespace

/// One call of for_each, on its caller's stack.
struct ThreadPool::Batch {
  const std::function<void(Index)> &task;
  Index count;
  Batch *older;
  Index next = 0, unfinished = count, failed_task = count;
  std::exception_ptr failure{};
  const Control *control = ControlScope::current();
};

ThreadPool::ThreadPool(Index threads) : threads_(threads > 0 ? threads : usable_cores()) {}

ThreadPool::~ThreadPool() {
  {
    const Lock lock(mutex_);
    closing_ = true;
    wake();
  }
  for (std::thread &worker : workers_)
    worker.join();
}

void ThreadPool::for_each(Index count, const std::function<void(Index)> &task) {
  const BlasSlot slot;
  Lock lock(mutex_);
  start_workers(std::min(threads_, count) - 1);
  if (workers_.empty() || count < 2) {
    lock.unlock();
    for (Index k = 0; k < count; ++k)
      task(k);
    return;
  }
  Batch batch{task, count, newest_};
  newest_ = &batch;
  wake();
  while (batch.unfinished > 0)
    work_or_wait(lock, &batch);
  Batch **link = &newest_;
  while (*link != &batch)
    link = &(*link)->older;
  *link = batch.older;
  if (batch.failure)
    std::rethrow_exception(batch.failure);
}

void ThreadPool::start_workers(Index wanted) {
  try {
    while (length(workers_) < wanted)
      workers_.emplace_back([this] { serve(); });
  } catch (const std::system_error &) {
    threads_ = length(workers_) + 1; // The system has no more threads; work with those we have.
  }
}

void ThreadPool::serve() {
  Lock lock(mutex_);
  while (!closing_)
    work_or_wait(lock, nullptr);
}

/// Runs a task of the oldest batch that has one, going back as far as `oldest`. A thread that waits
/// for its own batch takes no older task, so it never has two tasks of one batch in progress. A
/// worker that finds no slot free leaves the tasks to the batch's owner.
void ThreadPool::work_or_wait(Lock &lock, const Batch *oldest) {
  Batch *chosen = nullptr;
  for (Batch *batch = newest_; batch; batch = batch == oldest ? nullptr : batch->older)
    if (batch->next < batch->count)
      chosen = batch;
  if (chosen)
    if (const BlasSlot slot(BlasSlot::Mode::if_free); slot) {
      run_next(lock, *chosen);
      return;
    }
  const std::uint32_t seen = changes_;
  lock.unlock();
  wait_for_change(changes_, seen);
  lock.lock();
}

void ThreadPool::run_next(Lock &lock, Batch &batch) {
  const Index k = batch.next++;
  const bool skip = k > batch.failed_task;
  lock.unlock();
  std::exception_ptr thrown;
  try {
    const ControlScope scope(batch.control);
    if (!skip)
      batch.task(k);
  } catch (...) {
    thrown = std::current_exception();
  }
  lock.lock();
  if (thrown && k < batch.failed_task) {
    batch.failed_task = k;
    batch.failure = std::move(thrown);
  }
  if (--batch.unfinished == 0)
    wake();
}

void ThreadPool::wake() {
  ++changes_;
  changes_.notify_all();
}

} // namespace meptt
