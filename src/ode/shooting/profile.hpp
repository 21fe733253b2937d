// One factor of a mode, as its state on each cell.
#pragma once

#include "ode/eigenfunction.hpp"
#include "ode/shooting/cells.hpp"

namespace meptt::oscillation {

template <class T>
struct Profile {
  /// At the cell's centre, (u, du/dx) is exp(scale) times `state`.
  struct Span {
    const Cell<T> *cell;
    State<T> state;
    double scale;
    double mass; ///< about the integral of u^2, weighted by the b_c of the parameters
  };
  /// u = exp(scale) factor x^exponent (1 + ...)
  struct Tip {
    const Zone<T> *zone = nullptr;
    T exponent = 0, factor = 0;
    double scale = 0;
  };

  std::shared_ptr<const Medium<T>> medium{};
  Point<T> point{};
  Vector<Span> spans{}; ///< ascending; y is 0 in the barriers between them
  std::array<Tip, 2> tips{};
  /// The cell at whose centre the solutions from both ends meet, and the state of the upper one.
  const Cell<T> *match = nullptr;
  State<T> above_match{};
  Index zeros = 0;
  std::shared_ptr<const Eigenfunction> of_ring{}; ///< of a periodic equation, in place of the spans

  /// Whether a fair part of the mode lies at t.
  bool lives_at(double t) const;
  /// 1, but between two close eigenvalues the solutions join into a function that lives away from
  /// the match. Newton's step is then too short by this factor.
  double lopsidedness() const;
};

/// The top of the lobe with the largest sample is 1. `values` gets y at the points `t`.
template <class T>
std::shared_ptr<const Eigenfunction> to_eigenfunction(Profile<T> profile, const Domain &domain,
                                                      const Vector<double> &t,
                                                      Vector<Complex> &values);

} // namespace meptt::oscillation
