// LAPACKE, for the files of this folder alone.
#pragma once

#include "linalg/large_step.hpp"
#include "linalg/matrix.hpp"
#include "support/error.hpp"

#define lapack_complex_float std::complex<float>
#define lapack_complex_double std::complex<double>
#include <lapacke.h>

namespace meptt::lapack {

inline constexpr int layout = LAPACK_COL_MAJOR;

/// The work of geqp3 for each rows x columns x rank. For each column it reads all that is left,
/// on average half of the matrix, from memory.
inline constexpr double pivoted_qr_work = 2 + streaming_work / 2;

/// A dimension as LAPACK's 32-bit integer.
inline lapack_int dim(Index n) {
  if (n > std::numeric_limits<lapack_int>::max())
    fail(Fault::memory, "a dimension of ", n, " is beyond LAPACK's 32-bit integers");
  return static_cast<lapack_int>(n);
}

/// Calls the real or the complex routine, where both take the same arguments.
template <class T, class Real, class Cplx, class... Arguments>
lapack_int call(Real real_routine, Cplx complex_routine, Arguments... arguments) {
  if constexpr (is_complex<T>)
    return complex_routine(layout, arguments...);
  else
    return real_routine(layout, arguments...);
}

template <class T>
char flag(Op op) {
  if (op == Op::none)
    return 'N';
  return op == Op::adjoint && is_complex<T> ? 'C' : 'T';
}

inline void check(lapack_int info, const char *what) {
  if (info != 0)
    fail(info < 0 ? Fault::internal : Fault::numerical, what, " failed (LAPACK info ", info, ")");
}

/// Several drivers answer NaN by printing through xerbla, so it must not reach them.
template <class T>
void require_finite(In<T> a, const char *what) {
  if (!all_finite<T>(a))
    fail(Fault::numerical, what, " met an overflow; rescale the input");
}

/// A copy with room for one more column. The zgemv and zdot of OpenBLAS 0.3.21 can read one step
/// past a vector. Where that is a row, the step is a whole column, and may leave the mapped memory.
template <class T>
Matrix<T> padded(In<T> a) {
  Matrix<T> result(a.rows, 0);
  result.reserve_columns(a.cols + 1);
  result.append(a);
  return result;
}

/// Runs routine(work, lwork) as a workspace query, and then for real. The workspace has `slack`
/// more entries than the routine is told.
template <class T, class Routine>
void with_workspace(const char *what, Routine routine, Index slack = 0) {
  T wanted = 0;
  check(routine(&wanted, -1), what);
  if (std::real(wanted) < 0)
    fail(Fault::memory, "the workspace of ", what, " is beyond LAPACK's 32-bit integers");
  const lapack_int size = dim(std::max<Index>(1, static_cast<Index>(std::real(wanted))));
  Vector<T> work(size + slack);
  check(routine(work.data(), size), what);
}

} // namespace meptt::lapack
