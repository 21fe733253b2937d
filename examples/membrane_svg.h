/* Draws the modes of an elliptic membrane as filled contours.
 *
 * A mode is angular(eta) radial(xi) at x = h cosh xi cos eta, y = h sinh xi sin eta. The zeros of
 * the factors cut a quadrant into cells. In a cell each factor has one peak, so the part above a
 * level is one patch. The other three quadrants are mirror images. */
#ifndef MEPTT_EXAMPLES_MEMBRANE_SVG_H
#define MEPTT_EXAMPLES_MEMBRANE_SVG_H

#include "common.h"

typedef struct {
  double frequency;
  int32_t odd_in_x, odd_in_y;
  const meptt_modes *modes; /* this is mode k of them */
  int64_t k;
} Mode;

enum { SAMPLES = 2000, LEVELS = 6, SLICES = 16, RADIUS = 400, MARGIN = 30, LABEL = 90 };

/* One factor at SAMPLES + 1 equally spaced points from 0 to `end`. */
typedef struct {
  double end, values[SAMPLES + 1];
} Factor;

/* The samples from one zero of a factor to the next. */
typedef struct {
  int first, peak, last;
} Lobe;

static void sample_factor(const Mode *mode, int64_t i, double end, Factor *factor) {
  double t[SAMPLES + 1];
  for (int k = 0; k <= SAMPLES; ++k)
    t[k] = end * k / SAMPLES;
  factor->end = end;
  check(meptt_modes_evaluate(mode->modes, mode->k, i, 0, t, factor->values, NULL, SAMPLES + 1));
}

/* Moves to the next lobe, from {0, 0, -1} to the first. Returns 0 after the last. */
static int next_lobe(const Factor *factor, Lobe *lobe) {
  const double *y = factor->values;
  if (lobe->last == SAMPLES)
    return 0;
  lobe->first = lobe->peak = ++lobe->last;
  while (lobe->last < SAMPLES && y[lobe->last + 1] * y[lobe->peak] >= 0)
    if (fabs(y[++lobe->last]) > fabs(y[lobe->peak]))
      lobe->peak = lobe->last;
  return 1;
}

/* The last sample, going from the peak in the direction -1 or 1, that reaches `level`. */
static int edge(const Factor *factor, Lobe lobe, int direction, double level) {
  int k = lobe.peak;
  while (k != (direction < 0 ? lobe.first : lobe.last) &&
         fabs(factor->values[k + direction]) >= level)
    k += direction;
  return k;
}

/* Outlines the part of one cell above `level`: out along its inner side, back along the outer. */
static void draw_patch(FILE *file, const Factor *angular, Lobe around, const Factor *radial,
                       Lobe across, double level) {
  const double least = level / fabs(radial->values[across.peak]);
  if (!(least < fabs(angular->values[around.peak])))
    return;
  const int from = edge(angular, around, -1, least), to = edge(angular, around, 1, least);
  const double h = RADIUS / cosh(radial->end);
  long pen_x = 0, pen_y = 0;
  for (int vertex = 0; vertex < 2 * (SLICES + 1); ++vertex) {
    const int outer = vertex > SLICES, slice = outer ? 2 * SLICES + 1 - vertex : vertex;
    const int k = from + (int)lround((to - from) * (1 - cos(PI * slice / SLICES)) / 2);
    const int j = edge(radial, across, outer ? 1 : -1, level / fabs(angular->values[k]));
    const double eta = angular->end * k / SAMPLES, xi = radial->end * j / SAMPLES;
    const long x = lround(h * cosh(xi) * cos(eta)), y = lround(h * sinh(xi) * sin(eta));
    fprintf(file, "%s%ld%s%ld",
            vertex == 0   ? "M"
            : vertex == 1 ? "l"
            : x < pen_x   ? ""
                          : " ",
            x - pen_x, y < pen_y ? "" : " ", y - pen_y);
    pen_x = x;
    pen_y = y;
  }
  fputc('z', file);
}

/* Defines the first quadrant's positive or negative part as translucent layers. */
static void define_part(FILE *file, long long id, const Factor *angular, const Factor *radial,
                        int negative) {
  fprintf(file, "<g id=\"m%lld\">", id);
  for (int level = 0; level < LEVELS; ++level) {
    fputs("<path d=\"M0 0", file);
    for (Lobe around = {0, 0, -1}; next_lobe(angular, &around);)
      for (Lobe across = {0, 0, -1}; next_lobe(radial, &across);)
        if ((angular->values[around.peak] * radial->values[across.peak] < 0) == negative)
          draw_patch(file, angular, around, radial, across, (level + 0.4) / LEVELS);
    fputs("\"/>", file);
  }
  fputs("</g>", file);
}

static void draw_mode(FILE *file, const Mode *mode, long long number, double aspect) {
  Factor angular, radial;
  sample_factor(mode, 0, PI / 2, &angular);
  sample_factor(mode, 1, atanh(aspect), &radial);
  fputs("<defs>", file);
  for (int negative = 0; negative < 2; ++negative)
    define_part(file, 2 * number + negative, &angular, &radial, negative);
  fputs("</defs>\n<g fill-opacity=\".24\">", file);
  for (int part = 0; part < 8; ++part) {
    const int negative = part & 1, flip_x = (part >> 1) & 1, flip_y = part >> 2;
    const int blue = negative ^ (flip_x & mode->odd_in_x) ^ (flip_y & mode->odd_in_y);
    fprintf(file, "<use href=\"#m%lld\" fill=\"%s\" transform=\"scale(%d %d)\"/>",
            2 * number + negative, blue ? "#05a" : "#c21", 1 - 2 * flip_x, 2 * flip_y - 1);
  }
  fprintf(file,
          "</g>\n<ellipse rx=\"%d\" ry=\"%.1f\" fill=\"none\" stroke=\"#333\" stroke-width=\"5\"/>"
          "<text y=\"%.0f\">%.7g</text>",
          RADIUS, RADIUS * aspect, RADIUS * aspect + 0.8 * LABEL, mode->frequency);
}

/* `aspect` is the minor semi-axis over the major one. */
static void draw_modes(const char *name, double aspect, const Mode *modes, int64_t count) {
  FILE *file = fopen(name, "w");
  if (!file) {
    perror(name);
    exit(1);
  }
  const long long columns = llround(ceil(sqrt((double)count)));
  const long long rows = (count + columns - 1) / columns;
  const long long half_width = RADIUS + MARGIN, half_height = llround(RADIUS * aspect) + MARGIN;
  const long long width = 2 * half_width * columns, height = (2 * half_height + LABEL) * rows;
  fprintf(file,
          "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %lld %lld\" width=\"%lld\" "
          "height=\"%lld\" font-family=\"sans-serif\" font-size=\"60\" text-anchor=\"middle\">\n"
          "<title>Modes of an elliptic membrane, with their frequencies</title>\n"
          "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
          width, height, width / 5, height / 5);
  for (long long k = 0; k < count; ++k) {
    fprintf(file, "<g transform=\"translate(%lld %lld)\">", (2 * (k % columns) + 1) * half_width,
            k / columns * (2 * half_height + LABEL) + half_height);
    draw_mode(file, &modes[k], k, aspect);
    fputs("</g>\n", file);
  }
  fputs("</svg>\n", file);
  if (ferror(file) | fclose(file))
    die("the picture could not be written");
}

#endif
