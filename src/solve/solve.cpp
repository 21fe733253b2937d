#include "solve/solve.hpp"

#include "linalg/host_state.hpp"
#include "mep/corrector.hpp"
#include "mep/doubled_corrector.hpp"
#include "mep/multiplicity.hpp"
#include "mep/rounding.hpp"
#include "mep/singularity.hpp"
#include "methods/paths/paths_method.hpp"
#include "solve/conjugate_equations.hpp"
#include "solve/exit.hpp"
#include "solve/methods.hpp"
#include "solve/question.hpp"
#include "solve/real_values.hpp"
#include "solve/scaling.hpp"
#include "solve/squared.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"
#include "support/order.hpp"
#include "verify/contour/area.hpp"
#include "verify/paths/certificate.hpp"

namespace meptt {
namespace {

using Kind = Query::Kind;

void require_fit(const Options &options, const Problem &problem) {
  const Vector<Index> &sizes = problem.sizes();
  options.require_parameters(problem.parameters());
  for (Index i = 0;
       i < length(sizes) && problem.is_linear() && options.question == Kind::multi_index; ++i)
    require(options.multi_index[i] < sizes[i], "entry ", i, " of the multi-index is ",
            options.multi_index[i], ", but that equation has the indices 0 to ", sizes[i] - 1);
}

/// The found pairs that the next solve should start from, nearest first. A count needs all that lie
/// inside its contour, and settles on fewer points if it knows those just outside. On the
/// published waveguides, from a third to four fifths as many again take the least time.
Vector<Index> worth_following(const Context &context) {
  constexpr Index least_outside = 24;
  const FoundSet &found = context.found;
  const std::optional<verify::Ellipse> area = verify::counted_area(context);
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

/// The tests of Context::refine for copies and curves are those of linear problems.
void refine_any_terms(Context &context, const ScaledProblem &scaled, Guess guess) {
  const System &system = context.system;
  if (const auto rows = static_cast<double>(system[0].size()); system[0].conditions() > 1)
    require_memory(3 * sizeof(Complex) * rows * rows, context.control.memory_limit(),
                   "the QR factorisation of the rectangular matrix");
  if (!guess.right.empty())
    guess.right[0].resize(system[0].size());
  guess = scaled.scaled(std::move(guess));
  std::optional<Limit> limit =
      correct_doubled(system, guess.value.empty() ? fit_tuple(system, guess.right) : guess.value);
  ++context.control.statistics.refinements;
  if (!limit || may_be_infinite(limit->pair.value, limit->pair.error))
    fail(Fault::numerical, "Newton's method did not reach a simple eigenvalue from this guess; "
                           "give a nearer one, with imaginary parts if the pair is complex");
  // A member of a ring of k is k of its errors from the centre.
  if (!is_simple(system, Eigenvalue(limit->pair)))
    for (double &error : limit->pair.error)
      error *= clear_margin;
  context.found.append(std::move(limit->pair));
}

void require_monomials(const System &system) {
  if (!is_polynomial(system))
    fail(Fault::unsuitable, "paths can be counted and shared out only if all terms are monomials");
}

void certify(Context &context, Result &result) {
  if (!is_polynomial(context.system)) {
    result.certified.assign(result.pairs.size(), 0);
    return result.explain("no pair is proved, as only monomials have bounds on their rounding");
  }
  result.certified = verify::certify(context.system, result.pairs, context.control);
  const verify::Verdict proof =
      verify::proved_complete(context.system, result.pairs, result.certified);
  if (proof.claim) {
    result.claim = proof.claim;
    result.warning.clear();
    result.ending =
        length(result.pairs) < context.query.count ? Ending::fewer_found : Ending::complete;
  }
  result.explain(proof.reason);
}

/// Runs method(context, scaled problem, result) between the steps that all solves share.
template <class Method>
Result run(const Problem &problem, const Options &options, Method method) {
  const NumericalScope scope;
  Settings settings = options.settings;
  settings.threads = problem.has_callers_term() ? 1 : settings.threads;
  Control control(settings);
  control.most_work = options.most_work;
  require_fit(options, problem);
  const bool is_given_linear = problem.is_linear(); // A callback may destroy the problem.
  Result result;
  result.sizes = problem.sizes();
  result.extra_rows = problem.parameters() - problem.equations();
  const auto within_limits = [&](auto work) {
    try {
      const ControlScope limits(&control);
      work();
    } catch (const Stop &stop) {
      result.ending = Ending::stopped;
      result.explain(stop.reason);
    }
  };

  std::optional<ScaledProblem> prepared;
  within_limits([&] { prepared.emplace(problem, control); });
  if (!prepared) {
    result.explain("the solve was stopped");
    result.statistics.seconds = control.seconds();
    return result;
  }
  const ScaledProblem &scaled = *prepared;
  if (is_given_linear)
    require_meaningful(scaled.system());
  const Query query = make_query(options, scaled.units());
  Context context(scaled.system(), query, control);
  within_limits([&] { method(context, scaled, result); });

  const Vector<Index> ranking = options.keeps_spare ? worth_following(context) : Vector<Index>{};
  Vector<bool> is_spare(context.found.size(), true);
  for (const Index position : audit(context, result))
    is_spare[position] = false;
  if (options.settings.certify != 0 && result.ending != Ending::stopped)
    certify(context, result);
  const auto unscaled = [&](Eigenpair &own) {
    Eigenpair pair = scaled.unscaled(std::move(own));
    pair.right[0].resize(result.sizes[0]);
    return pair;
  };
  for (Eigenpair &pair : result.pairs)
    pair = unscaled(pair);
  if (options.is_differentiated)
    result.sensitivities = sensitivities(context, scaled.scaling(), result.pairs);
  for (const Index position : ranking)
    if (is_spare[position])
      result.spare.push_back(unscaled(context.found[position]));
  result.singular = context.singular;
  if (result.singular && result.warning.empty())
    result.warning = conjugate_warning(context.system, scaled.scaling());
  if (!result.has_multi_indices)
    for (Eigenpair &pair : result.pairs)
      pair.multi_index.clear();
  result.statistics = control.statistics;
  result.statistics.factorizations = static_cast<double>(control.factorizations);
  if (!is_given_linear)
    result.statistics.exact_ranks = result.statistics.rounded_ranks = {};
  result.statistics.pairs_found = static_cast<double>(context.found.size());
  for (const Eigenpair &pair : result.pairs)
    if (result.statistics.sweeps + result.statistics.expansions > 0)
      ++(pair.from_sweeps ? result.statistics.pairs_from_sweeps
                          : result.statistics.pairs_from_search);
  result.statistics.seconds = control.seconds();
  return result;
}

/// The problem is copied, since a callback of one solve may destroy it before the next.
template <class Solve>
Result real_tuples(const Problem &given, const Options &options, Solve solve_all) {
  const Problem problem = given; // NOLINT(performance-unnecessary-copy-initialization)
  for (RealSelection selection(options);;)
    if (Result result = solve_all(problem, selection.options()); selection.is_answered_by(result))
      return result;
}

} // namespace

Result solve(const Problem &problem, const Options &options) {
  if (options.settings.real_only != 0)
    return real_tuples(problem, options, solve);
  return run(problem, options, [&](Context &context, const ScaledProblem &scaled, Result &result) {
    if (options.keeps_spare && run_squared(context, options, result))
      return;
    if (options.warm_start)
      for (const Guess &guess : *options.warm_start)
        context.warm_start.push_back(scaled.scaled(guess));
    run_method(context, options, result);
  });
}

Result continue_pair(const Problem &problem, const Guess &guess) {
  // Slopes are of first order in the errors of the vectors.
  constexpr double vector_tolerance = 1e-13;
  Options one;
  one.settings.count = one.settings.threads = 1;
  return run(problem, one, [&](Context &context, const ScaledProblem &scaled, Result &) {
    const Guess own = scaled.scaled(guess);
    if (context.system[0].conditions() > 1) {
      if (std::optional<Limit> limit = correct_doubled(context.system, own.value))
        context.found.append(std::move(limit->pair));
    } else if (Correction last = correct(context.system, own, vector_tolerance); last.pair) {
      context.found.append(std::move(*last.pair));
    }
  });
}

Index path_count(const Problem &problem) {
  const NumericalScope scope;
  const Settings settings = default_settings();
  Control control(settings);
  const ScaledProblem scaled(problem, control);
  require_monomials(scaled.system());
  return count_paths(scaled.system());
}

PathEnds follow_paths(const Problem &problem, const Options &options, Index first, Index count) {
  Options plain;
  plain.settings = options.settings;
  plain.settings.certify = 0;
  Vector<Tuple> ends(count);
  Vector<double> units;
  const Result result =
      run(problem, plain, [&](Context &context, const ScaledProblem &scaled, Result &) {
        require_monomials(context.system);
        units = scaled.units();
        follow_paths(context, first, ends);
      });
  for (Tuple &end : ends)
    for (Index j = 0; j < length(end); ++j)
      end[j] *= units[j];
  return {std::move(ends), result.ending == Ending::stopped ? Ending::stopped : Ending::complete};
}

Result merge_paths(const Problem &problem, const Options &options, const Vector<Tuple> &ends) {
  if (options.settings.real_only != 0)
    return real_tuples(problem, options, [&](const Problem &own, const Options &asked) {
      return merge_paths(own, asked, ends);
    });
  return run(problem, options, [&](Context &context, const ScaledProblem &scaled, Result &result) {
    require_monomials(context.system);
    const Index paths = count_paths(context.system);
    require(length(ends) == paths, "the problem has ", paths, " paths, but the ends of ",
            length(ends), " were given");
    Vector<Tuple> own;
    for (const Tuple &end : ends)
      own.push_back(scaled.scaled({end, {}}).value);
    run_merge(context, std::move(own), result);
  });
}

Result refine(const Problem &problem, const Options &options, const Guess &guess) {
  Options one;
  one.settings = options.settings;
  one.settings.count = 1;
  require(one.settings.real_only == 0,
          "a guess leads to one pair, real or not, so the option 'real_only' does not apply");
  return run(problem, one, [&](Context &context, const ScaledProblem &scaled, Result &result) {
    result.method = "trqi";
    result.reason = "the caller gave a guess";
    if (!problem.is_linear())
      return refine_any_terms(context, scaled, guess);
    for (const Equation &equation : context.system)
      context.singular = context.singular || is_always_singular(equation);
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
