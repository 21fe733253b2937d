/* From separated differential equations to their modes. Equation i of m is
 *
 *   p y'' + q y' + r y = (lambda_0 s_0 + ... + lambda_{m-1} s_{m-1}) y
 *
 * on its own interval, with its own coefficients and a condition at each end. Any other linear
 * equation or system is stated term by term; see meptt_ode_add_term. */
#ifndef MEPTT_ODE_H
#define MEPTT_ODE_H

#include "status.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct meptt_ode meptt_ode;
typedef struct meptt_modes meptt_modes;

enum { MEPTT_P = -3, MEPTT_Q = -2, MEPTT_R = -1 }; /* as j: p, q or r in place of s_j */
enum { MEPTT_LOWER_END = 0, MEPTT_UPPER_END = 1 };
enum {
  MEPTT_DIRICHLET = 0, /* y = 0 */
  MEPTT_NEUMANN = 1,   /* y' = 0 */
  MEPTT_ROBIN = 2,     /* alpha y + beta y' = 0 */
  MEPTT_BOUNDED = 3,   /* a singular end: p = 0 there, or q, r or an s_j is infinite */
  MEPTT_PERIODIC = 4   /* y and y' are the same at both ends; set it at both */
};

/* Each equation starts as y'' = 0 with Dirichlet ends and automatic resolution. It needs an
 * interval or a half-line before a solve. */
MEPTT_API meptt_status meptt_ode_create(int64_t m, meptt_ode **ode);
MEPTT_API void meptt_ode_destroy(meptt_ode *ode);

/* m, or a negative status. */
MEPTT_API int64_t meptt_ode_parameters(const meptt_ode *ode);

/* Either end may be infinite. y decays there, and a condition at that end is ignored. */
MEPTT_API meptt_status meptt_ode_set_interval(meptt_ode *ode, int64_t i, double lower,
                                              double upper);
/* From `lower` to infinity, with the scale that collocation needs. Half of its points lie within
 * `scale` of the lower end: choose about the width of the wanted modes. */
MEPTT_API meptt_status meptt_ode_set_half_line(meptt_ode *ode, int64_t i, double lower,
                                               double scale);
/* Either output may be NULL. The upper end of a half-line is infinity. */
MEPTT_API meptt_status meptt_ode_get_interval(const meptt_ode *ode, int64_t i, double *lower,
                                              double *upper);

/* Sets s_j, or p, q or r; NULL returns to the default. The function is called only during
 * meptt_ode_solve and meptt_ode_discretize, on the calling thread, at points inside the interval
 * and at bounded ends. `data` is not copied: it must be valid during every such call on this
 * handle. Problems and modes do not refer to it. */
typedef double (*meptt_coefficient_callback)(double t, void *data);
MEPTT_API meptt_status meptt_ode_set_coefficient(meptt_ode *ode, int64_t i, int64_t j,
                                                 meptt_coefficient_callback callback /* or NULL */,
                                                 void *data);

/* The same for a complex function, which writes its value to *re and *im. Both start as 0. */
typedef void (*meptt_complex_coefficient_callback)(double t, void *data, double *re, double *im);
MEPTT_API meptt_status meptt_ode_set_coefficient_complex(
    meptt_ode *ode, int64_t i, int64_t j, meptt_complex_coefficient_callback callback /* or NULL */,
    void *data);

/* With 1, the equation is (p y')' + q y' + r y = ..., and p y' is continuous where p jumps, and
 * periodic if the ends are. With 0, the default, y' is. */
MEPTT_API meptt_status meptt_ode_set_flux_form(meptt_ode *ode, int64_t i, int32_t flux_form);

/* Points of the interval, in any order, at which a coefficient may jump or have a narrow feature.
 * They replace the earlier ones. A feature as wide as 1/2000 of the interval is found without. */
MEPTT_API meptt_status meptt_ode_set_breakpoints(meptt_ode *ode, int64_t i,
                                                 const double *t /* count */, int64_t count);

/* alpha and beta are read for MEPTT_ROBIN only. y' is dy/dt at both ends. */
MEPTT_API meptt_status meptt_ode_set_condition(meptt_ode *ode, int64_t i, int32_t end, int32_t kind,
                                               double alpha, double beta);

/* At the upper end, y and its derivatives are re + i im times those at the lower. It sets both
 * ends: 1 is periodic, -1 antiperiodic, and exp(i k length) gives the Bloch waves with the number
 * k. */
MEPTT_API meptt_status meptt_ode_set_bloch(meptt_ode *ode, int64_t i, double re, double im);

/* In place of p, q, r and the s_j, equation i may be rows of terms whose sums are 0, one row for
 * each unknown y_0, y_1, ... This adds to a row the term
 *
 *   (re + i im) f_j(lambda) c(t) (d/dt)^derivative y_unknown.
 *
 * f_j is 1 for j = MEPTT_A, lambda_j for j < m, and beyond that a term of meptt_ode_set_terms. The
 * derivative is 8 at most. The callback writes c at `count` points, which are complex only on a
 * rotated end; the outputs start as 0, and NULL means c = 1. It is called as a coefficient is. */
typedef void (*meptt_batch_coefficient_callback)(const double *t_re, const double *t_im,
                                                 int64_t count, void *data, double *re /* count */,
                                                 double *im /* count */);
MEPTT_API meptt_status meptt_ode_add_term(meptt_ode *ode, int64_t i, int64_t row, int64_t unknown,
                                          int32_t derivative, int64_t j, double re, double im,
                                          meptt_batch_coefficient_callback callback /* or NULL */,
                                          void *data);

