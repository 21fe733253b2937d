// MUMPS keeps its state in global variables, so a process makes one call of it at a time.
#pragma once

#include "support/host.hpp"

#include <mutex>

namespace meptt {

struct LibraryLocks {
  std::mutex calls; ///< of MUMPS and Scotch
  std::mutex lists; ///< of what callers share; held briefly, and never while waiting for `calls`
};

/// A fork waits for both, so that the child finds the libraries idle.
inline LibraryLocks &library_locks() {
  static LibraryLocks locks;
  const auto lock = [] {
    locks.calls.lock();
    locks.lists.lock();
  };
  const auto unlock = [] {
    locks.lists.unlock();
    locks.calls.unlock();
  };
  [[maybe_unused]] static const int status = at_fork(lock, unlock, unlock);
  return locks;
}

} // namespace meptt
