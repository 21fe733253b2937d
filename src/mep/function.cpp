#include "mep/function.hpp"

#include "linalg/eigen.hpp"
#include "mep/rounding.hpp"
#include "mep/term.hpp"
#include "support/error.hpp"

#include <numbers>

namespace meptt {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;
/// Roots from coefficients mean little long before this.
constexpr Index largest_term_degree = 200;

/// By Horner's rule in doubled precision, so that it keeps its digits near a root.
Complex polynomial_at(const Polynomial &p, Complex z) {
  DoubledComplex sum;
  for (auto c = p.rbegin(); c != p.rend(); ++c) {
    DoubledComplex next(*c);
    next.add_product(sum, DoubledComplex(z));
    sum = next;
  }
  return sum.rounded() + Complex(0, 0); // The sum turns -0 into 0, which is above a cut.
}

Complex polynomial_slope(const Polynomial &p, Complex z) {
  Complex sum = 0;
  for (Index k = length(p) - 1; k > 0; --k)
    sum = sum * z + static_cast<double>(k) * p[k];
  return sum;
}

Polynomial trimmed(Polynomial p) {
  while (!p.empty() && p.back() == 0.0)
    p.pop_back();
  return p;
}

Polynomial checked_polynomial(Polynomial p, const char *name) {
  require(all_finite<Complex>(p), "a coefficient of the ", name, " is NaN or an infinity");
  p = trimmed(std::move(p));
  require(!p.empty(), "the ", name, " is zero");
  require(length(p) <= largest_term_degree + 1, "the ", name, " has the degree ", length(p) - 1,
          "; it may be ", largest_term_degree, " at most");
  return p;
}

Vector<Complex> companion_roots(const Polynomial &p) {
  const Index degree = length(p) - 1;
  if (degree < 1)
    return {};
  Matrix<Complex> companion(degree, degree);
  for (Index k = 0; k < degree; ++k) {
    companion(0, k) = -p[degree - 1 - k] / p[degree];
    if (k > 0)
      companion(k, k - 1) = 1;
  }
  require(all_finite<Complex>(companion),
          "the coefficients of a term span more than floating point can hold");
  return eigen(std::move(companion), Vectors::none).values;
}

/// Weierstrass's iteration takes them to the roots of the coefficients as given. It starts off the
/// axis, on which it would stay, and gains a bit a step at a double root.
Vector<Complex> accurate_roots(Polynomial p) {
  constexpr int most_steps = 200;
  const Index zeros =
      std::find_if(p.begin(), p.end(), [](Complex c) { return c != 0.0; }) - p.begin();
  p.erase(p.begin(), p.begin() + zeros);
  Vector<Complex> roots = companion_roots(p);
  for (Index k = 0; k < length(roots) && roots.size() > 1; ++k)
    roots[k] *= 1.0 + std::polar(half_precision, static_cast<double>(k + 1));
  bool has_moved = true;
  for (int count = 0; count < most_steps && has_moved; ++count) {
    has_moved = false;
    for (Complex &root : roots) {
      Complex step = polynomial_at(p, root) / p.back();
      for (const Complex &other : roots)
        step /= &other == &root ? 1.0 : root - other;
      if (is_finite(step)) {
        root -= step;
        has_moved = has_moved || std::abs(step) > epsilon * std::abs(root);
      }
    }
  }
  roots.resize(roots.size() + zeros);
  return roots;
}

} // namespace

TermFunction TermFunction::exponential(Index parameter, Complex rate) {
  require(is_finite(rate), "the rate is NaN or an infinity");
  TermFunction f(Kind::exponential, parameter);
  f.rate_ = rate;
  return f;
}

TermFunction TermFunction::rational(Index parameter, Polynomial p, Polynomial q) {
  TermFunction f(Kind::rational, parameter);
  f.p_ = checked_polynomial(std::move(p), "numerator");
  f.q_ = checked_polynomial(std::move(q), "denominator");
  f.roots_ = accurate_roots(f.q_);
  return f;
}

