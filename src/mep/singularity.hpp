// Recognising problems whose solutions are not isolated. Both tests throw Fault::argument.
#pragma once

#include "mep/eigenpair.hpp"
#include "mep/equation.hpp"
#include "support/thread_pool.hpp"

namespace meptt {

/// Refuses an equation that every tuple solves, and a Delta_0 that is zero.
void require_regular(const System &system, ThreadPool &pool);

/// Refuses if a curve of solutions passes near `value`.
void require_isolated(const System &system, const Tuple &value);

} // namespace meptt
