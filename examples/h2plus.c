/* The ground state of the hydrogen molecular ion over the bond length. Each solve starts from the
 * one before it. */
#include "common.h"

/* The electronic energy in hartree. Leaves this state in `options` as the next warm start. */
static double ground_state(double distance, meptt_options *options, int64_t points[2]) {
  meptt_ode *ode;
  meptt_modes *modes;
  meptt_result *result;
  double lambda[2];
  check(meptt_gallery_h2plus(distance, 0, &ode));
  solve_modes(ode, options, &modes, &result);
  check(meptt_result_eigenvalue(result, 0, lambda, NULL, 2));
  check(meptt_options_set_warm_start(options, result));
  for (int64_t i = 0; i < 2; ++i)
    points[i] = check(meptt_modes_points(modes, i));
  meptt_result_destroy(result);
  meptt_modes_destroy(modes);
  meptt_ode_destroy(ode);
  return lambda[1];
}

int main(int argc, char **argv) {
  double first = 0.5, last = 6;
  int64_t steps = 22;
  if (argc != 1 && !(argc == 4 && read_real(argv[1], &first) && read_real(argv[2], &last) &&
                     read_count(argv[3], &steps) && first > 0 && last > 0)) {
    fprintf(stderr, "usage: h2plus [FIRST LAST STEPS]\n"
                    "The ground state of H2+ at bond lengths from FIRST (0.5) to LAST (6) bohr,\n"
                    "both positive, in STEPS (22) equal steps.\n");
    return 2;
  }

  /* No state lies below -2, the energy with both nuclei in one place. */
  meptt_options *options;
  check(meptt_options_create(&options));
  check(meptt_options_set_int(options, "count", 1));
  check(meptt_options_set_real(options, "target", -2));

  double lowest = INFINITY, bond = first;
  printf("# H2+ in bohr and hartree; the total adds the repulsion 1 / R of the nuclei\n");
  printf("#%8s %15s %15s %9s\n", "R", "electronic", "total", "points");
  for (int64_t step = 0; step <= steps; ++step) {
    int64_t points[2];
    const double distance = first + (last - first) * (double)step / (double)steps;
    const double energy = ground_state(distance, options, points);
    const double total = energy + 1 / distance;
    printf("%9.4f %15.10f %15.10f %4d %4d\n", distance, energy, total, (int)points[0],
           (int)points[1]);
    if (total < lowest) {
      lowest = total;
      bond = distance;
    }
  }
  printf("# The lowest total of these is %.10f, at R = %.4f\n", lowest, bond);
  meptt_options_destroy(options);
  return 0;
}
