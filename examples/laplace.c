/* The smallest eigenvalues of the discrete Laplacian in D dimensions, a matrix of order N^D.
 *
 *   laplace D N COUNT
 *
 * It is the Kronecker sum of D copies of T = tridiag(-1, 2, -1), an operator of rank 2 with the
 * cores [T I], [I 0; T I], ..., [I; T]. */
#include "common.h"

static meptt_operator *laplacian(int64_t d, int64_t n) {
  int64_t *sizes = allocate(d, sizeof *sizes);
  int64_t *ranks = allocate(d + 1, sizeof *ranks);
  double *cores = allocate(4 * d * n * n, sizeof *cores);
  for (int64_t k = 0; k <= d; ++k)
    ranks[k] = k == 0 || k == d ? 1 : 2;

  /* Bond index 0 says that T has been applied, and 1 that it has not. */
  double *next = cores;
  for (int64_t k = 0; k < d; ++k) {
    sizes[k] = n;
    for (int64_t after = 0; after < ranks[k + 1]; ++after)
      for (int64_t j = 0; j < n; ++j)
        for (int64_t i = 0; i < n; ++i)
          for (int64_t before = k == 0 ? 1 : 0; before < 2; ++before, ++next)
            if (before == after)
              *next = i == j;
            else if (before == 1)
              *next = i == j ? 2 : -(llabs(i - j) == 1);
  }
  meptt_operator *op = NULL;
  check(meptt_operator_from_cores(d, sizes, ranks, cores, NULL, next - cores, &op));
  free(sizes);
  free(ranks);
  free(cores);
  return op;
}

int main(int argc, char **argv) {
  int64_t d = 10, n = 16, count = 12;
  const int given = argc == 4 && read_count(argv[1], &d) && read_count(argv[2], &n) &&
                    read_count(argv[3], &count);
  if ((argc != 1 && !given) || d > 10000 || n > 10000) {
    fprintf(stderr, "usage: laplace D N COUNT, all positive, and D and N at most 10000\n");
    return 2;
  }

  meptt_operator *op = laplacian(d, n);
  meptt_options *options = NULL;
  meptt_spectrum *spectrum = NULL;
  check(meptt_options_create(&options));
  check(meptt_options_set_int(options, "count", count));
  const meptt_status status = meptt_operator_eigenpairs(op, options, &spectrum);
  check(status);

  printf("# the Laplacian on %lld^%lld points\n# eigenvalue        residual\n", (long long)n,
         (long long)d);
  for (int64_t k = 0; k < meptt_spectrum_count(spectrum); ++k) {
    double value = 0, residual = 0;
    check(meptt_spectrum_eigenvalue(spectrum, k, &value));
    check(meptt_spectrum_residual(spectrum, k, &residual));
    printf("%.12e  %.1e\n", value, residual);
  }
  double sweeps = 0, seconds = 0;
  check(meptt_spectrum_statistic(spectrum, "sweeps", &sweeps));
  check(meptt_spectrum_statistic(spectrum, "seconds", &seconds));
  printf("# %g sweeps, %.3f s\n", sweeps, seconds);
  if (status == MEPTT_FEWER_FOUND)
    printf("# the matrix has no more eigenvalues\n");
  if (status == MEPTT_STOPPED)
    fprintf(stderr, "error: the sweeps did not converge\n");

  meptt_spectrum_destroy(spectrum);
  meptt_options_destroy(options);
  meptt_operator_destroy(op);
  return status == MEPTT_STOPPED;
}
