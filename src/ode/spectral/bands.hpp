// What one point of a band diagram leaves to the next.
#pragma once

#include "ode/spectral/round.hpp"

#include <memory>

namespace meptt::spectral {

/// For a sequence of solves with the same options. While only the phase of a Bloch multiplier
/// changes, and the equation is self-adjoint, two meshes and their matrices serve all of them.
class Bands {
public:
  /// `shape_points` says where on a domain the modes are to be sampled.
  explicit Bands(std::function<Vector<double>(const Domain &)> shape_points);
  ~Bands();

  struct Answer {
    Result result;
    Vector<Factors> shapes; ///< of each pair
  };
  /// A counted list that has passed the tests of a solve on the kept meshes. Otherwise nothing, and
  /// the equations are to be solved anew.
  std::optional<Answer> solve(const Ode &ode, const Options &options);

  /// What a resolved mode meets: a largest tail, and a relative difference between two meshes.
  struct Goals {
    double tail, value;
  };
  /// Offers the finest round of that new solve, which inertia has counted.
  void keep(const Round &round, const Options &options, Goals goals);

private:
  struct Kept;
  std::function<Vector<double>(const Domain &)> shape_points_;
  std::optional<Complex> multiplier_; ///< of the latest solve
  /// Keeping costs as much as a solve, so it is tried once, after the phase has first changed.
  bool is_wanted_ = false, was_tried_ = false;
  std::unique_ptr<Kept> kept_;
};

} // namespace meptt::spectral
