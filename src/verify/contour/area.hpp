// The part of the complex plane that a question asks about, and a contour round it.
#pragma once

#include "mep/context.hpp"

#include <optional>

namespace meptt::verify {

/// The points centre + a cos t + i b sin t, and their interior.
struct Ellipse {
  Complex centre;
  double a = 0, b = 0;

  /// The image of w under the Joukowski map that takes the unit circle to the boundary.
  Complex at(Complex w) const { return centre + (a + b) / 2 * (w + flatness() / w); }
  double flatness() const { return (a - b) / (a + b); }
  double width() const { return std::min(a, b); }
  Ellipse grown(double margin) const { return {centre, a + margin, b + margin}; }
  bool contains(Complex z) const;
  /// A lower bound on the distance of z from the boundary; 0 outside.
  double depth(Complex z) const;
  /// The least margin by which it must grow to contain z.
  double gap(Complex z) const;
};

/// The parameter in whose plane the search and the count work: the selected one, or for a target
/// tuple the one that weighs most in the distance.
Index plane_parameter(const Query &query);

/// An ellipse that holds that parameter of every pair that is wanted, or would displace a found
/// one. Nothing if they may lie anywhere in an unbounded set.
std::optional<Ellipse> wanted_area(const Query &query, const FoundSet &found);

/// A reversal of the plane's parameter, if the question is so nearly symmetric about 0 that half of
/// a symmetric area is less than its own.
std::optional<Reversal> useful_reversal(const System &system, const Query &query);

/// The wanted area, or a symmetric one round it if the context has a reversal.
std::optional<Ellipse> counted_area(const Context &context);

/// One parameter of a found pair, with its error.
struct Disc {
  Complex centre;
  double radius;
};
Vector<Disc> found_discs(const FoundSet &found, Index parameter);

/// By how much a contour should exceed the area. It keeps clear of the errors of the pairs inside,
/// and stays well within the outermost found pair, beyond which unknown ones are to be expected.
double contour_margin(const Ellipse &area, const Vector<Disc> &found);

} // namespace meptt::verify
