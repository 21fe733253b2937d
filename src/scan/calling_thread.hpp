// The host's callbacks run on the thread that called the library, whichever thread needs them.
#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <future>
#include <mutex>
#include <thread>

namespace meptt {

class CallingThread {
public:
  /// Runs `work` on a new thread, and serves its calls of run() until it ends. Rethrows from it.
  void serve(const std::function<void()> &work);
  /// Runs `call` on the thread that made this object, waits for it, and rethrows from it.
  void run(const std::function<void()> &call);

private:
  /// No packaged_task, which would run the host's code inside pthread_once. That links its frame
  /// into a list of the thread, and a host that switches between coroutines corrupts the list.
  struct Call {
    const std::function<void()> *run;
    std::promise<void> outcome{};
  };

  std::thread::id id_ = std::this_thread::get_id();
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Call> calls_;
};

} // namespace meptt
