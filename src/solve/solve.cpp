#include "solve/solve.hpp"

#include "linalg/host_state.hpp"
#include "mep/singularity.hpp"
#include "methods/krylov/krylov.hpp"
#include "solve/methods.hpp"
#include "solve/question.hpp"
#include "solve/scaling.hpp"
#include "support/error.hpp"
#include "support/order.hpp"
#include "verify/contour/area.hpp"

namespace meptt {
namespace {

using Kind = Query::Kind;

void require_fit(const Options &options, const Vector<Index> &sizes) {
  options.require_parameters(length(sizes));
  for (Index i = 0; i < length(sizes) && options.question == Kind::multi_index; ++i)
    require(options.multi_index[i] < sizes[i], "entry ", i, " of the multi-index is ",
            options.multi_index[i], ", but that equation has the indices 0 to ", sizes[i] - 1);
}

/// The found pairs that the next solve should start from, nearest first. A count needs all that lie
/// inside its contour, and settles on fewer points if it knows those just outside. On the
/// published waveguides, from a third to four fifths as many again take the least time.
Vector<Index> worth_following(const Context &context) {
  constexpr Index least_outside = 24;
  const FoundSet &found = context.found;
  const std::optional<verify::Ellipse> area = verify::wanted_area(context.query, found);
  if (!area || !context.wants_spare)
    return found.ranking();
  const Index p = verify::plane_parameter(context.query);
  Vector<double> gaps;
  for (Index k = 0; k < found.size(); ++k)
    gaps.push_back(area->gap(found[k].value[p]));
  Vector<Index> order = order_by(found.size(), [&](Index k) { return gaps[k]; });
  const Index inside = std::count(gaps.begin(), gaps.end(), 0.0);
  order.resize(std::min(found.size(), inside + inside / 2 + least_outside));
  return order;
}

/// Runs method(context, scaled problem, result) between the steps that all solves share.
template <class Method>
Result run(const Problem &problem, const Options &options, Method method) {
  const NumericalScope scope;
  Control control(options.settings);
  require_fit(options, problem.sizes());
  const ScaledProblem scaled(problem, control);
  require_meaningful(scaled.system());
  const Query query = make_query(options, scaled.units());
  Context context(scaled.system(), query, control);
  context.wants_spare = options.keeps_spare && krylov_continues(context);

  Vector<char> is_void(scaled.system().size());
  control.pool.for_each(length(is_void), [&](Index i) {
    is_void[i] = is_always_singular(scaled.system()[i]) ? 1 : 0;
  });
  context.singular = std::count(is_void.begin(), is_void.end(), 1) > 0;

  Result result;
  result.sizes = problem.sizes();
  try {
    method(context, scaled, result);
  } catch (const Stop &) {
    result.ending = Ending::stopped;
    result.claim = {};
    result.reason += result.reason.empty() || result.reason.ends_with(" ") ? "" : "; ";
    result.reason += "the solve was stopped";
  }
  const Vector<Index> ranking = options.keeps_spare ? worth_following(context) : Vector<Index>{};
  Vector<bool> is_spare(context.found.size(), true);
  for (const Index position : wanted_pairs(context.found, query)) {
    result.pairs.push_back(scaled.unscaled(std::move(context.found[position])));
    is_spare[position] = false;
  }
  for (const Index position : ranking)
    if (is_spare[position])
      result.spare.push_back(scaled.unscaled(std::move(context.found[position])));
  if (result.ending == Ending::complete && lacks_pairs(result, query))
    result.ending = Ending::fewer_found;
  result.singular = context.singular;
  if (!result.has_multi_indices)
    for (Eigenpair &pair : result.pairs)
      pair.multi_index.clear();
  result.statistics = control.statistics;
  result.statistics.pairs_found = static_cast<double>(context.found.size());
  for (const Eigenpair &pair : result.pairs)
    if (result.statistics.sweeps + result.statistics.expansions > 0)
      ++(pair.from_sweeps ? result.statistics.pairs_from_sweeps
                          : result.statistics.pairs_from_search);
  result.statistics.seconds = control.seconds();
  return result;
}

} // namespace

bool lacks_pairs(const Result &result, const Query &query) {
  return query.kind == Kind::all ? !result.claim : length(result.pairs) < query.count;
}

Result solve(const Problem &problem, const Options &options) {
  return run(problem, options, [&](Context &context, const ScaledProblem &scaled, Result &result) {
    if (options.warm_start)
      for (const Guess &guess : *options.warm_start)
        context.warm_start.push_back(scaled.scaled(guess));
    run_method(context, result);
  });
}

Result refine(const Problem &problem, const Options &options, const Guess &guess) {
  Options one;
  one.settings = options.settings;
  one.settings.count = 1;
  return run(problem, one, [&](Context &context, const ScaledProblem &scaled, Result &result) {
    result.method = "trqi";
    result.reason = "the caller gave a guess";
    Vector<Eigenpair> copies = std::move(context.refine({scaled.scaled(guess)}, false)[0].copies);
    require(!copies.empty() || !context.singular,
            "the problem is singular, and this guess leads to a curve of solutions, not to an "
            "isolated one");
    if (copies.empty())
      fail(Fault::numerical, "TRQI did not converge from this guess; give a nearer one, with "
                             "imaginary parts if the pair is complex");
    context.found.insert(std::move(copies[0]));
  });
}

} // namespace meptt
