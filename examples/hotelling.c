/* Hotelling's deflation on the operator determinants, and why the solvers do without it.
 *
 * For an eigenpair of the pencil (Delta_m, Delta_0) with right and left vectors x and y,
 *   Delta_0 - Delta_0 x y^H Delta_m / (y^H Delta_m x)
 * sends x to 0, which moves its eigenvalue to infinity, and leaves the other pairs as they are. But
 * each deflation adds the square of the ranks of the Delta operators. */
#include "common.h"

enum { M = 4, N = 6, PAIRS = 6, DEFLATIONS = 3 };

static double norm_of(const meptt_train *x) {
  double norm = 0;
  check(meptt_train_norm(x, &norm));
  return norm;
}

/* |a x - value b x| / |a x| */
static double residual(const meptt_operator *a, double value, const meptt_operator *b,
                       const meptt_train *x) {
  meptt_train *ax = NULL, *bx = NULL, *scaled = NULL, *difference = NULL;
  check(meptt_operator_apply(a, x, &ax));
  check(meptt_operator_apply(b, x, &bx));
  check(meptt_train_scale(bx, -value, 0, &scaled));
  check(meptt_train_add(ax, scaled, &difference));
  const double ratio = norm_of(difference) / norm_of(ax);
  meptt_train_destroy(ax);
  meptt_train_destroy(bx);
  meptt_train_destroy(scaled);
  meptt_train_destroy(difference);
  return ratio;
}

/* |a x| */
static double image_norm(const meptt_operator *a, const meptt_train *x) {
  meptt_train *ax = NULL;
  check(meptt_operator_apply(a, x, &ax));
  const double norm = norm_of(ax);
  meptt_train_destroy(ax);
  return norm;
}

/* -Delta_0 x y^H Delta_m / (y^H Delta_m x) for the real pair k. */
static meptt_operator *correction(const meptt_operator *delta_0, const meptt_operator *delta_m,
                                  const meptt_result *result, int64_t k) {
  meptt_train *x = NULL, *y = NULL, *column = NULL, *row = NULL;
  meptt_operator *adjoint = NULL, *outer = NULL, *scaled = NULL;
  double weight = 0;
  check(meptt_train_from_result(result, k, MEPTT_RIGHT, &x));
  check(meptt_train_from_result(result, k, MEPTT_LEFT, &y));
  check(meptt_operator_apply(delta_0, x, &column));
  check(meptt_operator_adjoint(delta_m, &adjoint));
  check(meptt_operator_apply(adjoint, y, &row));
  check(meptt_train_dot(row, x, &weight, NULL));
  check(meptt_operator_outer(column, row, &outer));
  check(meptt_operator_scale(outer, -1 / weight, 0, &scaled));
  meptt_train_destroy(x);
  meptt_train_destroy(y);
  meptt_train_destroy(column);
  meptt_train_destroy(row);
  meptt_operator_destroy(adjoint);
  meptt_operator_destroy(outer);
  return scaled;
}

static void print_ranks(const char *label, const meptt_operator *op) {
  int64_t ranks[M + 1];
  check(meptt_operator_ranks(op, ranks, M + 1));
  printf("  %-14s", label);
  for (int k = 0; k <= M; ++k)
    printf(" %3lld", (long long)ranks[k]);
  printf("\n");
}

/* Prints the state of each pair in the pencil (delta_m, deflated), and returns how many are wrong.
 */
static int report(const meptt_operator *delta_0, const meptt_operator *delta_m,
                  const meptt_operator *deflated, const meptt_result *result, int64_t removed) {
  meptt_operator *rounded = NULL;
  check(meptt_operator_round(deflated, 1e-13, 0, &rounded));
  printf("%lld deflated\n", (long long)removed);
  print_ranks("ranks", deflated);
  print_ranks("after rounding", rounded);
  meptt_operator_destroy(rounded);

  int wrong = 0;
  for (int64_t k = 0; k < PAIRS; ++k) {
    double tuple[M];
    meptt_train *x = NULL;
    check(meptt_result_eigenvalue(result, k, tuple, NULL, M));
    check(meptt_train_from_result(result, k, MEPTT_RIGHT, &x));
    const double misfit = residual(delta_m, tuple[M - 1], deflated, x);
    const double remains = image_norm(deflated, x) / image_norm(delta_0, x);
    const int stays = misfit < 1e-8, gone = remains < 1e-8;
    printf("  %.8f  residual %.1e  |deflated x| / |Delta_0 x| %.1e  %s\n", tuple[M - 1], misfit,
           remains,
           stays  ? "stays"
           : gone ? "gone"
                  : "spoilt");
    wrong += k < removed ? !gone || stays : !stays;
    meptt_train_destroy(x);
  }
  return wrong;
}

int main(void) {
  meptt_problem *problem = NULL;
  meptt_options *options = NULL;
  meptt_result *result = NULL;
  check(meptt_gallery_coupled(M, N, 0, &problem));
  check(meptt_options_create(&options));
  check(meptt_options_set_int(options, "count", PAIRS));
  check(meptt_solve(problem, options, &result));

  meptt_operator *delta_0 = NULL, *delta_m = NULL, *deflated = NULL;
  check(meptt_operator_delta(problem, 0, &delta_0));
  check(meptt_operator_delta(problem, M, &delta_m));
  check(meptt_operator_delta(problem, 0, &deflated));
  int wrong = report(delta_0, delta_m, deflated, result, 0);
  for (int64_t k = 0; k < DEFLATIONS; ++k) {
    meptt_operator *term = correction(delta_0, delta_m, result, k), *next = NULL;
    check(meptt_operator_add(deflated, term, &next));
    meptt_operator_destroy(term);
    meptt_operator_destroy(deflated);
    deflated = next;
    wrong += report(delta_0, delta_m, deflated, result, k + 1);
  }

  meptt_operator_destroy(deflated);
  meptt_operator_destroy(delta_m);
  meptt_operator_destroy(delta_0);
  meptt_result_destroy(result);
  meptt_options_destroy(options);
  meptt_problem_destroy(problem);
  if (wrong > 0)
    die("the deflation left a pair that should be gone, or spoilt one that should stay");
  return 0;
}
