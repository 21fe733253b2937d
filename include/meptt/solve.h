/* The solvers. Threads may call them at once, also on one problem and one set of options. */
#ifndef MEPTT_SOLVE_H
#define MEPTT_SOLVE_H

#include "status.h"

#ifdef __cplusplus
extern "C" {
#endif

/* options may be NULL. A status >= 0 comes with a result. */
MEPTT_API meptt_status meptt_solve(const meptt_problem *problem, const meptt_options *options,
                                   meptt_result **result);

/* Refines one guess by tensor Rayleigh quotient iteration, into a result with one pair. The guess
 * is a tuple, or the right vectors one after another, or both; pass NULL for what is not known and
 * for imaginary parts that are zero. MEPTT_ERROR_NUMERICAL means that it did not converge. */
MEPTT_API meptt_status meptt_refine(const meptt_problem *problem, const meptt_options *options,
                                    const double *value_re /* m */, const double *value_im /* m */,
                                    int64_t value_length, const double *vectors_re /* sum of n_i */,
                                    const double *vectors_im /* sum of n_i */,
                                    int64_t vectors_length, meptt_result **result);

#ifdef __cplusplus
}
#endif
#endif