/* Adds such a term, taken at one end and without c, to a condition whose sum is 0. The conditions
 * are numbered from 0. An equation that has any loses its default Dirichlet ends, and keeps those
 * that were set. In all it needs as many as its order, less those of singular and infinite ends. */
MEPTT_API meptt_status meptt_ode_add_to_condition(meptt_ode *ode, int64_t i, int64_t condition,
                                                  int32_t end, int64_t unknown, int32_t derivative,
                                                  int64_t j, double re, double im);

/* Copies the terms j = m, m + 1, ... of a problem with m parameters, such as lambda^2 or an
 * exponential. Its sizes and matrices do not matter. */
MEPTT_API meptt_status meptt_ode_set_terms(meptt_ode *ode, const meptt_problem *problem);

/* Turns the infinite ends into the complex plane, so that the outgoing waves of a resonance decay.
 * With the origin at the finite end, or else at 0, the path leaves the real axis at the distance
 * `radius`, by `angle`. Eigenfunctions are evaluated along it. It needs meptt_ode_add_term. */
MEPTT_API meptt_status meptt_ode_set_rotation(meptt_ode *ode, int64_t i, double angle,
                                              double radius);

/* Collocation on n Chebyshev points, at least 4; 0 leaves the discretisation to the library. */
MEPTT_API meptt_status meptt_ode_set_points(meptt_ode *ode, int64_t i, int64_t n);

/* The collocation matrices, on n points for each equation that has no number of its own. An end
 * that is not bounded is eliminated, so the order of an equation is n, n - 1 or n - 2. */
MEPTT_API meptt_status meptt_ode_discretize(const meptt_ode *ode, int64_t n,
                                            meptt_problem **problem);

/* Answers the question in `options`, which may be NULL. A status >= 0 comes with modes. It is
 * MEPTT_FEWER_FOUND, not MEPTT_OK, if any pair is unresolved. A question with infinitely many
 * answers gets MEPTT_ERROR_UNSUITABLE. */
MEPTT_API meptt_status meptt_ode_solve(const meptt_ode *ode, const meptt_options *options,
                                       meptt_modes **modes);

/* Modes outlive their equations and options. */
MEPTT_API void meptt_modes_destroy(meptt_modes *modes);

/* A copy of the result, which the caller destroys. Mode k is its pair k, and its vectors hold the
 * eigenfunctions at the Chebyshev points. */
MEPTT_API meptt_status meptt_modes_result(const meptt_modes *modes, meptt_result **result);

/* The number of modes, and of points for equation i; or a negative status. */
MEPTT_API int64_t meptt_modes_count(const meptt_modes *modes);
MEPTT_API int64_t meptt_modes_points(const meptt_modes *modes, int64_t i);

/* The number of unknowns of equation i, or a negative status. The functions below read unknown 0.
 * For another one, the second gives a copy of the modes whose factor i is that unknown alone. */
MEPTT_API int64_t meptt_modes_unknowns(const meptt_modes *modes, int64_t i);
MEPTT_API meptt_status meptt_modes_select_unknown(const meptt_modes *modes, int64_t i,
                                                  int64_t unknown, meptt_modes **selected);

/* 1 if pair k is a mode of the equations, to the tolerance. 0 if it may only be one of their
 * matrices, or the coefficients are too rough. Or a negative status. */
MEPTT_API int32_t meptt_modes_is_resolved(const meptt_modes *modes, int64_t k);

/* 1 if a count found a continuous spectrum, and then *edge is the value of the selected parameter
 * at which that begins. Otherwise 0, or a negative status. `edge` may be NULL. */
MEPTT_API int32_t meptt_modes_continuum(const meptt_modes *modes, double *edge);

/* The sign changes of factor i of a real mode inside its interval, or a negative status. */
MEPTT_API int64_t meptt_modes_zeros(const meptt_modes *modes, int64_t k, int64_t i);

/* y, y' or y'' (derivative = 0, 1, 2) of factor i at points of its closed interval. Its largest
 * sampled magnitude is 1, and its first lobe is positive. im may be NULL for a real mode. */
MEPTT_API meptt_status meptt_modes_evaluate(const meptt_modes *modes, int64_t k, int64_t i,
                                            int32_t derivative, const double *t /* count */,
                                            double *re /* count */, double *im /* count */,
                                            int64_t count);

/* The same as plain arrays. Between edges[n] and edges[n + 1], it is the sum over l of
 * c[l + n * MEPTT_SERIES_TERMS] T_l(x), where c = re + i im, T_l is Chebyshev's polynomial, and x
 * runs from -1 to 1. Outside the edges it is 0. The first function gives the number of pieces, or a
 * negative status, and the second needs that number. */
enum { MEPTT_SERIES_TERMS = 24 };
MEPTT_API int64_t meptt_modes_series_pieces(const meptt_modes *modes, int64_t k, int64_t i,
                                            int32_t derivative);
MEPTT_API meptt_status meptt_modes_series(const meptt_modes *modes, int64_t k, int64_t i,
                                          int32_t derivative, double *edges /* pieces + 1 */,
                                          double *re /* MEPTT_SERIES_TERMS x pieces */,
                                          double *im /* MEPTT_SERIES_TERMS x pieces */,
                                          int64_t pieces);

#ifdef __cplusplus
}
#endif
#endif
