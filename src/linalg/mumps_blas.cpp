// MUMPS solves for one vector by gemm and trsm, which in OpenBLAS copy the whole factor first. The
// linker's --wrap sends its calls here, and gemv and trsv then take half of the time.
#include "support/scalar.hpp"

#include <cblas.h>

namespace meptt {
namespace {

bool is(const char *flag, char letter) { return (*flag | ' ') == letter; }

CBLAS_TRANSPOSE transposition(const char *flag) {
  return is(flag, 'n') ? CblasNoTrans : is(flag, 't') ? CblasTrans : CblasConjTrans;
}

template <class T>
bool is_vector_product(const char *op_a, const char *op_b, int m, int n, int k, const T *alpha,
                       const T *a, int lda, const T *x, const T *beta, T *y) {
  // For a beta of 0, some versions of gemv keep a NaN in y.
  if (n != 1 || !is(op_b, 'n') || m < 1 || k < 1 || *beta == T(0))
    return false;
  const int rows = is(op_a, 'n') ? m : k, cols = is(op_a, 'n') ? k : m;
  if constexpr (is_complex<T>) {
    // The zgemv of OpenBLAS 0.3.21 can read one entry past x, so it does not get the last column.
    const int first = is(op_a, 'n') ? cols - 1 : cols;
    if (first == 0)
      return false;
    cblas_zgemv(CblasColMajor, transposition(op_a), rows, first, alpha, a, lda, x, 1, beta, y, 1);
    if (const T factor = *alpha * x[k - 1]; first < cols)
      cblas_zaxpy(rows, &factor, a + Index{first} * lda, 1, y, 1);
  } else {
    cblas_dgemv(CblasColMajor, transposition(op_a), rows, cols, *alpha, a, lda, x, 1, *beta, y, 1);
  }
  return true;
}

template <class T>
bool is_vector_solve(const char *side, const char *half, const char *op, const char *diagonal,
                     int m, int n, const T *alpha, const T *a, int lda, T *x) {
  if (n != 1 || !is(side, 'l') || m < 1 || *alpha != T(1))
    return false;
  const CBLAS_UPLO own_half = is(half, 'u') ? CblasUpper : CblasLower;
  const CBLAS_DIAG own_diagonal = is(diagonal, 'u') ? CblasUnit : CblasNonUnit;
  if constexpr (is_complex<T>)
    cblas_ztrsv(CblasColMajor, own_half, transposition(op), own_diagonal, m, a, lda, x, 1);
  else
    cblas_dtrsv(CblasColMajor, own_half, transposition(op), own_diagonal, m, a, lda, x, 1);
  return true;
}

} // namespace
} // namespace meptt

// Fortran passes the length of each flag after the other arguments. The linker refuses a hidden
// wrapper if a shared library names the routine too; the version script still keeps it private.
#pragma GCC visibility push(default)
// NOLINTBEGIN(bugprone-reserved-identifier, bugprone-macro-parentheses)
#define MEPTT_WRAP(letter, T)                                                                      \
  using letter##Gemm = void(const char *, const char *, const int *, const int *, const int *,     \
                            const T *, const T *, const int *, const T *, const int *, const T *,  \
                            T *, const int *, std::size_t, std::size_t);                           \
  using letter##Trsm = void(const char *, const char *, const char *, const char *, const int *,   \
                            const int *, const T *, const T *, const int *, T *, const int *,      \
                            std::size_t, std::size_t, std::size_t, std::size_t);                   \
  extern "C" letter##Gemm __real_##letter##gemm_;                                                  \
  extern "C" letter##Trsm __real_##letter##trsm_;                                                  \
  extern "C" void __wrap_##letter##gemm_(const char *op_a, const char *op_b, const int *m,         \
                                         const int *n, const int *k, const T *alpha, const T *a,   \
                                         const int *lda, const T *b, const int *ldb,               \
                                         const T *beta, T *c, const int *ldc) {                    \
    if (!meptt::is_vector_product(op_a, op_b, *m, *n, *k, alpha, a, *lda, b, beta, c))             \
      __real_##letter##gemm_(op_a, op_b, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc, 1, 1);      \
  }                                                                                                \
  extern "C" void __wrap_##letter##trsm_(                                                          \
      const char *side, const char *half, const char *op, const char *diagonal, const int *m,      \
      const int *n, const T *alpha, const T *a, const int *lda, T *b, const int *ldb) {            \
    if (!meptt::is_vector_solve(side, half, op, diagonal, *m, *n, alpha, a, *lda, b))              \
      __real_##letter##trsm_(side, half, op, diagonal, m, n, alpha, a, lda, b, ldb, 1, 1, 1, 1);   \
  }
MEPTT_WRAP(d, double)
MEPTT_WRAP(z, meptt::Complex)
// NOLINTEND(bugprone-reserved-identifier, bugprone-macro-parentheses)
#pragma GCC visibility pop
