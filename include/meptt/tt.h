/* Tensor trains, operators in that format, and the lowest eigenpairs of a symmetric operator.
 *
 * A train with d modes of sizes n_k and ranks r_0..r_d, where r_0 = r_d = 1, is the array
 *   x(i_0, ..., i_{d-1}) = G_0(:, i_0, :) ... G_{d-1}(:, i_{d-1}, :).
 * An operator is the square matrix of order N = n_0 ... n_{d-1} with
 *   A(i_0, ..., i_{d-1}; j_0, ..., j_{d-1}) = G_0(:, i_0, j_0, :) ... G_{d-1}(:, i_{d-1}, j_{d-1},
 * :).
 *
 * Index order: in every array here, the first index runs fastest. So matrices are column-major, and
 * entry (i_0, i_1, ...) of a full array is at i_0 + n_0 (i_1 + n_1 (...)).
 *
 * Values come as arrays re and im of one `length`. im may be NULL where the imaginary parts are 0.
 * Handles never change: each operation makes a new one, and threads may share them. A result that
 * would need more than the default memory limit is refused with MEPTT_ERROR_MEMORY. */
#ifndef MEPTT_TT_H
#define MEPTT_TT_H

#include "status.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct meptt_train meptt_train;
typedef struct meptt_operator meptt_operator;
typedef struct meptt_spectrum meptt_spectrum;

/* ---- Trains ---- */

/* The cores follow one another, and core k is r_k x n_k x r_{k+1}. */
MEPTT_API meptt_status meptt_train_from_cores(int64_t d, const int64_t *sizes /* d */,
                                              const int64_t *ranks /* d + 1 */, const double *re,
                                              const double *im, int64_t length,
                                              meptt_train **train);
/* Within `tolerance` of the array, relative to its 2-norm. */
MEPTT_API meptt_status meptt_train_from_full(int64_t d, const int64_t *sizes /* d */,
                                             const double *re /* N */, const double *im /* N */,
                                             int64_t length, double tolerance, meptt_train **train);
/* The d factors follow one another. */
MEPTT_API meptt_status meptt_train_rank_one(int64_t d, const int64_t *sizes /* d */,
                                            const double *re /* sum of n_k */,
                                            const double *im /* sum of n_k */, int64_t length,
                                            meptt_train **train);
/* Real, with an expected squared norm of 1. */
MEPTT_API meptt_status meptt_train_random(int64_t d, const int64_t *sizes /* d */,
                                          const int64_t *ranks /* d + 1 */, int64_t seed,
                                          meptt_train **train);
/* The rank-one train of the vectors of pair k. side is MEPTT_RIGHT or MEPTT_LEFT. */
MEPTT_API meptt_status meptt_train_from_result(const meptt_result *result, int64_t k, int32_t side,
                                               meptt_train **train);
MEPTT_API void meptt_train_destroy(meptt_train *train);

/* d; 1 if the cores are real, else 0; and N. Or a negative status: meptt_train_full_length refuses
 * what meptt_train_full would, so call it before allocating. */
MEPTT_API int64_t meptt_train_modes(const meptt_train *train);
MEPTT_API int32_t meptt_train_is_real(const meptt_train *train);
MEPTT_API int64_t meptt_train_full_length(const meptt_train *train);

MEPTT_API meptt_status meptt_train_sizes(const meptt_train *train, int64_t *sizes /* d */,
                                         int64_t length);
MEPTT_API meptt_status meptt_train_ranks(const meptt_train *train, int64_t *ranks /* d + 1 */,
                                         int64_t length);
MEPTT_API meptt_status meptt_train_core(const meptt_train *train, int64_t k,
                                        double *re /* r_k x n_k x r_{k+1} */, double *im,
                                        int64_t length);
MEPTT_API meptt_status meptt_train_entry(const meptt_train *train, const int64_t *indices /* d */,
                                         int64_t length, double *re /* 1 */, double *im /* 1 */);
MEPTT_API meptt_status meptt_train_full(const meptt_train *train, double *re /* N */,
                                        double *im /* N */, int64_t length);

/* x + y. The inner ranks add up. */
MEPTT_API meptt_status meptt_train_add(const meptt_train *x, const meptt_train *y,
                                       meptt_train **train);
/* (re + i im) x */
MEPTT_API meptt_status meptt_train_scale(const meptt_train *x, double re, double im,
                                         meptt_train **train);
/* x^H y */
MEPTT_API meptt_status meptt_train_dot(const meptt_train *x, const meptt_train *y,
                                       double *re /* 1 */, double *im /* 1 */);
/* The 2-norm. That of a difference is accurate to the rounding errors of its terms. */
MEPTT_API meptt_status meptt_train_norm(const meptt_train *x, double *norm);
/* The same array, with left-orthonormal cores before `centre` and right-orthonormal ones after. */
MEPTT_API meptt_status meptt_train_orthogonalize(const meptt_train *x, int64_t centre,
                                                 meptt_train **train);
