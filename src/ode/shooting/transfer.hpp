// Solutions across one step of a path.
#pragma once

#include "ode/shooting/path.hpp"
#include "ode/shooting/taylor.hpp"

namespace meptt::oscillation {

/// The states to which (1, 0) and (0, 1) go.
template <class T>
struct Transfer {
  State<T> first{1, 0}, second{0, 1};

  State<T> operator*(State<T> s) const {
    return {first.u * s.u + second.u * s.slope, first.slope * s.u + second.slope * s.slope};
  }
  /// The inverse times the determinant.
  Transfer adjugate() const { return {{second.slope, -first.slope}, {-second.u, first.u}}; }
};

/// exp(scale) times `state`.
template <class T>
struct Scaled {
  State<T> state;
  double scale = 0;

  /// Keeps squares of the state in range.
  void rescale() {
    constexpr double large = 1e40;
    const double size = magnitude(state.u) + magnitude(state.slope);
    if (size > large || (size < 1 / large && size > 0)) {
      state = {state.u / size, state.slope / size};
      scale += std::log(size);
    }
  }
};

/// A step at one point. States at a cell's centre have du/dx, and those at its edges du/dt.
template <class T>
struct Passage {
  Step<T> step;
  Transfer<T> to_lower, to_upper; ///< from the centre
  Index first_term = 0, terms = 0;
  double size = 0; ///< the sum of the terms of b
  std::array<Scaled<T>, 2>
      from{}; ///< at the centre: the solutions from the lower and from the upper end
};

/// The state at the centre, from that at the edge to which `edge` leads.
template <class T>
State<T> to_centre(const Passage<T> &passage, const Transfer<T> &edge, State<T> state) {
  const double half = passage.step.cell->half();
  return edge.adjugate() * State<T>{half * state.u, half * state.slope};
}

} // namespace meptt::oscillation
