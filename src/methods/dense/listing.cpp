#include "methods/dense/listing.hpp"

#include "mep/iteration.hpp"
#include "mep/rounding.hpp"
#include "methods/dense/curves.hpp"
#include "support/order.hpp"

namespace meptt::dense {

using verify::Cluster;
using verify::Remainder;

namespace {

/// One for each tuple. Its copies are adjacent.
Vector<verify::Member> members_of(const verify::Census &census, const Pairs &pairs) {
  Vector<verify::Member> members;
  for (Index p = 0; p < length(pairs); ++p)
    if (p == 0 || pairs[p].value != pairs[p - 1].value)
      members.push_back(census.member(pairs[p]));
  return members;
}

} // namespace

Listing::Listing(Context &context, Random &random)
    : context_(context), random_(random),
      survey_(context.system, Vector<double>(context.system.size(), 1.0), random, context.control),
      extraction_(survey_, context), zoom_(survey_.problem.system),
      taken_(census().clusters.size()) {
  for (const Cluster &cluster : census().clusters)
    least_.push_back(census().least_distance(cluster, context.query));
  // A regular pencil has no curve, whatever an earlier search took for one.
  context.singular =
      census().corank > 0 &&
      (context.singular || has_curve(survey_.problem.system, random, context.control));
}

void Listing::fill() {
  keep({});
  const Vector<Index> order = order_by(length(least_), [&](Index c) { return least_[c]; });
  for (auto next = order.begin(); next != order.end() && may_be_wanted(*next);) {
    const Index lacking = context_.query.count - context_.found.size();
    const Index size = context_.query.count == 0
                           ? 4 * context_.batch_size()
                           : std::clamp<Index>(lacking, 2, 4 * context_.batch_size());
    Vector<Index> batch;
    for (; next != order.end() && may_be_wanted(*next) && length(batch) < size; ++next)
      batch.push_back(*next);
    take_clusters(batch);
    context_.step("dense");
  }

  std::erase_if(open_, [&](Index c) { return !may_be_wanted(c); });
  const auto needs_zoom = [&](Index c) { return is_worth_a_zoom(c); };
  for (const Index c : open_)
    if (needs_zoom(c))
      zoom_.plan(census(), census().clusters[c]);
  for (Vector<double> units;
       std::any_of(open_.begin(), open_.end(), needs_zoom) && !(units = zoom_.next()).empty();) {
    take_from(Survey(context_.system, units, random_, context_.control));
    context_.step("dense");
  }

  for (const Index c : open_) {
    if (assignment_.taken[c] == 0)
      keep(extraction_.resolved(c, true));
    keep(extraction_.one_point(c, assignment_.members[c]));
  }
  for (const Index c : open_)
    if (!Remainder(census().clusters[c], assignment_.members[c]).is_infinite())
      keep(extraction_.unresolved(c, assignment_.members[c]));
}

void Listing::take_rest() {
  take_clusters(order_by(length(least_), [&](Index c) { return least_[c]; }));
}

/// A cluster that is too vague for its power sums is mostly so in any units.
bool Listing::is_worth_a_zoom(Index c) const {
  const Cluster &cluster = census().clusters[c];
  const Remainder rest(cluster, assignment_.members[c]);
  return rest.size() > 0 && (zoom_.may_hide(census(), cluster) || rest.is_scattered() ||
                             (zoom_.is_cheap() && !rest.is_sharp(0)));
}

/// Of two conjugate clusters, one is refined and the other gets its mirror image.
void Listing::take_clusters(const Vector<Index> &batch) {
  Vector<Index> own;
  for (const Index c : batch)
    if (taken_[c] == 0 && census().clusters[c].origin != Cluster::Origin::restriction) {
      own.push_back(c);
      taken_[c] = 1;
      if (extraction_.mirror(c) >= 0)
        taken_[extraction_.mirror(c)] = 1;
    }
  const auto may_hide = [&](Index c) { return zoom_.may_hide(census(), census().clusters[c]); };
  Vector<Pairs> results(own.size());
  context_.control.pool.for_each(length(own), [&](Index k) {
    context_.control.check_time();
    const Index c = own[k];
    Pairs &pairs = results[k] = extraction_.resolved(c, !may_hide(c));
    if (may_hide(c))
      return;
    for (Eigenpair &pair : extraction_.one_point(c, members_of(census(), pairs)))
      pairs.push_back(std::move(pair));
  });
  for (Index k = 0; k < length(own); ++k) {
    context_.control.statistics.refinements += static_cast<double>(results[k].size());
    for (Eigenpair &pair : results[k])
      sharpen(pair);
    keep(results[k]);
    // Its pairs may have gone to a cluster that overlaps it. A second try would repeat them.
    Index given = 0;
    for (const verify::Member &member : members_of(census(), results[k]))
      given += member.multiplicity;
    const Index mirror = extraction_.mirror(own[k]);
    if (mirror >= 0) {
      for (Eigenpair &pair : results[k])
        pair = meptt::conjugate(std::move(pair));
      keep(std::move(results[k]));
    }
    for (const Index c : {own[k], mirror})
      if (c >= 0 && std::max(given, assignment_.taken[c]) < census().clusters[c].size() &&
          (may_hide(c) || !Remainder(census().clusters[c], assignment_.members[c]).is_infinite()))
        open_.push_back(c);
  }
}

/// Takes what lies in the open clusters, and plans a still closer look at what stays together.
void Listing::take_from(const Survey &closer) {
  const Extraction extraction(closer, context_);
  const Index earlier = context_.found.size();
  survey_.census.compare_with(closer.census);
  Vector<Index> scattered;
  for (Index c = 0; c < length(closer.census.clusters); ++c) {
    const Cluster &cluster = closer.census.clusters[c];
    if (cluster.origin == Cluster::Origin::restriction ||
        (!zoom_.is_cheap() && !Remainder(cluster, {}).is_sharp(0)))
      continue;
    if (cluster.is_finite()) {
      const verify::Member centre = census().member(closer.census.centre(cluster));
      if (std::none_of(open_.begin(), open_.end(),
                       [&](Index k) { return census().contains(census().clusters[k], centre); }))
        continue;
    }
    context_.control.check_time();
    const bool goes_on = zoom_.may_hide(closer.census, cluster) && cluster.size() > 1 &&
                         zoom_.plan(closer.census, cluster);
    Pairs pairs = extraction.resolved(c, !goes_on);
    const Vector<verify::Member> known = members_of(closer.census, pairs);
    const Remainder rest(cluster, known);
    const Pairs point = goes_on ? Pairs() : extraction.one_point(c, known);
    if (point.empty() && rest.size() > 0 && zoom_.may_hide(closer.census, cluster))
      zoom_.plan(closer.census, cluster);
    else if (point.empty() && rest.is_scattered())
      scattered.push_back(c);
    pairs.insert(pairs.end(), point.begin(), point.end());
    offer(std::move(pairs), earlier);
  }
  for (const Index c : scattered)
    zoom_.plan(closer.census, closer.census.clusters[c]);
}

/// Keeps the pairs that an open cluster has room for, and that differ from the `earlier` first
/// ones.
void Listing::offer(Pairs pairs, Index earlier) {
  for (auto first = pairs.begin(); first != pairs.end();) {
    const auto last =
        std::find_if(first, pairs.end(), [&](auto &pair) { return pair.value != first->value; });
    Pairs copies(first, last);
    first = last;
    if (copies.size() == 1)
      sharpen(copies[0]);
    bool is_new = !may_be_infinite(copies[0].value, copies[0].error);
    for (Index k = 0; k < earlier && is_new; ++k)
      is_new = are_distinct(context_.found[k], copies[0]);
    const Index c = census().place(census().member(copies[0]), &assignment_);
    if (is_new && std::find(open_.begin(), open_.end(), c) != open_.end())
      keep(std::move(copies));
  }
}

void Listing::keep(Pairs pairs) {
  for (Eigenpair &pair : pairs)
    context_.found.append(std::move(pair));
  census().assign(context_.found, assignment_);
}

/// Refines a tiny or huge tuple in units of its own size, where its errors are relative ones.
void Listing::sharpen(Eigenpair &pair) {
  const double tolerance = context_.control.settings.tolerance;
  const Vector<double> units =
      pair.multiplicity == 1 ? zoom_.units_for(pair, tolerance) : Vector<double>();
  if (units.empty())
    return;
  constexpr std::size_t most_kept = 8; // Each is a copy of the problem.
  if (rescaled_.size() == most_kept && !rescaled_.contains(units))
    rescaled_.clear();
  const Rescaled &own = rescaled_.try_emplace(units, context_.system, units).first->second;
  std::optional<Eigenpair> sharper =
      iterate(own.system, own.scaling.scaled(Guess{pair.value, pair.right}), tolerance).pair;
  if (!sharper || sharper->real != pair.real)
    return;
  Eigenpair other = own.scaling.unscaled(std::move(*sharper));
  double gain = 1;
  for (Index j = 0; j < length(units); ++j) {
    if (std::abs(other.value[j] - pair.value[j]) > 2 * pair.error[j] + other.error[j])
      return;
    gain *= pair.error[j] / other.error[j];
  }
  if (gain > 1 && !is_clear(extent(other.error), extent(pair.error)))
    pair = std::move(other);
}

} // namespace meptt::dense
