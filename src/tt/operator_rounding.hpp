// Rounding and norms of operators. Each core's matrices get an orthogonal basis, and the work is
// done on the train of their coefficients, whose size does not depend on that of the matrices.
#pragma once

#include "tt/operator.hpp"
#include "tt/rounding.hpp"

namespace meptt {

/// An operator within tolerance * |a| of a in the Frobenius norm, unless `max_rank` forbids.
template <class T>
TtOperator<T> rounded(const TtOperator<T> &a, double tolerance, Index max_rank = any_rank);

/// The root mean square of the singular values. Unlike the Frobenius norm, it does not overflow
/// when there are many modes.
template <class T>
double rms_norm(const TtOperator<T> &a);

/// A bound on the memory that either needs.
template <class T>
double rounding_bytes(const TtOperator<T> &a);

} // namespace meptt
