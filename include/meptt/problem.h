/* The matrices of a problem. */
#ifndef MEPTT_PROBLEM_H
#define MEPTT_PROBLEM_H

#include "status.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { MEPTT_A = -1 };                                 /* as j: A_i in place of B_ij */
enum { MEPTT_ROW_MAJOR = 101, MEPTT_COL_MAJOR = 102 }; /* as in CBLAS and LAPACKE */

/* A problem of m equations, the i-th of order n_i. Every matrix must be set before a solve. */
MEPTT_API meptt_status meptt_problem_create(int64_t m, const int64_t *sizes /* m */,
                                            meptt_problem **problem);
/* One equation, i = 0, with m parameters, whose matrices have columns + m - 1 rows. In the shapes
 * below, n_i is then the number of columns for MEPTT_COL_MAJOR, and of rows for MEPTT_ROW_MAJOR. */
MEPTT_API meptt_status meptt_problem_create_rectangular(int64_t m, int64_t columns,
                                                        meptt_problem **problem);
MEPTT_API void meptt_problem_destroy(meptt_problem *problem);

/* Gives every equation the further term lambda_0^e_0 ... lambda_(m-1)^e_(m-1) B_ij x_i on its
 * right-hand side. The first call returns j = m, the next m + 1, and so on; j may be NULL. From
 * then on, any B_ij that is never set is zero. */
MEPTT_API meptt_status meptt_problem_add_monomial(meptt_problem *problem,
                                                  const int64_t *exponents /* m */, int64_t *j);

/* The same for the terms f(z) B_ij x_i, where z is the parameter with this index, or the last for
 * -1. Here f(z) = exp(rate z). */
MEPTT_API meptt_status meptt_problem_add_exp(meptt_problem *problem, int64_t parameter,
                                             double rate_re, double rate_im, int64_t *j);
/* f(z) = p(z) / q(z). Coefficients run from the constant term upward, and their imaginary parts may
 * be NULL. A root of q is never an eigenvalue. */
MEPTT_API meptt_status meptt_problem_add_rational(
    meptt_problem *problem, int64_t parameter, const double *p_re /* p_length */,
    const double *p_im /* p_length */, int64_t p_length, const double *q_re /* q_length */,
    const double *q_im /* q_length */, int64_t q_length, int64_t *j);
/* f(z) = p(z)^exponent, with cut - 2 pi < arg p(z) <= cut. The principal branch has cut = pi. */
MEPTT_API meptt_status meptt_problem_add_power(meptt_problem *problem, int64_t parameter,
                                               const double *p_re /* p_length */,
                                               const double *p_im /* p_length */, int64_t p_length,
                                               double exponent, double cut, int64_t *j);

/* A function of the whole tuple, which writes its value to *re and *im, or NaN if it has none. It
 * must be analytic wherever the question reaches. It is called during solves, on the calling thread
 * alone. `data` is not copied: it must be valid during every solve of this problem. */
typedef void (*meptt_term_callback)(const double *value_re /* m */, const double *value_im /* m */,
                                    int64_t m, void *data, double *re, double *im);
MEPTT_API meptt_status meptt_problem_add_function(meptt_problem *problem,
                                                  meptt_term_callback callback, void *data,
                                                  int64_t *j);

/* m, the number of equations (m, or 1 if rectangular) and the columns n_i; or a negative status. */
MEPTT_API int64_t meptt_problem_parameters(const meptt_problem *problem);
MEPTT_API int64_t meptt_problem_equations(const meptt_problem *problem);
MEPTT_API int64_t meptt_problem_size(const meptt_problem *problem, int64_t i);

/* Sets B_ij, or A_i for j = MEPTT_A. In all setters, values == NULL sets a zero matrix. */
MEPTT_API meptt_status meptt_problem_set_matrix(meptt_problem *problem, int64_t i, int64_t j,
                                                int32_t layout, const double *values /* n_i, ld */,
                                                int64_t ld);

/* values holds (re, im) pairs; ld counts pairs. */
MEPTT_API meptt_status meptt_problem_set_matrix_complex(meptt_problem *problem, int64_t i,
                                                        int64_t j, int32_t layout,
                                                        const double *values /* n_i, ld, 2 */,
                                                        int64_t ld);

/* Compressed columns (MEPTT_COL_MAJOR) or rows; base is 0 or 1, and starts[0] equals it. Indices
 * may be unsorted, and duplicates are summed. nnz is starts[n_i] - base. */
MEPTT_API meptt_status meptt_problem_set_matrix_sparse(meptt_problem *problem, int64_t i, int64_t j,
                                                       int32_t layout, int32_t base,
                                                       const int64_t *starts /* n_i + 1 */,
                                                       const int64_t *indices /* nnz */,
                                                       const double *values /* nnz */);
MEPTT_API meptt_status meptt_problem_set_matrix_sparse_complex(meptt_problem *problem, int64_t i,
                                                               int64_t j, int32_t layout,
                                                               int32_t base,
                                                               const int64_t *starts /* n_i + 1 */,
                                                               const int64_t *indices /* nnz */,
                                                               const double *values /* nnz, 2 */);

/* Copies a matrix out in full. im may be NULL if the matrix is real. */
MEPTT_API meptt_status meptt_problem_get_matrix(const meptt_problem *problem, int64_t i, int64_t j,
                                                int32_t layout, double *re /* n_i, ld */,
                                                double *im /* n_i, ld */, int64_t ld);

#ifdef __cplusplus
}
#endif
#endif
