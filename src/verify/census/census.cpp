#include "verify/census/census.hpp"

#include "mep/rounding.hpp"
#include "support/error.hpp"
#include "verify/grant.hpp"

#include <numbers>
#include <numeric>
#include <utility>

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

} // namespace

Census::Census(const System &system, Setup setup, ExactCount &exact, Random &random,
               const Control &control)
    : system_(system), setup_(std::move(setup)), exact_(exact), control_(control),
      spectrum_(system, setup_, random, control) {}

Eigenvalue Census::tuple_of(const Tuple &gamma, const Vector<double> &error) const {
  Eigenvalue tuple;
  const double least = std::max(std::abs(gamma[0]) - error[0], std::abs(gamma[0]) / 2);
  for (Index j = 0; j < length(setup_.units); ++j) {
    const Complex own = gamma[j + 1] / gamma[0];
    tuple.value.push_back(setup_.units[j] * own);
    tuple.error.push_back(setup_.units[j] * (error[j + 1] + std::abs(own) * error[0]) / least);
  }
  return tuple;
}

double Census::least_distance(const Cluster &cluster, const Query &query) const {
  const Vector<double> &units = setup_.units;
  const Index m = length(units);
  Vector<double> reach(m + 1);
  for (Index l = 0; l <= m; ++l)
    reach[l] = cluster.radius[l] + clear_margin * cluster.noise[l];
  if (!is_finite(extent(reach)) || !all_finite<Complex>(cluster.mean))
    return -infinity;
  if (std::abs(cluster.mean[0]) > 2 * reach[0]) {
    const Eigenvalue tuple = tuple_of(cluster.mean, reach);
    const double error = query.sensitivity(vector_cast<Complex>(tuple.error));
    const double off_axis = std::abs(tuple.value[query.parameter].imag());
    if (query.kind == Query::Kind::interval && is_clear(off_axis, error))
      return infinity;
    return query.distance(tuple.value) - error;
  }
  Vector<double> moduli(m);
  for (Index j = 0; j < m; ++j)
    moduli[j] = units[j] * std::max(std::abs(cluster.mean[j + 1]) - reach[j + 1], 0.0) /
                (std::abs(cluster.mean[0]) + reach[0] + 1 / farthest);
  return least_far_distance(moduli, query);
}

Member Census::member(const Eigenvalue &value) const {
  Member result{{1}, {0}, value.multiplicity};
  for (Index j = 0; j < length(setup_.units); ++j) {
    result.gamma.push_back(value.value[j] / setup_.units[j]);
    result.error.push_back(value.error[j] / setup_.units[j]);
  }
  for (const auto &[a, b] : setup_.formulation->plan.ties) {
    result.error.push_back(std::abs(result.gamma[a]) * result.error[b] +
                           (std::abs(result.gamma[b]) + result.error[b]) * result.error[a]);
    result.gamma.push_back(result.gamma[a] * result.gamma[b]);
  }
  const Vector<double> &denominator = spectrum_.denominator;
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
    if (l == 0) // A finite tuple does not reach the infinite ones by its own error.
      own = std::min(own, magnitude(member.gamma[0]) / 3);
    const double reach = 2 * cluster.radius[l] + clear_margin * cluster.noise[l] + own;
    if (!(std::norm(member.gamma[l] - cluster.mean[l]) <= reach * reach))
      return false;
  }
  return true;
}

Index Census::place(const Member &member, const Assignment *filled) const {
  const Vector<double> &numerator = spectrum_.numerator;
  const Complex key =
      std::inner_product(numerator.begin(), numerator.end(), member.gamma.begin(), Complex());
  Index best = -1;
  double tightest = infinity;
  for (Index c = 0; c < length(clusters()); ++c) {
    const Cluster &cluster = clusters()[c];
    if (cluster.origin == Cluster::Origin::restriction || !contains(cluster, member) ||
        (filled && filled->taken[c] + member.multiplicity > cluster.size()))
      continue;
    // A value that would fill the cluster is its mean, which is far more accurate than its radius.
    const Complex mean =
        std::inner_product(numerator.begin(), numerator.end(), cluster.mean.begin(), Complex());
    const bool fills = member.multiplicity > 1 && member.multiplicity == cluster.size();
    if (const double size = std::abs(key - mean) + (fills ? 0 : cluster.key_radius);
        size <= tightest) {
      tightest = size;
      best = c;
    }
  }
  return best;
}

Index Census::containing(const Member &member) const {
  return std::count_if(clusters().begin(), clusters().end(), [&](const Cluster &cluster) {
    return cluster.origin != Cluster::Origin::restriction && contains(cluster, member);
  });
}

