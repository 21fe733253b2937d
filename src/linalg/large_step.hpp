// Steps that cannot be interrupted, such as one call of LAPACK.
#pragma once

#include "support/scalar.hpp"

namespace meptt {

/// Work is counted in the real operations that a large matrix product does in the same time. A step
/// with less takes a few milliseconds, and is not looked at.
inline constexpr double least_large_work = 2e8;

/// A smaller step is not added to the work of the solve, which would slow it down.
inline constexpr double least_counted_work = 1e4;

/// The work for each entry of a product or a solve that waits for memory.
inline constexpr double streaming_work = 20;

/// The real operations in one of this type.
template <class T>
inline constexpr double operation_work = is_complex<T> ? 4 : 1;

template <class T>
double dense_work(double factor, Index a, Index b, Index c) {
  return operation_work<T> * factor * static_cast<double>(a) * static_cast<double>(b) *
         static_cast<double>(c);
}

/// Throws Stop, with the predicted time as its reason, if the step would end well after the time
/// limit of the current ControlScope. It never calls the host.
void require_time(double work, const char *what);

/// Throws Fault::memory if the bytes exceed the memory limit of the current ControlScope.
void require_bytes(double bytes, const char *what);

/// Control::check_time for the current ControlScope.
void check_current_time();

/// These add to the counters of the current ControlScope.
void count_work(double work);
void count_factorization();

/// Precedes a step. It may throw Stop, and call the progress callback.
inline void before_step(double work, const char *what) {
  if (work >= least_counted_work)
    count_work(work);
  if (work >= least_large_work) {
    check_current_time();
    require_time(work, what);
  }
}

} // namespace meptt
