// The state of the host process that numerical work depends on.
#pragma once

#include "support/blas_slot.hpp"
#include "support/float_scope.hpp"

namespace meptt {

/// While one of these lives, the thread has the default floating-point environment and a slot for
/// OpenBLAS. Refuses if the host's own BLAS, with 64-bit integers, would get the calls.
class NumericalScope {
public:
  NumericalScope();

private:
  FloatScope floats_;
  BlasSlot slot_;
};

} // namespace meptt
