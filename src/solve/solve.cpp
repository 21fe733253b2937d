#include "solve/solve.hpp"

#include "linalg/host_state.hpp"
#include "mep/singularity.hpp"
#include "solve/methods.hpp"
#include "solve/scaling.hpp"
#include "support/error.hpp"
#include "support/order.hpp"

namespace meptt {
namespace {

using Kind = Query::Kind;

void require_fit(const Options &options, const Vector<Index> &sizes) {
  options.require_parameters(length(sizes));
  for (Index i = 0; i < length(sizes) && options.question == Kind::multi_index; ++i)
    require(options.multi_index[i] < sizes[i], "entry ", i, " of the multi-index is ",
            options.multi_index[i], ", but that equation has the indices 0 to ", sizes[i] - 1);
}

/// The user's question, in the scaled parameters.
Query make_query(const Options &options, const Vector<double> &units) {
  const Settings &settings = options.settings;
  const Index m = length(units);
  // Past this, a target is as good as infinite, and its square still fits.
  const auto scaled = [&](Complex value, Index j) {
    return Complex(std::clamp(value.real() / units[j], -1e100, 1e100),
                   std::clamp(value.imag() / units[j], -1e100, 1e100));
  };
  Query query;
  query.kind = options.question;
  query.count = settings.count;
  query.parameter = settings.parameter < 0 ? m - 1 : settings.parameter;
  query.weights = units;
  query.centre.resize(m);
  if (query.kind == Kind::interval) {
    const double lower = scaled(options.lower, query.parameter).real();
    const double upper = scaled(options.upper, query.parameter).real();
    query.count = 0;
    query.centre[query.parameter] = (lower + upper) / 2;
    query.radius = (upper - lower) / 2 + 4 * epsilon * (std::abs(lower) + std::abs(upper));
  } else if (query.kind == Kind::tuple) {
    for (Index j = 0; j < m; ++j)
      query.centre[j] = scaled(options.target_tuple[j], j);
  } else if (query.kind == Kind::multi_index) {
    query.count = 1;
    query.multi_index = options.multi_index;
  } else {
    query.centre[query.parameter] =
        scaled({settings.target, settings.target_imag}, query.parameter);
  }
  query.target = query.centre[query.parameter];
  return query;
}

/// The positions of the wanted pairs, in their order. A value that lies on the end of an interval
/// within its error counts as inside.
Vector<Index> select(const Context &context, const Options &options) {
  const Query &query = context.query;
  const FoundSet &found = context.found;
  const Index p = query.parameter;
  if (query.kind != Kind::interval) {
    Vector<Index> ranking = found.ranking();
    ranking.resize(std::min(query.count, found.size()));
    return ranking;
  }
  Vector<Index> inside = order_by(found.size(), [&](Index k) { return found[k].value[p].real(); });
  std::erase_if(inside, [&](Index k) {
    const Complex value = found[k].value[p] * query.weights[p];
    const double error = 2 * found[k].error[p] * query.weights[p];
    return std::abs(value.imag()) > 5 * error || value.real() < options.lower - error ||
           value.real() > options.upper + error;
  });
  return inside;
}

/// Runs method(context, scaled problem, result) between the steps that all solves share.
template <class Method>
Result run(const Problem &problem, const Options &options, Method method) {
  const NumericalScope scope;
  Control control(options.settings);
  require_fit(options, problem.sizes());
  const ScaledProblem scaled(problem, control);
  require_regular(scaled.system(), control.pool);
  const Query query = make_query(options, scaled.units());
  Context context(scaled.system(), query, control);

  Result result;
  result.sizes = problem.sizes();
  try {
    method(context, scaled, result);
  } catch (const Stop &) {
    result.ending = Ending::stopped;
    result.completeness = Completeness::searched;
    result.reason += result.reason.empty() || result.reason.ends_with(" ") ? "" : "; ";
    result.reason += "the solve was stopped";
  }
  for (const Index position : select(context, options))
    result.pairs.push_back(scaled.unscaled(std::move(context.found[position])));
  if (result.ending == Ending::complete && length(result.pairs) < query.count)
    result.ending = Ending::fewer_found;
  if (result.method != "index")
    for (Eigenpair &pair : result.pairs)
      pair.multi_index.clear();
  result.statistics = control.statistics;
  result.statistics.pairs_found = static_cast<double>(context.found.size());
  result.statistics.seconds = control.seconds();
  return result;
}

} // namespace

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
    if (copies.empty())
      fail(Fault::numerical, "TRQI did not converge from this guess; give a nearer one, with "
                             "imaginary parts if the pair is complex");
    context.found.insert(std::move(copies[0]));
  });
}

} // namespace meptt
