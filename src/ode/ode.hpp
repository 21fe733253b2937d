// Separated differential equations, as the user states them.
#pragma once

#include "support/scalar.hpp"

#include <array>
#include <functional>
#include <optional>

namespace meptt {

/// alpha y + beta y' = 0. With both 0 the end is bounded: p vanishes there, and the equation itself
/// takes the place of a condition.
struct Condition {
  double alpha = 0, beta = 0;
  bool is_bounded() const { return alpha == 0 && beta == 0; }
};
inline constexpr Condition dirichlet{1, 0}, neumann{0, 1}, bounded{0, 0};

/// The image of -1 <= x <= 1. A half-line is t = lower + scale (1 + x) / (1 - x).
struct Domain {
  double lower = 0, upper = 0;
  double scale = 0; ///< half-line only: half of the grid lies within this distance of the end

  bool is_half_line() const { return upper == infinity; }
  double t_at(double x) const;
  double x_at(double t) const;
  /// dx/dt and d^2x/dt^2
  std::array<double, 2> slopes(double x) const;
};

using Function = std::function<double(double)>;

/// p y'' + q y' + r y = sum_j lambda_j s_j y
struct DifferentialEquation {
  std::optional<Domain> domain;
  Vector<Function> coefficients; ///< p, q, r, s_0..s_{m-1}; an empty p is 1, the others are 0
  std::array<Condition, 2> ends{dirichlet, dirichlet};
  Index points = 0; ///< 0 leaves the choice to the library
};

inline constexpr Index min_points = 4, max_points = 1'000'000;

/// m equations that share m parameters. The setters refuse bad input, and name the equation.
class Ode {
public:
  explicit Ode(Index m);

  Index parameters() const { return length(equations_); }
  const DifferentialEquation &operator[](Index i) const { return equations_[i]; }
  /// Refuses an equation that has no interval yet.
  const Domain &domain(Index i) const;
  /// Coefficient c (0 is p) of equation i at t. Refuses NaN and infinity.
  double coefficient(Index i, Index c, double t) const;

  void set_interval(Index i, double lower, double upper);
  void set_half_line(Index i, double lower, double scale);
  void set_coefficient(Index i, Index c, Function function);
  /// `end` is 0 for the left and 1 for the right.
  void set_condition(Index i, Index end, Condition condition);
  void set_points(Index i, Index n);

private:
  Vector<DifferentialEquation> equations_;
};

/// Refuses a number of points outside min_points..max_points.
void require_points(Index i, Index n);

} // namespace meptt
