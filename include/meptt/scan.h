/* One question at many values of a physical parameter, such as the frequency. The answers are
 * joined into branches: each mode is followed by its vectors, from the point at which it enters the
 * answer to that at which it leaves. */
#ifndef MEPTT_SCAN_H
#define MEPTT_SCAN_H

#include "ode.h"
#include "status.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct meptt_scan meptt_scan;

/* What the selected parameter does at an event. */
enum {
  MEPTT_EVENT_EXTREMUM = 0,  /* it is real, and its slope changes sign */
  MEPTT_EVENT_MERGE = 1,     /* two branches meet in a defective value */
  MEPTT_EVENT_ZERO_REAL = 2, /* its real part changes sign */
  MEPTT_EVENT_ZERO_IMAG = 3  /* its imaginary part changes sign */
};

/* Sets *problem or *ode to that for values[point], and returns MEPTT_OK. The handle stays the
 * caller's, and must be valid until the next call or the end of the scan, so one handle may serve
 * all points. A negative status fails this point alone, and MEPTT_STOPPED ends the scan. It is
 * called on the calling thread, once for each point; for problems, in no fixed order. With the
 * option "slopes" or "events" it is also called between the values, with a `point` of -1. */
typedef meptt_status (*meptt_problem_callback)(int64_t point, double value,
                                               const meptt_problem **problem, void *data);
typedef meptt_status (*meptt_ode_callback)(int64_t point, double value, const meptt_ode **ode,
                                           void *data);

/* Answers the question in `options`, which may be NULL, at each of the values. The time limit spans
 * the scan. The progress callback is called after each point, and its `step` is the number of
 * points done. A status >= 0 comes with a scan that holds every finished point: MEPTT_FEWER_FOUND
 * if a point failed or has that status, or a slope or an event was lost, and MEPTT_STOPPED if work
 * was left unfinished. If all points fail, the status is that of the first. */
MEPTT_API meptt_status meptt_scan_problems(const double *values /* count */, int64_t count,
                                           meptt_problem_callback callback, void *data,
                                           const meptt_options *options, meptt_scan **scan);
MEPTT_API meptt_status meptt_scan_odes(const double *values /* count */, int64_t count,
                                       meptt_ode_callback callback, void *data,
                                       const meptt_options *options, meptt_scan **scan);

MEPTT_API void meptt_scan_destroy(meptt_scan *scan);

/* A copy of the result at one point, with its completeness, which the caller destroys. The status
 * is the point's own: MEPTT_STOPPED comes with a result without pairs, and a point that failed
 * gives its error and message again. */
MEPTT_API meptt_status meptt_scan_result(const meptt_scan *scan, int64_t point,
                                         meptt_result **result);

/* For each point, the status that meptt_scan_result gives, and the completeness of its list. */
MEPTT_API meptt_status meptt_scan_statuses(const meptt_scan *scan, int64_t *statuses /* count */,
                                           int64_t length);
MEPTT_API meptt_status meptt_scan_completeness(const meptt_scan *scan,
                                               int64_t *completeness /* count */, int64_t length);

/* Empty, unless a slope or an event was lost, or a point's result has a warning. Never NULL; the
 * string lives as long as the scan. Show it to the user. */
MEPTT_API const char *meptt_scan_warning(const meptt_scan *scan);

/* The number of branches, or a negative status. They are in the order in which they begin, and
 * every pair of every point lies on just one. */
MEPTT_API int64_t meptt_scan_branch_count(const meptt_scan *scan);

/* For each point, the branch's pair in that point's result, or -1. */
MEPTT_API meptt_status meptt_scan_branch_pairs(const meptt_scan *scan, int64_t branch,
                                               int64_t *pairs /* count */, int64_t length);

/* For each point, lambda_j on the branch, or NaN. im may be NULL where the branch is real. */
MEPTT_API meptt_status meptt_scan_branch_values(const meptt_scan *scan, int64_t branch, int64_t j,
                                                double *re /* count */, double *im /* count */,
                                                int64_t length);

/* 1 if the option "slopes" or "events" was set, else 0; or a negative status. */
MEPTT_API int32_t meptt_scan_has_slopes(const meptt_scan *scan);

/* The same as meptt_scan_branch_values for the derivative of lambda_j by the scanned value. It is
 * NaN also where the tuple is defective. */
MEPTT_API meptt_status meptt_scan_branch_slopes(const meptt_scan *scan, int64_t branch, int64_t j,
                                                double *re /* count */, double *im /* count */,
                                                int64_t length);

/* The number of events, or a negative status. They are in the order of the scan. There are none
 * without the option "events". */
MEPTT_API int64_t meptt_scan_event_count(const meptt_scan *scan);

/* The kind of an event, the scanned value at which it lies, and the number of its branches. Any
 * output may be NULL. */
MEPTT_API meptt_status meptt_scan_event(const meptt_scan *scan, int64_t event, int32_t *kind,
                                        double *at, int64_t *branch_count);
/* Its tuple. im may be NULL if that is real. */
MEPTT_API meptt_status meptt_scan_event_value(const meptt_scan *scan, int64_t event,
                                              double *re /* m */, double *im /* m */,
                                              int64_t length);
/* Its branches, ascending. A merge has only one if the other lies outside the question. */
MEPTT_API meptt_status meptt_scan_event_branches(const meptt_scan *scan, int64_t event,
                                                 int64_t *branches /* branch_count */,
                                                 int64_t length);

#ifdef __cplusplus
}
#endif
#endif
