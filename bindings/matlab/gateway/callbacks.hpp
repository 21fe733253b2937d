// The C callbacks, each named after its type. Their `data` is a host function that returns a value
// and the error that it caught, or []. Neither that error nor the C++ exception by which the host
// reports Ctrl-C may unwind through the library. So a callback sets it aside and stops the solve.
#pragma once

#include <meptt/meptt.h>

namespace gateway {

/// Without a function, it only lets the host notice Ctrl-C.
int32_t progress_callback(int64_t step, int64_t found, double seconds, void *data);

/// These take a number, or the user's function of t as it is.
double coefficient_callback(double t, void *data);
void complex_coefficient_callback(double t, void *data, double *re, double *im);
void batch_coefficient_callback(const double *t_re, const double *t_im, int64_t count, void *data,
                                double *re, double *im);

/// Takes the user's function of a row as it is. Where that fails, its value is NaN.
void term_callback(const double *value_re, const double *value_im, int64_t m, void *data,
                   double *re, double *im);

/// The function makes a handle, or returns 0 to fail the point.
meptt_status problem_callback(int64_t point, double value, const meptt_problem **problem,
                              void *data);
meptt_status ode_callback(int64_t point, double value, const meptt_ode **ode, void *data);

/// Raises what a callback has set aside, once the library has returned.
void resume_unwinding();

} // namespace gateway
