// The Resolver's search for the single members of a cluster.
#include "methods/dense/resolver.hpp"

#include "linalg/products.hpp"
#include "mep/corrector.hpp"
#include "mep/multiplicity.hpp"
#include "mep/rounding.hpp"
#include "support/order.hpp"

namespace meptt::dense {
namespace {

/// Starts in a row that bring nothing new, after which a cluster is left as it is.
constexpr Index most_failures = 4;

Vector<double> times(double factor, Vector<double> x) {
  scale<double>(factor, x);
  return x;
}

bool are_told_apart(const Limit &a, const Limit &b) {
  for (Index j = 0; j < length(a.accuracy); ++j)
    if (is_clear(std::abs(a.pair.value[j] - b.pair.value[j]), a.accuracy[j] + b.accuracy[j]))
      return true;
  return false;
}

} // namespace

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
  if (!census_.spectrum().is_halved) // The whole pencil gives better starts for less.
    take_deflated(c);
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

} // namespace meptt::dense
