#include "polynomial/routes.hpp"

#include "methods/dense/dense_solver.hpp"
#include "polynomial/compressed.hpp"
#include "polynomial/delta_route.hpp"
#include "polynomial/linear_route.hpp"
#include "polynomial/macaulay.hpp"
#include "polynomial/newton.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

namespace meptt::polynomial {
namespace {

/// A few values of a larger problem are left to the methods that search.
constexpr double largest_unasked_order = 2500;
/// A further route may have this order, which takes a second at worst, or twice the first's.
constexpr double cheap_order = 160;
/// The null space of a matrix takes at most this share of the time of a census of its order.
constexpr double null_space_share = 0.04;
/// Bytes for each entry of a Delta matrix that a census needs beside the matrices themselves.
constexpr double census_bytes = 7 * sizeof(Complex);

struct Route {
  enum class Kind { linear, macaulay, compressed } kind;
  double order; ///< of a census that takes as long
  double bytes;
};

Vector<Route> dense_routes(const Polynomials &system, const Plan &plan) {
  const double scalar = is_real(system) ? sizeof(double) : sizeof(Complex);
  const auto bytes = [&](double order, Index matrices) {
    return order * order * (census_bytes + scalar * static_cast<double>(matrices));
  };
  const double linear_bytes = bytes(plan.order, length(plan.variables));
  Vector<Route> routes;
  if (system[0].extra_rows == 0)
    routes.push_back({Route::Kind::linear, plan.order, linear_bytes});
  // With many parameters and few columns, the minors on the way outnumber the final ones.
  const double minor = largest_minor(plan.forms[0].columns, system[0].conditions());
  routes.push_back({Route::Kind::compressed, std::max(plan.order, std::sqrt(minor)),
                    linear_bytes + 2 * scalar * minor});
  const MacaulayShape shape(system);
  routes.push_back(
      {Route::Kind::macaulay,
       std::cbrt(std::pow(shape.nullity, 3) +
                 null_space_share * shape.rows * shape.columns * shape.columns),
       bytes(shape.nullity, parameters(system) + 1) + 3 * scalar * shape.rows * shape.columns});
  std::stable_sort(routes.begin(), routes.end(),
                   [](const Route &a, const Route &b) { return a.order < b.order; });
  return routes;
}

/// A polynomial of degree d has d roots at about the same distance, which a method must hold apart.
void require_room_for_degree(const Task &task) {
  for (Index i = 0; i < length(task.system); ++i) {
    const MatrixPolynomial &p = task.system[i];
    require_memory(
        census_bytes * least_columns(p) * static_cast<double>(p.degree()),
        task.control.memory_limit(),
        text("the linearisation of equation ", i, ", which has the degree ", p.degree(), ","));
  }
}

bool is_affordable(const Route &route, const Route &first) {
  return route.order <= std::max(2 * first.order, cheap_order);
}

Result take(const Route &route, const Task &task, const Plan &plan) {
  return route.kind == Route::Kind::linear
             ? solve_linearised(task, plan)
             : solve_by_deltas(task, route.kind == Route::Kind::compressed ? &plan : nullptr);
}

/// Equations that differ in their constants alone, as concentric circles do, have a linearisation
/// that is refused. Their Macaulay matrix can still show that they have no solution.
Result take_first(const Vector<Route> &routes, const Task &task, const Plan &plan) {
  try {
    return take(routes[0], task, plan);
  } catch (const Error &error) {
    for (const Route &route : routes)
      if (error.fault() == Fault::argument && route.kind == Route::Kind::macaulay &&
          &route != routes.data() && is_affordable(route, routes[0]))
        if (Result other = take(route, task, plan); other.claim && !other.singular)
          return other;
    throw;
  }
}

Index sharp_pairs(const Result &outcome) {
  return std::count_if(outcome.pairs.begin(), outcome.pairs.end(), is_sharp);
}

bool is_final(const Result &outcome) { return outcome.claim || outcome.ending == Ending::stopped; }

} // namespace

Result solve_by_any_route(const Task &task) {
  require_room_for_degree(task);
  const Settings &settings = task.options.settings;
  const Plan plan = plan_linearisation(task.system);
  Vector<Route> routes = dense_routes(task.system, plan);
  const Route first = routes[0];
  const double limit = dense_limit(settings);
  std::erase_if(routes, [&](const Route &route) { return !(route.bytes <= limit); });

  const bool is_square = task.system[0].extra_rows == 0;
  const bool may_search = is_square && settings.method != "dense";
  if (settings.method != "auto" && settings.method != "dense") {
    if (!is_square)
      fail(Fault::unsuitable, "method ", settings.method,
           " cannot solve a rectangular problem; use dense or auto");
    return solve_linearised(task, plan);
  }
  if (may_search && task.options.question != Query::Kind::all &&
      (routes.empty() || routes[0].order > largest_unasked_order))
    return solve_linearised(task, plan);
  if (routes.empty())
    require_memory(first.bytes, limit,
                   text("the linearisation, with Delta matrices of order ", first.order, ","));

  Result best = take_first(routes, task, plan);
  // The linear route has had a census and a search, so another would cost more and add little.
  if (routes[0].kind == Route::Kind::linear && routes[0].order > cheap_order &&
      task.options.question != Query::Kind::all && sharp_pairs(best) > 0)
    return best;
  for (Index k = 1; k < length(routes) && !is_final(best) && is_affordable(routes[k], routes[0]);
       ++k) {
    Result other = take(routes[k], task, plan);
    other.singular = other.singular || best.singular;
    if (other.claim || sharp_pairs(other) > sharp_pairs(best))
      best = std::move(other);
    else if (other.ending == Ending::stopped)
      best.ending = Ending::stopped;
  }
  return best;
}

} // namespace meptt::polynomial
