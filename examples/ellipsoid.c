/* The lowest modes of the ellipsoid with semi-axes 1, 1.5 and 2: a three-parameter problem whose
 * Delta matrices have order 8 million, solved by tensor-train sweeps. */
#include "common.h"

enum { POINTS = 200 };

static void print_mode(const meptt_modes *modes, const meptt_result *result, int64_t k) {
  double lambda[3], error[3];
  check(meptt_result_eigenvalue(result, k, lambda, NULL, 3));
  check(meptt_result_error_estimate(result, k, error, 3));
  printf("%16.10f %16.10f %16.10f %9.1e %13.9f ", lambda[0], lambda[1], lambda[2],
         fmax(error[0], fmax(error[1], error[2])), 2 * sqrt(lambda[2] / (2 * 2 - 1.5 * 1.5)));
  for (int64_t i = 0; i < 3; ++i)
    printf(" %2d", (int)check(meptt_modes_zeros(modes, k, i)));
  printf("\n");
}

int main(int argc, char **argv) {
  int64_t count = 20;
  double target = 0, seconds;
  if (argc > 4 || (argc > 1 && !read_count(argv[1], &count)) ||
      (argc > 2 && !read_real(argv[2], &target))) {
    fprintf(stderr, "usage: ellipsoid [COUNT [TARGET [METHOD]]]\n"
                    "The COUNT (20) modes with lambda_2 nearest to TARGET (0), by METHOD (tt).\n");
    return 2;
  }

  meptt_ode *ode;
  check(meptt_gallery_ellipsoid(1, 1.5, 2, 0, 0, 0, &ode));
  for (int64_t i = 0; i < 3; ++i)
    check(meptt_ode_set_points(ode, i, POINTS));

  meptt_options *options;
  check(meptt_options_create(&options));
  check(meptt_options_set_int(options, "count", count));
  check(meptt_options_set_real(options, "target", target));
  check(meptt_options_set_string(options, "method", argc > 3 ? argv[3] : "tt"));

  meptt_modes *modes;
  meptt_result *result;
  solve_modes(ode, options, &modes, &result);

  printf("# The ellipsoid with semi-axes 1, 1.5, 2, on n = %d points for each equation\n", POINTS);
  printf("#%15s %16s %16s %9s %13s %9s\n", "lambda_0", "lambda_1", "lambda_2", "error", "frequency",
         "zeros");
  for (int64_t k = 0; k < count; ++k)
    print_mode(modes, result, k);
  check(meptt_result_statistic(result, "seconds", &seconds));
  printf("# %d modes by method %s in %.2f s\n", (int)count, meptt_result_method(result), seconds);

  meptt_result_destroy(result);
  meptt_modes_destroy(modes);
  meptt_options_destroy(options);
  meptt_ode_destroy(ode);
  return 0;
}
