#include "solve/method_table.hpp"

#include "methods/dense/dense_solver.hpp"
#include "methods/index/index_search.hpp"
#include "methods/krylov/krylov.hpp"
#include "methods/paths/paths_method.hpp"
#include "methods/paths/slices_method.hpp"
#include "methods/sweep/paper_sweeps.hpp"
#include "solve/tt_method.hpp"
#include "support/error.hpp"

#include <array>

namespace meptt {
namespace {

/// Up to this order of the Delta matrices, the dense method takes about a second.
constexpr double quick_dense_order = 1300;

/// Whether dense is affordable beside a search for this many pairs.
bool dense_suits(const Context &context) {
  const double order = tensor_size(context.system);
  const auto count = static_cast<double>(context.query.count);
  return fits_dense(context) && (context.query.kind == Query::Kind::all ||
                                 order <= std::clamp(10 * count, quick_dense_order, 4000.0));
}

double dense_seconds(const Context &context) {
  constexpr double real_per_cube = 8e-10, complex_per_cube = 2e-9;
  Vector<linearize::Formulation> fitting;
  try {
    fitting = dense_formulations(context);
  } catch (const Error &) { // The degree is too high for any linear form.
    fitting.clear();
  }
  if (fitting.empty())
    return infinity;
  return (is_real(context.system) ? real_per_cube : complex_per_cube) *
         std::pow(fitting[0].order, 3);
}

bool index_suits(const Context &context) {
  const bool wants_all = context.query.kind == Query::Kind::all ||
                         static_cast<double>(context.query.count) > tensor_size(context.system);
  return !(wants_all && dense_suits(context));
}

/// Only dense can vouch for a list without bounds.
bool krylov_suits(const Context &context) {
  return krylov_is_quick(context) && !(is_unbounded(context.query) && dense_suits(context));
}

constexpr std::array<MethodEntry, 7> table{{
    {.name = "index",
     .start = index_method,
     .suits = index_suits,
     .why = "the problem is definite",
     .gives_multi_indices = true},
    {.name = "krylov",
     .start = krylov_method,
     .suits = krylov_suits,
     .why = "shift-and-invert is cheap for this problem"},
    {.name = "dense",
     .start = dense_method,
     .suits = dense_suits,
     .why = "the problem is small enough to compute all eigenvalues",
     .takes_monomials = true,
     .starts_afresh = true,
     .seconds = dense_seconds},
    {.name = "slices",
     .start = slices_method,
     .suits = [](const Context &context) { return context.control.settings.contour_count > 0; },
     .why = "a slice is the cheapest way to a count",
     .takes_monomials = true,
     .seconds = slices_seconds},
    {.name = "paths",
     .start = paths_method,
     .suits = [](const Context &) { return true; },
     .why = "following all paths is the cheapest way to a complete list",
     .takes_monomials = true,
     .starts_afresh = true,
     .seconds = paths_seconds},
    {.name = "tt",
     .start = tt_method,
     .suits = [](const Context &) { return true; },
     .why = "tt assumes no definiteness",
     .is_counted_alone = false},
    {.name = "tt-paper",
     .start = [](Context &context) { return plain_method(context, run_paper_sweeps); },
     .suits = [](const Context &) { return false; },
     .why = "",
     .is_counted_alone = false},
}};

} // namespace

std::span<const MethodEntry> method_table() { return table; }

const MethodEntry *method_named(std::string_view name) {
  const auto *entry =
      std::find_if(table.begin(), table.end(), [&](auto &e) { return e.name == name; });
  return entry == table.end() ? nullptr : entry;
}

} // namespace meptt
