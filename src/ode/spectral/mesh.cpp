#include "ode/spectral/mesh.hpp"

#include "mep/rounding.hpp"
#include "ode/spectral/cells.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

#include <numbers>

namespace meptt::spectral {
namespace {

/// Degrees are multiples of this, so that few bases are built.
constexpr Index degree_step = 4;
/// The mass matrix loses digits like the degree to twice the order, so higher orders split sooner.
constexpr Index most_second_order_degree = 40, most_higher_order_degree = 32,
                most_whole_degree = 96;
/// A wave of so many radians for each degree beyond the spare ones has three or four digits.
constexpr double radians_a_degree = 1.4, spare_degree = 8;
/// The weight may change by exp(this) on an element, and its quadrature is still exact.
constexpr double most_weight_change = 8;
/// Between neighbours. An element of the least degree still shows a layer this much thinner.
constexpr double most_width_ratio = 24;
/// Where nothing says how far the modes reach, the first cut lies at this distance.
constexpr double first_reach = 16;
/// A cut lies so many factors of e beyond the goal, for the powers that go with the decay.
constexpr double spare_depth = 3;
/// Toward a singular end, each element has this share of the one before.
constexpr double grading = 0.25;
constexpr Index most_gradings = 6, layer_gradings = 2;
/// Over a third of the degree, the series of a power falls by less than this.
constexpr double algebraic_decay = 0.02;
/// Below this, a series that has stopped falling has met the rounding errors.
constexpr double noise_floor = 1e-7, stalled_decay = 0.3;
/// An element is at least so many roundings of its place wide, and this share of the domain.
constexpr double least_element_ulps = 1e5, least_element_share = 1e-30;
/// What the matrices and their factors need for each unknown and degree.
constexpr double bytes_an_entry = 200;

/// The last, and others at even steps. A long list of modes needs no more.
Vector<Tuple> thinned(const Vector<Tuple> &points) {
  constexpr Index most_points = 32;
  Vector<Tuple> kept;
  for (Index k = length(points) - 1; k >= 0; k -= 1 + (length(points) - 1) / most_points)
    kept.push_back(points[k]);
  return kept;
}

Index rounded_degree(double degree) {
  return degree_step * static_cast<Index>(std::ceil(std::clamp(degree, 0.0, 1e9) / degree_step));
}

} // namespace

double worst_tail(const Vector<Decay> &decays) {
  double worst = 0;
  for (const Decay &decay : decays)
    worst = std::max(worst, decay.last);
  return worst;
}

Mesh::Mesh(const Operator &op, const Vector<Tuple> &points, double zeros, double goal,
           const Control &control)
    : op_(&op), control_(&control),
      least_degree_(
          rounded_degree(static_cast<double>(2 * op.highest_derivative()) + spare_degree)) {
  set_goal(goal);
  std::array edges{op.edge(0), op.edge(1)};
  Vector<double> hints;
  for (const Index end : {0, 1}) {
    if (is_finite(edges[end]))
      continue;
    tails_[end] = std::make_shared<const Tail>(op, end);
    hints.insert(hints.end(), tails_[end]->points().begin(), tails_[end]->points().end());
    double distance = infinity; // The least, since a point may lie next to a continuum.
    for (const Tuple &point : points)
      distance = std::min(distance, tails_[end]->reach(point, depth_));
    distance =
        std::min(is_finite(distance) ? distance : first_reach + op.equation().rotation.radius,
                 tails_[end]->limit());
    edges[end] = op.origin() + (end == 0 ? -distance : distance);
  }
  const double width = edges[1] - edges[0];
  require(std::isnormal(std::pow(width, static_cast<double>(2 * op.highest_derivative()))) ||
              std::isnormal(std::pow(width, static_cast<double>(op.highest_derivative() + 1))),
          "equation ", op.index(), ": the matrix overflows; rescale the interval");
  ends_ = examine_ends(op, width);
  elements_ = cover(edges[0], edges[1], hints);
  hold(zeros);
  balance();
}

void Mesh::set_goal(double goal) { depth_ = spare_depth - std::log(goal); }

/// A narrow feature may bind a mode that decays at any rate beside it, and a long element would
/// hide that mode altogether.
void Mesh::balance() {
  for (Index n = 0; n < length(elements_);) {
    const Element element = elements_[n];
    Vector<Element> parts;
    for (const Index end : {0, 1})
      if (const Index other = n + 2 * end - 1;
          parts.empty() && other >= 0 && other < length(elements_) && can_split(element) &&
          element.half() > most_width_ratio * elements_[other].half())
        grade(element, end, 1, parts);
    if (parts.size() < 2) {
      ++n;
      continue;
    }
    elements_.insert(elements_.erase(elements_.begin() + n), parts.begin(), parts.end());
  }
}

Element Mesh::make(double lower, double upper, Index degree) const {
  control_->check_time();
  Element element{lower, upper, std::max(degree, least_degree_)};
  for (const double node : rule_for(element.degree).x)
    element.x.push_back(node < 0 ? lower + element.half() * (1 + node)
                                 : upper - element.half() * (1 - node));
  element.values = op_->finite_sample(element.x);
  return element;
}

Vector<Element> Mesh::cover(double lower, double upper, const Vector<double> &hints) {
  const Cells cells = find_cells(*op_, lower, upper, hints, *control_);
  accuracy_ = std::max(accuracy_, cells.accuracy);
  Vector<Element> list;
  for (Index n = 1; n < length(cells.edges); ++n)
    list.push_back(make(cells.edges[n - 1], cells.edges[n], least_degree_ + degree_step));
  for (Index n = 1; n < length(list); ++n) {
    const Complex ratio = op_->leading_determinant(list[n].values, 0) /
                          op_->leading_determinant(list[n - 1].values, length(list[n - 1].x) - 1);
    if (ratio.real() < 0) // Only a change of its sign binds a wave between two barriers.
      jumps_.push_back(list[n].lower);
  }
  return list;
}

Index Mesh::order() const {
  Index sum = 0;
  for (const Element &element : elements_)
    sum += op_->unknowns() * (element.degree + 1) - op_->total_order();
  return sum;
}

bool Mesh::has_weight() const {
  const Index order = op_->order(0);
  for (Index u = 0; u < op_->unknowns(); ++u)
    if (op_->order(u) != order || order % 2 == 1 || op_->has_parameters(u, order) ||
        op_->has_parameters(u, order - 1))
      return false;
  if (std::isnan(ends_.natures[0].weight_power + ends_.natures[1].weight_power))
    return false;
  const Tuple terms = op_->generic_terms();
  for (const Element &element : elements_)
    for (Index k = 0; k < length(element.x) && op_->unknowns() > 1; ++k) {
      const auto ratio = [&](Index u) {
        return op_->diagonal(element.values, k, terms, u, order - 1) /
               op_->diagonal(element.values, k, terms, u, order);
      };
      for (Index u = 1; u < op_->unknowns(); ++u)
        if (!(std::abs(ratio(u) - ratio(0)) <= 8 * epsilon * std::abs(ratio(0))))
          return false;
    }
  return true;
}

Vector<Complex> Mesh::drift(const Element &element) const {
  const Index order = op_->order(0);
  const Tuple terms = op_->generic_terms();
  const Complex turn = op_->turn(element.centre());
  Vector<Complex> values(element.x.size());
  for (Index k = 0; k < length(values); ++k) {
    double own = 2 *
                 std::real(turn * op_->diagonal(element.values, k, terms, 0, order - 1) /
                           op_->diagonal(element.values, k, terms, 0, order)) /
                 static_cast<double>(order);
    for (const Index end : {0, 1})
      if (const double power = ends_.natures[end].weight_power; power != 0)
        own -= power / (element.x[k] - op_->edge(end));
    values[k] = own;
  }
  return values;
}

std::array<double, 2> Mesh::reach(const Tuple &point) const {
  return {tails_[0] ? tails_[0]->reach(point, depth_) : 0,
          tails_[1] ? tails_[1]->reach(point, depth_) : 0};
}

bool Mesh::is_continuum(const Tuple &point) const {
  return (tails_[0] && tails_[0]->is_continuum(point)) ||
         (tails_[1] && tails_[1]->is_continuum(point));
}

bool Mesh::is_critical(const Tuple &point) const {
  if (op_->unknowns() > 1 || !op_->has_parameters(0, op_->order(0)))
    return false;
  for (const Element &element : elements_)
    for (Index k = 1; k < length(element.x); ++k) {
      const Complex a = op_->diagonal(element.values, k - 1, point, 0, op_->order(0));
      const Complex b = op_->diagonal(element.values, k, point, 0, op_->order(0));
      if (const Complex turn = std::conj(a) * b;
          turn.real() < 0 && std::abs(turn.imag()) < half_precision * std::norm(a - b))
        return true;
    }
  return false;
}

bool Mesh::oscillates(const Tuple &point) const {
  for (const Element &element : elements_)
    for (Index k = 0; k < length(element.x); ++k)
      for (const Complex rate : op_->rates(element.values, k, point, op_->turn(element.centre())))
        if (std::abs(rate.real()) < least_decay_ratio * std::abs(rate))
          return true;
  return false;
}

/// The weight is the integral of the drift, whose series must have ended well within the rule.
bool Mesh::has_rough_weight(const Element &element) const {
  constexpr Index resolved_terms = 24;
  constexpr double resolved_share = 1e-13, noise_tails = 100;
  const Vector<Complex> values = drift(element);
  const double size = extent(values), width = 2 * element.half();
  if (width * size > most_weight_change)
    return true;
  for (const Index end : {0, 1})
    if (ends_.natures[end].is_singular)
      return false;
  const Vector<Complex> series = size > 0 ? rule_for(element.degree).series(values) : values;
  for (Index k = resolved_terms; k < length(series); ++k)
    if (magnitude(series[k]) > (resolved_share + noise_tails * accuracy_) * (size + 1 / width))
      return true;
  return false;
}

bool Mesh::extend(Index end, double wanted) {
  constexpr double least_growth = 1.15; // A shorter stretch would only add a sliver.
  if (!tails_[end] || wanted <= distance(end) ||
      distance(end) * least_growth > tails_[end]->limit())
    return false;
  wanted = std::clamp(wanted, least_growth * distance(end), tails_[end]->limit());
  const double from = edge(end), to = op_->origin() + (end == 0 ? -wanted : wanted);
  const Element &last = end == 0 ? elements_[0] : elements_.back();
  const bool joins = std::abs(to - from) < last.half() && !is_whole(last);
  const double start = joins ? (end == 0 ? last.upper : last.lower) : from;
  const Index degree = last.degree;
  Vector<Element> more = cover(std::min(start, to), std::max(start, to), tails_[end]->points());
  if (joins) {
    elements_.erase(end == 0 ? elements_.begin() : elements_.end() - 1);
    for (Element &element : more)
      element = make(element.lower, element.upper, degree);
  }
  elements_.insert(end == 0 ? elements_.begin() : elements_.end(), more.begin(), more.end());
  balance();
  return true;
}

bool Mesh::touches(const Element &element, Index end) const {
  return (end == 0 ? element.lower : element.upper) == op_->edge(end);
}

/// Whether it must stay in one piece for as long as its degree can rise.
bool Mesh::is_whole(const Element &element) const {
  return (touches(element, 0) && ends_.natures[0].needs_smoothness) ||
         (touches(element, 1) && ends_.natures[1].needs_smoothness);
}

Index Mesh::most_degree(const Element &element) const {
  return is_whole(element) ? most_whole_degree
         : op_->highest_derivative() <= 2
             ? most_second_order_degree
             : std::max(most_higher_order_degree, least_degree_ + 2 * degree_step);
}

bool Mesh::can_split(const Element &element) const {
  return element.half() > std::max(least_element_ulps * epsilon * std::abs(element.centre()),
                                   least_element_share * (edge(1) - edge(0)));
}

void Mesh::grade(const Element &element, Index end, Index levels, Vector<Element> &into) const {
  Vector<double> edges{element.lower, element.upper};
  const double tip = edges[end], sign = end == 0 ? 1 : -1;
  double width = 2 * element.half();
  for (Index level = 0; level < levels && can_split({tip, tip + width}); ++level)
    edges.push_back(tip + sign * (width *= grading));
  std::sort(edges.begin(), edges.end());
  for (Index n = 1; n < length(edges); ++n) {
    const bool is_outer = n == (end == 0 ? length(edges) - 1 : 1);
    into.push_back(
        make(edges[n - 1], edges[n], is_outer ? element.degree : least_degree_ + degree_step));
  }
}

void Mesh::divide(const Element &element, double pieces, Index degree,
                  Vector<Element> &into) const {
  const auto count = static_cast<Index>(pieces);
  const auto place = [&](Index n) {
    return n == count ? element.upper
                      : element.lower + 2 * element.half() * static_cast<double>(n) / pieces;
  };
  for (Index n = 0; n < count; ++n)
    into.push_back(make(place(n), place(n + 1), degree));
}

bool Mesh::may_bind(double x) const {
  for (const Index end : {0, 1})
    if (x == op_->edge(end))
      return ends_.natures[end].may_bind && !ends_.natures[end].is_singular;
  return std::find(jumps_.begin(), jumps_.end(), x) != jumps_.end();
}

/// The width times the fastest rate that matters. A decay does where it changes much, since a well
/// may then lie between two samples. Next to a singular end the rates have poles, so that part is
/// left out, and so are the solutions that smoothness rules out.
double Mesh::phase(const Element &element, const Vector<Tuple> &points, bool all_rates) const {
  constexpr double least_wave_share = 0.3, clear_share = 0.2, most_steady_ratio = 2;
  constexpr Index samples = 12;
  const Index count = length(element.x);
  const Complex turn = op_->turn(element.centre());
  const auto is_clear = [&](Index k, Index end) {
    return !(touches(element, end) && ends_.natures[end].is_singular &&
             std::abs(element.x[k] - op_->edge(end)) < clear_share * 2 * element.half());
  };
  const bool has_poles = !is_clear(0, 0) || !is_clear(count - 1, 1);
  const Index step = op_->total_order() <= 2 ? 1 : std::max<Index>(count / samples, 1);
  // Without drift the square of a rate is linear in a term, and its real part bounds the waves.
  const bool is_projected =
      !all_rates && op_->unknowns() == 1 && op_->total_order() == 2 && op_->ode().terms() == 2 &&
      std::none_of(op_->summands().begin(), op_->summands().end(), [](const Summand &part) {
        return part.derivative == 1 || (part.derivative == 2 && part.term > 0);
      });
  double fastest = 0;
  for (const Tuple &point : points) {
    Vector<std::array<double, 2>> ranges; // of each rate, in the order of their sizes
    for (Index k = 0; k < count; k += step) {
      if (!is_clear(k, 0) || !is_clear(k, 1))
        continue;
      Vector<Complex> rates = op_->rates(element.values, k, point, turn);
      std::sort(rates.begin(), rates.end(),
                [](Complex a, Complex b) { return std::norm(a) < std::norm(b); });
      rates.resize(is_whole(element) ? (rates.size() + 1) / 2 : rates.size());
      ranges.resize(std::max(ranges.size(), rates.size()), {infinity, 0});
      for (Index n = 0; n < length(rates); ++n) {
        const double size = modulus(rates[n]);
        ranges[n] = {std::min(ranges[n][0], size), std::max(ranges[n][1], size)};
        if (all_rates || std::abs(rates[n].imag()) > least_wave_share * size)
          fastest = std::max(
              fastest,
              is_projected ? std::sqrt(std::max(-std::real(rates[n] * rates[n]), 0.0)) : size);
      }
    }
    for (const auto &[least, most] : ranges)
      if (most > most_steady_ratio * least && !has_poles)
        fastest = std::max(fastest, most / most_steady_ratio);
  }
  return 2 * element.half() * fastest;
}

std::optional<bool> Mesh::suit(const Vector<Tuple> &all_points, Index most) {
  const bool is_weighted = has_weight();
  const Vector<Tuple> points = thinned(all_points);
  Vector<Element> done, open(elements_.rbegin(), elements_.rend());
  double order = 0;
  bool changed = false;
  while (!open.empty()) {
    Element element = std::move(open.back());
    open.pop_back();
    const auto most_own = static_cast<double>(most_degree(element));
    const double spare = static_cast<double>(least_degree_ - degree_step);
    const double room = radians_a_degree * (most_own - spare - degree_step);
    const double waves = phase(element, points, false), width = 2 * element.half();
    if (order > static_cast<double>(most) && changed)
      return std::nullopt;
    // A wave that clings to an edge needs one short element there, and no more.
    std::array<double, 2> layers{};
    for (const Index end : {0, 1})
      if (may_bind(end == 0 ? element.lower : element.upper))
        layers[end] = std::max(phase(element, points, true),
                               touches(element, end) ? ends_.natures[end].robin_rate * width : 0);
    const double layer = std::max(layers[0], layers[1]);
    Vector<Element> parts;
    const Index degree =
        rounded_degree(spare + std::min(std::max(waves, layer), room) / radians_a_degree);
    if (can_split(element) && (waves > room || (is_weighted && has_rough_weight(element))))
      divide(element, 2, element.degree, parts);
    else if (can_split(element) && layer > room)
      grade(element, layers[0] > layers[1] ? 0 : 1, 1, parts);
    else if (degree > element.degree)
      parts.push_back(make(element.lower, element.upper, degree));
    changed = changed || !parts.empty();
    std::move(parts.rbegin(), parts.rend(), std::back_inserter(open));
    if (parts.empty()) {
      order += static_cast<double>(op_->unknowns() * element.degree);
      done.push_back(std::move(element));
    }
  }
  if (changed && order > static_cast<double>(most))
    return std::nullopt;
  elements_ = std::move(done);
  return changed;
}

bool Mesh::hold(double zeros) {
  const double wanted =
      std::numbers::pi * zeros / radians_a_degree / static_cast<double>(op_->unknowns());
  require_memory(bytes_an_entry * wanted * (most_second_order_degree + zeros),
                 control_->memory_limit(), text("a mesh for ", zeros, " zeros"));
  double room = 0;
  for (const Element &element : elements_)
    room += static_cast<double>(element.degree - least_degree_ + degree_step);
  if (room >= wanted)
    return false;
  Vector<Element> list;
  for (const Element &element : elements_) {
    const double spare = static_cast<double>(least_degree_ - degree_step);
    const double own = (static_cast<double>(element.degree) - spare) * wanted / room;
    const double pieces =
        std::ceil(own / (static_cast<double>(most_degree(element) - degree_step) - spare));
    divide(element, pieces, rounded_degree(spare + own / pieces), list);
  }
  elements_ = std::move(list);
  return true;
}

Vector<Decay> Mesh::weighed(Vector<Decay> decays) const {
  constexpr double width_power = 0.2; // Then a tail at the goal leaves about the tolerance.
  for (const Index end : {0, 1})
    if (const Index n = end * (length(elements_) - 1); is_graded_[end]) {
      const double share = std::pow(2 * elements_[n].half() / (edge(1) - edge(0)), width_power);
      decays[n].last *= share;
      decays[n].earlier *= share;
    }
  return decays;
}

bool Mesh::refine(const Vector<Decay> &decays, double goal) {
  Vector<Element> list;
  bool changed = false;
  for (Index n = 0; n < length(elements_); ++n) {
    const Element &element = elements_[n];
    const auto [last, earlier, layer] = decays[n];
    const double ratio = std::min(last / earlier, 1.0),
                 degree = static_cast<double>(element.degree);
    // The degree at which a geometric decay would reach the goal.
    const Index needed =
        std::max(element.degree + degree_step,
                 rounded_degree(degree + std::min(degree, degree / 3 * std::log(last / goal) /
                                                              std::abs(std::log(ratio)))));
    Index singular_end = -1;
    for (const Index end : {0, 1})
      if (touches(element, end) && !is_whole(element) &&
          (ends_.natures[end].is_singular || is_graded_[end]))
        singular_end = singular_end < 0 ? end : 2;
    const Index before = length(list);
    if (last <= goal || (is_whole(element) && last < noise_floor && ratio > stalled_decay)) {
      // resolved, or as far as it can be
    } else if (singular_end >= 0 && ratio > algebraic_decay && last < algebraic_decay) {
      if (singular_end == 2) {
        divide(element, 2, element.degree, list);
      } else if (can_split(element)) {
        const double levels = std::ceil(std::log(goal / last) / std::log(grading));
        grade(element, singular_end, std::min(static_cast<Index>(levels), most_gradings), list);
        is_graded_[singular_end] = true;
      }
    } else if (layer >= 0 && can_split(element) && !is_whole(element)) {
      grade(element, layer, layer_gradings, list);
    } else if (needed <= most_degree(element) ||
               (is_whole(element) && element.degree < most_whole_degree)) {
      list.push_back(make(element.lower, element.upper, std::min(needed, most_degree(element))));
    } else if (can_split(element) && !is_whole(element)) {
      const auto most = static_cast<double>(most_degree(element) - 2 * degree_step);
      divide(element, 2, rounded_degree(std::min(most, 0.7 * static_cast<double>(needed))), list);
    }
    changed = changed || length(list) > before;
    if (length(list) == before)
      list.push_back(element);
  }
  elements_ = std::move(list);
  return changed;
}

void Mesh::raise() {
  // At an irregular singular point a series falls only like exp(-sqrt(degree)).
  constexpr double degree_growth = 1.15, whole_growth = 1.4, cut_growth = 1.15;
  constexpr Index further_gradings = 2;
  for (const Index end : {0, 1})
    extend(end, cut_growth * distance(end));
  Vector<Element> list;
  for (const Element &element : elements_) {
    const Element raised = make(element.lower, element.upper,
                                rounded_degree((is_whole(element) ? whole_growth : degree_growth) *
                                               static_cast<double>(element.degree)));
    const Index end = touches(element, 0) && is_graded_[0] ? 0 : 1;
    if (touches(element, end) && is_graded_[end])
      grade(raised, end, further_gradings, list);
    else
      list.push_back(raised);
  }
  elements_ = std::move(list);
}

} // namespace meptt::spectral
