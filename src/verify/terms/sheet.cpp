#include "verify/terms/sheet.hpp"

#include "linalg/factorization.hpp"
#include "mep/function.hpp"
#include "mep/rounding.hpp"
#include "support/error.hpp"
#include "verify/contour/quotient.hpp"
#include "verify/terms/analytic.hpp"

#include <numbers>

namespace meptt::verify {
namespace {

/// A value within so many rounding errors of a pole or a branch point is that point.
constexpr double singular_roundings = 64;
/// How far log f may be from that of a power on a small circle.
constexpr double power_misfit = 0.1;

Query everything_in(const Box &box, const Query &given) {
  Query query = given;
  query.kind = Query::Kind::region;
  query.count = 0;
  query.box = box;
  return query;
}

} // namespace

Sheet::Sheet(const Context &given, Index parameter, const Box &box, System continued)
    : box_(box), parameter_(parameter), continued_(std::move(continued)),
      query_(everything_in(box, given.query)),
      context_(continued_.empty() ? given.system : continued_, query_, given.control),
      characteristic_(context_.system, parameter, generic_point(box), given.control),
      outline_([this](Complex z) { return log_at(z); }, is_real(context_.system)) {
  for_each_function(context_.system, [&](Index, Index, const TermFunction &f) {
    for (const Complex point : f.is_unbounded() ? f.singularities() : Vector<Complex>())
      poles_.push_back(point);
    for (const Complex point : f.singularities())
      if (box.excess(point) > least_radius(point))
        outer_points_.push_back(point);
  });
  // Branch points go first, and those of unbounded terms before them: a pole may lie at one.
  for (const int turn : {0, 1, 2})
    for_each_function(context_.system, [&](Index, Index, const TermFunction &f) {
      for (const Complex point : f.singularities()) {
        const auto covers = [&](const Singularity &own) {
          return std::abs(point - own.at) <= own.radius;
        };
        if (turn != (!f.has_cut()       ? 2
                     : f.is_unbounded() ? 0
                                        : 1) ||
            box.excess(point) > least_radius(point) ||
            std::any_of(singularities_.begin(), singularities_.end(), covers))
          continue;
        f.has_cut() ? measure_branch_point(point, f) : measure_pole(point, f.name());
      }
    });
}

Complex Sheet::log_at(Complex z) {
  context_.control.check_time();
  return characteristic_.at(z).log;
}

double Sheet::least_radius(Complex point) const {
  return singular_roundings * epsilon *
         std::max(std::abs(point), half_precision * longer_side(box_));
}

/// Noise does not fit one power at five uneven points.
std::optional<double> Sheet::order_on_circle(Complex centre, double radius) {
  constexpr std::array<Complex, 5> places{
      {{0.9, 0.5}, {2.9, 1.7}, {-0.7, 1.1}, {-1.3, -0.6}, {0.4, -1.9}}};
  Vector<Complex> logs, distances;
  double order = 0;
  for (const Complex place : places) {
    const Complex z = centre + radius * place;
    logs.push_back(log_at(z));
    distances.push_back(std::log(z - centre));
    const Complex rise = logs.back() - logs[0], run = distances.back() - distances[0];
    if (logs.size() == 2)
      order = std::round(rise.real() / run.real());
    if (!(std::abs(std::exp(rise - order * run) - 1.0) < power_misfit))
      return std::nullopt;
  }
  return order;
}

/// Whether rounding errors or another pole may hide the order at this distance. A residue of low
/// rank has the full rank once it is rounded, and the place of the pole is rounded too.
bool Sheet::is_blurred(Complex pole, double radius) const {
  constexpr double visible_noise = 1e-6, neighbourhood = 1e3;
  const double total = tensor_size(context_.system) * static_cast<double>(poles_.size());
  bool is_so = clear_margin * total * epsilon * std::abs(pole) > power_misfit * radius;
  for (const Complex other : poles_)
    is_so = is_so || (is_clear(std::abs(other - pole), epsilon * std::abs(pole)) &&
                      std::abs(other - pole) < neighbourhood * radius &&
                      radius < neighbourhood * std::abs(other - pole));
  for (const Equation &equation : context_.system) {
    Tuple point(equation.parameters(), 1.0);
    point[parameter_] = pole + radius;
    double rest = 0, singular = 0;
    for (Index l = 0; l < equation.terms(); ++l) {
      const TermFunction *f = equation.term(l).function();
      if (!f || f->parameter() == parameter_)
        (f && f->is_unbounded() ? singular : rest) +=
            std::abs(equation.term(l).value(point)) * equation.norm(l);
    }
    is_so = is_so || (singular > 0 && !(epsilon * singular < visible_noise * rest));
  }
  return is_so;
}

/// Values gather at poles, so the circle grows only while rounding errors can be blamed.
void Sheet::measure_pole(Complex pole, const std::string &name) {
  constexpr double growth = 8, widest = 1e-3;
  Singularity own{.at = pole, .radius = least_radius(pole)};
  for (;; own.radius *= growth) {
    if (const std::optional<double> order = order_on_circle(pole, own.radius)) {
      own.order = *order;
      break;
    }
    if (!is_blurred(pole, own.radius) || own.radius > widest * std::max(std::abs(pole), 1.0)) {
      own.doubt = text("the count cannot tell a pole of ", name, " from the values beside it");
      own.radius = least_radius(pole);
      break;
    }
  }
  std::erase_if(singularities_,
                [&](auto &other) { return std::abs(other.at - pole) < own.radius; });
  singularities_.push_back(std::move(own));
}

/// The order need not be exact: any power is analytic in the box, and only has to smooth the sides.
void Sheet::measure_branch_point(Complex point, const TermFunction &term) {
  constexpr double distance = 64, ratio = 4, least_order = 0.05;
  Singularity own{.at = point, .radius = least_radius(point)};
  own.inward = point.real() < point_in(box_, 0.5, 0.5).real() ? 1 : -1;
  const double step = own.inward * distance * own.radius;
  const double order =
      (log_at(point + ratio * step) - log_at(point + step)).real() / std::log(ratio);
  own.order = is_finite(order) && std::abs(order) > least_order ? order : 0;
  // A small power of the distance changes too slowly to draw nodes to the zeros beside the point.
  nodes_.emplace_back(own.inward > 0 ? box_.re_min : box_.re_max, point.imag() + std::abs(step));
  const bool is_pole = std::any_of(poles_.begin(), poles_.end(), [&](Complex pole) {
    return std::abs(pole - point) <= own.radius;
  });
  if (!is_pole && !(std::abs(order) <= least_order))
    own.doubt = text("the matrices are singular at a branch point of ", term.name(),
                     ", which no contour can enclose; it is not listed");
  singularities_.push_back(std::move(own));
}

/// With further zeros.
Outline::Function Sheet::log_divisor(Vector<Complex> zeros) const {
  for (const Complex value : known_values(context_.found, parameter_))
    zeros.push_back(value);
  return [this, zeros, factors = zeros](Complex z) mutable {
    for (Index k = 0; k < length(zeros); ++k)
      factors[k] = z - zeros[k];
    Complex log = log_product(factors.data(), length(factors), 1);
    for (const Singularity &own : singularities_)
      if (own.order != 0)
        log += own.order * std::log(own.inward < 0 ? own.at - z : z - own.at);
    return log;
  };
}

Outline::Function Sheet::quotient() {
  return [this, known = log_divisor({})](Complex z) { return log_at(z) - known(z); };
}

Trace Sheet::trace(const Box &part, double resolution) {
  constexpr double nearest_hint = 1.0 / 64; // of the longer side
  Vector<Complex> points = hints_;
  std::erase_if(points,
                [&](Complex z) { return part.excess(z) < nearest_hint * longer_side(part); });
  Divisor divisor{log_divisor(points), points, nodes_};
  divisor.singular_points.insert(divisor.singular_points.end(), outer_points_.begin(),
                                 outer_points_.end());
  return outline_.trace(part, divisor, resolution);
}

void Sheet::add_hints(const Vector<Complex> &points) { hints_ = points; }

std::string Sheet::irregular_term(const Box &part) {
  std::string name;
  for_each_function(context_.system, [&](Index i, Index l, const TermFunction &f) {
    const auto value = [&](Complex z) {
      context_.control.check_time();
      return characteristic_.term_at(i, l, z);
    };
    if (name.empty() && f.kind() == TermFunction::Kind::callers &&
        !is_analytic_in(part, value, nodes_))
      name = f.name();
  });
  return name;
}

bool Sheet::lies_at_pole(const Eigenpair &pair) const {
  const Complex z = pair.value[parameter_];
  return std::any_of(poles_.begin(), poles_.end(),
                     [&](Complex pole) {
                       return std::abs(z - pole) <=
                              least_radius(pole) + edge_errors * pair.error[parameter_];
                     }) ||
         std::any_of(singularities_.begin(), singularities_.end(), [&](const Singularity &own) {
           return (own.inward == 0 || own.order != 0) && std::abs(z - own.at) <= own.radius;
         });
}

std::optional<Eigenpair> Sheet::as_given(Eigenpair pair) const {
  Complex &z = pair.value[parameter_];
  const double blur = clear_margin * std::max(pair.error[parameter_], epsilon * std::abs(z));
  const auto is_given = [&](Complex point, double error) {
    bool is_so = true;
    for_each_function(continued_, [&](Index, Index, const TermFunction &f) {
      is_so = is_so && (!f.has_cut() || f.is_period(f.turns_to_principal(point, error)));
    });
    return is_so;
  };
  if (!is_given(z, blur))
    return std::nullopt;
  Vector<Complex> places{z, z.real(), {0, z.imag()}};
  for (const double share : {0.125, 1.5})
    for (Index k = 0; k < 8; ++k)
      places.push_back(z + std::polar(share * blur, static_cast<double>(k) * std::numbers::pi / 4));
  for (const Complex place : places)
    if (std::abs(place - z) <= 2 * blur && is_given(place, 0)) {
      pair.error[parameter_] += std::abs(place - z);
      z = place;
      break;
    }
  return pair;
}

std::string Sheet::doubt(const Box &area) const {
  for (const Singularity &own : singularities_)
    if (!own.doubt.empty() && (own.inward == 0 || area.excess(own.at) <= own.radius))
      return own.doubt;
  return "";
}

} // namespace meptt::verify
