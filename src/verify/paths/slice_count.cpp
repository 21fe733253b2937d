#include "verify/paths/slice_count.hpp"

#include "linalg/factorization.hpp"
#include "support/error.hpp"
#include "verify/contour/quotient.hpp"
#include "verify/contour/winding.hpp"
#include "verify/grant.hpp"
#include "verify/paths/bezout.hpp"

namespace meptt::verify {
namespace {

/// Each doubling takes the slice round again, so the first count is one that mostly suffices. It
/// also keeps the nodes of the thinnest contour closer than its width.
constexpr Index first_nodes = 32;
/// At about one step of each point for a node, the slice has then cost more than ten times its
/// paths.
constexpr Index most_nodes = 1024;
/// A contour that passes where two points of the slice meet gives way to a wider one, so often.
constexpr Index most_moves = 2;
/// Nodes at which the points of the slice are held at once.
constexpr Index nodes_in_memory = 20;
/// From so many radii, a pole changes the nodes too little to matter.
constexpr double farthest_pole = 8;

bool encloses(const Ellipse &outer, const Ellipse &inner) {
  const double shift = std::abs(outer.centre - inner.centre);
  return (shift == 0 || outer.a == outer.b) && outer.a >= inner.a + shift &&
         outer.b >= inner.b + shift;
}

/// Errors are taken to first order.
Vector<Disc> in_chart(Vector<Disc> discs, const paths::Chart &chart) {
  for (Disc &disc : discs) {
    disc.centre = chart.of(disc.centre);
    disc.radius *= chart.pole ? std::norm(disc.centre) : 1;
  }
  return discs;
}

} // namespace

bool is_whole(const paths::Slice &slice, const Control &control) {
  double bound = 1;
  for (const Equation *equation : slice.equations())
    bound *= paths::path_count(*equation);
  if (static_cast<double>(slice.size()) == bound)
    return true;
  bound = 1;
  for (const Equation *equation : slice.equations())
    bound *= exact_degree(*equation, control);
  return bound > 0 && static_cast<double>(slice.size()) == bound;
}

Contour::Contour(const Ellipse &area, Complex bulk) : ellipse(area) {
  const Complex offset = area.centre - bulk;
  const double distance = std::abs(offset);
  if (area.a != area.b || !(distance > area.a && distance < farthest_pole * area.a))
    return;
  const double power = (distance - area.a) * (distance + area.a);
  chart.pole = bulk;
  ellipse = {std::conj(offset) / power, area.a / power, area.a / power};
}

/// Empty if a point of the slice was lost.
Vector<Complex> SliceCount::logs_at(Context &context, const Vector<Complex> &points) {
  const Equation &equation = slice_.dropped();
  Vector<Complex> logs;
  for (Index first = 0; first < length(points); first += nodes_in_memory) {
    Vector<Complex> values;
    for (Index j = first; j < std::min(first + nodes_in_memory, length(points)); ++j)
      values.push_back(chart().mu(points[j]));
    const Vector<Vector<Tuple>> slices =
        slice_.carry(chart(), values, context.control, context.found.size());
    if (slices.empty())
      return {};
    logs.resize(first + length(values));
    context.control.pool.for_each(length(values), [&](Index j) {
      for (const Tuple &point : slices[j]) {
        context.control.check_time();
        logs[first + j] += equation.factor(equation.weights(point))->log_determinant();
      }
    });
    context.step("count");
  }
  return logs;
}

/// `count` is twice the number before, if there was one.
bool SliceCount::sample(Context &context, Index count) {
  const Ellipse &ellipse = contour_.value().ellipse;
  const bool is_first = logs_.empty();
  const bool is_mirrored =
      is_real(context.system) && ellipse.centre.imag() == 0 && chart().pole.value_or(0).imag() == 0;
  const Index last = is_mirrored ? count / 2 : count - 1;
  Vector<Index> nodes;
  for (Index j = is_first ? 0 : 1; j <= last; j += is_first ? 1 : 2)
    nodes.push_back(j);
  // The way there leads through the probe, and so keeps off the real axis, where points meet.
  Vector<Complex> points{Winding(ellipse, Vector<Complex>(first_nodes)).probe()};
  for (const Index j : nodes)
    points.push_back(ellipse.at(node(j, count)));
  const Vector<Complex> found = logs_at(context, points);
  if (found.empty() || !all_finite<Complex>(found))
    return false;
  probe_log_ = found[0];
  Vector<Complex> logs(count);
  for (Index j = 0; j < length(logs_); ++j)
    logs[2 * j] = logs_[j];
  for (Index k = 0; k < length(nodes); ++k)
    logs[nodes[k]] = found[k + 1];
  for (Index j = last + 1; j < count; ++j)
    logs[j] = std::conj(logs[count - j]);
  logs_ = std::move(logs);
  return true;
}

/// Without the known values, and with the power of w that makes it a polynomial in the chart. If
/// the contour encloses w = 0, infinite eigenvalues count as missing ones.
Complex SliceCount::divided(Complex log, Complex w, const Vector<Complex> &known) const {
  Vector<Complex> factors = known;
  for (Complex &factor : factors)
    factor = chart().mu(w) - factor;
  if (chart().pole)
    log += (degree_ - static_cast<double>(known.size())) * std::log(w);
  return log - log_product(factors.data(), length(factors), 1);
}

void SliceCount::enclose(const Ellipse &area, Context &context) {
  Contour next(area, bulk_);
  const double margin = contour_margin(
      next.ellipse,
      in_chart(found_discs(context.found, plane_parameter(context.query)), next.chart));
  if (contour_ && contour_->chart.pole == next.chart.pole &&
      encloses(contour_->ellipse, next.ellipse.grown(margin / 2)))
    return;
  next.ellipse = next.ellipse.grown(margin);
  contour_ = next;
  logs_.clear();
  if (next.chart.pole)
    degree_ = static_cast<double>(slice_.size()) * exact_degree(slice_.dropped(), context.control);
}

Verdict SliceCount::examine(Context &context) {
  suspects_.clear();
  const Index parameter = plane_parameter(context.query);
  const std::optional<Ellipse> area = wanted_area(context.query, context.found);
  if (context.singular)
    return {.reason = "the argument principle cannot count a singular problem"};
  if (!area)
    return {.reason = "no contour encloses the wanted values, as too few were found"};
  if (!is_whole(slice_, context.control))
    return {.reason = "some points of the slice are multiple or infinite"};
  enclose(*area, context);
  Ellipse &ellipse = contour_.value().ellipse;
  const Vector<Complex> known = known_values(context.found, parameter);
  for (Index count = std::max(first_nodes, length(logs_)), moves = 0;; count *= 2) {
    while (count > length(logs_) && !sample(context, count)) {
      if (++moves > most_moves)
        return {.reason = "a point of the slice was lost on the contour"};
      ellipse = ellipse.grown(
          contour_margin(ellipse, in_chart(found_discs(context.found, parameter), chart())));
      logs_.clear();
      count = first_nodes;
    }
    const Index inside = std::count_if(
        known.begin(), known.end(), [&](Complex mu) { return ellipse.contains(chart().of(mu)); });
    Vector<Complex> logs(count);
    for (Index j = 0; j < count; ++j)
      logs[j] = divided(logs_[j], ellipse.at(node(j, count)), known);
    const Winding winding(ellipse, logs);
    if (all_finite<Complex>(logs) && winding.is_level() &&
        winding.agrees_at_probe(divided(probe_log_, winding.probe(), known)))
      return {Grant::counted(),
              text("the argument principle, with a slice of ", slice_.size(), " points at ", count,
                   " nodes of a contour round the wanted values, counts the ", inside,
                   " that were found inside it")};
    const bool is_counted = winding.is_resolved() && winding.turns() > 0;
    if (!is_counted && 2 * count <= most_nodes)
      continue;
    for (const Complex w : winding.suspects())
      suspects_.push_back(chart().mu(w));
    if (!is_counted)
      return {.reason = "the count by the argument principle did not settle, as happens when many "
                        "values lie close to its contour"};
    return {.reason = text("the argument principle counts ", inside + winding.turns(),
                           " values inside its contour, of which ", inside, " were found"),
            .missing = winding.turns()};
  }
}

} // namespace meptt::verify
