#include "solve/exit.hpp"

#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "solve/question.hpp"
#include "support/error.hpp"

namespace meptt {
namespace {

/// The residuals may be as large as the tolerance, and as what the tuple's own errors cause.
bool solves_problem(const System &system, const Eigenpair &pair, double tolerance) {
  if (!all_finite<Complex>(pair.value) || !all_finite<double>(pair.error))
    return false;
  Vector<double> outer = magnitudes(pair.value);
  axpy<double>(1, pair.error, outer);
  for (Index i = 0; i < length(system); ++i) {
    const Equation &equation = system[i];
    const Tuple weights = equation.weights(pair.value);
    const double allowed = std::max(tolerance, half_precision) * equation.bound(weights) +
                           equation.bound(equation.variations(pair.value, outer, pair.error));
    const double size = norm<Complex>(pair.right[i]);
    if (!(size > 0 &&
          norm<Complex>(equation.apply(weights, pair.right[i])) <= clear_margin * allowed * size))
      return false;
  }
  return true;
}

/// Entry by entry, since vectors in uneven units may differ only in their small ones.
bool are_parallel(const Vector<Complex> &x, const Vector<Complex> &y) {
  const Complex factor = dot<Complex>(x, y) / dot<Complex>(x, x);
  for (Index k = 0; k < length(x); ++k)
    if (magnitude(y[k] - factor * x[k]) > half_precision * magnitude(y[k]))
      return false;
  return true;
}

/// Whether a pair may follow those before it in the list, where copies are adjacent.
bool is_further_copy_or_new(const Vector<Eigenpair> &pairs, const Eigenpair &pair) {
  constexpr Index most_compared = 32; // keeps a long list of copies from taking quadratic time
  Index copies = 0;
  for (auto other = pairs.rbegin(); other != pairs.rend() && other->value == pair.value; ++other)
    if (++copies >= pair.multiplicity || other->multiplicity != pair.multiplicity ||
        std::equal(pair.right.begin(), pair.right.end(), other->right.begin(), are_parallel))
      return false;
    else if (copies == most_compared)
      break;
  return true;
}

} // namespace

Vector<Index> audit(Context &context, Result &result) {
  const Query &query = context.query;
  if (result.ending == Ending::stopped)
    result.claim = {};
  Vector<Index> wanted = wanted_pairs(context.found, query, static_cast<bool>(result.claim));
  Vector<char> solves(wanted.size());
  context.control.pool.for_each(length(wanted), [&](Index k) {
    const double tolerance = context.control.settings.tolerance;
    solves[k] = solves_problem(context.system, context.found[wanted[k]], tolerance) ? 1 : 0;
  });
  for (Index k = 0; k < length(wanted); ++k)
    if (Eigenpair &pair = context.found[wanted[k]];
        solves[k] != 0 && is_further_copy_or_new(result.pairs, pair))
      result.pairs.push_back(std::move(pair));
  if (const Index dropped = length(wanted) - length(result.pairs); dropped > 0) {
    result.claim = {};
    result.explain(
        text("dropped ", dropped, " pairs that do not solve the problem, or repeat others"));
  }
  if (result.ending == Ending::stopped)
    result.explain("the solve was stopped");
  else if (query.kind == Query::Kind::all ? !result.claim : length(result.pairs) < query.count)
    result.ending = Ending::fewer_found;
  return wanted;
}

} // namespace meptt
