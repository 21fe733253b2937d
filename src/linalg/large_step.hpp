// Steps that cannot be interrupted, such as one call of LAPACK.
#pragma once

#include "support/scalar.hpp"

namespace meptt {

/// Work is counted in the real operations that a large matrix product does in the same time. A step
/// with less takes a few milliseconds, and is not looked at.
inline constexpr double least_large_work = 2e8;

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

/// Precedes a step. It may throw Stop, and call the progress callback.
inline void before_step(double work, const char *what) {
  if (work >= least_large_work) {
    check_current_time();
    require_time(work, what);
  }
}

} // namespace meptt
