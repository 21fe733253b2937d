#include "methods/krylov/defective.hpp"

#include "mep/corrector.hpp"
#include "mep/eigenvalue.hpp"
#include "mep/kernel.hpp"
#include "mep/null_vectors.hpp"
#include "mep/rounding.hpp"
#include "verify/contour/winding.hpp"

#include <numbers>
#include <utility>

namespace meptt {
namespace {

using verify::Determinant;

/// The circles grow by this factor, from the ring of a Jordan block of order 2 to beyond that of
/// order 8, which has about a hundredth of the scale.
constexpr double growth = 8;
constexpr double largest_share = 0.2;
constexpr Index nodes = 8;

/// Between two radii a factor of 2 apart, the order of a zero is the slope of log |f|.
std::optional<Index> order_from(Complex outer_log, Complex inner_log) {
  constexpr double slack = 0.25;
  const double slope = (outer_log.real() - inner_log.real()) / std::numbers::ln2;
  if (!(std::abs(slope - std::round(slope)) < slack))
    return std::nullopt;
  return std::lround(slope);
}

struct Zeros {
  Complex mean;
  double radius;
  Index order;
};

std::optional<Zeros> cluster_in(const Determinant &determinant, Complex centre, double radius) {
  const Complex first = determinant.at(centre + radius).log;
  const std::optional<Index> order = order_from(first, determinant.at(centre + radius / 2).log);
  if (!order || *order < 1)
    return std::nullopt;
  const auto k = static_cast<double>(*order);
  Vector<Complex> logs{first};
  for (Index j = 1; j < nodes; ++j) {
    const Complex w = verify::node(j, nodes);
    logs.push_back(determinant.at(centre + radius * w).log - k * std::log(w));
  }
  if (!all_finite<Complex>(logs))
    return std::nullopt;
  const verify::Winding winding({centre, radius, radius}, logs);
  if (!winding.is_level() ||
      !winding.agrees_at_probe(determinant.at(winding.probe()).log -
                               k * std::log((winding.probe() - centre) / radius)))
    return std::nullopt;
  Complex moment = 0; // The coefficient of 1 / w is minus the sum of the zeros.
  for (Index j = 1; j < nodes; ++j) {
    const Complex change = logs[j] - first;
    moment += Complex(change.real(), std::remainder(change.imag(), 2 * std::numbers::pi)) *
              verify::node(j, nodes);
  }
  return Zeros{centre - radius * moment / (k * nodes), radius, *order};
}

std::optional<Zeros> smallest_cluster(const Determinant &determinant, Complex centre,
                                      double scale) {
  for (double radius = half_precision * (std::abs(centre) + scale); radius < largest_share * scale;
       radius *= growth)
    if (const std::optional<Zeros> cluster = cluster_in(determinant, centre, radius))
      return cluster;
  return std::nullopt;
}

/// The smallest circle is the noisiest, so a wider one gives the mean.
std::optional<Zeros> centred_cluster(const Determinant &determinant, Complex start, double scale) {
  constexpr double centred = 1e-6; // of the radius
  std::optional<Zeros> cluster = smallest_cluster(determinant, start, scale);
  if (!cluster || cluster->order == 1 ||
      std::abs(cluster->mean - start) < centred * cluster->radius)
    return cluster;
  Complex mean = cluster->mean;
  for (double radius = growth * cluster->radius; radius < largest_share * scale / growth;
       radius *= growth) {
    const std::optional<Zeros> wider = cluster_in(determinant, mean, radius);
    if (!wider || wider->order != cluster->order)
      break;
    if (std::abs(std::exchange(mean, wider->mean) - wider->mean) < centred * cluster->radius)
      break;
    if (radius > growth * growth * cluster->radius)
      break;
  }
  cluster = smallest_cluster(determinant, mean, scale);
  if (cluster)
    cluster->mean = mean;
  return cluster;
}

/// The tuples of a cluster, with their errors and multiplicities but no vectors. Solutions at the
/// mean are one tuple if they are nearer to each other than to those on the circle.
Vector<Eigenpair> tuples_of(const Determinant &determinant, const Zeros &cluster,
                            bool is_real_problem) {
  const Vector<Determinant::Factor> centre = determinant.factors(cluster.mean);
  const Vector<Determinant::Factor> outer = determinant.factors(cluster.mean + cluster.radius);
  const Vector<Determinant::Factor> inner = determinant.factors(cluster.mean + cluster.radius / 2);
  if (centre.empty() || outer.empty())
    return {};
  Vector<Index> group(centre.size());
  for (Index k = 0; k < length(centre); ++k) {
    const Tuple &own = centre[k].point;
    const double reach = separation(outer[nearest_factor(outer, own)].point, own);
    Index first = 0;
    while (first < k && !(separation(centre[first].point, own) < reach))
      ++first;
    group[k] = first < k ? group[first] : k;
  }
  Vector<Eigenpair> tuples;
  Index total = 0;
  for (Index g = 0; g < length(centre); ++g) {
    if (group[g] != g)
      continue;
    Eigenpair tuple;
    tuple.value.resize(centre[g].point.size());
    tuple.error.resize(tuple.value.size());
    const auto members = static_cast<double>(std::count(group.begin(), group.end(), g));
    for (Index k = g; k < length(centre); ++k)
      if (group[k] == g)
        axpy<Complex>(1 / members, centre[k].point, tuple.value);
    const auto log_of = [&](const Vector<Determinant::Factor> &factors) {
      Complex sum = 0;
      for (const Determinant::Factor &factor : factors)
        if (group[nearest_factor(centre, factor.point)] == g) {
          sum += factor.log;
          for (Index j = 0; j < length(tuple.value); ++j)
            tuple.error[j] = std::max({tuple.error[j], std::abs(factor.point[j] - tuple.value[j]),
                                       clear_margin * epsilon * extent(tuple.value)});
        }
      return sum;
    };
    tuple.multiplicity = order_from(log_of(outer), log_of(inner)).value_or(0);
    // A tuple that is its own mirror image is real, so its imaginary parts show errors which the
    // circle does not: those of a parameter that is the same all round it.
    Tuple mirror = tuple.value;
    for (Complex &entry : mirror)
      entry = std::conj(entry);
    if (is_real_problem && std::abs(cluster.mean.imag()) <= cluster.radius &&
        group[nearest_factor(centre, mirror)] == g)
      for (Index j = 0; j < length(mirror); ++j)
        tuple.error[j] = std::max(tuple.error[j], 2 * std::abs(mirror[j].imag()));
    if (tuple.multiplicity < 0) // The factors of the two radii do not correspond.
      return {};
    total += tuple.multiplicity;
    if (tuple.multiplicity > 0)
      tuples.push_back(std::move(tuple));
  }
  return total == cluster.order ? tuples : Vector<Eigenpair>{};
}

/// Nothing unless the tuple is defective.
Vector<Eigenpair> pairs_of(const System &system, Eigenpair tuple, Index p) {
  tuple.real = is_real(system);
  for (Index j = 0; j < length(tuple.value); ++j)
    tuple.real = tuple.real && std::abs(tuple.value[j].imag()) <= tuple.error[j];
  if (tuple.real)
    tuple.value = real_part(tuple.value);
  // Beyond its own size, a tuple is no longer told from any other.
  if (!(extent(tuple.error) < std::max(extent(tuple.value), 1.0)))
    return {};
  // The zeros are distinct eigenvalues unless their mean solves the equations entry by entry.
  Vector<double> offset = tuple.error;
  offset[p] = epsilon * (std::abs(tuple.value[p]) + tuple.error[p]);
  for (const Equation &equation : system)
    if (!is_solved_near(equation, tuple.value, offset))
      return {};
  set_null_vectors(system, tuple);
  // The errors come from the circle, and may be wide. But rounding alone has made the ring, so its
  // mean must solve the equations without their help.
  if (!(tuple.backward_error <= half_precision))
    return {};
  Vector<Eigenpair> copies = all_copies(system, tuple, tuple.multiplicity);
  return length(copies) < tuple.multiplicity ? copies : Vector<Eigenpair>{};
}

void replace(FoundSet &found, const Vector<Eigenpair> &copies) {
  const Eigenpair &own = copies[0];
  for (Eigenpair &pair : found.take_all())
    for (Index j = 0; j < length(own.value); ++j)
      if (is_clear(std::abs(pair.value[j] - own.value[j]) - own.error[j], pair.error[j])) {
        found.append(std::move(pair));
        break;
      }
  for (const Eigenpair &copy : copies)
    found.append(copy);
}

} // namespace

std::optional<Complex> keep_defective(Context &context, const Determinant &determinant, Index p,
                                      Complex start, double scale) {
  const std::optional<Zeros> cluster = centred_cluster(determinant, start, scale);
  if (!cluster || cluster->order == 1)
    return std::nullopt;
  bool has_kept = false;
  Vector<Guess> others;
  for (Eigenpair &tuple : tuples_of(determinant, *cluster, is_real(context.system))) {
    tuple.value[p] = cluster->mean;
    Vector<Eigenpair> copies = pairs_of(context.system, tuple, p);
    if (copies.empty()) {
      others.push_back({tuple.value, {}});
      continue;
    }
    has_kept = true;
    replace(context.found, copies);
    if (is_real(context.system) && !copies[0].real) {
      for (Eigenpair &copy : copies)
        copy = conjugate(std::move(copy));
      replace(context.found, copies);
    }
  }
  if (!has_kept)
    return std::nullopt;
  context.submit(others);
  return cluster->mean;
}

} // namespace meptt
