#include "solve/method_table.hpp"

#include "mep/paths/homotopy.hpp"
#include "mep/tiny_equations.hpp"
#include "mep/work.hpp"
#include "methods/contour/contour_method.hpp"
#include "methods/dense/dense_solver.hpp"
#include "methods/index/index_search.hpp"
#include "methods/krylov/krylov.hpp"
#include "methods/paths/paths_method.hpp"
#include "methods/paths/slices_method.hpp"
#include "methods/sweep/paper_sweeps.hpp"
#include "solve/tt_method.hpp"
#include "support/error.hpp"
#include "verify/contour/contour.hpp"

#include <array>

namespace meptt {
namespace {

/// Without a time limit.
constexpr double usual_seconds = 120;

double dense_seconds(const Context &context) {
  constexpr double real_per_cube = 8e-10, complex_per_cube = 2e-9, per_square = 1e-6;
  Vector<linearize::Formulation> fitting;
  try {
    fitting = dense_formulations(context);
  } catch (const Error &) { // The degree is too high for any linear form.
    fitting.clear();
  }
  if (fitting.empty())
    return infinity;
  const double order = fitting[0].order;
  return ((is_real(context.system) ? real_per_cube : complex_per_cube) * order + per_square) *
         order * order;
}

/// Only dense can vouch for a list without bounds.
double bounded_krylov_seconds(const Context &context) {
  return is_unbounded(context.query) && is_dense_quick(context) ? infinity
                                                                : krylov_seconds(context);
}

/// A tensor train has no cost that could be predicted. Its place in the order is after the quick
/// methods if a contour can count its list, and otherwise after all that are affordable. It saves
/// none of the factorisations of one large equation.
double tt_seconds(const Context &context) {
  const Settings &settings = context.control.settings;
  if (wants_all(context))
    return infinity;
  const bool goes_early = settings.contour_count == 0 ||
                          (!is_unbounded(context.query) && verify::counts_by_contour(context));
  const double seconds = goes_early ? quick_seconds : allowed_seconds(settings);
  const double search = large_equation(context.system) ? krylov_seconds(context) : infinity;
  return search < infinity ? std::max(seconds, search) : seconds;
}

/// For one parameter, a path costs as much as a whole search.
template <double (*seconds)(const Context &)>
double for_several(const Context &context) {
  return context.system[0].parameters() > 1 ? seconds(context) : infinity;
}

/// The nodes of its contour grow with the values inside.
double counted_slices_seconds(const Context &context) {
  constexpr double values_for_first_nodes = 20;
  return context.control.settings.contour_count > 0
             ? slices_seconds(context) *
                   std::max(1.0, context.expected_values / values_for_first_nodes)
             : infinity;
}

constexpr std::array<MethodEntry, 8> table{{
    {.name = "index",
     .start = index_method,
     .why = "the problem is definite",
     .gives_multi_indices = true},
    {.name = "krylov",
     .start = krylov_method,
     .why = "shift-and-invert is cheap for this problem",
     .takes = has_pencil,
     .seconds = bounded_krylov_seconds,
     .reach = Reach::wanted,
     .is_preferred = true},
    {.name = "dense",
     .start = dense_method,
     .why = "the problem is small enough to compute all eigenvalues",
     .takes = is_polynomial,
     .seconds = dense_seconds,
     .reach = Reach::whole,
     .is_preferred = true},
    {.name = "slices",
     .start = slices_method,
     .why = "a slice is the cheapest way to a count",
     .takes = is_polynomial,
     .seconds = for_several<counted_slices_seconds>,
     .has_fixed_cost = true},
    {.name = "paths",
     .start = paths_method,
     .why = "following all paths is the cheapest way to a complete list",
     .takes = is_polynomial,
     .seconds = for_several<paths_seconds>,
     .reach = Reach::whole},
    {.name = "contour",
     .start = contour_method,
     .why = "a term is no monomial",
     .takes = [](const System &) { return true; }},
    {.name = "tt",
     .start = tt_method,
     .why = "tt assumes no definiteness",
     .seconds = tt_seconds,
     .is_counted_alone = false},
    {.name = "tt-paper",
     .start = [](Context &context) { return plain_method(context, run_paper_sweeps); },
     .why = "",
     .is_counted_alone = false},
}};

} // namespace

double allowed_seconds(const Settings &settings) {
  return settings.time_limit < infinity ? settings.time_limit : usual_seconds;
}

bool wants_all(const Context &context) {
  return context.query.kind == Query::Kind::all ||
         static_cast<double>(context.query.count) >= paths::path_count(context.system);
}

bool is_dense_quick(const Context &context) {
  constexpr double quick_order = 1300, order_for_pair = 10, largest_order = 4000;
  const auto count = static_cast<double>(context.query.count);
  return fits_dense(context) &&
         (context.query.kind == Query::Kind::all ||
          pencil_order(context.system) <=
              std::clamp(order_for_pair * count, quick_order, largest_order));
}

std::span<const MethodEntry> method_table() { return table; }

const MethodEntry *method_named(std::string_view name) {
  const auto *entry =
      std::find_if(table.begin(), table.end(), [&](auto &e) { return e.name == name; });
  return entry == table.end() ? nullptr : entry;
}

} // namespace meptt