/// A well-conditioned copy of a value has a cluster of its own, inside that of the others.
Index Census::put(Member member, Assignment &assignment) const {
  const auto enter = [&](Assignment &into) {
    const Index c = place(member, &into);
    if (c >= 0) {
      into.members[c].push_back(member);
      into.taken[c] += member.multiplicity;
    }
    return c;
  };
  if (const Index c = enter(assignment); c >= 0 || member.multiplicity == 1)
    return c;
  Assignment shared = assignment;
  Index c = -1;
  for (Index left = std::exchange(member.multiplicity, 1); left > 0; --left)
    if ((c = enter(shared)) < 0)
      return c;
  assignment = std::move(shared);
  return c;
}

bool Census::has_room(const Eigenvalue &value, Assignment assignment) const {
  return put(member(value), assignment) >= 0;
}

void Census::assign(const Vector<Eigenvalue> &values, Assignment &assignment) const {
  assignment.members.resize(clusters().size());
  assignment.taken.resize(clusters().size());
  while (assignment.places.size() < values.size()) {
    const Index c = put(member(values[assignment.places.size()]), assignment);
    assignment.places.push_back(c);
  }
}

/// Numbers of eigenvalues, with their multiplicities.
struct Census::Account {
  Index found = 0;
  Index found_far = 0;    ///< those of them that lie in clusters which reach infinity
  Index out_of_range = 0; ///< clearly finite
  Index undecided = 0;    ///< out of range too, whether finite or not
  Index infinite = 0;
  Index singular = 0;
  Index unexplained = 0;
  Index strays = 0; ///< found tuples that fit no cluster
  bool are_strays_isolated = true;
  bool shares_cluster = false; ///< some found tuples lie in the same one
  Index clusters = 0;          ///< that are out of range and finite
  /// Whether a finite value that passes for infinite could be wanted.
  bool wants_infinite = false;
};

Census::Account Census::account(const Vector<Eigenvalue> &values, const Query *query,
                                double reach) const {
  Assignment assignment;
  assign(values, assignment);
  Account sums;
  sums.singular = spectrum_.corank;
  sums.wants_infinite = spectrum_.removed > 0;
  Vector<char> holds_wanted(clusters().size());
  for (Index k = 0; k < length(values); ++k) {
    sums.found += values[k].multiplicity;
    if (assignment.places[k] < 0) {
      ++sums.strays;
      sums.are_strays_isolated = sums.are_strays_isolated && values[k].is_isolated;
    } else if (query && query->distance(values[k].value) <= reach) {
      holds_wanted[assignment.places[k]] = 1;
    }
  }
  for (Index c = 0; c < length(clusters()); ++c) {
    const Cluster &cluster = clusters()[c];
    sums.shares_cluster = sums.shares_cluster || assignment.members[c].size() > 1;
    sums.found_far += cluster.is_finite() ? 0 : assignment.taken[c];
    if (assignment.taken[c] == cluster.size())
      continue;
    const Remainder rest(cluster, assignment.members[c]);
    const bool is_wanted =
        holds_wanted[c] != 0 || (query && least_distance(cluster, *query) <= reach);
    if (cluster.origin == Cluster::Origin::restriction) {
      sums.singular += rest.size();
    } else if (!is_wanted && cluster.is_finite() && cluster.origin == Cluster::Origin::problem) {
      sums.out_of_range += rest.size();
      ++sums.clusters;
    } else if (rest.is_infinite()) {
      sums.infinite += rest.size();
      sums.wants_infinite = sums.wants_infinite || is_wanted;
    } else {
      (is_wanted ? sums.unexplained : sums.undecided) += rest.size();
    }
  }
  return sums;
}

bool Census::hides_finite_values(const Vector<Eigenvalue> &values) const {
  const Account sums = account(values);
  return exact_.finite() > sums.found + sums.out_of_range;
}

bool Census::are_clusters_points() const {
  if (!are_clusters_points_) {
    Index finite = 0;
    Index points = 0;
    for (const Cluster &cluster : clusters())
      if (cluster.origin != Cluster::Origin::restriction && !Remainder(cluster, {}).is_infinite()) {
        finite += cluster.size();
        ++points;
      }
    are_clusters_points_ = exact_.finite() == finite && exact_.distinct() == points;
  }
  return *are_clusters_points_;
}

bool Census::has_exact_multiplicities(const Vector<Eigenvalue> &values) const {
  const Account sums = account(values);
  return exact_.finite() == sums.found + sums.out_of_range &&
         exact_.distinct() == length(values) + sums.clusters;
}

