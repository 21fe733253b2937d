// Separated differential equations, as the user states them.
#pragma once

#include "mep/problem.hpp"

#include <array>
#include <functional>
#include <optional>

namespace meptt {

/// alpha y + beta y' = 0. With both 0 the end is periodic, or else bounded: the equation is
/// singular there, and takes the place of a condition.
struct Condition {
  double alpha = 0, beta = 0;
  bool is_periodic = false;
  Complex multiplier = 1; ///< periodic: y at the upper end is this times y at the lower

  bool is_bounded() const { return alpha == 0 && beta == 0 && !is_periodic; }
};
inline constexpr Condition dirichlet{1, 0}, neumann{0, 1}, bounded{0, 0}, periodic{0, 0, true};

/// Either end may be infinite. For collocation it must be the image of -1 <= x <= 1: an interval,
/// or a half-line with a scale, which is t = lower + scale (1 + x) / (1 - x).
struct Domain {
  double lower = 0, upper = 0;
  double scale = 0; ///< half-line only: half of the grid lies within this distance of the end

  bool is_half_line() const { return scale > 0; }
  bool has_map() const { return is_half_line() || is_finite(upper - lower); }
  double t_at(double x) const;
  double x_at(double t) const;
  /// dx/dt and d^2x/dt^2
  std::array<double, 2> slopes(double x) const;
};

using Function = std::function<Complex(double)>;

/// Writes the values at many points, which are complex on a rotated end.
using BatchFunction = std::function<void(const Vector<Complex> &t, Complex *values)>;

/// factor f(lambda) c(t) times a derivative of an unknown, in one row of a sum that is 0. f is the
/// term of matrix `term` in the problem type, so 0 stands for the constant 1.
struct Summand {
  Index row = 0, unknown = 0, derivative = 0, term = 0;
  Complex factor = 1;
  BatchFunction function{}; ///< c; empty for 1
  Index end = 0;            ///< in a condition, which has no c: where the derivative is taken
};

/// Beyond `radius` from the point of the domain that is nearest to 0, or from the finite end of a
/// half-line, t leaves the real axis by `angle`.
struct Rotation {
  double angle = 0, radius = 0;
};

/// p y'' + q y' + r y = sum_j lambda_j s_j y, or in the flux form (p y')' + q y' + r y; or the sums
/// of its `summands`.
struct DifferentialEquation {
  std::optional<Domain> domain;
  Vector<Function> coefficients; ///< p, q, r, s_0..s_{m-1}; an empty p is 1, the others are 0
  std::array<Condition, 2> ends{dirichlet, dirichlet};
  Index points = 0;           ///< 0 leaves the choice to the library
  Vector<double> breakpoints; ///< ascending
  bool flux_form = false;

  Vector<Summand> summands, conditions;
  std::array<bool, 2> is_end_set{}; ///< Beside `conditions`, only an end that was set counts.
  Rotation rotation;

  /// Whether p, q, r, the s_j and the five kinds of end state all of it.
  bool is_plain() const {
    return summands.empty() && conditions.empty() && rotation.angle == 0 &&
           ends[0].multiplier == 1.0;
  }
};

/// Beyond these, the basis functions lose their digits, and a mesh its room.
inline constexpr Index max_derivative = 8, max_unknowns = 256;

inline constexpr Index min_points = 4, max_points = 1'000'000;

/// m equations that share m parameters. The setters refuse bad input, and name the equation.
class Ode {
public:
  explicit Ode(Index m);

  Index parameters() const { return length(equations_); }
  const DifferentialEquation &operator[](Index i) const { return equations_[i]; }
  /// Refuses an equation that has no interval yet.
  const Domain &interval(Index i) const;
  /// Also refuses ends or breakpoints that do not suit the interval.
  const Domain &domain(Index i) const;
  /// Coefficient c (0 is p) of equation i at t. Refuses NaN and infinity.
  Complex coefficient(Index i, Index c, double t) const;

  void set_interval(Index i, double lower, double upper);
  void set_half_line(Index i, double lower, double scale);
  void set_coefficient(Index i, Index c, Function function);
  /// `end` is 0 for the left and 1 for the right.
  void set_condition(Index i, Index end, Condition condition);
  void set_points(Index i, Index n);
  void set_breakpoints(Index i, Vector<double> points);
  void set_flux_form(Index i, bool flux_form) { equations_[i].flux_form = flux_form; }
  void set_rotation(Index i, Rotation rotation);
  void add_summand(Index i, Summand summand);
  void add_to_condition(Index i, Summand summand);
  /// Takes the terms of a problem with m parameters, and none of its matrices.
  void set_terms(const Problem &problem);

  /// A problem with these terms and no matrices.
  Problem blank_problem(Vector<Index> sizes) const;
  Index terms() const { return terms_.terms(); }
  /// The value of each term; the first is 1.
  Tuple term_values(const Tuple &lambda) const;

  /// The same equations, with p, q, r, the s_j and the kinds of end wherever these can state them.
  Ode simplified() const;

private:
  void require_summand(Index i, const Summand &summand) const;

  Problem terms_;
  Vector<DifferentialEquation> equations_;
};

/// Refuses a number of points outside min_points..max_points.
void require_points(Index i, Index n);

/// p vanishes at an end if it is below this share of its size inside.
inline constexpr double vanishing_share = 1e-10;
[[noreturn]] void refuse_bounded_end(Index i, Index end, double t, double p);
/// For a singular end, at which y and y' do not both have limits.
void require_no_robin(Index i, Index end, const Condition &condition);

} // namespace meptt
