#include "ode/ode.hpp"

#include "mep/function.hpp"
#include "support/error.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

namespace meptt {

double Domain::t_at(double x) const {
  if (is_half_line())
    return x < 1 ? lower + scale * (1 + x) / (1 - x) : infinity;
  const double half = (upper - lower) / 2;
  return x < 0 ? lower + half * (1 + x) : upper - half * (1 - x); // exact at both ends
}

double Domain::x_at(double t) const {
  const double x = is_half_line() ? 1 - 2 * scale / (t - lower + scale)
                                  : ((t - lower) - (upper - t)) / (upper - lower);
  return std::clamp(x, -1.0, 1.0);
}

std::array<double, 2> Domain::slopes(double x) const {
  if (!is_half_line())
    return {2 / (upper - lower), 0};
  const double first = (1 - x) * (1 - x) / (2 * scale);
  return {first, -first * (1 - x) / scale};
}

namespace {

Vector<Index> unit_sizes(Index m) {
  require_parameter_count(m);
  return Vector<Index>(m, 1);
}

Problem with_terms_of(const Problem &source, Vector<Index> sizes) {
  Problem problem(std::move(sizes));
  for (Index l = source.parameters() + 1; l < source.terms(); ++l)
    if (const Term term = source.term(l); term.is_monomial())
      problem.add_monomial(source.exponents(l));
    else
      problem.add_function(*term.function());
  return problem;
}

/// The ends that the conditions state, if each is one real condition on y and y' at one end.
bool simplify_ends(DifferentialEquation &equation) {
  std::array<Index, 2> rows{-1, -1};
  std::array<Condition, 2> ends{};
  for (const Summand &part : equation.conditions) {
    if (part.term > 0 || part.unknown > 0 || part.derivative > 1 || part.factor.imag() != 0 ||
        equation.is_end_set[part.end] || rows[1 - part.end] == part.row ||
        (rows[part.end] >= 0 && rows[part.end] != part.row))
      return false;
    rows[part.end] = part.row;
    (part.derivative == 0 ? ends[part.end].alpha : ends[part.end].beta) += part.factor.real();
  }
  for (const Index end : {0, 1}) {
    const bool is_finite_end =
        is_finite(end == 0 ? equation.domain->lower : equation.domain->upper);
    const double size = std::max(std::abs(ends[end].alpha), std::abs(ends[end].beta));
    if (rows[end] >= 0 && size > 0 && is_finite_end)
      equation.ends[end] = {ends[end].alpha / size, ends[end].beta / size};
    else if (rows[end] >= 0 ||
             (is_finite_end && !equation.is_end_set[end] && !equation.conditions.empty()))
      return false;
  }
  equation.conditions.clear();
  return true;
}

bool simplify_coefficients(DifferentialEquation &equation, Index m) {
  Vector<Vector<Summand>> sums(m + 3);
  for (Summand part : equation.summands) {
    if (part.row > 0 || part.unknown > 0 || part.term > m ||
        part.derivative > (part.term > 0 ? 0 : 2))
      return false;
    part.factor *= part.term > 0 ? -1 : 1;
    sums[2 - part.derivative + part.term].push_back(std::move(part));
  }
  for (Index c = 0; c < m + 3; ++c)
    if (!sums[c].empty())
      equation.coefficients[c] = [parts = sums[c]](double t) {
        Complex sum = 0;
        for (const Summand &part : parts) {
          Complex value = 1;
          if (part.function)
            part.function({t}, &value);
          // A real infinity must not become NaN in its imaginary part.
          sum += part.factor.imag() == 0 ? part.factor.real() * value : part.factor * value;
        }
        return sum;
      };
  return std::exchange(equation.summands, {}).empty() || !sums[0].empty();
}

} // namespace

Ode::Ode(Index m) : terms_(unit_sizes(m)) {
  equations_.resize(m);
  for (DifferentialEquation &equation : equations_)
    equation.coefficients.resize(m + 3);
}

const Domain &Ode::interval(Index i) const {
  const std::optional<Domain> &domain = equations_[i].domain;
  if (!domain)
    fail(Fault::argument, "equation ", i, " has no interval; set one, or a half-line");
  return *domain;
}

const Domain &Ode::domain(Index i) const {
  const Domain &domain = interval(i);
  const auto &[lower, upper] = equations_[i].ends;
  require(lower.is_periodic == upper.is_periodic, "equation ", i,
          ": only one end is periodic; set MEPTT_PERIODIC at both");
  require(!lower.is_periodic || is_finite(domain.upper - domain.lower), "equation ", i,
          ": the ends are periodic, but the interval is infinite");
  require(lower.multiplier == upper.multiplier, "equation ", i,
          ": the ends have different Bloch multipliers");
  require(equations_[i].rotation.angle == 0 || !is_finite(domain.upper - domain.lower), "equation ",
          i, " has a rotation, but no infinite end to turn");
  const Vector<Function> &given = equations_[i].coefficients;
  const bool has_plain = std::any_of(given.begin(), given.end(), [](auto &f) { return !!f; });
  require(!has_plain || equations_[i].summands.empty(), "equation ", i,
          " has both added terms and p, q, r or s; state it in one way");
  require(equations_[i].rotation.angle == 0 || !equations_[i].summands.empty(), "equation ", i,
          ": a rotation needs the coefficients at complex t, so state it by meptt_ode_add_term");
  for (const double t : equations_[i].breakpoints)
    require(t >= domain.lower && t <= domain.upper, "equation ", i, ": the breakpoint ", t,
            " is not in the interval [", domain.lower, ", ", domain.upper, "]");
  return domain;
}

Complex Ode::coefficient(Index i, Index c, double t) const {
  const Function &function = equations_[i].coefficients[c];
  if (!function)
    return c == 0 ? 1 : 0;
  const Complex value = function(t);
  if (!is_finite(value))
    fail(Fault::argument, "equation ", i, ": the coefficient ",
         c < 3 ? text("pqr"[c]) : text("s[", c - 3, "]"), " is ",
         std::isnan(magnitude(value)) ? "NaN" : "infinite", " at t = ", t,
         t == interval(i).lower || t == interval(i).upper
             ? "; collocation needs it to be finite at a bounded end"
             : "; it must be finite inside the interval");
  return value;
}

void Ode::set_interval(Index i, double lower, double upper) {
  require(is_finite(upper - lower) || ((std::isinf(lower) || std::isinf(upper)) &&
                                       !std::isnan(lower) && !std::isnan(upper)),
          "equation ", i, ": the interval (", lower, ", ", upper,
          ") is not finite, and neither is it a half-line or the whole line");
  require(lower < upper, "equation ", i, ": the interval (", lower, ", ", upper, ") is ",
          lower == upper ? "empty" : "reversed", "; the lower end comes first");
  equations_[i].domain = Domain{lower, upper, 0};
}

void Ode::set_half_line(Index i, double lower, double scale) {
  require(is_finite(lower), "equation ", i, ": the half-line starts at ", lower,
          "; its end must be finite");
  require(is_finite(scale) && scale > 0, "equation ", i, ": the half-line's scale is ", scale,
          "; it must be positive and finite");
  equations_[i].domain = Domain{lower, infinity, scale};
}

void Ode::set_coefficient(Index i, Index c, Function function) {
  equations_[i].coefficients[c] = std::move(function);
}

void Ode::set_condition(Index i, Index end, Condition condition) {
  require(is_finite(condition.alpha) && is_finite(condition.beta), "equation ", i,
          ": the Robin condition has alpha = ", condition.alpha, " and beta = ", condition.beta,
          "; both must be finite");
  require(is_finite(condition.multiplier) && condition.multiplier != 0.0, "equation ", i,
          ": the Bloch multiplier is ", condition.multiplier, "; it must be finite, and not 0");
  if (const double size = std::max(std::abs(condition.alpha), std::abs(condition.beta)); size > 0)
    condition = {condition.alpha / size, condition.beta / size};
  // The rounding of pi must not make exp(i pi) complex, and its modes with it.
  constexpr double phase_roundings = 4;
  if (Complex &multiplier = condition.multiplier;
      std::abs(multiplier.imag()) <= phase_roundings * epsilon * std::abs(multiplier.real()))
    multiplier = multiplier.real();
  equations_[i].ends[end] = condition;
  equations_[i].is_end_set[end] = true;
}

void Ode::set_rotation(Index i, Rotation rotation) {
  require(std::abs(rotation.angle) <= std::numbers::pi / 2, "equation ", i,
          ": the angle of rotation is ", rotation.angle, "; it must be from -pi/2 to pi/2");
  require(is_finite(rotation.radius) && rotation.radius >= 0, "equation ", i,
          ": the rotation begins at the radius ", rotation.radius,
          "; that must be finite, and not negative");
  equations_[i].rotation = rotation;
}

void Ode::require_summand(Index i, const Summand &summand) const {
  const auto require_below = [&](const char *name, Index value, Index count) {
    require(value >= 0 && value < count, "equation ", i, ": the ", name, " is ", value,
            "; it must be 0 to ", count - 1);
  };
  require_below("unknown", summand.unknown, max_unknowns);
  require_below("derivative", summand.derivative, max_derivative + 1);
  require(summand.term >= 0 && summand.term < terms(), "equation ", i,
          ": the term j = ", summand.term - 1, " is out of range: it must be MEPTT_A or 0 to ",
          terms() - 2);
  require(is_finite(summand.factor), "equation ", i, ": a factor is ", summand.factor,
          "; it must be finite");
}

void Ode::add_summand(Index i, Summand summand) {
  require_summand(i, summand);
  require(summand.row >= 0 && summand.row < max_unknowns, "equation ", i, ": the row is ",
          summand.row, "; it must be 0 to ", max_unknowns - 1);
  if (summand.factor != 0.0)
    equations_[i].summands.push_back(std::move(summand));
}

void Ode::add_to_condition(Index i, Summand summand) {
  require_summand(i, summand);
  require(summand.row >= 0 && summand.row < max_unknowns * max_derivative, "equation ", i,
          ": the condition is ", summand.row, "; it must be 0 to ",
          max_unknowns * max_derivative - 1);
  if (summand.factor != 0.0)
    equations_[i].conditions.push_back(std::move(summand));
}

void Ode::set_terms(const Problem &problem) {
  require(problem.parameters() == parameters(), "the terms are those of a problem with ",
          problem.parameters(), " parameters, but the equations have ", parameters());
  for (const DifferentialEquation &equation : equations_)
    for (const Vector<Summand> *list : {&equation.summands, &equation.conditions})
      for (const Summand &summand : *list)
        require(summand.term < problem.terms(), "the equations use the term j = ", summand.term - 1,
                ", which this problem lacks");
  terms_ = with_terms_of(problem, unit_sizes(parameters()));
}

Problem Ode::blank_problem(Vector<Index> sizes) const {
  return with_terms_of(terms_, std::move(sizes));
}

Tuple Ode::term_values(const Tuple &lambda) const {
  Tuple values(terms(), 1.0);
  for (Index l = 1; l < terms(); ++l)
    values[l] = terms_.term(l).value(lambda);
  return values;
}

Ode Ode::simplified() const {
  Ode result = *this;
  for (Index i = 0; i < parameters(); ++i) {
    domain(i);
    if (DifferentialEquation own = equations_[i];
        own.rotation.angle == 0 && simplify_coefficients(own, parameters()) && simplify_ends(own))
      result.equations_[i] = std::move(own);
  }
  return result;
}

void Ode::set_points(Index i, Index n) {
  if (n != 0)
    require_points(i, n);
  equations_[i].points = n;
}

void Ode::set_breakpoints(Index i, Vector<double> points) {
  for (const double t : points)
    require(is_finite(t), "equation ", i, ": a breakpoint is ", t, "; each must be finite");
  std::sort(points.begin(), points.end());
  equations_[i].breakpoints = std::move(points);
}

void refuse_bounded_end(Index i, Index end, double t, double p) {
  fail(Fault::argument, "equation ", i, ": the ", end == 0 ? "lower" : "upper",
       " end is bounded, but p does not vanish there: p(", t, ") = ", p,
       ", and no coefficient is infinite; a regular end needs a Dirichlet, Neumann or Robin "
       "condition");
}

void require_no_robin(Index i, Index end, const Condition &condition) {
  require(condition.alpha == 0 || condition.beta == 0, "equation ", i, ": the ",
          end == 0 ? "lower" : "upper",
          " end is singular, so a Robin condition has no meaning there; make it bounded");
}

void require_points(Index i, Index n) {
  require(n >= min_points, "equation ", i, ": n = ", n,
          " is too small; collocation needs at least ", min_points, " points");
  if (n > max_points)
    fail(Fault::memory, "equation ", i, ": n = ", n, " is too large; the matrix of more than ",
         max_points, " points fits in no memory");
}

} // namespace meptt
