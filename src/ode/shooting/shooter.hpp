// Shooting from both ends of one equation.
//
// Power series carry one solution from each end across the whole path. They are matched where their
// product is largest, so each is used only in the direction in which it grows.
#pragma once

#include "ode/shooting/profile.hpp"
#include "ode/shooting/transfer.hpp"

#include <optional>

namespace meptt::oscillation {

/// A looser tolerance saves less than one shot, and would spoil the order of close modes.
inline constexpr double loosest_tolerance = 1e-7;

/// The equation has an eigenfunction where miss + gradient . step = 0, to first order. For real
/// numbers `miss` is Pruefer's angle less that of the wanted mode, and is -infinity below the
/// spectrum and +infinity far above the mode. The other members are in its units.
template <class T>
struct Shot {
  T miss = 0;
  Point<T> gradient{};
  double noise = 0;      ///< the error of `miss` from rounding and from the fits
  double truncation = 0; ///< and from the unknown coefficients beyond a tail or a wall
  double energy = 0;     ///< the size of the terms that cancel in it
  Profile<T> profile{};
};

template <class T>
struct Aim {
  Index zeros = 0; ///< real: the wanted mode's index; complex: about the most that are of interest
  Core core{};
  /// Modes with the same eigenvalue within rounding errors. The new one is made to differ.
  Vector<const Profile<T> *> copies{};
};

template <class T>
class Shooter {
public:
  explicit Shooter(std::shared_ptr<const Medium<T>> medium) : medium_(std::move(medium)) {}

  const Medium<T> &medium() const { return *medium_; }
  Shot<T> shoot(const Point<T> &point, const Aim<T> &aim);
  /// That of the latest shot.
  const Path<T> &path() const { return path_; }

private:
  class Match;

  void expand_steps(const Point<T> &point);
  void add_passage(const Step<T> &step, Index first, Index count, double size);
  void propagate(State<T> lower, State<T> upper);
  State<T> start(Index side, const Point<T> &point);

  std::shared_ptr<const Medium<T>> medium_;
  Path<T> path_;
  Vector<Passage<T>> passages_;
  Vector<Pair<T>> terms_;
  std::array<State<T>, 2> starts_;          ///< with du/dt
  std::array<Polynomial<T>, 2> tip_series_; ///< of the zones
  Polynomial<T> b_;
  CellGroup<Polynomial<T>> group_;
};

} // namespace meptt::oscillation
