/* All eigenvalues of a random problem, on many processes. Each rank follows the next free share of
 * the paths when it is idle. Rank 0 merges the ends into one result, and proves it. */
#include "common_mpi.h"

/* Uniform in (-1, 1), and the same on every rank. */
static double next_entry(uint64_t *state) {
  *state = *state * 6364136223846793005U + 1442695040888963407U;
  return ldexp((double)(*state >> 11), -52) - 1;
}

static meptt_problem *random_problem(int64_t m, int64_t n) {
  int64_t *sizes = allocate(m, sizeof(int64_t));
  double *entries = allocate(n * n, sizeof(double));
  for (int64_t i = 0; i < m; ++i)
    sizes[i] = n;
  meptt_problem *problem;
  check(meptt_problem_create(m, sizes, &problem));
  uint64_t state = 1;
  for (int64_t i = 0; i < m; ++i)
    for (int64_t j = MEPTT_A; j < m; ++j) {
      for (int64_t k = 0; k < n * n; ++k)
        entries[k] = next_entry(&state);
      check(meptt_problem_set_matrix(problem, i, j, MEPTT_COL_MAJOR, entries, n));
    }
  free(sizes);
  free(entries);
  return problem;
}

static void print(const meptt_result *result, int64_t m) {
  const int64_t count = check(meptt_result_count(result));
  double *re = allocate(m, sizeof(double)), *im = allocate(m, sizeof(double));
  int64_t proved = 0;
  for (int64_t k = 0; k < count; ++k) {
    check(meptt_result_eigenvalue(result, k, re, im, m));
    for (int64_t j = 0; j < m; ++j)
      printf("%.17g%+.17gi%c", re[j], im[j], j + 1 < m ? ' ' : '\n');
    proved += check(meptt_result_is_certified(result, k));
  }
  printf("# %lld eigenvalues, %s, %lld proved\n", (long long)count,
         meptt_result_completeness(result) == MEPTT_EXHAUSTIVE ? "exhaustive" : "no claim",
         (long long)proved);
  free(re);
  free(im);
}

int main(int argc, char **argv) {
  MPI_Init(&argc, &argv);
  int rank;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  int64_t m, n, share;
  if (argc != 4 || !read_count(argv[1], &m) || !read_count(argv[2], &n) ||
      !read_count(argv[3], &share))
    die("usage: paths_mpi PARAMETERS ORDER PATHS_IN_A_SHARE");

  meptt_problem *problem = random_problem(m, n);
  meptt_options *options;
  check(meptt_options_create(&options));
  check(meptt_options_set_int(options, "threads", 1));
  check(meptt_options_set_int(options, "certify", 1));
  check(meptt_options_set_all(options));

  /* The real parts of all ends, and then the imaginary ones. Those of other ranks stay 0. */
  const int64_t paths = check(meptt_path_count(problem)), length = paths * m;
  const int doubles = checked_count(2 * length);
  double *ends = allocate(doubles, sizeof(double));
  MPI_Win tickets = open_tickets();
  for (int64_t first; (first = draw_ticket(tickets) * share) < paths;) {
    const int64_t count = share < paths - first ? share : paths - first;
    double *re = ends + first * m;
    check(meptt_follow_paths(problem, options, first, count, re, re + length, count * m));
  }
  MPI_Win_free(&tickets);
  MPI_Reduce(rank == 0 ? MPI_IN_PLACE : ends, ends, doubles, MPI_DOUBLE, MPI_SUM, 0,
             MPI_COMM_WORLD);

  if (rank == 0) {
    meptt_result *result;
    check(meptt_merge_paths(problem, options, ends, ends + length, length, &result));
    print(result, m);
    meptt_result_destroy(result);
  }
  free(ends);
  meptt_options_destroy(options);
  meptt_problem_destroy(problem);
  MPI_Finalize();
  return 0;
}
