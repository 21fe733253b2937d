#include "methods/dense/resolver.hpp"

#include "linalg/products.hpp"
#include "mep/corrector.hpp"
#include "mep/kernel.hpp"
#include "mep/multiplicity.hpp"
#include "mep/rounding.hpp"
#include "support/order.hpp"

namespace meptt::dense {
namespace {

using verify::Cluster;
using verify::Remainder;

/// Starts in a row that bring nothing new, after which a cluster is left as it is.
constexpr Index most_failures = 4;

Vector<double> times(double factor, Vector<double> x) {
  scale<double>(factor, x);
  return x;
}

/// The largest error, relative to max(|lambda_j|, 1).
double relative_error(const Eigenvalue &tuple) {
  double largest = 0;
  for (Index j = 0; j < length(tuple.value); ++j)
    largest = std::max(largest, tuple.error[j] / std::max(std::abs(tuple.value[j]), 1.0));
  return largest;
}

/// A computed centre cannot show an exact 0 or an exactly real value. Returns the tuples that it
/// may stand for, the plainest first.
Vector<Tuple> readings(const System &system, Tuple centre, const Vector<double> &offset) {
  bool may_be_real = is_real(system);
  for (Index j = 0; j < length(centre); ++j)
    may_be_real = may_be_real && !is_clear(std::abs(centre[j].imag()), offset[j]);
  if (may_be_real)
    centre = real_part(centre);
  Tuple plain = centre;
  for (Index j = 0; j < length(centre); ++j)
    if (!is_clear(std::abs(centre[j]), offset[j]))
      plain[j] = 0;
  return plain == centre ? Vector<Tuple>{centre} : Vector<Tuple>{plain, centre};
}

bool are_told_apart(const Limit &a, const Limit &b) {
  for (Index j = 0; j < length(a.accuracy); ++j)
    if (is_clear(std::abs(a.pair.value[j] - b.pair.value[j]), a.accuracy[j] + b.accuracy[j]))
      return true;
  return false;
}

Vector<double> resolution_of(const Tuple &value) {
  return Vector<double>(value.size(), epsilon * extent(value) + least_size);
}

bool are_small(const System &system) {
  return std::all_of(system.begin(), system.end(), is_rescaled_locally);
}

} // namespace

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
  const bool is_on_axis = std::all_of(cluster.keys.begin(), cluster.keys.end(), [&](Complex key) {
    return std::find(cluster.keys.begin(), cluster.keys.end(), std::conj(key)) !=
           cluster.keys.end();
  });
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

/// Step 1. Each value that is taken out makes the mean of the rest a better guess.
void Resolver::take_members(Index c) {
  if (context_.singular && system_[0].parameters() == 1)
    return; // Every tuple solves the equation.
  if (take_centre(c) || take_exact_point(c))
    return;
  const Vector<Guess> &guesses = census_.spectrum().guesses[c];
  Vector<Tuple> starts;
  for (const Guess &guess : guesses)
    starts.push_back(census_.spectrum().problem.scaling.unscaled(guess.value));
  const Index before = assignment_.taken[c];
  Index failures = 0;
  for (const Index k :
       order_by(length(starts), [&](Index k) { return context_.query.distance(starts[k]); })) {
    if (rest(c).size() == 0 || failures == most_failures)
      break;
    // The conjugate of a limit comes with it, so the guess that mirrors one is no failure.
    if (take_limit(c, starts[k]))
      failures = 0;
    else if (!is_real(system_) || starts[k][0].imag() >= 0)
      ++failures;
  }
  if (assignment_.taken[c] > before)
    take_centre(c);
  take_deflated(c);
}

/// Returns whether the cluster is filled.
bool Resolver::take_centre(Index c) {
  const Cluster &cluster = census_.clusters()[c];
  if (const Remainder own = rest(c); own.size() > 1 && cluster.is_finite() && !own.is_scattered()) {
    const Eigenvalue mean = census_.tuple_of(own.mean(), own.mean_error());
    take_isolated(c, mean.value, mean.error);
  }
  return rest(c).size() == 0;
}

/// The corrector is slow at a multiple value, and has nothing to find beside one that is exact.
bool Resolver::take_exact_point(Index c) {
  const Remainder own = rest(c);
  if (own.size() < 2 || assignment_.taken[c] > 0 || own.is_infinite() ||
      !is_clear(std::abs(own.mean()[0]), own.mean_error()[0]) || own.is_scattered() ||
      !census_.are_clusters_points())
    return false;
  Eigenvalue mean = census_.tuple_of(own.mean(), own.mean_error());
  // Small entries may determine it far better than the Delta matrices do.
  if (extent(mean.error) > context_.control.settings.tolerance * extent(mean.value) &&
      is_clear(extent(mean.value), extent(mean.error)) && system_[0].conditions() == 1 &&
      are_small(system_))
    if (const Tuple end = deflated_newton(system_, mean.value, {});
        !end.empty() && take_isolated(c, end, resolution_of(end)) && rest(c).size() == 0)
      return true;
  if (assignment_.taken[c] > 0)
    return false;
  mean.is_isolated = true;
  return take_mean(c, mean, mean.error);
}

/// Takes the rest of a cluster as one value with this error, if its mean solves the equations.
bool Resolver::take_mean(Index c, Eigenvalue mean, Vector<double> error) {
  const Vector<double> mean_error = std::exchange(mean.error, std::move(error));
  mean.multiplicity = rest(c).size();
  for (Tuple &point : readings(system_, mean.value, mean_error)) {
    Vector<double> offset = mean_error, allowed = mean.error;
    for (Index j = 0; j < length(point); ++j)
      if (point[j] == 0.0)
        offset[j] = allowed[j] = 0;
    if (std::all_of(system_.begin(), system_.end(), [&](const Equation &equation) {
          return is_solved_near(equation, point, allowed);
        })) {
      mean.value = std::move(point);
      const Index vectors = std::min(mean.multiplicity, census_.clusters()[c].eigenvectors());
      add(eigenspace_at(system_, mean, most_vectors(vectors), offset));
      return true;
    }
  }
  return false;
}

/// Takes the multiple value within `offset` of the centre, if the matrices isolate one there.
bool Resolver::take_isolated(Index c, const Tuple &centre, const Vector<double> &offset) {
  const Cluster &cluster = census_.clusters()[c];
  if (system_[0].conditions() > 1)
    return false;
  // Beyond its own size, a tuple is no longer told from any other.
  const double reach = std::min(cluster.is_finite() ? clear_margin * clear_margin *
                                                          relative_error(census_.centre(cluster))
                                                    : 1,
                                0.5);
  for (const Tuple &point : readings(system_, centre, offset)) {
    context_.control.check_time();
    std::optional<Eigenvalue> tuple = isolate(system_, point, reach);
    if (!tuple || tuple->multiplicity == 1 || relative_error(*tuple) > reach ||
        may_be_infinite(point, tuple->error) || !is_new(*tuple) ||
        !census_.has_room(*tuple, assignment_) ||
        (is_real(system_) && !is_real(point) && !are_distinct(*tuple, tuple->conjugated())))
      continue;
    // Beside an exact 0, the entries of that size hide eigenvectors.
    if (const Tuple plain = readings(system_, point, tuple->error)[0]; plain != point)
      if (auto own = isolate(system_, plain, reach);
          own && own->multiplicity == tuple->multiplicity)
        tuple = std::move(own);
    Vector<double> off = tuple->error;
    for (Index j = 0; j < length(off); ++j)
      off[j] = std::min(off[j], offset[j]);
    add(eigenspace_at(system_, *tuple, most_vectors(tuple->multiplicity), off));
    return true;
  }
  return false;
}

/// Corrects one start, and returns whether it led to anything new.
bool Resolver::take_limit(Index c, const Tuple &start) {
  context_.control.check_time();
  ++context_.control.statistics.refinements;
  std::optional<Limit> limit = correct_doubled(system_, start);
  if (!limit || may_be_infinite(limit->pair.value, limit->pair.error))
    return false;
  Eigenvalue value(limit->pair);
  Vector<Limit> &others = findings_.ill_conditioned;
  if (!is_new(value) || !std::all_of(others.begin(), others.end(), [&](const Limit &other) {
        return are_told_apart(other, *limit);
      }))
    return false;
  if (is_simple(system_, value)) {
    value.is_isolated = true;
    add(std::move(value));
    return true;
  }
  if (!is_root(system_, value.value))
    return false;
  // The limit is the centre of a multiple value only if that is well conditioned.
  if (relative_error(value) < half_precision / clear_margin &&
      take_isolated(c, value.value, value.error))
    return true;
  limit->pair.is_accurate =
      limit->accuracy != limit->pair.error &&
      is_attracting(system_, value.value, times(clear_margin, limit->accuracy));
  if (is_real(system_) && !value.real)
    others.push_back({conjugate(limit->pair), limit->accuracy});
  others.push_back(std::move(*limit));
  return others.back().pair.is_accurate;
}

/// Guesses that rounding has moved far may all lead to the same few values.
void Resolver::take_deflated(Index c) {
  const Cluster &cluster = census_.clusters()[c];
  if (context_.singular || !are_small(system_) || census_.spectrum().guesses[c].empty())
    return;
  Random random(18, c);
  for (Index failures = 0; rest(c).size() > 0 && failures < most_failures;) {
    Vector<Tuple> known;
    for (const Eigenvalue &value : values_)
      known.insert(known.end(), value.multiplicity, value.value);
    Index doubtful = 0;
    for (const Limit &limit : findings_.ill_conditioned)
      if (limit.pair.is_accurate) {
        known.push_back(limit.pair.value);
        doubtful += census_.contains(cluster, census_.member(Eigenvalue(limit.pair))) ? 1 : 0;
      }
    if (doubtful >= rest(c).size())
      return;
    for (Index k = 0; k < length(census_.clusters()); ++k)
      if (const Cluster &other = census_.clusters()[k]; k != c && other.is_finite())
        known.insert(known.end(), rest(k).size(), census_.centre(other).value);
    const Vector<Guess> &guesses = census_.spectrum().guesses[c];
    Tuple start =
        census_.spectrum().problem.scaling.unscaled(guesses[random.below(length(guesses))].value);
    const Eigenvalue centre = census_.centre(cluster);
    for (Index j = 0; j < length(start); ++j)
      start[j] += random.vector<Complex>(1)[0] *
                  (cluster.is_finite() ? centre.error[j] : std::abs(start[j]));
    context_.control.check_time();
    const Tuple end = deflated_newton(system_, std::move(start), known);
    const bool is_fruitful =
        !end.empty() && (take_limit(c, end) || take_isolated(c, end, resolution_of(end)));
    failures = is_fruitful ? 0 : failures + 1;
    if (is_fruitful)
      take_centre(c);
  }
}

/// Step 2. The mean of a ring is accurate, but a change of the data moves its members by the
/// radius. On a curve the corrector has no hold, so a lone value is taken there too.
void Resolver::take_one_point(Index c) {
  const Cluster &cluster = census_.clusters()[c];
  const Remainder own = rest(c);
  if (own.size() == 0 || cluster.origin != Cluster::Origin::problem)
    return;
  const Eigenvalue mean = census_.tuple_of(own.mean(), own.mean_error());
  if (!is_clear(std::abs(own.mean()[0]), own.mean_error()[0]) || !own.is_one_point())
    return;
  Eigenvalue tuple = census_.tuple_of(own.mean(), cluster.radius);
  tuple.multiplicity = own.size();
  // Sheets that touch have more eigenvalues in common than isolate() sees.
  for (Index k = 0; k < length(values_); ++k)
    if (assignment_.places[k] == c && !are_distinct(values_[k], mean)) {
      if (values_[k].multiplicity == 1)
        return;
      const Eigenvalue known = values_[k];
      std::erase_if(values_, [&](const Eigenvalue &other) {
        return other.value == known.value ||
               (is_real(system_) && other.value == known.conjugated().value);
      });
      census_.assign(values_, assignment_ = {});
      take_one_point(c);
      return;
    }
  const auto is_other = [&](const Eigenvalue &known) { return are_distinct(known, mean); };
  if ((tuple.multiplicity == 1 && !context_.singular) ||
      !std::all_of(values_.begin(), values_.end(), is_other))
    return;
  // The members of a ring of k are k of their errors from its centre.
  Vector<double> ring(mean.error.size());
  for (const Limit &limit : findings_.ill_conditioned)
    if (Eigenvalue member(limit.pair);
        !context_.singular && census_.place(census_.member(member)) == c && is_new(member)) {
      scale<double>(static_cast<double>(own.size()), member.error);
      if (are_distinct(member, mean))
        return;
      for (Index j = 0; j < length(ring); ++j)
        ring[j] = std::max(ring[j], member.error[j] + std::abs(member.value[j] - mean.value[j]));
    }
  // A radius that reaches infinity is one of the Delta matrices, if the problem's own is small.
  if (!cluster.is_finite())
    tuple.error = ring;
  if (extent(tuple.error) == 0 || (!cluster.is_finite() && may_be_infinite(mean.value, ring)))
    return;
  take_mean(c, mean, tuple.error);
}

/// Step 3.
void Resolver::take_ill_conditioned(Index c) {
  const Index room = rest(c).size();
  if (room == 0 || context_.singular)
    return;
  Vector<Eigenvalue> simple;
  for (const Limit &limit : findings_.ill_conditioned)
    if (Eigenvalue value(limit.pair);
        value.is_accurate && census_.place(census_.member(value), &assignment_) == c &&
        std::none_of(values_.begin(), values_.end(), [&](const Eigenvalue &known) {
          return known.value == value.value ||
                 (known.multiplicity > 1 && !are_distinct(known, value));
        }))
      simple.push_back(std::move(value));
  if (length(simple) != room)
    return;
  for (Eigenvalue &value : simple)
    if (std::none_of(values_.begin(), values_.end(),
                     [&](const Eigenvalue &known) { return known.value == value.value; }))
      add(std::move(value));
}

void Resolver::centre_multiples() {
  std::optional<bool> is_exact;
  for (Index k = 0; k < length(values_); ++k) {
    Eigenvalue &value = values_[k];
    const Index c = assignment_.places[k];
    if (c < 0 || value.multiplicity == 1 || !census_.clusters()[c].is_finite() ||
        rest(c).size() > 0)
      continue;
    Vector<verify::Member> others;
    for (Index other = 0; other < length(values_); ++other)
      if (other != k && assignment_.places[other] == c)
        others.push_back(census_.member(values_[other]));
    const Remainder own(census_.clusters()[c], others);
    const Eigenvalue mean = census_.tuple_of(own.mean(), own.mean_error());
    if (!is_clear(extent(value.error), extent(mean.error)))
      continue;
    if (!is_exact)
      is_exact = census_.has_exact_multiplicities(values_);
    for (Index j = 0; *is_exact && j < length(value.value); ++j)
      value.error[j] =
          std::min(value.error[j], mean.error[j] + std::abs(mean.value[j] - value.value[j]));
  }
}

} // namespace meptt::dense
