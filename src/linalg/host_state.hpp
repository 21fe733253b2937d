// The state of the host process that numerical work depends on.
#pragma once

#include "support/float_scope.hpp"

namespace meptt {

/// While one of these lives, the thread has the default floating-point environment and OpenBLAS
/// runs on one thread: it is slow in parallel on small matrices, and the library runs whole tasks
/// in parallel instead. The BLAS setting is global, so the last scope to end restores it.
class NumericalScope {
public:
  NumericalScope();
  ~NumericalScope();
  NumericalScope(const NumericalScope &) = delete;
  NumericalScope &operator=(const NumericalScope &) = delete;

private:
  FloatScope floats_;
};

} // namespace meptt
