// The pieces of an equation, halved as far as any shot has needed.
#pragma once

#include "verify/oscillation/normal_form.hpp"

#include <memory>

namespace meptt::spectral {
class Ring;
}

namespace meptt::oscillation {

/// Gauss's rule with these nodes and their negatives.
inline constexpr std::array<double, 5> gauss_nodes{0.1488743389816312, 0.4333953941292472,
                                                   0.6794095682990244, 0.8650633666889845,
                                                   0.9739065285171717};
inline constexpr std::array<double, 5> gauss_weights{0.2955242247147529, 0.2692667193099963,
                                                     0.2190863625159820, 0.1494513491505806,
                                                     0.0666713443086881};
inline constexpr Index half_nodes = gauss_nodes.size();

/// At the nodes, in ascending order.
template <class T>
using AtNodes = std::array<T, 2 * half_nodes>;

template <class T>
class Cell : public Piece<T> {
public:
  /// A root gets tight bounds, which cost more.
  Cell(Piece<T> piece, bool is_root);

  /// The lower half (0) or the upper one.
  const Cell &child(Index side) const;
  /// For each parameter, b_{j+1} times the weights of the rule.
  const Vector<AtNodes<T>> &quadrature() const;

  struct Bounds {
    double low, high, size; ///< of the real part, and the sum of the terms' magnitudes
  };
  Vector<Bounds> bounds; ///< m + 1
  double drift;          ///< how much the gauge changes

private:
  mutable std::array<std::unique_ptr<Cell>, 2> children_;
  mutable Vector<AtNodes<T>> quadrature_;
};

/// The zone of a singular end. It halves into a smaller zone and a plain cell.
template <class T>
class Zone : public Piece<T> {
public:
  Zone(Piece<T> piece, T end_power, Index end_side)
      : Piece<T>(std::move(piece)), power(end_power), side(end_side) {}

  const Zone &inner() const;
  const Cell<T> &outer() const;

  T power;
  Index side;

private:
  mutable std::unique_ptr<Zone> inner_;
  mutable std::unique_ptr<Cell<T>> outer_;
};

/// One equation. Cells grow during a solve, so shots must come from one thread. The eigenfunctions
/// keep the medium alive, and only read it.
template <class T>
struct Medium {
  explicit Medium(NormalForm<T> resolved);

  NormalForm<T> form;
  Vector<Cell<T>> roots;
  std::array<std::unique_ptr<Zone<T>>, 2> zones;
  std::shared_ptr<spectral::Ring> ring; ///< of a periodic equation, which is never shot
};

} // namespace meptt::oscillation
