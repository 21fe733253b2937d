#include "methods/dense/extraction.hpp"

#include "mep/copies.hpp"
#include "mep/iteration.hpp"
#include "mep/null_vectors.hpp"
#include "mep/rounding.hpp"
#include "mep/uncertainty.hpp"
#include "support/order.hpp"

#include <map>

namespace meptt::dense {
namespace {

using verify::Census;
using verify::Cluster;

/// A backward error that the unscaling of a vector may leave without a remedy.
constexpr double good_residual = 1e-12;

/// Sets the vectors and the backward error, by inverse iteration at the tuple.
template <class T>
void find_vectors(const System &system, Eigenpair &pair) {
  const Vector<T> weights = at(vector_cast<T>(pair.value));
  pair.right.clear();
  pair.left.clear();
  pair.backward_error = 0;
  pair.real = !is_complex<T>;
  for (const Equation &equation : system) {
    const NullVectors<T> null(equation, weights);
    pair.right.push_back(vector_cast<Complex>(null.right));
    pair.left.push_back(vector_cast<Complex>(null.left));
    pair.backward_error = std::max(pair.backward_error, null.residual(equation, weights));
  }
}

void find_vectors(const System &system, Eigenpair &pair) {
  (is_real(system) && is_real(pair.value) ? find_vectors<double> : find_vectors<Complex>)(system,
                                                                                          pair);
}

double residual(const System &system, const Eigenpair &pair) {
  const Tuple weights = at(pair.value);
  double largest = 0;
  for (Index i = 0; i < length(system); ++i)
    largest = std::max(
        {largest, norm<Complex>(system[i].apply(weights, pair.right[i])) / system[i].bound(weights),
         norm<Complex>(system[i].apply(weights, pair.left[i], Op::adjoint)) /
             system[i].bound(weights)});
  return largest;
}

} // namespace

Extraction::Extraction(const Survey &survey, const Context &context)
    : survey_(survey), census_(survey.census), system_(survey.problem.system), context_(context),
      mirrors_(census_.clusters.size(), -1), limits_(census_.clusters.size()) {
  if (!is_real(system_))
    return;
  std::map<std::pair<double, double>, Index> owners;
  for (Index c = 0; c < length(mirrors_); ++c)
    for (const Complex key : census_.clusters[c].keys)
      owners[{key.real(), key.imag()}] = c;
  for (Index c = 0; c < length(mirrors_); ++c) {
    const Vector<Complex> &keys = census_.clusters[c].keys;
    const auto owner = [&](Complex key) {
      const auto entry = owners.find({key.real(), -key.imag()});
      return entry == owners.end() ? c : entry->second;
    };
    const Index other = owner(keys[0]);
    if (other != c && census_.clusters[other].size() == length(keys) &&
        std::all_of(keys.begin(), keys.end(), [&](Complex key) { return owner(key) == other; }))
      mirrors_[c] = other;
  }
}

Index Extraction::most_copies(Index multiplicity) const {
  return context_.query.count > 0 ? std::min(multiplicity, context_.query.count) : multiplicity;
}

/// The pair is in the survey's units.
bool Extraction::belongs(const Eigenpair &pair, Index c) const {
  Eigenpair tuple;
  tuple.multiplicity = pair.multiplicity;
  for (Index j = 0; j < length(pair.value); ++j) {
    tuple.value.push_back(pair.value[j] * census_.units[j]);
    tuple.error.push_back(pair.error[j] * census_.units[j]);
  }
  return !may_be_infinite(pair.value, pair.error) && !(pair.real && mirrors_[c] >= 0) &&
         census_.place(census_.member(tuple)) == c;
}

/// Nothing, unless the tuple solves the equations as well as its errors allow.
std::optional<Eigenpair> Extraction::with_vectors(Eigenpair tuple) const {
  if (!all_finite<Complex>(tuple.value) || !(extent(tuple.value) < farthest))
    return std::nullopt;
  find_vectors(system_, tuple);
  double allowed = 0;
  for (const Equation &equation : system_)
    allowed =
        std::max(allowed, equation.bound(along(tuple.error)) / equation.bound(at(tuple.value)));
  if (is_clear(tuple.backward_error, allowed + epsilon) || !is_finite(tuple.backward_error))
    return std::nullopt;
  return tuple;
}

/// Unscaling magnifies the errors in the small entries of a vector.
Pairs Extraction::for_context(Pairs pairs) const {
  for (Eigenpair &pair : pairs) {
    pair = survey_.problem.scaling.unscaled(std::move(pair));
    if (pair.multiplicity > 1 || !survey_.problem.scaling.is_uneven())
      continue;
    if (const double own = residual(context_.system, pair); own > good_residual) {
      Eigenpair other = pair;
      find_vectors(context_.system, other);
      if (is_clear(own, other.backward_error))
        pair = std::move(other);
    }
  }
  std::erase_if(pairs, [](const Eigenpair &pair) { return !(extent(pair.value) < farthest); });
  return pairs;
}

Pairs Extraction::resolved(Index c, bool multiples) const {
  const Cluster &cluster = census_.clusters[c];
  if (cluster.origin == Cluster::Origin::restriction)
    return {};
  if (cluster.size() == 1)
    return for_context(simple(c));
  const verify::Remainder whole(cluster, {});
  if (whole.is_infinite())
    return {};
  if (!cluster.is_finite() || !whole.is_one_point())
    return for_context(members(c, multiples));
  if (cluster.eigenvectors() == cluster.size())
    if (Pairs copies = multiples ? semisimple(c) : Pairs(); !multiples || !copies.empty())
      return for_context(std::move(copies));
  // A short chain beside a long one at the same value would pass for a value of its own.
  Pairs pairs = members(c, false);
  return length(pairs) == cluster.size() || is_parted(c, {}) ? for_context(std::move(pairs))
                                                             : Pairs();
}

/// On a curve of solutions TRQI has no hold, and its error is larger than the survey's.
Pairs Extraction::simple(Index c) const {
  const Cluster &cluster = census_.clusters[c];
  if (survey_.guesses[c].empty() || verify::Remainder(cluster, {}).is_infinite())
    return {};
  const bool real = is_real(system_) && cluster.keys[0].imag() == 0;
  const Guess &guess = survey_.guesses[c][0];
  std::optional<Eigenpair> pair =
      iterate(system_, real ? real_guess(guess) : guess, context_.control.settings.tolerance).pair;
  if (!pair || !belongs(*pair, c) ||
      (cluster.is_finite() &&
       is_clear(extent(pair->error), extent(Census::tuple_of(cluster.mean, cluster.radius).error))))
    return {};
  return {std::move(*pair)};
}

Pairs Extraction::semisimple(Index c) const {
  const Cluster &cluster = census_.clusters[c];
  const Eigenpair centre = Census::tuple_of(cluster.mean, cluster.radius);
  const Guess guess{centre.value, {}};
  std::optional<Eigenpair> pair =
      iterate(system_, is_real(system_) && mirrors_[c] < 0 ? real_guess(guess) : guess,
              context_.control.settings.tolerance)
          .pair;
  if (!pair || !belongs(*pair, c) || is_clear(extent(pair->error), extent(centre.error)))
    return {};
  Pairs copies = all_copies(system_, *pair, cluster.size());
  if (length(copies) < cluster.size() || !belongs(copies[0], c))
    return {};
  copies.resize(most_copies(cluster.size()));
  for (Eigenpair &copy : copies)
    copy.multiplicity = cluster.size();
  return copies;
}

const Extraction::Limits &Extraction::limits(Index c) const {
  Limits &list = limits_[c];
  for (const Vector<Guess> &guesses = survey_.guesses[c]; list.size() < guesses.size();) {
    context_.control.check_time();
    list.push_back(
        iterate(system_, guesses[list.size()], context_.control.settings.tolerance).pair);
  }
  return list;
}

/// The members of a ring of k are k of their errors from its centre, and their guesses are far off.
/// Values that agree to the tolerance may pass for one.
bool Extraction::is_parted(Index c, const Vector<verify::Member> &known) const {
  const Limits &all = limits(c);
  Pairs rest;
  for (Index k = 0; k < length(all); ++k) {
    const std::optional<Eigenpair> &limit = all[k];
    if (!limit)
      continue;
    const double allowed = context_.control.settings.tolerance * extent(limit->value);
    Eigenpair tuple;
    for (Index j = 0; j < length(limit->value); ++j) {
      const double move = std::abs(limit->value[j] - survey_.guesses[c][k].value[j]);
      const double ring = static_cast<double>(census_.clusters[c].size()) * limit->error[j];
      tuple.value.push_back(census_.units[j] * limit->value[j]);
      tuple.error.push_back(census_.units[j] * (ring + move + allowed));
    }
    const auto is_other = [&](const Eigenpair &other) { return are_distinct(other, tuple); };
    if (!std::all_of(known.begin(), known.end(), [&](auto &one) { return is_other(one.tuple); }))
      continue;
    if (std::any_of(rest.begin(), rest.end(), is_other))
      return true;
    rest.push_back(std::move(tuple));
  }
  return false;
}

/// Refines a guess at each member, and joins those that are within each other's errors. A guess
/// that fails, or runs off to another's value, stays where it was and so keeps its neighbours open.
Pairs Extraction::members(Index c, bool multiples) const {
  const Vector<Guess> &guesses = survey_.guesses[c];
  const Index count = length(guesses);
  Pairs refined(count);
  for (Index k = 0; k < count; ++k) {
    const std::optional<Eigenpair> &pair = limits(c)[k];
    const auto is_nearer = [&](const Guess &other) {
      return is_clear(separation(guesses[k].value, pair.value().value),
                      separation(other.value, pair.value().value) + extent(pair.value().error));
    };
    if (pair && belongs(*pair, c) && std::none_of(guesses.begin(), guesses.end(), is_nearer)) {
      refined[k] = *pair;
    } else {
      refined[k].value = guesses[k].value;
      refined[k].error.resize(system_.size());
    }
  }
  Pairs pairs;
  Vector<char> seen(count);
  for (Index first = 0; first < count; ++first) {
    if (seen[first] != 0)
      continue;
    Vector<Index> group{first};
    seen[first] = 1;
    for (Index next = 0; next < length(group); ++next)
      for (Index k = 0; k < count; ++k)
        if (seen[k] == 0 && !are_distinct(refined[group[next]], refined[k])) {
          seen[k] = 1;
          group.push_back(k);
        }
    const Index size = length(group);
    if (refined[first].right.empty() || (size > 1 && !multiples))
      continue;
    Eigenpair pair = refined[first];
    for (const Index k : group)
      for (Index j = 0; j < length(pair.error); ++j)
        pair.error[j] = std::max(pair.error[j], refined[k].error[j] +
                                                    std::abs(refined[k].value[j] - pair.value[j]));
    Pairs copies = size > 1 ? all_copies(system_, pair, size) : Pairs{pair};
    if (length(copies) < size || may_be_infinite(pair.value, pair.error) || !belongs(copies[0], c))
      continue;
    for (Index k = 0; k < most_copies(size); ++k)
      pairs.emplace_back(std::move(copies[k])).multiplicity = size;
  }
  return pairs;
}

/// Inside the ring of a long chain, the survey's own errors of first order do not hold.
Vector<double> Extraction::widest_ring(const Cluster &cluster) const {
  Vector<double> radius = cluster.radius;
  const verify::Member centre = census_.member(census_.centre(cluster));
  for (const Cluster &other : census_.clusters)
    if (other.size() > cluster.size() && other.origin == Cluster::Origin::problem &&
        other.is_finite() && census_.contains(other, centre))
      for (Index l = 0; l < length(radius); ++l)
        radius[l] = std::max(radius[l], other.radius[l]);
  return radius;
}

/// The mean of a ring is accurate, but a change of the data moves its members by the radius.
Pairs Extraction::one_point(Index c, const Vector<verify::Member> &known) const {
  const Cluster &cluster = census_.clusters[c];
  const verify::Remainder rest(cluster, known);
  if (rest.size() < 1 || cluster.origin != Cluster::Origin::problem || !cluster.is_finite() ||
      (cluster.size() > 1 && !rest.is_one_point()))
    return {};
  // Power sums that pass distinct values for one point are too vague to tell what the rest is.
  if (rest.size() > 1 &&
      (is_parted(c, known) || (verify::Remainder(cluster, {}).is_one_point() && is_parted(c, {}))))
    return {};
  Eigenpair centre = Census::tuple_of(rest.mean(), cluster.radius);
  const double offset = extent(Census::tuple_of(rest.mean(), cluster.noise).error);
  if (is_real(system_) && mirrors_[c] < 0) {
    const Tuple real = real_guess({centre.value, {}}).value;
    if (!is_clear(separation(real, centre.value), offset))
      centre.value = real;
  }
  centre.multiplicity = rest.size();
  std::optional<Eigenpair> pair = with_vectors(std::move(centre));
  if (!pair)
    return {};
  if (rest.size() == 1)
    pair->error = Census::tuple_of(rest.mean(), widest_ring(cluster)).error;
  const Index vectors = most_copies(std::min(rest.size(), cluster.eigenvectors()));
  Pairs copies =
      vectors > 1 ? all_copies(system_, *pair, vectors, clear_margin * offset) : Pairs{*pair};
  for (Eigenpair &copy : copies)
    copy.multiplicity = rest.size();
  return for_context(std::move(copies));
}

/// Vague clusters overlap, so that none can tell its own members. Those may still be sharp.
std::optional<Eigenpair> Extraction::new_limit(const Guess &guess, const Pairs &taken) const {
  std::optional<Eigenpair> pair = iterate(system_, guess, context_.control.settings.tolerance).pair;
  if (!pair || may_be_infinite(pair->value, pair->error) ||
      std::any_of(taken.begin(), taken.end(),
                  [&](const Eigenpair &other) { return !are_distinct(other, *pair); }))
    return std::nullopt;
  const Eigenpair outer = survey_.problem.scaling.unscaled(*pair);
  for (Index k = 0; k < context_.found.size(); ++k)
    if (!are_distinct(context_.found[k], outer))
      return std::nullopt;
  return pair;
}

Pairs Extraction::unresolved(Index c, const Vector<verify::Member> &known) const {
  const Cluster &cluster = census_.clusters[c];
  if (cluster.origin != Cluster::Origin::problem)
    return {};
  Vector<Guess> guesses = survey_.guesses[c];
  for (const verify::Member &member : known) {
    const Tuple value = survey_.problem.scaling.scaled(Guess{member.tuple.value, {}}).value;
    for (Index k = 0; k < member.multiplicity && !guesses.empty(); ++k)
      guesses.erase(std::min_element(guesses.begin(), guesses.end(), [&](auto &a, auto &b) {
        return separation(a.value, value) < separation(b.value, value);
      }));
  }
  const auto distance = [&](Index k) {
    Tuple value = guesses[k].value;
    for (Index j = 0; j < length(value); ++j)
      value[j] *= census_.units[j];
    return context_.query.distance(value);
  };
  Vector<Index> order = order_by(length(guesses), distance);
  order.resize(most_copies(length(order)));
  const bool may_be_ring = cluster.is_finite() && !is_parted(c, {});
  Pairs pairs;
  for (const Index k : order) {
    context_.control.check_time();
    if (distance(k) > context_.found.reach())
      break;
    if (std::optional<Eigenpair> pair = may_be_ring ? std::nullopt : new_limit(guesses[k], pairs)) {
      pairs.push_back(std::move(*pair));
      continue;
    }
    Eigenpair tuple = Census::tuple_of(cluster.mean, cluster.radius);
    // A guess comes from ill-conditioned vectors, and may lie outside the cluster.
    for (Index j = 0; j < length(tuple.value); ++j)
      tuple.error[j] += std::max(tuple.error[j], std::abs(guesses[k].value[j] - tuple.value[j]));
    tuple.value = guesses[k].value;
    if (!cluster.is_finite())
      tuple.error.assign(system_.size(), uncertainty(system_, tuple.value).radius);
    if (extent(tuple.error) > 0 && is_finite(extent(tuple.error)) &&
        !may_be_infinite(tuple.value, tuple.error))
      if (std::optional<Eigenpair> pair = with_vectors(std::move(tuple)))
        pairs.push_back(std::move(*pair));
  }
  pairs = for_context(std::move(pairs));
  // Such a guess may also be the value of another cluster.
  std::erase_if(pairs, [&](const Eigenpair &pair) {
    return context_.found.find(pair.value, pointers(pair.right),
                               half_precision * extent(pair.value), 1 - half_precision) >= 0;
  });
  return pairs;
}

} // namespace meptt::dense
