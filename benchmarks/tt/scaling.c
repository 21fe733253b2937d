/* The paper's two scaling studies on its random family, as seconds of CPU time for one sweep.
 *
 *   tt_scaling m    m = 3..11 and n = 10, with and without rounding
 *   tt_scaling n    m = 4 and n = 10..190
 *
 * The phases divide the CPU time as they divide the wall time, so a busy machine changes little. */
#include "../../examples/common.h"

#include <string.h>
#include <time.h>

enum { PHASES = 4 };

typedef struct {
  double phases[PHASES], first_step, sweeps;
  int64_t rank;
} Timing;

typedef struct {
  int64_t last_step;
  double first_seconds;
} Watch;

static int32_t watch_step(int64_t step, int64_t found, double seconds, void *data) {
  Watch *watch = data;
  (void)found;
  if (step == 1)
    watch->first_seconds = seconds;
  return step >= watch->last_step;
}

static double statistic(const meptt_result *result, const char *name) {
  double value = 0;
  check(meptt_result_statistic(result, name, &value));
  return value;
}

/* A solve with default options that is stopped after so many steps. Lowering `sweeps` instead would
 * change whether rounding pays. */
static Timing run(int64_t m, int64_t n, const char *method, int rounding, int64_t steps) {
  static const char *const names[PHASES] = {"seconds_project", "seconds_eigensolve",
                                            "seconds_select", "seconds_update"};
  meptt_problem *problem = NULL;
  meptt_options *options = NULL;
  meptt_result *result = NULL;
  Watch watch = {steps, 0};
  check(meptt_gallery_random(m, n, 0, &problem));
  check(meptt_options_create(&options));
  check(meptt_options_set_string(options, "method", method));
  check(meptt_options_set_int(options, "count", 20));
  check(meptt_options_set_int(options, "threads", 1));
  check(meptt_options_set_progress(options, watch_step, &watch));
  if (!rounding)
    check(meptt_options_set_real(options, "rounding_tolerance", 0));

  const clock_t start = clock();
  check(meptt_solve(problem, options, &result));
  const double share = (double)(clock() - start) / CLOCKS_PER_SEC / statistic(result, "seconds");
  Timing timing;
  for (int k = 0; k < PHASES; ++k)
    timing.phases[k] = share * statistic(result, names[k]);
  timing.first_step = share * watch.first_seconds;
  timing.sweeps = statistic(result, "sweeps");
  int64_t ranks[12];
  check(meptt_result_operator_ranks(result, 1, ranks, 12));
  timing.rank = ranks[m / 2];
  meptt_result_destroy(result);
  meptt_options_destroy(options);
  meptt_problem_destroy(problem);
  return timing;
}

/* Seven columns: the four phases and their sum for one sweep, the set-up, and the middle rank. The
 * set-up builds and rounds the operators. Each sweep's projection bears a twentieth of it, as in a
 * solve with default options. */
static void print_paper(int64_t m, int64_t n, int rounding, int64_t sweeps) {
  const Timing first = run(m, n, "tt-paper", 0, 1);
  Timing timing = run(m, n, "tt-paper", rounding, 2 * (m - 1) * sweeps);
  const double first_solve = first.phases[1] + first.phases[2];
  const double setup = fmin(fmax(timing.first_step - first_solve, 0), timing.phases[0]);
  timing.phases[0] -= setup * (1 - timing.sweeps / 20);
  double total = 0;
  for (int k = 0; k < PHASES; ++k) {
    printf(" %9.3g", timing.phases[k] / timing.sweeps);
    total += timing.phases[k] / timing.sweeps;
  }
  printf(" %9.3g %9.3g %4lld", total, setup, (long long)timing.rank);
}

/* The last column: one sweep of tt. */
static void print_reduced(int64_t m, int64_t n) {
  const Timing timing = run(m, n, "tt", 1, INT64_MAX);
  double total = 0;
  for (int k = 0; k < PHASES; ++k)
    total += timing.phases[k];
  printf(" %9.3g\n", total / timing.sweeps);
  fflush(stdout);
}

int main(int argc, char **argv) {
  const char *columns = "project eigensolve select update total set-up rank";
  if (argc == 2 && strcmp(argv[1], "m") == 0) {
    printf("# m, exact: %s, rounded: the same, tt\n", columns);
    for (int m = 3; m <= 11; ++m) {
      printf("%3d", m);
      print_paper(m, 10, 0, 3);
      print_paper(m, 10, 1, 3);
      print_reduced(m, 10);
    }
  } else if (argc == 2 && strcmp(argv[1], "n") == 0) {
    printf("# n, %s, tt\n", columns);
    for (int n = 10; n <= 190; n += 30) {
      printf("%3d", n);
      print_paper(4, n, 1, 1);
      print_reduced(4, n);
    }
  } else {
    die("usage: tt_scaling m|n");
  }
  return 0;
}
