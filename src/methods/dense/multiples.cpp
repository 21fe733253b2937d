// The Resolver's ways to take several members of a cluster as one eigenvalue.
#include "methods/dense/resolver.hpp"

#include "linalg/products.hpp"
#include "mep/multiplicity.hpp"
#include "mep/rounding.hpp"

#include <utility>

namespace meptt::dense {
namespace {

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

} // namespace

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
  if (system_[0].conditions() > 1 || context_.singular)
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

void Resolver::narrow_exact_multiples() {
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
