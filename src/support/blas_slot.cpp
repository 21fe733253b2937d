#include "support/blas_slot.hpp"

#include "support/host.hpp"

#include <algorithm>
#include <condition_variable>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <new>
#include <utility>

extern "C" {
int openblas_get_num_threads();
void openblas_set_num_threads(int threads);
int openblas_get_parallel();
char *openblas_get_config();
}

namespace meptt {
namespace {

/// Every build has at least 50 buffers, of which its own threads may hold half.
constexpr int min_slots = 24;

/// Counts the callers of OpenBLAS, up to what the build that was loaded allows.
struct BlasSemaphore {
  BlasSemaphore();

  int slots = 1;
  /// The OpenMP build follows each thread's own setting; the other has one for the process.
  int (*get_own_threads)() = nullptr;
  void (*set_own_threads)(int) = nullptr;

  std::mutex mutex;
  std::condition_variable freed;
  int taken = 0;
  int users = 0; ///< outermost slots, released ones too
  int host_threads = 1;

  void enter() {
    if (users++ == 0 && !set_own_threads && (host_threads = openblas_get_num_threads()) != 1)
      openblas_set_num_threads(1);
  }
  void restore() const {
    if (!set_own_threads && host_threads != 1)
      openblas_set_num_threads(host_threads);
  }
};

thread_local int depth = 0;     ///< the objects that share this thread's slot
thread_local int own_users = 0; ///< this thread's share of BlasSemaphore::users
thread_local int own_host_threads = 1;

BlasSemaphore &semaphore() {
  static BlasSemaphore one;
  return one;
}

/// The child of a fork has only the forking thread, so the solves of the others never end there.
void forget_other_threads() {
  BlasSemaphore &own = semaphore();
  const bool was_in_use = own.users > 0;
  new (&own.freed) std::condition_variable;
  own.taken = depth > 0 ? 1 : 0;
  own.users = own_users;
  if (was_in_use && own.users == 0)
    own.restore();
  own.mutex.unlock();
}

BlasSemaphore::BlasSemaphore() {
  constexpr int serial = 0;
  constexpr int open_mp = 2;
  const int kind = openblas_get_parallel();
  const char *key = "MAX_THREADS=";
  if (const char *entry = std::strstr(openblas_get_config(), key); kind != serial)
    slots = std::max(min_slots, entry ? std::atoi(entry + std::strlen(key)) : 0);
  if (kind == open_mp) {
    get_own_threads = reinterpret_cast<int (*)()>(openmp_function("omp_get_max_threads"));
    if (get_own_threads)
      set_own_threads = reinterpret_cast<void (*)(int)>(openmp_function("omp_set_num_threads"));
  }
  at_fork([] { semaphore().mutex.lock(); }, [] { semaphore().mutex.unlock(); },
          forget_other_threads);
}

} // namespace

BlasSlot::BlasSlot(Mode mode) {
  if (depth > 0) {
    ++depth;
    return;
  }
  BlasSemaphore &all = semaphore();
  std::unique_lock lock(all.mutex);
  is_held_ = mode == Mode::wait || all.taken < all.slots;
  if (!is_held_)
    return;
  all.freed.wait(lock, [&] { return all.taken < all.slots; });
  ++all.taken;
  all.enter();
  depth = 1;
  if (own_users++ == 0 && all.set_own_threads) {
    own_host_threads = all.get_own_threads();
    all.set_own_threads(1);
  }
}

BlasSlot::~BlasSlot() {
  if (!is_held_ || --depth > 0)
    return;
  BlasSemaphore &all = semaphore();
  const std::lock_guard lock(all.mutex);
  if (--own_users == 0 && all.set_own_threads)
    all.set_own_threads(own_host_threads);
  if (--all.users == 0)
    all.restore();
  --all.taken;
  all.freed.notify_one();
}

BlasSlotRelease::BlasSlotRelease() : depth_(std::exchange(depth, 0)) {
  if (depth_ == 0)
    return;
  BlasSemaphore &all = semaphore();
  const std::lock_guard lock(all.mutex);
  --all.taken;
  all.freed.notify_one();
}

BlasSlotRelease::~BlasSlotRelease() {
  if (depth_ == 0)
    return;
  BlasSemaphore &all = semaphore();
  std::unique_lock lock(all.mutex);
  all.freed.wait(lock, [&] { return all.taken < all.slots; });
  ++all.taken;
  depth = depth_;
}

} // namespace meptt
