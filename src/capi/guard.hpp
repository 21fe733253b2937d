// The border of the library: exceptions become statuses, and arguments are checked.
#pragma once

#include "meptt/status.h"
#include "support/error.hpp"
#include "support/float_scope.hpp"
#include "support/scalar.hpp"

#include <memory>

namespace meptt::capi {

/// Stores the message of the exception in flight for meptt_last_error, and returns its status.
meptt_status report_exception() noexcept;

/// Runs the body of an entry point. It returns nothing, for MEPTT_OK, or a status or count. Even
/// a check compares with NaN or rounds, which must not trip the host's traps or raise its flags.
template <class Body>
auto guard(Body body) noexcept {
  using Returned = decltype(body());
  using Value = std::conditional_t<std::is_void_v<Returned>, meptt_status, Returned>;
  const FloatScope floats;
  try {
    if constexpr (std::is_void_v<Returned>) {
      body();
      return Value{MEPTT_OK};
    } else {
      return body();
    }
  } catch (...) {
    return Value{report_exception()};
  }
}

template <class T>
T &deref(T *pointer, const char *name) {
  if (!pointer)
    fail(Fault::argument, "the argument '", name, "' is NULL");
  return *pointer;
}

/// Runs an entry point that makes a handle from make(). On failure the handle is NULL.
template <class Handle, class Make>
meptt_status create(Handle **handle, const char *name, Make make) noexcept {
  return guard([&] {
    deref(handle, name) = nullptr;
    *handle = std::make_unique<Handle>(Handle{make()}).release();
  });
}

inline void require_index(Index index, Index count, const char *name) {
  if (index < 0 || index >= count)
    fail(Fault::argument, name, " = ", index, " is out of range: ",
         count > 0 ? text("it must be 0 to ", count - 1, ", counting from 0") : "there are none");
}

inline void require_length(Index given, Index needed) {
  require(given >= needed, "the length ", given, " is too short: ", needed, " values are needed");
}

/// Writes to an output that may be NULL.
template <class T>
void write_optional(T *out, T value) {
  if (out)
    *out = value;
}

/// Writes `values` to an output array.
template <class T>
void write_array(const Vector<T> &values, T *out, Index given, const char *name) {
  deref(out, name);
  require_length(given, length(values));
  std::copy(values.begin(), values.end(), out);
}

/// Writes to two output arrays. im may be NULL if all values are real.
void write_complex(const Vector<Complex> &values, double *re, double *im, Index given);

/// Reads `count` finite values. im may be NULL.
Vector<Complex> read_complex(const double *re, const double *im, Index count, const char *name);

} // namespace meptt::capi