TermFunction TermFunction::power(Index parameter, Polynomial p, double exponent, double cut) {
  constexpr double largest = 1e6; // Beyond it an angle has lost the digits that place the cut.
  require(std::abs(exponent) <= largest, "the exponent is ", exponent,
          "; it must lie within +-1e6");
  require(std::abs(cut) <= largest, "the angle of the cut is ", cut, "; it must lie within +-1e6");
  TermFunction f(Kind::power, parameter);
  f.p_ = checked_polynomial(std::move(p), "base of the power");
  f.exponent_ = exponent;
  f.cut_ = cut;
  if (exponent < 0 || exponent != std::round(exponent))
    f.roots_ = accurate_roots(f.p_);
  return f;
}

TermFunction TermFunction::callers(std::function<Complex(const Tuple &)> function) {
  TermFunction f(Kind::callers, -1);
  f.function_ = std::move(function);
  return f;
}

bool TermFunction::is_real() const {
  return kind_ != Kind::callers && exponent_ == std::round(exponent_) && rate_.imag() == 0 &&
         meptt::is_real(p_) && meptt::is_real(q_);
}

Vector<Complex> TermFunction::singularities() const {
  Vector<Complex> points = roots_;
  for (Complex &point : points)
    point /= unit(parameter_);
  return points;
}

std::array<Polynomial, 2> TermFunction::quotient() const {
  if (kind_ == Kind::rational)
    return {p_, q_};
  require(p_.size() < 2 ||
              std::abs(exponent_) * static_cast<double>(p_.size() - 1) <= largest_term_degree,
          name_, " is a quotient of a degree beyond ", largest_term_degree);
  Polynomial power{p_.size() == 1 ? own_power(0, p_[0]) : 1};
  for (Index count = 0; p_.size() > 1 && static_cast<double>(count) < std::abs(exponent_);
       ++count) {
    Polynomial product(power.size() + p_.size() - 1);
    for (Index j = 0; j < length(power); ++j)
      for (Index k = 0; k < length(p_); ++k)
        product[j + k] += power[j] * p_[k];
    power = std::move(product);
  }
  if (exponent_ < 0 && p_.size() > 1)
    return {Polynomial{1}, std::move(power)};
  return {std::move(power), Polynomial{1}};
}

Complex TermFunction::rate() const { return rate_ == 0.0 ? 0 : rate_ * unit(parameter_); }

void TermFunction::set_name(Index position, Index m) {
  constexpr std::array kinds{"exp", "rational", "power", "a function"};
  if (name_.empty())
    name_ = text("terms[", position, "] (", kinds[static_cast<std::size_t>(kind_)],
                 ", the term j = ", m + position, ")");
}

Complex TermFunction::value(const Tuple &lambda) const {
  if (kind_ == Kind::callers)
    return callers_value(lambda);
  const Complex z = lambda[parameter_] * unit(parameter_);
  if (kind_ == Kind::exponential)
    return std::exp(rate_ * z);
  const Complex p = polynomial_at(p_, z);
  return kind_ == Kind::rational ? p / polynomial_at(q_, z) : own_power(z, p);
}

Complex TermFunction::slope(const Tuple &lambda, Index j) const {
  if (kind_ == Kind::callers)
    return callers_slope(lambda, j);
  if (j != parameter_)
    return 0;
  const Complex z = lambda[j] * unit(j);
  if (kind_ == Kind::exponential)
    return rate() * value(lambda);
  const Complex rise = unit(j) * polynomial_slope(p_, z);
  if (kind_ == Kind::rational)
    return (rise - value(lambda) * unit(j) * polynomial_slope(q_, z)) / polynomial_at(q_, z);
  const Complex p = polynomial_at(p_, z);
  if (p == 0.0)
    return exponent_ == 1 ? rise : exponent_ == 0 || exponent_ > 1 ? 0 : infinity;
  return exponent_ * own_power(z, p) * rise / p;
}

