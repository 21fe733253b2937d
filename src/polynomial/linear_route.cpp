#include "polynomial/linear_route.hpp"

#include "mep/found_set.hpp"
#include "mep/rounding.hpp"
#include "polynomial/linearisation.hpp"
#include "polynomial/newton.hpp"
#include "solve/solve.hpp"
#include "support/error.hpp"

namespace meptt::polynomial {
namespace {

/// In this unit a tied monomial adds nothing to the distance from a target tuple.
constexpr double negligible_unit = 0x1p-100;
/// A polished vector that turns further may have become that of another copy or a close neighbour.
constexpr double least_cosine = 0.999;

/// Those of the linear problem's parameters.
Vector<double> linear_units(const Task &task, const Plan &plan) {
  Vector<double> units = task.units;
  const double least = *std::min_element(units.begin(), units.end());
  units.resize(plan.variables.size() - 1,
               task.options.question == Query::Kind::tuple ? negligible_unit * least : 1);
  return units;
}

Problem linear_problem(const Polynomials &linear, const Vector<double> &units) {
  Vector<Index> sizes;
  for (const MatrixPolynomial &p : linear)
    sizes.push_back(p.rows());
  Problem problem(sizes);
  for (Index i = 0; i < length(linear); ++i)
    for (Index l = 0; l <= length(units); ++l) {
      const Vector<double> ones(sizes[i], 1.0);
      Coefficient matrix = linear[i].matrices.matrix(l);
      matrix.rescale(l > 0 ? 1 / units[l - 1] : 1, ones, ones);
      problem.set(i, l, std::move(matrix));
    }
  return problem;
}

Options linear_options(const Task &task, const Plan &plan, const Vector<double> &units) {
  Options options = task.options;
  Settings &settings = options.settings;
  settings.parameter = settings.parameter < 0 ? length(task.units) - 1 : settings.parameter;
  settings.time_limit = std::max(settings.time_limit - task.control.seconds(), 0.0);
  if (options.question == Query::Kind::tuple)
    options.target_tuple.resize(units.size());
  if (!options.warm_start)
    return options;
  Vector<Guess> guesses;
  for (const Guess &guess : *options.warm_start) {
    Tuple value = guess.value;
    for (Index j = 0; j < length(value); ++j)
      value[j] /= units[j];
    value = extended(plan, value);
    for (Index j = 0; j < length(value); ++j)
      value[j] *= units[j];
    if (all_finite<Complex>(value))
      guesses.push_back({std::move(value), {}});
  }
  options.warm_start = std::make_shared<const Vector<Guess>>(std::move(guesses));
  return options;
}

Eigenpair mapped_back(const Task &task, Eigenpair linear) {
  Eigenpair pair = restricted(task.system, std::move(linear));
  for (Index j = 0; j < length(pair.value); ++j) {
    pair.value[j] /= task.units[j];
    pair.error[j] /= task.units[j];
  }
  return pair;
}

/// Whether the limit is far nearer to its start than to any other of the tuples.
bool is_own_limit(const Tuple &limit, const Tuple &start, const Vector<Tuple> &tuples) {
  const double moved = separation(limit, start);
  return std::count_if(tuples.begin(), tuples.end(), [&](const Tuple &other) {
           return separation(limit, other) <= 2 * moved;
         }) <= 1;
}

/// Newton's method has no hold on a multiple tuple or on a curve, so those keep their values. So
/// does a vague pair that it would lead to another's root.
std::optional<Eigenpair> confirmed(const Task &task, Eigenpair pair, const Vector<Tuple> &tuples) {
  if (pair.multiplicity == 1)
    if (std::optional<Eigenpair> sharper = newton(task.system, {pair.value, pair.right, pair.left},
                                                  task.options.settings.tolerance, polishing_steps);
        sharper && !are_distinct(*sharper, pair) &&
        (is_sharp(pair) || is_own_limit(sharper->value, pair.value, tuples)) &&
        !is_clear(extent(sharper->error), extent(pair.error)) &&
        aligned(pointers(sharper->right), pointers(pair.right), least_cosine) &&
        (is_sharp(*sharper) || is_attracting(task.system, *sharper))) {
      sharper->from_sweeps = pair.from_sweeps;
      return sharper;
    }
  const Vector<double> offset = pair.error;
  return measure(task.system, pair, offset) ? std::optional(std::move(pair)) : std::nullopt;
}

std::string describe(const Problem &problem) {
  std::string sizes;
  for (const Index n : problem.sizes())
    sizes += text(sizes.empty() ? "" : ", ", n);
  return text("linearised to the sizes (", sizes, ")");
}

} // namespace

Result solve_linearised(const Task &task, const Plan &plan) {
  const Vector<double> units = linear_units(task, plan);
  const Problem problem = linear_problem(linearise(task.system, plan), units);
  Result outcome;
  try {
    outcome = solve(problem, linear_options(task, plan, units));
  } catch (const Error &error) {
    fail(error.fault(), "the problem was ", describe(problem), ": ", error.what());
  }
  outcome.reason = text(describe(problem), "; ", outcome.reason);

  Vector<Tuple> tuples;
  for (Eigenpair &pair : outcome.pairs) {
    pair = mapped_back(task, std::move(pair));
    tuples.push_back(pair.value);
  }
  Vector<std::optional<Eigenpair>> mapped(outcome.pairs.size());
  task.control.pool.for_each(length(mapped), [&](Index k) {
    mapped[k] = confirmed(task, std::move(outcome.pairs[k]), tuples);
  });
  for (Eigenpair &pair : outcome.spare)
    pair = mapped_back(task, std::move(pair));
  outcome.pairs.clear();
  for (std::optional<Eigenpair> &pair : mapped)
    if (pair)
      outcome.pairs.push_back(std::move(*pair));
  if (const Index lost = length(mapped) - length(outcome.pairs); lost > 0) {
    outcome.claim = {};
    outcome.reason += text("; but ", lost, " of its pairs do not solve the polynomials");
  }
  return outcome;
}

} // namespace meptt::polynomial
