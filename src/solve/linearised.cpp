#include "solve/linearised.hpp"

#include "linalg/products.hpp"
#include "linearize/linearisation.hpp"
#include "mep/corrector.hpp"
#include "mep/rounding.hpp"
#include "mep/singularity.hpp"
#include "solve/question.hpp"

namespace meptt {
namespace {

Problem problem_of(const System &linear) {
  Vector<Index> sizes;
  for (const Equation &equation : linear)
    sizes.push_back(equation.size());
  Problem problem(sizes);
  for (Index i = 0; i < length(linear); ++i)
    for (Index l = 0; l < linear[i].terms(); ++l)
      problem.set(i, l, linear[i].matrix(l));
  return problem;
}

Query linear_query(const Query &given, Options options, Vector<double> units) {
  // In this unit a tied monomial adds nothing to the distance from a target tuple.
  const double negligible =
      *std::min_element(given.weights.begin(), given.weights.end()) * epsilon * epsilon;
  for (Index j = 0; j < length(units); ++j)
    units[j] = j < length(given.weights) ? units[j] * given.weights[j] : negligible;
  options.settings.parameter = given.parameter;
  options.target_tuple.resize(units.size());
  return make_query(options, units);
}

} // namespace

Linearised::Linearised(Context &given, const linearize::Formulation &formulation, Options options)
    : given_(given), scaled_(problem_of(formulation.linear_form(given.system)), given.control),
      query_(linear_query(given.query, std::move(options), scaled_.units())),
      context_(scaled_.system(), query_, given.control) {
  require_meaningful(scaled_.system());
  for (const Guess &guess : given.warm_start)
    if (Tuple value = linearize::extended(formulation.plan, guess.value);
        all_finite<Complex>(value))
      context_.warm_start.push_back(scaled_.scaled({std::move(value), {}}));
}

Eigenpair Linearised::restricted(const Eigenpair &linear) const {
  Eigenpair pair = scaled_.unscaled(linear);
  const Index m = given_.system[0].parameters();
  pair.value.resize(m);
  pair.error.resize(m);
  pair.multi_index.clear();
  linearize::restrict_vectors(given_.system, pair.right);
  linearize::restrict_vectors(given_.system, pair.left);
  return pair;
}

/// The corrector has no hold on a multiple tuple, and may lead an ill-conditioned one to the root
/// of another, so those keep their values.
void Linearised::carry_back() {
  const FoundSet &found = context_.found;
  Vector<Eigenpair> pairs;
  for (Index k = 0; k < found.size(); ++k)
    pairs.push_back(restricted(found[k]));
  const Vector<Index> wanted = wanted_pairs(found, query_, true);
  const auto correct_pair = [&](Eigenpair &pair) {
    pair.backward_error = backward_error(given_.system, pair.value, pair.right);
    if (pair.multiplicity > 1 || extent(pair.error) > half_precision * extent(pair.value))
      return;
    std::optional<Eigenpair> own = correct(given_.system, {pair.value, pair.right, pair.left},
                                           given_.control.settings.tolerance)
                                       .pair;
    if (own && !are_distinct(*own, pair) && !is_clear(extent(own->error), extent(pair.error))) {
      own->from_sweeps = pair.from_sweeps;
      pair = std::move(*own);
    }
  };
  std::atomic<bool> is_stopped = false;
  given_.control.pool.for_each(length(wanted), [&](Index k) {
    try {
      correct_pair(pairs[wanted[k]]);
    } catch (const Stop &) { // in a large factorisation; the pair stays as it is
      is_stopped = true;
    }
  });
  given_.found.take_all();
  for (Eigenpair &pair : pairs)
    given_.found.append(std::move(pair));
  given_.singular = context_.singular;
  given_.wants_spare = context_.wants_spare;
  if (is_stopped)
    throw Stop{};
}

} // namespace meptt
