// The argument principle on rectangles, from values of log f alone.
#pragma once

#include "verify/terms/boxes.hpp"

#include <functional>
#include <map>

namespace meptt::verify {

/// g = log(f / d) along the sides of a rectangle, for a divisor d whose zeros are known.
struct Trace {
  Box box;
  Vector<Complex> nodes; ///< anticlockwise; the last is the first again
  Vector<Complex> logs;  ///< continuous, if is_settled
  bool is_settled = false;
  Index turns = 0;  ///< the zeros of f / d inside, less its poles
  Complex rough_at; ///< where g could not be followed, unless is_settled

  /// Estimates of those zeros, from their power sums (Delves and Lyness). For a few only.
  Vector<Complex> zeros() const;
};

/// What is known of f before a trace.
struct Divisor {
  std::function<Complex(Complex)> log;
  /// Points outside at which f / d may be singular. A pole hides a zero beside it from all but the
  /// nearest nodes, so no step is longer than its distance from these.
  Vector<Complex> singular_points{};
  /// Those of these that lie on a side become nodes.
  Vector<Complex> nodes{};
};

/// The phase of a large determinant turns many times between two nodes. So g is extrapolated from
/// the nodes before, and a step is accepted if modulus and phase both come as predicted, from
/// either end. Zeros that pass between two nodes with a whole turn still show in the modulus.
/// Values are kept, so that rectangles share their sides, and a new divisor costs none.
class Outline {
public:
  using Function = std::function<Complex(Complex)>;
  /// `log` may be on any branch. It is mirrored if f(conj z) = conj f(z).
  Outline(Function log, bool is_mirrored) : log_(std::move(log)), is_mirrored_(is_mirrored) {}

  /// Gives up where a step would be shorter than `resolution` times the shorter side, or than
  /// floating point allows.
  Trace trace(const Box &box, const Divisor &divisor, double resolution);

private:
  using Line = std::map<double, Complex>;
  class Walk;

  /// The values on the line Re z = `place`, or on Im z = `place`.
  Line &line(bool is_upright, double place) { return lines_[{is_upright, place}]; }
  Complex at(Complex z);
  void record(Complex z, Complex log);

  Function log_;
  bool is_mirrored_;
  std::map<std::pair<bool, double>, Line> lines_;
};

} // namespace meptt::verify
