#include "polynomial/delta_route.hpp"

#include "mep/iteration.hpp"
#include "methods/dense/survey.hpp"
#include "polynomial/compressed.hpp"
#include "polynomial/curves.hpp"
#include "polynomial/linearisation.hpp"
#include "polynomial/macaulay.hpp"
#include "polynomial/newton.hpp"
#include "polynomial/staircase.hpp"
#include "solve/question.hpp"
#include "support/error.hpp"

#include <array>
#include <utility>

namespace meptt::polynomial {
namespace {

using verify::Census;
using verify::Cluster;
using verify::Remainder;
using Pairs = Vector<Eigenpair>;

/// How far the staircase may let the errors grow, in each look. Its first steps remove most and
/// cost no accuracy; only the later ones get to the end of a long chain.
constexpr std::array<double, 3> allowed_growths{10, 1e5, 10};
/// The errors of what the staircase keeps, over those that it saw in what it cut off.
constexpr double staircase_growth = 10;

/// The error bounds of a cluster may be far too large. Power sums that vanish to this relative
/// accuracy show one point, whatever the bounds say.
constexpr double strictest_noise = 1e-7;

bool is_new(const Pairs &known, const Eigenpair &pair) {
  return std::all_of(known.begin(), known.end(),
                     [&](const Eigenpair &other) { return are_distinct(other, pair); });
}

Vector<double> least(Vector<double> a, const Vector<double> &b) {
  std::transform(a.begin(), a.end(), b.begin(), a.begin(),
                 [](double x, double y) { return std::min(x, y); });
  return a;
}

double distance_to(const Pairs &pairs, const Tuple &value) {
  double nearest = infinity;
  for (const Eigenpair &pair : pairs)
    nearest = std::min(nearest, separation(pair.value, value));
  return nearest;
}

/// Whether some row of some term is so small that the values which it causes may look infinite.
bool has_faint_terms(const Polynomials &system) {
  for (const MatrixPolynomial &p : system)
    for (Index l = 1; l < p.terms(); ++l) {
      Vector<double> largest(p.rows());
      p.matrices.matrix(l).for_each([&](Index row, Index, auto value) {
        largest[row] = std::max(largest[row], magnitude(value));
      });
      if (std::any_of(largest.begin(), largest.end(),
                      [](double size) { return size > 0 && size < half_precision; }))
        return true;
    }
  return false;
}

class Enumeration {
public:
  Enumeration(const Task &task, const Plan *plan)
      : task_(task), plan_(plan), query_(make_query(task.options, task.units)),
        random_(task.options.settings.seed), zoom_(task.units.size(), 1.0) {
    if (plan) { // The tied monomials add nothing to a distance.
      query_.centre.resize(plan->variables.size() - 1);
      query_.weights.resize(plan->variables.size() - 1);
    }
  }

  Result run() {
    outcome_.method = "dense";
    try {
      for (const double growth : allowed_growths) {
        task_.control.step("dense", length(simple_));
        judge(is_real(task_.system) ? look<double>(growth) : look<Complex>(growth));
        if (outcome_.claim)
          break;
      }
      if (outcome_.singular && outcome_.claim)
        check_staircase();
    } catch (const Stop &) {
      outcome_.ending = Ending::stopped;
      outcome_.claim = {}; // The staircase may still be unchecked.
      outcome_.reason = "the solve was stopped";
    }
    if (!outcome_.claim)
      add_leftovers();
    outcome_.statistics = task_.control.statistics;
    outcome_.statistics.pairs_found = static_cast<double>(outcome_.pairs.size());
    return std::move(outcome_);
  }

private:
  /// One eigendecomposition, in the units `zoom_`.
  struct Look : dense::Tally {
    Index order = 0, removed = 0;
    std::string doubt; ///< why it can support no claim, if so
  };

