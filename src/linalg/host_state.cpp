#include "linalg/host_state.hpp"

#include <mutex>

extern "C" {
int openblas_get_num_threads();
void openblas_set_num_threads(int threads);
}

namespace meptt {
namespace {

std::mutex scopes_mutex;
int open_scopes = 0;
int host_threads = 1;

} // namespace

NumericalScope::NumericalScope() {
  const std::lock_guard lock(scopes_mutex);
  if (open_scopes++ == 0) {
    host_threads = openblas_get_num_threads();
    if (host_threads != 1)
      openblas_set_num_threads(1);
  }
}

NumericalScope::~NumericalScope() {
  const std::lock_guard lock(scopes_mutex);
  if (--open_scopes == 0 && host_threads != 1)
    openblas_set_num_threads(host_threads);
}

} // namespace meptt
