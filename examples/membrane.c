/* The lowest frequencies of an elliptic membrane with a fixed edge, and a picture of the modes. */
#include "membrane_svg.h"

/* One of the four symmetry classes, with its `count` lowest modes. */
typedef struct {
  int32_t odd_in_x, odd_in_y;
  int64_t count;
  meptt_modes *modes;
  meptt_result *result;
} Symmetry;

static void solve_class(double a, double b, Symmetry *symmetry, int64_t count) {
  meptt_ode *ode;
  meptt_options *options;
  meptt_modes_destroy(symmetry->modes);
  meptt_result_destroy(symmetry->result);
  check(meptt_gallery_mathieu(a, b, symmetry->odd_in_x, symmetry->odd_in_y, &ode));
  check(meptt_options_create(&options));
  check(meptt_options_set_int(options, "count", count));
  solve_modes(ode, options, &symmetry->modes, &symmetry->result);
  symmetry->count = count;
  meptt_options_destroy(options);
  meptt_ode_destroy(ode);
}

static Mode mode_of(double a, double b, const Symmetry *symmetry, int64_t k) {
  double lambda[2];
  check(meptt_result_eigenvalue(symmetry->result, k, lambda, NULL, 2));
  const Mode mode = {2 * sqrt(lambda[1]) / (sqrt(a - b) * sqrt(a + b)), symmetry->odd_in_x,
                     symmetry->odd_in_y, symmetry->modes, k};
  return mode;
}

/* Merges the four ascending lists. If one runs out first, its next mode might belong in the merged
 * list: then that class is returned, and otherwise NULL. */
static Symmetry *merge(double a, double b, Symmetry classes[4], Mode *merged, int64_t count) {
  int64_t next[4] = {0};
  for (int64_t k = 0; k < count; ++k) {
    int lowest = 0;
    for (int c = 0; c < 4; ++c) {
      if (next[c] == classes[c].count)
        return &classes[c];
      const Mode mode = mode_of(a, b, &classes[c], next[c]);
      if (c == 0 || mode.frequency < merged[k].frequency) {
        merged[k] = mode;
        lowest = c;
      }
    }
    ++next[lowest];
  }
  return NULL;
}

int main(int argc, char **argv) {
  double a, b;
  int64_t count;
  if (argc < 4 || argc > 5 || !read_real(argv[1], &a) || !read_real(argv[2], &b) ||
      !read_count(argv[3], &count) || !(a > b && b > 0)) {
    fprintf(stderr, "usage: membrane A B COUNT [FILE.svg]\n"
                    "The COUNT lowest frequencies of the elliptic membrane with semi-axes\n"
                    "A > B > 0. With a file name, also a picture of the modes.\n");
    return 2;
  }

  Mode *merged = allocate(count, sizeof(Mode));
  Symmetry classes[4];
  for (int c = 0; c < 4; ++c) {
    classes[c] = (Symmetry){c % 2, c / 2, 0, NULL, NULL};
    solve_class(a, b, &classes[c], count / 4 + (int64_t)sqrt((double)count) / 2 + 2);
  }
  for (Symmetry *used_up; (used_up = merge(a, b, classes, merged, count));)
    solve_class(a, b, used_up, 2 * used_up->count);

  printf("# The elliptic membrane with semi-axes %.12g and %.12g\n", a, b);
  printf("# frequency, parity in x and in y, zeros of the angular and of the radial factor\n");
  for (const Mode *mode = merged; mode < merged + count; ++mode)
    printf("%#-15.12g %-4s %-4s %3d %3d\n", mode->frequency, mode->odd_in_x ? "odd" : "even",
           mode->odd_in_y ? "odd" : "even", (int)check(meptt_modes_zeros(mode->modes, mode->k, 0)),
           (int)check(meptt_modes_zeros(mode->modes, mode->k, 1)));
  if (argc == 5)
    draw_modes(argv[4], b / a, merged, count);

  for (int c = 0; c < 4; ++c) {
    meptt_modes_destroy(classes[c].modes);
    meptt_result_destroy(classes[c].result);
  }
  free(merged);
  return 0;
}