/* Within `tolerance` of x, relative to its norm, unless `max_rank` forbids; 0 sets no limit. */
MEPTT_API meptt_status meptt_train_round(const meptt_train *x, double tolerance, int64_t max_rank,
                                         meptt_train **train);

/* ---- Operators ---- */

/* The cores follow one another, and core k is r_k x n_k x n_k x r_{k+1}. */
MEPTT_API meptt_status meptt_operator_from_cores(int64_t d, const int64_t *sizes /* d */,
                                                 const int64_t *ranks /* d + 1 */, const double *re,
                                                 const double *im, int64_t length,
                                                 meptt_operator **op);
/* A sum of `terms` Kronecker products. The terms follow one another, each as its d matrices, of
 * which matrix k is n_k x n_k and acts on mode k. */
MEPTT_API meptt_status meptt_operator_from_kronecker(int64_t d, const int64_t *sizes /* d */,
                                                     int64_t terms, const double *re,
                                                     const double *im, int64_t length,
                                                     meptt_operator **op);
/* The operator determinant Delta_l, for l = 0..m, with equation i on mode i. Delta_0 is that of the
 * B_ij, and an eigenvector has Delta_{j+1} x = lambda_j Delta_0 x. The ranks are binomial(m, k). */
MEPTT_API meptt_status meptt_operator_delta(const meptt_problem *problem, int64_t l,
                                            meptt_operator **op);
/* x y^H. The ranks multiply. */
MEPTT_API meptt_status meptt_operator_outer(const meptt_train *x, const meptt_train *y,
                                            meptt_operator **op);
MEPTT_API void meptt_operator_destroy(meptt_operator *op);

/* As for trains. The full length is N^2. */
MEPTT_API int64_t meptt_operator_modes(const meptt_operator *op);
MEPTT_API int32_t meptt_operator_is_real(const meptt_operator *op);
MEPTT_API int64_t meptt_operator_full_length(const meptt_operator *op);

MEPTT_API meptt_status meptt_operator_sizes(const meptt_operator *op, int64_t *sizes /* d */,
                                            int64_t length);
MEPTT_API meptt_status meptt_operator_ranks(const meptt_operator *op, int64_t *ranks /* d + 1 */,
                                            int64_t length);
MEPTT_API meptt_status meptt_operator_full(const meptt_operator *op, double *re /* N x N */,
                                           double *im /* N x N */, int64_t length);

/* As for trains, in the Frobenius norm. */
MEPTT_API meptt_status meptt_operator_add(const meptt_operator *a, const meptt_operator *b,
                                          meptt_operator **op);
MEPTT_API meptt_status meptt_operator_scale(const meptt_operator *a, double re, double im,
                                            meptt_operator **op);
MEPTT_API meptt_status meptt_operator_round(const meptt_operator *a, double tolerance,
                                            int64_t max_rank, meptt_operator **op);
/* A^H */
MEPTT_API meptt_status meptt_operator_adjoint(const meptt_operator *a, meptt_operator **op);
/* A x. The ranks multiply. */
MEPTT_API meptt_status meptt_operator_apply(const meptt_operator *a, const meptt_train *x,
                                            meptt_train **train);

/* ---- The symmetric eigensolver ---- */

/* The `count` smallest eigenpairs of a symmetric or Hermitian operator, in ascending order; any
 * other gets MEPTT_ERROR_UNSUITABLE. options may be NULL. It reads count, tolerance, seed, sweeps,
 * kick_rank, max_rank, time_limit, memory_limit, verbosity and the progress callback.
 *
 * MEPTT_OK: every residual is within `tolerance` times the largest of the values in size, or at
 * rounding level. MEPTT_FEWER_FOUND: the same, but N is less than `count`. MEPTT_STOPPED: the time,
 * the callback or `sweeps` ended it first, and the residuals say how good the pairs are. */
MEPTT_API meptt_status meptt_operator_eigenpairs(const meptt_operator *a,
                                                 const meptt_options *options,
                                                 meptt_spectrum **spectrum);
MEPTT_API void meptt_spectrum_destroy(meptt_spectrum *spectrum);

/* The number of pairs, or a negative status. */
MEPTT_API int64_t meptt_spectrum_count(const meptt_spectrum *spectrum);
MEPTT_API meptt_status meptt_spectrum_eigenvalue(const meptt_spectrum *spectrum, int64_t k,
                                                 double *value);
/* |A x - value x| in the whole space. Some eigenvalue lies this near to the value. */
MEPTT_API meptt_status meptt_spectrum_residual(const meptt_spectrum *spectrum, int64_t k,
                                               double *residual);
/* Of unit norm. */
MEPTT_API meptt_status meptt_spectrum_eigenvector(const meptt_spectrum *spectrum, int64_t k,
                                                  meptt_train **train);
/* As meptt_result_statistic. */
MEPTT_API meptt_status meptt_spectrum_statistic(const meptt_spectrum *spectrum, const char *name,
                                                double *value);

#ifdef __cplusplus
}
#endif
#endif