  template <class T>
  Look look(double growth) {
    const ScaledPolynomials zoomed(task_.system, zoom_);
    Deltas<T> deltas = plan_ ? compressed_deltas<T>(linearise(zoomed.system, *plan_))
                             : macaulay_deltas<T>(zoomed.system);
    task_.control.step("dense", length(simple_));
    Look result;
    result.order = std::max(deltas.rows(), deltas.columns());
    const bool has_infinite = !is_all_finite(deltas);
    const bool is_singular = has_infinite && deflate(deltas, growth, task_.control);
    const Index order = std::max(deltas.rows(), deltas.columns());
    result.removed = result.order - order;
    deltas.noise *= result.removed > 0 ? staircase_growth : 1;
    if (!deltas.is_certain)
      result.doubt = "rounding errors leave the rank of a matrix open";
    else if (has_infinite && has_faint_terms(zoomed.system))
      result.doubt = "some terms are so small that finite eigenvalues may pass for infinite ones";
    for (Matrix<T> &delta : deltas.matrices) {
      Matrix<T> square(order, order);
      copy<T>(delta, square);
      delta = std::move(square);
    }
    if (order > 0)
      static_cast<dense::Tally &>(result) =
          dense::tally(std::move(deltas.matrices), deltas.noise, random_, task_.control);
    result.census.units = zoom_;
    if (plan_)
      result.census.units = vector_cast<double>(extended(*plan_, vector_cast<Complex>(zoom_)));
    if ((is_singular || result.census.corank > 0) && !std::exchange(knows_curves_, true))
      outcome_.singular = has_curves(task_.system, task_.control);
    return result;
  }

  /// One wrong rank merges the regular part with a singular one, and no later step notices. A look
  /// without the staircase then leads Newton's method to roots that the list lacks.
  void check_staircase() {
    const Index known = length(simple_);
    const Look whole = is_real(task_.system) ? look<double>(0) : look<Complex>(0);
    find_simple(whole);
    if (std::none_of(simple_.begin() + known, simple_.end(),
                     [&](const Eigenpair &pair) { return is_new(outcome_.pairs, pair); }))
      return;
    outcome_.pairs.clear();
    judge(whole);
  }

  /// The census also knows the tied monomials.
  Eigenpair lifted(Eigenpair pair) const {
    return plan_ ? extended(*plan_, std::move(pair)) : pair;
  }

  /// A tuple of the census in the task's parameters.
  Eigenpair unzoomed(Eigenpair tuple) const {
    tuple.value.resize(zoom_.size());
    tuple.error.resize(zoom_.size());
    for (Index j = 0; j < length(zoom_); ++j) {
      tuple.value[j] *= zoom_[j];
      tuple.error[j] *= zoom_[j];
    }
    return tuple;
  }

  struct Limit {
    std::optional<Eigenpair> pair;
    bool is_simple = false;
  };

  Limit follow(const Look &look, const Cluster &cluster, Tuple value) const {
    value.resize(zoom_.size());
    const bool is_alone = cluster.size() == 1;
    if (is_alone && is_real(task_.system) && cluster.keys[0].imag() == 0)
      value = vector_cast<Complex>(vector_cast<double>(value));
    for (Index j = 0; j < length(zoom_); ++j)
      value[j] *= zoom_[j];
    std::optional<Eigenpair> pair =
        newton(task_.system, {value, {}}, task_.options.settings.tolerance, searching_steps);
    if (!pair)
      return {};
    const bool is_plain = is_alone && !outcome_.singular && is_sharp(*pair) &&
                          look.census.contains(cluster, look.census.member(lifted(*pair)));
    const bool is_simple =
        is_plain || (is_attracting(task_.system, *pair) &&
                     with_all_vectors(task_.system, *pair, pair->error, 2).size() == 1);
    return {is_simple || !outcome_.singular ? std::move(pair) : std::nullopt, is_simple};
  }

