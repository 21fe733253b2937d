// A branch between two of its samples.
#pragma once

#include "mep/rounding.hpp"
#include "scan/tracer.hpp"

namespace meptt {

/// A slope, times a step of the scan, has up to so many times the error of its value: it is of
/// first order in the errors of the vectors and of the interpolated matrices.
inline constexpr double slope_errors = 100;

/// Hermite's cubic in u from 0 to 1. The slopes are by u.
template <class T>
struct Cubic {
  Cubic(T first, T first_slope, T last, T last_slope)
      : c0(first), c1(first_slope), c2(3.0 * (last - first) - 2.0 * first_slope - last_slope),
        c3(2.0 * (first - last) + first_slope + last_slope) {}
  T value(double u) const { return c0 + u * (c1 + u * (c2 + u * c3)); }
  T slope(double u) const { return c1 + u * (2.0 * c2 + u * 3.0 * c3); }

  T c0, c1, c2, c3;
};

/// That of parameter j; a line if a slope is unknown.
inline Cubic<Complex> cubic_between(const Sample &a, const Sample &b, Index j) {
  const double h = b.at - a.at;
  const Complex chord = b.value[j] - a.value[j];
  if (!a.has_slope() || !b.has_slope())
    return {a.value[j], chord, b.value[j], chord};
  return {a.value[j], h * a.slope[j], b.value[j], h * b.slope[j]};
}

/// By how much the trapezoidal rule on the slopes misses the change of the values, in units of what
/// a smooth branch is allowed. Across a fold it exceeds 10.
inline double roughness(const Sample &a, const Sample &b) {
  constexpr double allowed_share = 0.05;
  if (!a.has_slope() || !b.has_slope())
    return infinity;
  const double h = b.at - a.at;
  double largest = 0;
  for (Index j = 0; j < length(a.value); ++j) {
    const double miss = std::abs(b.value[j] - a.value[j] - h * (a.slope[j] + b.slope[j]) / 2.0);
    const double way = std::abs(h) * (std::abs(a.slope[j]) + std::abs(b.slope[j])) / 2;
    const double noise = clear_margin * slope_errors * (a.error[j] + b.error[j]);
    largest = std::max(largest, miss / (allowed_share * way + noise + least_normal));
  }
  return largest;
}

/// Between the two samples, with the vectors of the nearer.
inline Guess guess_between(const Sample &a, const Sample &b, double at) {
  const double u = (at - a.at) / (b.at - a.at);
  Guess guess{{}, u < 0.5 ? a.shape : b.shape};
  for (Index j = 0; j < length(a.value); ++j)
    guess.value.push_back(cubic_between(a, b, j).value(u));
  return guess;
}

/// On the tangent.
inline Guess guess_from(const Sample &a, double at) {
  Guess guess{a.value, a.shape};
  for (Index j = 0; j < length(a.value); ++j)
    guess.value[j] += (at - a.at) * a.slope[j];
  return guess;
}

} // namespace meptt
