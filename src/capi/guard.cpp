#include "capi/guard.hpp"

#include <array>
#include <cstring>

namespace meptt::capi {
namespace {

/// Fixed, so that reporting a failed allocation needs none.
thread_local std::array<char, 1024> last_error{};

meptt_status report(meptt_status status, const char *message) noexcept {
  std::strncpy(last_error.data(), message, last_error.size() - 1);
  return status;
}

} // namespace

meptt_status report_exception() noexcept {
  constexpr const char *no_memory = "out of memory; free some, or solve a smaller problem";
  try {
    throw;
  } catch (const Error &error) {
    return report(static_cast<meptt_status>(error.fault()), error.what());
  } catch (const std::bad_alloc &) {
    return report(MEPTT_ERROR_MEMORY, no_memory);
  } catch (const std::length_error &) {
    return report(MEPTT_ERROR_MEMORY, no_memory);
  } catch (const std::exception &error) {
    return report(MEPTT_ERROR_INTERNAL, error.what());
  } catch (...) {
    return report(MEPTT_ERROR_INTERNAL, "an unknown exception, perhaps from a callback");
  }
}

void write_complex(const Vector<Complex> &values, double *re, double *im, Index given) {
  deref(re, "re");
  require_length(given, length(values));
  require(im || is_real(values), "the values are complex, but 'im' is NULL; pass an array for it");
  for (Index k = 0; k < length(values); ++k) {
    re[k] = values[k].real();
    if (im)
      im[k] = values[k].imag();
  }
}

Vector<Complex> read_complex(const double *re, const double *im, Index count, const char *name) {
  deref(re, name);
  Vector<Complex> values(count);
  for (Index k = 0; k < count; ++k) {
    values[k] = {re[k], im ? im[k] : 0};
    require(is_finite(values[k]), "entry ", k, " of '", name, "' is NaN or an infinity");
  }
  return values;
}

} // namespace meptt::capi

const char *meptt_version(void) { return MEPTT_VERSION; }

const char *meptt_last_error(void) { return meptt::capi::last_error.data(); }
