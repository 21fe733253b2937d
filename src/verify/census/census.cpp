#include "verify/census/census.hpp"

#include "mep/rounding.hpp"
#include "support/error.hpp"
#include "verify/grant.hpp"

#include <numbers>
#include <numeric>

namespace meptt::verify {
namespace {

/// The least distance of a tuple whose entries have at least these moduli.
double least_far_distance(const Vector<double> &moduli, const Query &query) {
  const double own = moduli[query.parameter];
  if (query.kind == Query::Kind::tuple) {
    double least = 0;
    for (Index j = 0; j < length(moduli); ++j)
      least = std::max(least, query.weights[j] * (moduli[j] - std::abs(query.centre[j])));
    return least;
  }
  if (query.kind != Query::Kind::region) {
    const double target = std::abs(query.target);
    return std::max(own - target, 0.0) - target;
  }
  const Box &box = query.box;
  return own / std::numbers::sqrt2 - std::max({-box.re_min, box.re_max, -box.im_min, box.im_max});
}

bool are_told_apart(const Vector<Member> &members) {
  for (Index a = 0; a < length(members); ++a)
    for (Index b = 0; b < a; ++b)
      if (coincide(members[a].tuple, members[b].tuple))
        return false;
  return true;
}

} // namespace

Eigenpair Census::tuple_of(const Tuple &gamma, const Vector<double> &error) {
  Eigenpair pair;
  const double least = std::max(std::abs(gamma[0]) - error[0], std::abs(gamma[0]) / 2);
  for (Index l = 1; l < length(gamma); ++l) {
    pair.value.push_back(gamma[l] / gamma[0]);
    pair.error.push_back((error[l] + std::abs(pair.value.back()) * error[0]) / least);
  }
  return pair;
}

Eigenpair Census::centre(const Cluster &cluster) const {
  Eigenpair pair = tuple_of(cluster.mean, cluster.radius);
  for (Index j = 0; j < length(units); ++j) {
    pair.value[j] *= units[j];
    pair.error[j] *= units[j];
  }
  return pair;
}

double Census::least_distance(const Cluster &cluster, const Query &query) const {
  const Index m = length(units);
  Vector<double> reach(m + 1);
  for (Index l = 0; l <= m; ++l)
    reach[l] = cluster.radius[l] + clear_margin * cluster.noise[l];
  if (!is_finite(extent(reach)) || !all_finite<Complex>(cluster.mean))
    return -infinity;
  if (std::abs(cluster.mean[0]) > 2 * reach[0]) {
    const Eigenpair pair = tuple_of(cluster.mean, reach);
    Tuple value(m);
    Tuple error(m);
    for (Index j = 0; j < m; ++j) {
      value[j] = units[j] * pair.value[j];
      error[j] = units[j] * pair.error[j];
    }
    const double off_axis = std::abs(value[query.parameter].imag());
    if (query.kind == Query::Kind::interval && is_clear(off_axis, query.sensitivity(error)))
      return infinity;
    return query.distance(value) - query.sensitivity(error);
  }
  Vector<double> moduli(m);
  for (Index j = 0; j < m; ++j)
    moduli[j] = units[j] * std::max(std::abs(cluster.mean[j + 1]) - reach[j + 1], 0.0) /
                (std::abs(cluster.mean[0]) + reach[0] + 1 / farthest);
  return least_far_distance(moduli, query);
}

Member Census::member(const Eigenpair &pair) const {
  Member result{{1}, {0}, pair.multiplicity, {}};
  result.tuple.value = pair.value;
  result.tuple.error = pair.error;
  for (Index j = 0; j < length(units); ++j) {
    result.gamma.push_back(pair.value[j] / units[j]);
    result.error.push_back(pair.error[j] / units[j]);
  }
  Complex divisor = 0;
  double divisor_error = 0;
  for (Index l = 0; l < length(denominator); ++l) {
    divisor += denominator[l] * result.gamma[l];
    divisor_error += std::abs(denominator[l]) * result.error[l];
  }
  for (Index l = 0; l < length(denominator); ++l) {
    result.gamma[l] /= divisor;
    result.error[l] =
        (result.error[l] + std::abs(result.gamma[l]) * divisor_error) / std::abs(divisor) +
        epsilon * std::abs(result.gamma[l]);
  }
  return result;
}

/// The error of a multiple tuple is the radius of its ring, but the tuple is that ring's centre.
bool Census::contains(const Cluster &cluster, const Member &member) const {
  for (Index l = 0; l < length(member.gamma); ++l) {
    double own = member.multiplicity == 1 ? member.error[l] : 0;
    if (l == 0) // However vague, a finite tuple does not reach the infinite ones by its own error.
      own = std::min(own, std::abs(member.gamma[0]) / 2);
    const double reach = 2 * cluster.radius[l] + clear_margin * cluster.noise[l] + own;
    if (!(std::norm(member.gamma[l] - cluster.mean[l]) <= reach * reach))
      return false;
  }
  return true;
}

Index Census::place(const Member &member, const Assignment *filled) const {
  const Complex key =
      std::inner_product(numerator.begin(), numerator.end(), member.gamma.begin(), Complex());
  Index best = -1;
  double tightest = infinity;
  for (Index c = 0; c < length(clusters); ++c) {
    const Cluster &cluster = clusters[c];
    if (cluster.origin == Cluster::Origin::restriction || !contains(cluster, member) ||
        (filled && filled->taken[c] + member.multiplicity > cluster.size()))
      continue;
    if (const double size = std::abs(key - cluster.keys[0]) + cluster.key_radius;
        size <= tightest) {
      tightest = size;
      best = c;
    }
  }
  return best;
}

void Census::assign(const FoundSet &found, Assignment &assignment) const {
  assignment.members.resize(clusters.size());
  assignment.taken.resize(clusters.size());
  for (Index &k = assignment.pairs; k < found.size(); ++k) {
    if (k > 0 && found[k].multiplicity > 1 && found[k].value == found[k - 1].value)
      continue;
    const Member own = member(found[k]);
    if (const Index c = place(own, &assignment); c < 0) {
      ++assignment.strays;
    } else {
      assignment.members[c].push_back(own);
      assignment.taken[c] += own.multiplicity;
    }
  }
}

void Census::compare_with(const Census &other) {
  if (other.corank != corank)
    return;
  Index vague = 0;
  for (const Cluster &cluster : other.clusters)
    vague += cluster.is_finite() ? 0 : cluster.size();
  most_infinite_ = std::min(most_infinite_, vague);
}

Verdict Census::examine(Context &context) const {
  Assignment assignment;
  assign(context.found, assignment);
  Index finite = 0;
  Index infinite = 0;
  Index unwanted = 0;
  Index singular = corank;
  Index unexplained = 0;
  const auto is_wanted = [&](const Member &member) {
    return context.query.distance(member.tuple.value) <= context.found.reach();
  };
  for (Index c = 0; c < length(clusters); ++c) {
    const Cluster &cluster = clusters[c];
    const Remainder rest(cluster, assignment.members[c]);
    finite += cluster.size() - rest.size();
    if (cluster.origin == Cluster::Origin::restriction)
      singular += rest.size();
    else if (least_distance(cluster, context.query) > context.found.reach() &&
             std::none_of(assignment.members[c].begin(), assignment.members[c].end(), is_wanted))
      unwanted += rest.size();
    else if (!are_told_apart(assignment.members[c]) || !rest.is_infinite())
      unexplained += cluster.size();
    else
      infinite += rest.size();
  }
  if (infinite > most_infinite_)
    unexplained += infinite;
  Index all = corank;
  for (const Cluster &cluster : clusters)
    all += cluster.size();
  if (unexplained > 0)
    return {.reason = text("rounding errors do not tell apart ", unexplained, " of the ", all,
                           " eigenvalues of the Delta matrices, and they may be wanted"),
            .missing = unexplained};
  if (assignment.strays > 0)
    return {.reason = text(assignment.strays, " pairs match no eigenvalue of the Delta matrices")};
  return {Grant::exhaustive(),
          text("all ", all, " eigenvalues of the Delta matrices are accounted for: ", finite,
               " found, with their multiplicities, ", unwanted, " out of range, ", infinite,
               " infinite and ", singular, " in the singular part")};
}

} // namespace meptt::verify
