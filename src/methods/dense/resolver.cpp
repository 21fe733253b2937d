#include "methods/dense/resolver.hpp"

#include "mep/corrector.hpp"
#include "mep/multiplicity.hpp"
#include "mep/rounding.hpp"
#include "support/order.hpp"

#include <utility>

namespace meptt::dense {

Resolver::Resolver(const Context &context, const verify::Census &census, Findings &findings)
    : context_(context), system_(context.system), census_(census), findings_(findings),
      values_(findings.isolated), is_tried_(census.clusters().size()) {
  census_.assign(values_, assignment_);
}

Remainder Resolver::rest(Index c) const { return {census_.clusters()[c], assignment_.members[c]}; }

Index Resolver::most_vectors(Index multiplicity) const {
  return context_.query.count > 0 ? std::min(multiplicity, context_.query.count) : multiplicity;
}

double Resolver::reach() const {
  const Query &query = context_.query;
  if (query.count == 0)
    return query.box_reach;
  double pairs = 0;
  for (const Index k :
       order_by(length(values_), [&](Index k) { return query.distance(values_[k].value); }))
    if ((pairs += values_[k].dimension()) >= static_cast<double>(query.count))
      return query.distance(values_[k].value);
  return infinity;
}

Vector<Index> Resolver::open_clusters() const {
  Vector<Index> open;
  for (Index c = 0; c < length(is_tried_); ++c)
    if (is_tried_[c] != 0 && rest(c).size() > 0)
      open.push_back(c);
  return open;
}

bool Resolver::leaves_finite_value() const {
  const Vector<Limit> &limits = findings_.ill_conditioned;
  return std::any_of(limits.begin(), limits.end(), [&](const Limit &limit) {
    const Eigenvalue value(limit.pair);
    const Index c = census_.place(census_.member(value), &assignment_);
    return c >= 0 && !context_.singular && relative_error(value) < half_precision &&
           !census_.clusters()[c].is_finite() && is_new(value) && rest(c).is_infinite() &&
           context_.query.distance(value.value) <= reach();
  });
}

/// The error of a multiple value covers all that it stands for.
bool Resolver::is_new(const Eigenvalue &value) const {
  return std::none_of(values_.begin(), values_.end(), [&](const Eigenvalue &known) {
    if (known.multiplicity == 1 && value.multiplicity == 1)
      return coincide(known, value);
    for (Index j = 0; j < length(value.value); ++j)
      if (std::abs(known.value[j] - value.value[j]) > 2 * (known.error[j] + value.error[j]))
        return false;
    return true;
  });
}

/// With its conjugate, for a real problem.
void Resolver::add(Eigenvalue value) {
  const Index first = length(values_);
  if (is_real(system_) && !value.real)
    values_.push_back(value.conjugated());
  values_.push_back(std::move(value));
  if (values_[first].is_isolated)
    findings_.isolated.insert(findings_.isolated.end(), values_.begin() + first, values_.end());
  census_.assign(values_, assignment_);
}

void Resolver::resolve(bool takes_all, bool prefers_simple) {
  prefers_simple_ = prefers_simple;
  const Vector<Cluster> &clusters = census_.clusters();
  Vector<double> least;
  for (const Cluster &cluster : clusters)
    least.push_back(takes_all ? -infinity : census_.least_distance(cluster, context_.query));
  const Vector<Index> order = order_by(length(least), [&](Index c) { return least[c]; });
  const Index most = 4 * context_.batch_size();
  for (auto next = order.begin(); next != order.end() && least[*next] <= reach();) {
    const double distance = reach();
    const Index lacking = context_.query.count - length(values_);
    const Index size =
        context_.query.count == 0 || takes_all ? most : std::clamp<Index>(lacking, 2, most);
    Vector<Index> batch;
    for (; next != order.end() && least[*next] <= distance && length(batch) < size; ++next) {
      const Index c = clusters[*next].mirror >= 0 ? clusters[*next].mirror : *next;
      if (clusters[c].origin != Cluster::Origin::restriction && std::exchange(is_tried_[c], 1) == 0)
        batch.push_back(c);
    }
    take_clusters(batch);
    context_.control.step("dense", length(values_));
  }
  // What passes for infinite is tried too, if exact arithmetic says that some of it is not.
  Vector<Index> infinite = open_clusters();
  std::erase_if(infinite, [&](Index c) { return !rest(c).is_infinite(); });
  if (!infinite.empty() && census_.hides_finite_values(values_))
    for (const Index c : infinite) {
      take_members(c);
      take_ill_conditioned(c);
    }
}

void Resolver::take_clusters(const Vector<Index> &batch) {
  Vector<std::optional<Eigenvalue>> results(batch.size());
  context_.control.pool.for_each(length(batch), [&](Index k) {
    context_.control.check_time();
    if (assignment_.taken[batch[k]] == 0 && !rest(batch[k]).is_infinite())
      results[k] = correct_directly(batch[k]);
  });
  for (std::optional<Eigenvalue> &result : results) {
    context_.control.statistics.refinements += result ? 1 : 0;
    if (result && result->is_isolated && is_new(*result))
      add(std::move(*result));
  }
  for (Index k = 0; k < length(batch); ++k) {
    const Index c = batch[k];
    if (rest(c).is_infinite())
      continue;
    take_members(c);
    // Inside the ring of a defective value, the matrices isolate nothing.
    if (const std::optional<Eigenvalue> &own = results[k];
        own && rest(c).size() == own->multiplicity && is_root(system_, own->value) &&
        census_.place(census_.member(*own), &assignment_) == c &&
        std::all_of(values_.begin(), values_.end(), [&](const Eigenvalue &known) {
          return known.multiplicity > 1 ? !coincide(known, *own) : are_distinct(known, *own);
        }))
      add(*own);
    if (prefers_simple_)
      take_ill_conditioned(c);
    take_one_point(c);
    take_ill_conditioned(c);
  }
}

/// The ordinary case, in which the census has told the eigenvalue from all others as well as the
/// matrices can. For a multiple one that is so if the cluster is not much wider than its error;
/// small equations are quick enough to ask the matrices instead.
std::optional<Eigenvalue> Resolver::correct_directly(Index c) const {
  const Cluster &cluster = census_.clusters()[c];
  const Vector<Guess> &guesses = census_.spectrum().guesses[c];
  const bool is_small = are_small(system_);
  if (guesses.empty() || (cluster.size() > 1 && (is_small || !cluster.is_finite())) ||
      (context_.singular && is_small))
    return std::nullopt;
  const Rescaled &problem = census_.spectrum().problem;
  const double tolerance = context_.control.settings.tolerance;
  const bool is_on_axis = verify::has_own_conjugates(cluster.keys);
  const Eigenvalue centre = census_.centre(cluster);
  Guess guess = cluster.size() == 1 ? guesses[0] : problem.scaling.scaled(Guess{centre.value, {}});
  if (is_real(system_) && is_on_axis)
    guess = real_guess(std::move(guess));

  Correction first;
  if (system_[0].conditions() == 1)
    first = correct(problem.system, guess, tolerance);
  // Only the doubled corrector is sure of the small entries that put an error far below the norms'.
  bool is_doubtful = !first.pair;
  for (Index j = 0; first.pair && j < length(first.last); ++j)
    is_doubtful |=
        std::max(first.noise[j], first.pair->error[j]) > tolerance * std::abs(first.last[j]) &&
        (is_small || is_clear(first.noise[j], clear_margin * first.pair->error[j]));
  std::optional<Eigenpair> pair;
  if (first.pair)
    pair = problem.scaling.unscaled(std::move(*first.pair));
  if (is_doubtful && cluster.size() == 1) {
    if (std::optional<Limit> limit =
            correct_doubled(system_, pair ? pair->value : problem.scaling.unscaled(guess.value)))
      pair = std::move(limit->pair);
  }
  if (!pair || may_be_infinite(pair->value, pair->error) ||
      (cluster.is_finite() && is_clear(extent(pair->error), extent(centre.error))))
    return std::nullopt;
  Eigenvalue value(*pair);
  if (cluster.size() > 1) {
    if (is_clear(extent(centre.error), clear_margin * clear_margin * extent(pair->error)))
      return std::nullopt;
    value = eigenspace(system_, *pair, cluster.size());
  }
  const verify::Member member = census_.member(value);
  value.is_isolated = census_.containing(member) == 1;
  if (value.multiplicity != cluster.size() || !census_.contains(cluster, member) ||
      (is_real(system_) && value.real != is_on_axis))
    return std::nullopt;
  return value;
}

} // namespace meptt::dense
