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

/* The method "paths" on many machines: each follows a share of the paths, and one merges the ends.
 * All must state the same problem and seed. The number of paths, or a negative status: */
MEPTT_API int64_t meptt_path_count(const meptt_problem *problem);

/* The tuples at which the paths first..first + count - 1 end. One that needs more work, or was not
 * reached before MEPTT_STOPPED, is NaN. */
MEPTT_API meptt_status meptt_follow_paths(const meptt_problem *problem,
                                          const meptt_options *options, int64_t first,
                                          int64_t count, double *re /* count, m */,
                                          double *im /* count, m */, int64_t length);

/* meptt_solve from the ends of all paths, in their order. It checks each on the problem, and
 * follows again any path whose end is NaN, wrong or a repeat. So a lost share costs time, but no
 * claim. */
MEPTT_API meptt_status meptt_merge_paths(const meptt_problem *problem, const meptt_options *options,
                                         const double *ends_re /* paths, m */,
                                         const double *ends_im /* paths, m */, int64_t ends_length,
                                         meptt_result **result);

#ifdef __cplusplus
}
#endif
#endif