  /// Runs Newton's method from every guess, but for those whose conjugates will do.
  void find_simple(const Look &look) {
    const bool is_symmetric = is_real(task_.system);
    Vector<std::pair<const Cluster *, const Guess *>> starts;
    for (Index c = 0; c < length(look.guesses); ++c) {
      const Cluster &cluster = look.census.clusters[c];
      const bool is_mirrored = is_symmetric && cluster.size() == 1 && cluster.keys[0].imag() < 0;
      if (cluster.origin != Cluster::Origin::restriction && !is_mirrored &&
          !Remainder(cluster, {}).is_infinite())
        for (const Guess &guess : look.guesses[c])
          starts.emplace_back(&cluster, &guess);
    }
    Vector<Limit> limits(starts.size());
    task_.control.pool.for_each(length(starts), [&](Index k) {
      task_.control.check_time();
      limits[k] = follow(look, *starts[k].first, starts[k].second->value);
    });
    task_.control.statistics.refinements += static_cast<double>(starts.size());
    for (Limit &limit : limits) {
      if (limit.pair && !limit.is_simple)
        widen_to_ring(*limit.pair);
      Pairs &known = limit.is_simple ? simple_ : doubtful_;
      if (!limit.pair || !is_new(known, *limit.pair))
        continue;
      known.push_back(std::move(*limit.pair));
      if (is_symmetric && !known.back().real)
        if (Eigenpair image = conjugate(known.back()); is_new(known, image))
          known.push_back(std::move(image));
    }
  }

  /// The limits that are not simple, and lie in this cluster.
  Pairs limits_in(const Census &census, Index c) const {
    Pairs limits;
    for (const Eigenpair &limit : doubtful_)
      if (census.place(census.member(lifted(limit))) == c && is_new(simple_, limit))
        limits.push_back(limit);
    return limits;
  }

  /// The copies of what is left of a cluster, if that is one finite tuple which solves the problem.
  Pairs one_point(Cluster cluster, const Vector<verify::Member> &known, const Pairs &limits) const {
    if (cluster.size() > 1) {
      for (double &noise : cluster.noise)
        noise = std::min(noise, strictest_noise * extent(cluster.mean));
      cluster.measure();
    }
    const Remainder rest(cluster, known);
    if (cluster.origin != Cluster::Origin::problem || !cluster.is_finite() ||
        (cluster.size() > 1 && !rest.is_one_point()))
      return {};
    const Eigenpair centre = unzoomed(Census::tuple_of(rest.mean(), cluster.noise));
    // Newton's method confirms a lone value, unless a curve runs through it. Then it must be sharp,
    // since any point of the curve solves the problem. A vague limit confirms nothing that is
    // nearer to a simple root.
    const bool is_reached = !is_new(doubtful_, centre) && distance_to(doubtful_, centre.value) <
                                                              distance_to(simple_, centre.value);
    const bool is_confirmed =
        rest.size() > 1 || is_reached || (outcome_.singular && rest.is_sharp(0));
    if (!is_new(simple_, centre) || !is_confirmed)
      return {};
    Eigenpair tuple = unzoomed(Census::tuple_of(rest.mean(), cluster.radius));
    tuple.multiplicity = rest.size();
    // The errors of the Delta matrices exceed those of the polynomials, which Newton's method saw.
    // If it reached different limits, they are no single tuple.
    for (const Eigenpair &limit : doubtful_)
      if (rest.size() > 1 && rest.size() <= longest_chain && !are_distinct(limit, centre)) {
        if (std::any_of(limits.begin(), limits.end(),
                        [&](const Eigenpair &other) { return are_distinct(other, limit); }))
          return {};
        if (extent(limit.error) < extent(centre.error))
          tuple.value = limit.value;
        for (Index j = 0; j < length(zoom_); ++j)
          tuple.error[j] = limit.error[j] + std::abs(limit.value[j] - tuple.value[j]);
        return with_all_vectors(task_.system, tuple, least(centre.error, tuple.error), rest.size());
      }
    return with_all_vectors(task_.system, std::move(tuple), centre.error,
                            std::min(rest.size(), cluster.eigenvectors()));
  }

