/* Ready-made problems. The caller destroys each handle. */
#ifndef MEPTT_GALLERY_H
#define MEPTT_GALLERY_H

#include "ode.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Differential equations, for meptt_ode_solve or meptt_ode_discretize. */

/* Helmholtz's equation in the ellipsoid with semi-axes x < y < z and a fixed surface (m = 3). rho,
 * sigma and tau, each 0 or 1, choose one of the eight symmetry classes. The frequency is
 * 2 sqrt(lambda_2 / (z^2 - y^2)). The paper's case is (1, 1.5, 2, 0, 0, 0). */
MEPTT_API meptt_status meptt_gallery_ellipsoid(double x, double y, double z, int32_t rho,
                                               int32_t sigma, int32_t tau, meptt_ode **ode);

/* Baer's wave equations on (0, 1), (1, 3) and (3, 5) (m = 3). */
MEPTT_API meptt_status meptt_gallery_baer(meptt_ode **ode);

/* Mathieu's angular and radial equations for the elliptic membrane with semi-axes a > b along x and
 * y (m = 2). odd_in_x and odd_in_y, each 0 or 1, choose one of the four symmetry classes. The
 * frequency is 2 sqrt(lambda_1 / (a^2 - b^2)). */
MEPTT_API meptt_status meptt_gallery_mathieu(double a, double b, int32_t odd_in_x, int32_t odd_in_y,
                                             meptt_ode **ode);

/* Lame's equations for the charge at a plate's corner, 0 < angle < 2 pi (m = 2). The smallest
 * lambda_1 is nu (nu + 1), where nu is the exponent of the potential. */
MEPTT_API meptt_status meptt_gallery_lame(double angle, meptt_ode **ode);

/* y'' + (lambda_0 + 2 lambda_1 cos t + 2 lambda_2 cos 2t) y = 0 with y = 0 at t = 0, 1, 2, 3
 * (m = 3). No parameter is bounded below, so ask for the pairs nearest to a target tuple. */
MEPTT_API meptt_status meptt_gallery_four_point(meptt_ode **ode);

/* The hydrogen molecular ion in prolate spheroidal coordinates (m = 2), with the nuclei `distance`
 * bohr apart and the azimuthal quantum number 0, 1, ... lambda_1 is the electronic energy in
 * hartree. It lies above -2, so that target gives the lowest states. */
MEPTT_API meptt_status meptt_gallery_h2plus(double distance, int64_t azimuthal, meptt_ode **ode);

/* Seeded matrix problems, with m equations of order n. */

/* The paper's random family, shifted so that the smallest last parameter is 1. */
MEPTT_API meptt_status meptt_gallery_random(int64_t m, int64_t n, int64_t seed,
                                            meptt_problem **problem);

/* Symmetric and definite, with matrices that do not commute. */
MEPTT_API meptt_status meptt_gallery_coupled(int64_t m, int64_t n, int64_t seed,
                                             meptt_problem **problem);

#ifdef __cplusplus
}
#endif
#endif
