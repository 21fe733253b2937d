// Showing without a factorisation that a well-conditioned matrix is positive definite.
#pragma once

#include "linalg/matrix.hpp"

#include <functional>

namespace meptt {

/// Whether conjugate gradients, scaled by the diagonal, solve with a random right-hand side within
/// these steps and meet only positive curvature. The residual polynomial then has only positive
/// roots, and so shrinks no eigenvector whose value is negative or 0: the random vector would have
/// to lack it to 9 digits. For a matrix that is not Hermitian, true means only that it is regular.
/// A mass matrix takes 30 to 100 steps. apply(x, y) sets y = A x.
template <class T>
bool is_clearly_positive(const std::function<void(const Vector<T> &, Vector<T> &)> &apply,
                         const Vector<double> &diagonal, Index most_steps);

} // namespace meptt