/// The finite eigenvalues that pass for infinite or singular even without any cancellation.
Index Census::hidden_by_grading() const {
  if (hidden_by_grading_)
    return *hidden_by_grading_;
  Random random(17);
  const System generic = without_cancellation(system_);
  const DeltaSpectrum seen(generic, setup_, random, control_, false);
  Index finite = seen.order - seen.removed - seen.corank;
  for (const Cluster &cluster : seen.clusters)
    // The factors may have moved a value by two digits from where it passes for infinite.
    if (cluster.origin == Cluster::Origin::restriction || Remainder(cluster, {}).is_infinite() ||
        !is_clear(std::abs(cluster.mean[0]), clear_margin * clear_margin * cluster.noise[0]))
      finite -= cluster.size();
  hidden_by_grading_ = finite == seen.order
                           ? 0
                           : ExactCount(generic, *setup_.formulation, control_).finite() - finite;
  return *hidden_by_grading_;
}

/// Norms cannot tell an infinite eigenvalue from a huge one, or a singular pencil from a graded
/// one. Returns nothing if exact arithmetic agrees with them, or if the difference is that the data
/// were rounded.
std::string Census::doubt_about_rest(const Account &sums, const Vector<Eigenvalue> &values) const {
  // A finite value that has fewer digits is one of a row that ends among the infinite ones.
  constexpr double least_accuracy = 1e-6;
  if (!sums.wants_infinite && spectrum_.ranks_are_clear &&
      (spectrum_.corank == 0 || spectrum_.corank == exact_.corank()))
    return "";
  const Index finite = sums.found + sums.out_of_range;
  if (exact_.finite() == finite && (spectrum_.removed > 0 || spectrum_.corank == exact_.corank()))
    return "";
  const auto is_near_infinity = [](const Eigenvalue &own) {
    return own.multiplicity == 1 && extent(own.value) > clear_margin &&
           extent(own.error) > least_accuracy * extent(own.value);
  };
  const auto is_unit = [](double unit) { return unit == 1; };
  if (!spectrum_.ranks_are_clear)
    return "rounding errors leave the rank of a matrix unclear";
  if (spectrum_.removed > 0 && spectrum_.is_singular && !setup_.is_cross_checked)
    return "the staircase method may have removed regular eigenvalues";
  if (!spectrum_.is_halved && std::all_of(setup_.units.begin(), setup_.units.end(), is_unit) &&
      std::none_of(values.begin(), values.end(), is_near_infinity) && !has_exact_entries(system_) &&
      hidden_by_grading() <= (setup_.is_cross_checked ? sums.found_far : 0))
    return "";
  return text("the matrices as given have ", exact_.finite(), " finite eigenvalues, and ", finite,
              " were told from the infinite ones and the singular part");
}

Verdict Census::examine(const Vector<Eigenvalue> &values, const Query &query, double reach) const {
  const Account sums = account(values, &query, reach);
  // Power sums alone may take distinct values for one.
  if (std::any_of(values.begin(), values.end(),
                  [](const Eigenvalue &own) { return own.multiplicity > 1 && !own.is_isolated; }) &&
      has_exact_entries(system_) &&
      exact_.distinct() > length(values) + sums.out_of_range + sums.undecided)
    return {.reason = "rounding errors do not tell apart some eigenvalues that are distinct"};

  if (sums.shares_cluster && has_exact_entries(system_) && exact_.distinct() < length(values))
    return {.reason = "rounding errors have split a multiple eigenvalue"};

  const bool is_explained = sums.unexplained == 0 && sums.strays == 0;
  const std::string doubt = is_explained ? doubt_about_rest(sums, values) : "";
  if (is_explained && doubt.empty())
    return {Grant::exhaustive(),
            text("all ", spectrum_.order, " eigenvalues of the Delta matrices are accounted for: ",
                 sums.found, " found, with their multiplicities, ",
                 sums.out_of_range + sums.undecided, " out of range, ", sums.infinite,
                 " infinite and ", sums.singular, " in the singular part",
                 spectrum_.removed > 0
                     ? text(", and ", spectrum_.removed, " removed as infinite or singular")
                     : "")};
  if (sums.out_of_range == 0 && sums.are_strays_isolated && exact_.finite() == sums.found)
    return {Grant::exhaustive(), text("exact arithmetic counts ", sums.found,
                                      " finite eigenvalues, and all were found")};
  if (sums.unexplained > 0)
    return {.reason =
                text("rounding errors do not tell apart ", sums.unexplained, " of the ",
                     spectrum_.order, " eigenvalues of the Delta matrices, and they may be wanted"),
            .missing = sums.unexplained};
  return {.reason = is_explained
                        ? doubt
                        : text(sums.strays, " pairs match no eigenvalue of the Delta matrices")};
}

} // namespace meptt::verify
