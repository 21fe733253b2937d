/* The pairs that a solve found, nearest first. A result outlives its problem and options. */
#ifndef MEPTT_RESULT_H
#define MEPTT_RESULT_H

#include "status.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { MEPTT_RIGHT = 0, MEPTT_LEFT = 1 };
enum {
  MEPTT_SEARCHED = 0,  /* no claim that the list is complete */
  MEPTT_COUNTED = 1,   /* an independent count shows that no wanted eigenvalue is missing */
  MEPTT_EXHAUSTIVE = 2 /* every eigenvalue, finite or infinite, is accounted for */
};

MEPTT_API void meptt_result_destroy(meptt_result *result);

/* The number of pairs, the completeness, m, the number of equations (m, or 1 for a rectangular
 * problem) and n_i; or a negative status. */
MEPTT_API int64_t meptt_result_count(const meptt_result *result);
MEPTT_API int32_t meptt_result_completeness(const meptt_result *result);
MEPTT_API int64_t meptt_result_parameters(const meptt_result *result);
MEPTT_API int64_t meptt_result_equations(const meptt_result *result);
MEPTT_API int64_t meptt_result_size(const meptt_result *result, int64_t i);

/* 1 if the problem was seen to have curves of solutions, else 0; or a negative status. The pairs
 * are then its regular eigenvalues. */
MEPTT_API int32_t meptt_result_is_singular(const meptt_result *result);

/* The method that ran; and why, with the evidence for the completeness. Never NULL; the strings
 * live as long as the result. */
MEPTT_API const char *meptt_result_method(const meptt_result *result);
MEPTT_API const char *meptt_result_reason(const meptt_result *result);
/* Usually empty; otherwise show it to the user. If "auto" has ended with a search and no claim, it
 * says what share of the wanted values the list is likely to hold, and what a complete one would
 * cost. It also warns where an equation and its conjugate share a curve of solutions. */
MEPTT_API const char *meptt_result_warning(const meptt_result *result);

/* 1 if pair k has imaginary parts of exactly 0, else 0; or a negative status. */
MEPTT_API int32_t meptt_result_is_real(const meptt_result *result, int64_t k);

/* 1 if every parameter of tuple k is real within its error, else 0; or a negative status. The
 * vectors may be complex. The option "real_only" asks for just these tuples. */
MEPTT_API int32_t meptt_result_has_real_value(const meptt_result *result, int64_t k);

/* 1 if the option "certify" has proved that exactly one eigenvalue of the matrices as given lies
 * within the error estimate of pair k, else 0; or a negative status. */
MEPTT_API int32_t meptt_result_is_certified(const meptt_result *result, int64_t k);

/* The algebraic multiplicity of the tuple of pair k, or a negative status. The tuple has one pair
 * for each independent eigenvector, so it is defective if it has fewer pairs than this. In a list
 * that is only MEPTT_SEARCHED it may be too low, since copies may be missing. */
MEPTT_API int64_t meptt_result_multiplicity(const meptt_result *result, int64_t k);

/* im may be NULL where the imaginary parts are 0. */
MEPTT_API meptt_status meptt_result_eigenvalue(const meptt_result *result, int64_t k,
                                               double *re /* m */, double *im /* m */,
                                               int64_t length);
/* Unit 2-norm, and the first of the largest entries is real and positive. A left vector satisfies
 * y^H W_i = 0, where W_i = A_i - sum_j lambda_j B_ij. That of a rectangular problem has
 * n_i + m - 1 entries, and is one of m independent ones. */
MEPTT_API meptt_status meptt_result_eigenvector(const meptt_result *result, int64_t k, int64_t i,
                                                int32_t side, double *re /* n_i */,
                                                double *im /* n_i */, int64_t length);

/* max_i |W_i x_i| / (|A_i| + sum_j |lambda_j| |B_ij|), with the rows equilibrated. */
MEPTT_API meptt_status meptt_result_backward_error(const meptt_result *result, int64_t k,
                                                   double *error);
/* An estimate of the absolute error of each lambda_j. */
MEPTT_API meptt_status meptt_result_error_estimate(const meptt_result *result, int64_t k,
                                                   double *errors /* m */, int64_t length);

/* 1 if the pairs have multi-indices, which the index method gives, else 0; or a negative status. */
MEPTT_API int32_t meptt_result_has_multi_indices(const meptt_result *result);
/* For differential equations, indices[i] is the number of zeros of factor i. */
MEPTT_API meptt_status meptt_result_multi_index(const meptt_result *result, int64_t k,
                                                int64_t *indices /* m */, int64_t length);

/* The same for all pairs at once, pair after pair. A result without pairs writes nothing, and its
 * outputs may be NULL. im may be NULL if all pairs are real. */
MEPTT_API meptt_status meptt_result_eigenvalues(const meptt_result *result,
                                                double *re /* count, m */,
                                                double *im /* count, m */, int64_t length);
MEPTT_API meptt_status meptt_result_eigenvectors(const meptt_result *result, int64_t i,
                                                 int32_t side, double *re /* count, n_i */,
                                                 double *im /* count, n_i */, int64_t length);
MEPTT_API meptt_status meptt_result_real_flags(const meptt_result *result,
                                               int64_t *flags /* count */, int64_t length);
MEPTT_API meptt_status meptt_result_real_value_flags(const meptt_result *result,
                                                     int64_t *flags /* count */, int64_t length);
MEPTT_API meptt_status meptt_result_certified_flags(const meptt_result *result,
                                                    int64_t *flags /* count */, int64_t length);
MEPTT_API meptt_status meptt_result_multiplicities(const meptt_result *result,
                                                   int64_t *multiplicities /* count */,
                                                   int64_t length);
MEPTT_API meptt_status meptt_result_backward_errors(const meptt_result *result,
                                                    double *errors /* count */, int64_t length);
MEPTT_API meptt_status meptt_result_error_estimates(const meptt_result *result,
                                                    double *errors /* count, m */, int64_t length);
MEPTT_API meptt_status meptt_result_multi_indices(const meptt_result *result,
                                                  int64_t *indices /* count, m */, int64_t length);

/* d(tuple)/dt for each pair, when the matrices of the solved problem move at the given rates. Make
 * `rates` as that problem was made, with the derivatives of its matrices; one that is never set is
 * zero. The copies of a multiple tuple get the slopes of its branches, by ascending real part of
 * the last parameter's. A defective tuple gets NaN. im may be NULL if all slopes are real. */
MEPTT_API meptt_status meptt_result_derivative(const meptt_result *result,
                                               const meptt_problem *rates,
                                               double *re /* count, m */, double *im /* count, m */,
                                               int64_t length);

/* Counters and times by name, such as "refinements" and "seconds". */
MEPTT_API meptt_status meptt_result_statistic(const meptt_result *result, const char *name,
                                              double *value);
/* The list of statistics. Any output may be NULL. The strings live as long as the library. */
MEPTT_API int64_t meptt_statistic_count(void);
MEPTT_API meptt_status meptt_statistic_describe(int64_t index, const char **name,
                                                const char **description);

/* The tensor-train ranks of the operator that the sweeps used, before (rounded = 0) or after
 * (rounded = 1) rounding. All are 0 if no sweep ran. */
MEPTT_API meptt_status meptt_result_operator_ranks(const meptt_result *result, int32_t rounded,
                                                   int64_t *ranks /* m + 1 */, int64_t length);

#ifdef __cplusplus
}
#endif
#endif