TermFunction TermFunction::in_units(const Vector<double> &units) const {
  TermFunction scaled = *this;
  scaled.units_ = units;
  for (Index j = 0; j < length(units); ++j)
    scaled.units_[j] *= unit(j);
  return scaled;
}

double TermFunction::principal_turns(Complex p) const {
  // An angle such as 3 pi is rounded, and a point on that cut must still count as on it.
  const double slack = cut_ == std::numbers::pi ? 0 : 2 * epsilon * std::abs(cut_);
  const double turns = std::floor((cut_ + slack - std::arg(p)) / full_turn);
  return turns - (cut_ == std::numbers::pi && p.imag() < 0 && turns > 0 ? 1 : 0);
}

double TermFunction::own_turns(Complex z, Complex p) const {
  if (!anchor_)
    return principal_turns(p);
  double argument = anchor_argument_;
  for (const Complex root : roots_)
    argument += std::arg((z - root) / (*anchor_ - root));
  return std::round((argument - std::arg(p)) / full_turn);
}

/// A square root goes through sqrt, so that it is exactly real or imaginary on the axis.
Complex TermFunction::own_power(Complex z, Complex p) const {
  if (p == 0.0)
    return std::pow(0.0, exponent_);
  if (exponent_ == std::round(exponent_))
    return std::pow(p, static_cast<int>(exponent_));
  const double turns = own_turns(z, p);
  if (2 * exponent_ == std::round(2 * exponent_))
    return std::pow(std::fmod(turns, 2) == 0 ? std::sqrt(p) : -std::sqrt(p),
                    static_cast<int>(2 * exponent_));
  return std::pow(std::abs(p), exponent_) *
         std::exp(Complex(0, exponent_ * (std::arg(p) + full_turn * turns)));
}

TermFunction TermFunction::continued(Complex anchor, Index turns) const {
  TermFunction f = *this;
  const Complex z = anchor * unit(parameter_);
  const Complex p = polynomial_at(p_, z);
  f.anchor_ = z;
  f.anchor_argument_ = std::arg(p) + full_turn * (principal_turns(p) + static_cast<double>(turns));
  return f;
}

Index TermFunction::turns_to_principal(Complex z, double error) const {
  z *= unit(parameter_);
  const Complex p = polynomial_at(p_, z);
  const double blur = error * unit(parameter_) * std::abs(polynomial_slope(p_, z) / p);
  const double past_cut = std::remainder(std::arg(p) - cut_, full_turn);
  const double turns = error > 0 && std::abs(past_cut) <= blur + 4 * epsilon * std::abs(cut_)
                           ? std::round((cut_ - std::arg(p)) / full_turn)
                           : principal_turns(p);
  const double lacking = turns - own_turns(z, p);
  return is_finite(lacking) ? static_cast<Index>(lacking) : 0;
}

Index TermFunction::least_turns(Index turns) const {
  constexpr Index longest_period = 64;
  for (Index period = 1; period <= longest_period; ++period)
    if (const double angle = exponent_ * static_cast<double>(period);
        std::abs(angle - std::round(angle)) <= 2 * epsilon * std::abs(angle))
      return (turns % period + period) % period;
  return turns;
}

bool TermFunction::has_parallel_cut(const TermFunction &other) const {
  return p_.size() == 2 && other.p_.size() == 2 &&
         std::abs(std::sin(cut_ - std::arg(p_[1]) - other.cut_ + std::arg(other.p_[1]))) <=
             4 * epsilon * (std::abs(cut_) + std::abs(other.cut_) + 1);
}

