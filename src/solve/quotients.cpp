#include "solve/quotients.hpp"

#include "linalg/products.hpp"
#include "linearize/quotients.hpp"
#include "mep/corrector.hpp"
#include "mep/function.hpp"
#include "mep/rounding.hpp"
#include "solve/solve.hpp"
#include "verify/terms/sheet.hpp"
#include "verify/terms/wanted.hpp"

namespace meptt {
namespace {

/// Up to this order, all eigenvalues take a tenth of a second.
constexpr double quick_enlarged_order = 250;
/// A value with a larger relative error may lie beside a pole as well as at it.
constexpr double widest_pole = 1e-6;

enum class PoleContact { apart, at_pole, unclear };

PoleContact pole_contact(const System &system, const Eigenpair &pair) {
  constexpr double pole_roundings = 64;
  PoleContact contact = PoleContact::apart;
  verify::for_each_function(system, [&](Index, Index, const TermFunction &f) {
    for (const Complex pole : f.is_rational() ? f.singularities() : Vector<Complex>()) {
      const double error = pair.error[f.parameter()];
      const double distance = std::abs(pair.value[f.parameter()] - pole);
      if (contact != PoleContact::at_pole &&
          distance <= clear_margin * error + pole_roundings * epsilon * std::abs(pole))
        contact = error <= widest_pole * std::max(std::abs(pole), 1.0) ? PoleContact::at_pole
                                                                       : PoleContact::unclear;
    }
  });
  return contact;
}

/// In the units of the system, and with its part of the vectors.
Eigenpair without_added_unknowns(const Context &context, Eigenpair pair) {
  for (Index j = 0; j < length(pair.value); ++j) {
    pair.value[j] /= context.query.weights[j];
    pair.error[j] /= context.query.weights[j];
  }
  for (Index i = 0; i < length(context.system); ++i) {
    pair.right[i].resize(context.system[i].columns());
    for (Vector<Complex> *x : {&pair.right[i], &pair.left[i]}) {
      x->resize(context.system[i].size());
      normalize<Complex>(*x);
    }
  }
  pair.multi_index.clear();
  return pair;
}

void correct_on_given_terms(const Context &context, Eigenpair &pair) {
  pair.backward_error = backward_error(context.system, pair.value, pair.right);
  if (pair.multiplicity > 1 || context.system[0].conditions() > 1 ||
      extent(pair.error) > half_precision * extent(pair.value))
    return;
  std::optional<Eigenpair> own = correct(context.system, {pair.value, pair.right, pair.left},
                                         context.control.settings.tolerance)
                                     .pair;
  if (own && !are_distinct(*own, pair) &&
      !is_clear(extent(own->error), clear_margin * extent(pair.error)))
    pair = std::move(*own);
}

} // namespace

bool prefers_enlarging(const Context &context, const Options &options) {
  const Query &query = context.query;
  bool has_quotient = false, has_other = false, has_pole_elsewhere = false;
  verify::for_each_function(context.system, [&](Index, Index, const TermFunction &f) {
    (f.is_rational() ? has_quotient : has_other) = true;
    has_pole_elsewhere = has_pole_elsewhere ||
                         (f.is_rational() && f.parameter() != verify::contour_parameter(context));
  });
  if (!has_quotient || has_other || options.settings.method == "contour")
    return has_pole_elsewhere;
  const bool is_bounded =
      query.count > 0 ? extent(query.centre) < farthest : query.box.is_bounded();
  return !is_bounded || options.settings.method != "auto" || query.centre.size() > 1 ||
         linearize::order_without_quotients(context.system) <= quick_enlarged_order;
}

void run_enlarged(Context &context, const Options &options, Result &result) {
  const Problem problem = linearize::without_quotients(context.system, context.query.weights);
  Options own = options;
  own.keeps_spare = false;
  own.settings.certify = own.settings.real_only = 0;
  Result inner;
  Vector<Eigenpair> pairs;
  bool is_unclear = false;
  for (;;) { // Solutions at poles take the places of wanted ones.
    own.settings.time_limit = options.settings.time_limit - context.control.seconds();
    inner = solve(problem, own);
    pairs.clear();
    for (const Eigenpair &whole : inner.pairs) {
      Eigenpair pair = without_added_unknowns(context, whole);
      const PoleContact contact = pole_contact(context.system, pair);
      is_unclear = is_unclear || contact == PoleContact::unclear;
      if (contact == PoleContact::apart)
        pairs.push_back(std::move(pair));
    }
    if (length(pairs) >= context.query.count || inner.ending != Ending::complete)
      break;
    own.settings.count = context.query.count + 2 * (length(inner.pairs) - length(pairs));
  }
  context.control.statistics = inner.statistics;
  context.control.factorizations += static_cast<Index>(inner.statistics.factorizations);
  context.singular = inner.singular;
  result.method = inner.method;
  result.warning = inner.warning;
  result.explain("its quotients became further unknowns");
  result.explain(inner.reason);
  result.claim = is_unclear ? Claim() : inner.claim;
  result.explain(is_unclear ? "an ill-conditioned value cannot be told from a pole" : "");
  const Index first = context.found.size();
  for (Eigenpair &pair : pairs)
    context.found.append(std::move(pair));
  if (inner.ending == Ending::stopped)
    throw Stop{};
  context.control.pool.for_each(context.found.size() - first, [&](Index k) {
    correct_on_given_terms(context, context.found[first + k]);
  });
}

} // namespace meptt