  /// Keeps the best verdict so far with its pairs, and chooses the next units.
  void judge(const Look &look) {
    find_simple(look);
    const Census &census = look.census;
    const System none;
    Context context(none, query_, task_.control);
    for (const Eigenpair &pair : simple_)
      context.found.append(lifted(pair));
    Census::Assignment assignment;
    census.assign(context.found, assignment);
    Vector<double> next = zoom_;
    for (Index c = 0; c < length(census.clusters); ++c) {
      const Cluster &cluster = census.clusters[c];
      const Remainder rest(cluster, assignment.members[c]);
      if (rest.size() == 0 || cluster.origin == Cluster::Origin::restriction || rest.is_infinite())
        continue;
      Pairs limits = limits_in(census, c);
      Pairs copies = one_point(cluster, assignment.members[c], limits);
      if (copies.empty()) {
        next = units_for(cluster);
        unsettled_.push_back(std::move(limits));
      }
      for (Eigenpair &copy : copies)
        context.found.append(lifted(std::move(copy)));
    }
    verify::Verdict verdict = census.examine(context);
    if (verdict.claim && !look.doubt.empty())
      verdict = {.reason = look.doubt};
    zoom_ = std::move(next);
    if (!verdict.claim && context.found.size() < length(outcome_.pairs))
      return;
    outcome_.claim = verdict.claim;
    outcome_.reason = text(plan_ ? "the compressed operator determinants are"
                                 : "a Macaulay matrix gives Delta matrices",
                           " of order ", look.order, "; ",
                           look.removed > 0 ? text("rank decisions removed ", look.removed,
                                                   " infinite eigenvalues and singular ones; ")
                                            : "",
                           verdict.reason);
    outcome_.pairs.clear();
    for (Eigenpair &pair : context.found.take_all()) {
      pair.value.resize(zoom_.size());
      pair.error.resize(zoom_.size());
      outcome_.pairs.push_back(std::move(pair));
    }
  }

  /// The size of the cluster, as far as floating point can follow.
  Vector<double> units_for(const Cluster &cluster) const {
    constexpr double widest_bits = 200;
    const double bits = widest_bits / static_cast<double>(MacaulayShape(task_.system).degree);
    const auto size = [&](Index l) {
      return std::max(std::abs(cluster.mean[l]), cluster.radius[l]);
    };
    double largest = 0;
    for (Index j = 0; j < length(zoom_); ++j)
      largest = std::max(largest, size(j + 1));
    // A parameter that is 0 has no size of its own.
    const auto own_size = [&](Index l) {
      return is_clear(std::abs(cluster.mean[l]), cluster.radius[l]) ? size(l) : largest;
    };
    Vector<double> units = zoom_;
    for (Index j = 0; j < length(units); ++j)
      if (const double change = std::log2(own_size(j + 1) / size(0)); is_finite(change))
        units[j] = power_of_two(std::clamp(std::log2(units[j]) + change, -bits, bits));
    return units;
  }

  /// Without a claim, all that Newton's method reached is returned.
  void add_leftovers() {
    for (Eigenpair &pair : simple_)
      if (std::none_of(outcome_.pairs.begin(), outcome_.pairs.end(),
                       [&](const Eigenpair &other) { return other.value == pair.value; }))
        outcome_.pairs.push_back(std::move(pair));
    const Index first = length(outcome_.pairs);
    for (Eigenpair &pair : doubtful_)
      if (is_new(outcome_.pairs, pair))
        outcome_.pairs.push_back(std::move(pair));
    for (Index k = first; k < length(outcome_.pairs); ++k)
      cover_neighbours(outcome_.pairs[k]);
  }

  /// Newton's method stalls anywhere among very sensitive roots, with errors that are too small.
  void cover_neighbours(Eigenpair &limit) const {
    for (const Pairs &others : unsettled_)
      if (distance_to(others, limit.value) == 0)
        for (const Eigenpair &other : others)
          for (Index j = 0; j < length(zoom_); ++j)
            limit.error[j] = std::max(limit.error[j], std::abs(other.value[j] - limit.value[j]));
  }

  const Task &task_;
  const Plan *plan_;
  Query query_;
  Random random_;
  Vector<double> zoom_; ///< the units of the next look, relative to the task's
  Pairs simple_;
  Pairs doubtful_;          ///< limits of Newton's method that are neither simple nor on a curve
  Vector<Pairs> unsettled_; ///< those of each cluster that a look left unexplained
  bool knows_curves_ = false;
  Result outcome_;
};

} // namespace

Result solve_by_deltas(const Task &task, const Plan *plan) { return Enumeration(task, plan).run(); }

} // namespace meptt::polynomial