/// The real roots of Im(p e^(-i cut)), as a polynomial in t. A spurious one does no harm.
Vector<double> TermFunction::cut_crossings(Complex a, Complex b) const {
  constexpr double nearly_real = 1e-4; // A triple root is off the axis by epsilon^(1/3).
  const Complex start = a * unit(parameter_);
  const Complex span = (b - a) * unit(parameter_);
  Polynomial along;
  for (auto c = p_.rbegin(); c != p_.rend(); ++c) {
    along.emplace_back();
    for (Index k = length(along) - 1; k >= 0; --k)
      along[k] = along[k] * start + (k > 0 ? along[k - 1] * span : *c);
  }
  const double negligible = epsilon * extent(along);
  for (Complex &c : along) {
    const double part = (c * std::polar(1.0, -cut_)).imag();
    c = std::abs(part) > negligible ? part : 0;
  }
  Vector<double> places;
  for (const Complex t : companion_roots(trimmed(std::move(along))))
    if (std::abs(t.imag()) < nearly_real && t.real() > 0 && t.real() < 1)
      places.push_back(t.real());
  return places;
}

Complex TermFunction::callers_value(Tuple lambda) const {
  if (!all_finite<Complex>(lambda))
    return std::numeric_limits<double>::quiet_NaN();
  for (Index j = 0; j < length(lambda); ++j)
    lambda[j] *= unit(j);
  const Complex result = function_(lambda);
  if (!is_finite(result)) {
    std::string place;
    for (const Complex z : lambda)
      place += text(place.empty() ? "" : ", ", z.real(), z.imag() < 0 ? "-" : "+",
                    std::abs(z.imag()), "i");
    fail(Fault::argument, name_, " failed, or returned NaN or an infinity, at (", place,
         "); it must be finite wherever the question reaches");
  }
  return result;
}

/// Cauchy's formula on four points, whose error is of fourth order in the radius. So is the
/// difference of their mean from the value at the centre, which therefore sets the radius.
Complex TermFunction::callers_slope(const Tuple &lambda, Index j) const {
  constexpr double first_share = 0x1p-11; // about epsilon^(1/5), where both errors meet
  constexpr double least_change = 1e-6, most_defect = 1e-11, factor = 8;
  constexpr int most_radii = 8;
  constexpr std::array<Complex, 4> directions{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  const Complex centre = callers_value(lambda);
  const double size = std::abs(lambda[j]);
  if (!is_finite(centre))
    return centre;
  const double largest = first_share * std::max(size, 1 / unit(j));
  double radius = std::ldexp(first_share, std::ilogb(std::max(size, first_share * largest)));
  Complex best = 0;
  double least_defect = infinity;
  for (int count = 0; count < most_radii; ++count) {
    Complex mean = 0;
    Complex change = 0;
    Tuple point = lambda;
    for (const Complex direction : directions) {
      point[j] = lambda[j] + radius * direction;
      const Complex difference = (callers_value(point) - centre) / 4.0;
      mean += difference;
      change += difference * std::conj(direction);
    }
    if (count > 0 && least_defect < infinity && std::abs(mean) / radius >= least_defect)
      break; // The function's own noise has taken over.
    best = change / radius;
    if (std::abs(mean) > most_defect * std::abs(change) + 8 * epsilon * std::abs(centre)) {
      // Across a cut the defect grows like that too, but it is then as large as the change.
      const bool is_noise = is_clear(std::abs(change), std::abs(mean));
      least_defect = is_noise ? std::abs(mean) / radius : infinity;
      radius /= factor;
    } else if (least_defect == infinity && std::abs(change) < least_change * std::abs(centre) &&
               factor * radius < largest) {
      radius *= factor * factor;
    } else {
      break;
    }
  }
  return best;
}

Term::Term(TermFunction function)
    : function_(std::make_shared<const TermFunction>(std::move(function))) {}

bool Term::is_real() const { return !function_ || function_->is_real(); }

Complex Term::function_value(const Tuple &lambda) const { return function_->value(lambda); }

Complex Term::function_slope(const Tuple &lambda, Index j) const {
  return function_->slope(lambda, j);
}

Term Term::in_units(const Vector<double> &units) const {
  return function_ ? Term(function_->in_units(units)) : *this;
}

} // namespace meptt
