// Products and solves with one vector, in which the corrector spends its time. They are too
// short for the BLAS, and use AVX2 if the processor has it.
#pragma once

#include "linalg/small_kernels.hpp"

namespace meptt::small {

/// y = op(a) x, for Op::none or Op::adjoint. Both sides of `a` are between `order` and
/// `solve_order`.
void multiply_mixed(View<const double> a, Op op, const Complex *x, Complex *y);

/// As LAPACK's getrs for one column, given the reciprocals of U's diagonal.
template <class T>
void solve(const Matrix<T> &lu, const int *pivots, const T *reciprocals, Op op, T *x);

} // namespace meptt::small
