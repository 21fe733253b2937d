// The geometry of rectangles in the plane of the selected parameter.
#pragma once

#include "mep/query.hpp"

#include <array>

namespace meptt::verify {

inline double width(const Box &box) { return box.re_max - box.re_min; }
inline double height(const Box &box) { return box.im_max - box.im_min; }
inline double longer_side(const Box &box) { return std::max(width(box), height(box)); }

/// The point at these shares of the width and the height.
inline Complex point_in(const Box &box, double across, double up) {
  return {std::lerp(box.re_min, box.re_max, across), std::lerp(box.im_min, box.im_max, up)};
}

/// Near the middle, but on no line of symmetry, where values and poles tend to lie.
inline constexpr double off_centre = 0.4871;
inline Complex generic_point(const Box &box) { return point_in(box, off_centre, 1 - off_centre); }

/// Anticlockwise from the lower right.
inline std::array<Complex, 4> corners(const Box &box) {
  return {point_in(box, 1, 0), point_in(box, 1, 1), point_in(box, 0, 1), point_in(box, 0, 0)};
}

/// The largest modulus of a coordinate, which sets the spacing of the floating-point numbers.
inline double outer_size(const Box &box) {
  return std::max({-box.re_min, box.re_max, -box.im_min, box.im_max});
}

inline Box grown(const Box &box, double across, double up) {
  return {box.re_min - across, box.re_max + across, box.im_min - up, box.im_max + up};
}

inline Box square(Complex centre, double radius) {
  return grown({centre.real(), centre.real(), centre.imag(), centre.imag()}, radius, radius);
}

/// Its width or height is negative if they are disjoint.
inline Box intersection(const Box &a, const Box &b) {
  return {std::max(a.re_min, b.re_min), std::min(a.re_max, b.re_max), std::max(a.im_min, b.im_min),
          std::min(a.im_max, b.im_max)};
}

inline bool is_empty(const Box &box) { return width(box) < 0 || height(box) < 0; }

inline bool encloses(const Box &outer, const Box &inner) {
  return outer.excess(point_in(inner, 0, 0)) <= 0 && outer.excess(point_in(inner, 1, 1)) <= 0;
}

/// Across the longer side.
inline std::array<Box, 2> halves(const Box &box) {
  std::array<Box, 2> parts{box, box};
  if (width(box) >= height(box))
    parts[0].re_max = parts[1].re_min = generic_point(box).real();
  else
    parts[0].im_max = parts[1].im_min = generic_point(box).imag();
  return parts;
}

} // namespace meptt::verify
