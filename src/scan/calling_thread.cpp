#include "scan/calling_thread.hpp"

#include "support/blas_slot.hpp"

#include <system_error>

namespace meptt {

void CallingThread::serve(const std::function<void()> &work) {
  const BlasSlotRelease release;
  bool has_ended = false;
  std::exception_ptr thrown;
  std::thread worker;
  try {
    worker = std::thread([&] {
      try {
        work();
      } catch (...) {
        thrown = std::current_exception();
      }
      const std::lock_guard lock(mutex_);
      has_ended = true;
      changed_.notify_one();
    });
  } catch (const std::system_error &) {
    throw std::bad_alloc(); // The system has no room for a thread.
  }
  for (;;) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return has_ended || !calls_.empty(); });
    if (calls_.empty())
      break;
    Call call = std::move(calls_.front());
    calls_.pop_front();
    lock.unlock();
    try {
      (*call.run)();
      call.outcome.set_value();
    } catch (...) {
      call.outcome.set_exception(std::current_exception());
    }
  }
  worker.join();
  if (thrown)
    std::rethrow_exception(thrown);
}

void CallingThread::run(const std::function<void()> &call) {
  const BlasSlotRelease release;
  if (std::this_thread::get_id() == id_) {
    call();
    return;
  }
  std::future<void> outcome;
  {
    Call task{&call};
    outcome = task.outcome.get_future();
    const std::lock_guard lock(mutex_);
    calls_.push_back(std::move(task));
    changed_.notify_one();
  }
  outcome.get();
}

} // namespace meptt
