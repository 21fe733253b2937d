// The limit on concurrent callers of OpenBLAS.
#pragma once

namespace meptt {

/// OpenBLAS has buffers for only so many callers at once, and its serial build has no locks, so
/// each caller holds a slot of a process-wide semaphore. While a thread holds one, its BLAS calls
/// run on that thread alone: they are slow in parallel on small matrices, and the library runs
/// whole tasks in parallel instead. It is recursive: a thread's further objects share its slot.
class BlasSlot {
public:
  enum class Mode { wait, if_free };
  explicit BlasSlot(Mode mode = Mode::wait);
  ~BlasSlot();
  BlasSlot(const BlasSlot &) = delete;
  BlasSlot &operator=(const BlasSlot &) = delete;

  explicit operator bool() const { return is_held_; }

private:
  bool is_held_ = true;
};

/// Releases the thread's slot while it runs the host's code or waits for another thread, either of
/// which may need a solve to end first.
class BlasSlotRelease {
public:
  BlasSlotRelease();
  ~BlasSlotRelease();
  BlasSlotRelease(const BlasSlotRelease &) = delete;
  BlasSlotRelease &operator=(const BlasSlotRelease &) = delete;

private:
  int depth_;
};

} // namespace meptt
