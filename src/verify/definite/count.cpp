#include "verify/definite/count.hpp"

#include "linalg/products.hpp"
#include "mep/doubled_corrector.hpp"
#include "mep/multiplicity.hpp"
#include "mep/rounding.hpp"
#include "support/error.hpp"
#include "verify/definite/index_region.hpp"
#include "verify/definite/multiples.hpp"
#include "verify/definite/ranks.hpp"
#include "verify/grant.hpp"

#include <numeric>
#include <set>

namespace meptt::definite {
namespace {

using Kind = Query::Kind;
using verify::Verdict;

/// A window may end this many tie widths short of the wanted range, to find a gap among the ties.
constexpr double most_tie_widths = 8;
/// The relative error allowed to a tuple that was estimated, but not refined.
constexpr double estimate_error = 1e-8;

Index as_count(double number) {
  constexpr double most = 1e18; // fits an Index
  return static_cast<Index>(std::min(number, most));
}

template <class... Parts>
Verdict no_claim(double missing, const Parts &...parts) {
  return {.reason = text("the index method could not count: ", parts...),
          .missing = as_count(missing)};
}

Verdict inertia_unknown() { return no_claim(0, "an inertia was lost in rounding errors"); }

class Count {
public:
  Count(const DefiniteProblem &problem, const Hints &hints, Context &context)
      : problem_(problem), query_(problem.query), hints_(hints), found_(context.found),
        pool_(context.control.pool), m_(length(problem.equations)),
        ranks_(problem, hints, context.control), has_all_copies_(found_.size()) {}

  /// A list without a claim gets its multiplicities too.
  Verdict run(bool had_repeats) {
    Verdict verdict = had_repeats
                          ? no_claim(1, "the copies of a tuple do not have independent vectors")
                          : judge();
    if (!set_multiplicities(verdict.claim == Completeness::counted))
      return no_claim(1, "the whole matrices give a pair another multi-index");
    return verdict;
  }

private:
  Verdict judge() {
    if (problem_.wants_nothing)
      return is_within_finite(infinity) ? Verdict{verify::Grant::counted(),
                                                  "all eigenvalues of a definite problem are real"}
                                        : beyond_finite();
    if (problem_.is_collocated() && !ranks_.confirm_collocated(all_estimates()))
      return no_claim(1, "an equation that is not symmetric may have further eigenvalues in range");
    return query_.kind == Kind::multi_index ? count_one()
           : query_.kind == Kind::tuple     ? count_box()
                                            : count_window();
  }

  Verdict granted(const char *where) const {
    return {verify::Grant::counted(),
            problem_.is_collocated()
                ? text("the whole matrices have no other eigenvalue in range, real or complex",
                       m_ > 1 ? ", and the vectors oscillate as Sturm's theorem demands" : "")
                : text("the inertia of the whole matrices ", where)};
  }

  Vector<TupleEstimate> all_estimates() const {
    Vector<TupleEstimate> all = hints_.below;
    all.insert(all.end(), hints_.above.begin(), hints_.above.end());
    for (Index k = 0; k < found_.size(); ++k)
      all.push_back(estimate_of(found_[k]));
    return all;
  }

  /// An equation that does not move the selected parameter may give it an ordinary value in a huge
  /// tuple.
  bool is_within_finite(double size) const {
    const Vector<int> &signs = problem_.trends.signs;
    for (Index i = 0; i < m_; ++i) {
      const bool is_idle = !signs.empty() && signs[i] == 0;
      if ((is_idle ? infinity : size) > problem_.equations[i]->largest_finite)
        return false;
    }
    return true;
  }
  static Verdict beyond_finite() {
    return no_claim(0, "the question reaches values that rounding cannot tell from infinite ones");
  }

  Verdict count_one() const {
    for (Index k = 0; k < found_.size(); ++k)
      if (found_[k].multi_index == query_.multi_index)
        return granted("gives the pair this multi-index"); // set_multiplicities tests that.
    return no_claim(1, "the tuple of the multi-index could not be refined");
  }

  /// Moves each tuple along the ascent until its selected parameter is `level`, and takes the
  /// inertias there. Whatever the point, all multi-indices above those inertias have larger values
  /// than `level`, and all below them have smaller ones. Among several equations, a collocated one
  /// has no such order away from the tuples, so there the confirmed tuple itself is the point.
  std::optional<Vector<MultiIndex>> cuts(const Vector<TupleEstimate> &tuples, double level,
                                         int side) const {
    Vector<MultiIndex> result(tuples.size(), MultiIndex(m_));
    // A value that lies on the end of an interval within its error is wanted.
    const double end = side < 0 ? query_.box.re_min : query_.box.re_max;
    const bool is_tight = query_.kind == Kind::interval &&
                          side * (level - end) < problem_.largest_errors[query_.parameter];
    std::atomic<bool> known = true;
    pool_.for_each(length(tuples) * m_, [&](Index task) {
      const TupleEstimate &tuple = tuples[task / m_];
      const Index i = task % m_;
      const int sign = problem_.trends.signs[i];
      Index &cut = result[task / m_][i];
      const StandardForm &form = *problem_.equations[i];
      if (form.structure == Structure::collocated && m_ > 1) {
        cut = tuple.indices[i] + (sign == side ? 0 : 1);
        known = known && side * (tuple.value[query_.parameter] - level) > 0;
      } else if (sign != 0) {
        Point point = tuple.value;
        axpy<double>(level - point[query_.parameter], problem_.trends.ascent, point);
        point[query_.parameter] = level;
        const std::optional<Index> negative = is_tight && form.structure != Structure::collocated
                                                  ? form.bound_below(point, 0, side * sign)
                                                  : ranks_.below(i, point);
        cut = negative.value_or(0);
        if (!negative)
          known = false;
      }
    });
    return known ? std::optional(std::move(result)) : std::nullopt;
  }

  /// The number of eigenvalues in the window is at most this.
  std::optional<double> in_window() const {
    const Vector<Index> sizes = problem_.sizes();
    if (query_.kind == Kind::all)
      return std::accumulate(sizes.begin(), sizes.end(), 1.0, std::multiplies<double>());
    const auto floors = cuts(hints_.below, hints_.window.lower, -1);
    const auto ceilings = cuts(hints_.above, hints_.window.upper, 1);
    if (!floors || !ceilings)
      return std::nullopt;
    return count_between(sizes, problem_.trends.signs, *floors, *ceilings);
  }

  Verdict count_window() {
    const Interval &window = hints_.window;
    const Interval wanted = wanted_interval(query_, found_);
    const double slack = most_tie_widths * tie_width(query_, found_);
    if (!is_within_finite(std::max(-wanted.lower, wanted.upper)))
      return beyond_finite();
    if (window.lower > wanted.lower + slack || window.upper < wanted.upper - slack)
      return no_claim(static_cast<double>(std::max<Index>(query_.count - found_.size(), 1)),
                      "a wanted tuple could not be refined");
    double inside = 0;
    for (Index k = 0; k < found_.size(); ++k) {
      const double value = found_[k].value[query_.parameter].real();
      const double error = edge_errors * found_[k].error[query_.parameter];
      const double depth = std::min(value - window.lower, window.upper - value);
      inside += depth > error ? 1 : 0;
      has_all_copies_[k] = depth > error + problem_.largest_errors[query_.parameter];
    }
    const std::optional<double> counted = window.lower < window.upper ? in_window() : 0;
    if (!counted)
      return inertia_unknown();
    if (*counted != inside)
      return no_claim(std::max(*counted - inside, 1.0), "the inertia leaves room for ", *counted,
                      " values where ", inside, " were found");
    return granted(query_.kind == Kind::all ? "is that of a definite problem, and each multi-index "
                                              "has its pair"
                                            : "at the first tuples beyond the wanted ones leaves "
                                              "room for no other value");
  }

  /// A tuple within `reach` of the target has, in equation i, the index of an eigenvalue of
  /// W_i(target) within slope(i) times that. Each multi-index of that box must be found, or placed
  /// by the inertia where it is too far.
  Verdict count_box() const {
    Vector<double> distances;
    std::set<MultiIndex> have;
    Vector<double> errors(m_);
    for (Index k = 0; k < found_.size(); ++k) {
      distances.push_back(query_.distance(found_[k].value));
      have.insert(found_[k].multi_index);
      for (Index j = 0; j < m_; ++j)
        errors[j] = std::max(errors[j], clear_margin * found_[k].error[j]);
    }
    std::sort(distances.begin(), distances.end());
    const double reach =
        found_.size() < query_.count
            ? infinity
            : distances[query_.count - 1] - most_tie_widths * tie_width(query_, found_);
    if (!is_within_finite(extent(query_.centre) +
                          reach / *std::min_element(query_.weights.begin(), query_.weights.end())))
      return beyond_finite();
    IndexBox box;
    for (Index i = 0; i < m_; ++i) {
      RankRange &range = box.ranges.emplace_back(RankRange{0, problem_.equations[i]->size()});
      if (reach < infinity) {
        const double level = problem_.slope(i) * std::max(reach, 0.0);
        const auto low = ranks_.below(i, vector_cast<double>(query_.centre), -level);
        const auto high = ranks_.below(i, vector_cast<double>(query_.centre), level);
        if (reach > 0 && !(low && high))
          return inertia_unknown();
        range = {low.value_or(0), (reach > 0 ? high : low).value_or(0)};
      }
    }

    double open = box.volume();
    Vector<const TupleEstimate *> far;
    std::set<MultiIndex> seen;
    for (const TupleEstimate &tuple : hints_.above) {
      if (!box.contains(tuple.indices) || !seen.insert(tuple.indices).second)
        continue;
      if (have.contains(tuple.indices))
        --open; // set_multiplicities tests its multi-index.
      else if (query_.distance(vector_cast<Complex>(tuple.value)) >= reach)
        far.push_back(&tuple);
    }
    std::atomic<Index> placed = 0;
    pool_.for_each(length(far), [&](Index k) {
      Vector<double> own = errors;
      for (double &error : own)
        error += estimate_error * extent(far[k]->value);
      placed += ranks_.confirms(*far[k], own) ? 1 : 0;
    });
    open -= static_cast<double>(placed);
    if (open != 0)
      return no_claim(open, open, " multi-indices near the target were not placed");
    return granted("places every multi-index that could lie near the target");
  }

  /// The pairs of a tuple that lies deep in the window and apart from the others are all of its
  /// copies. For any other the inertia names them, and so tests its multi-index. In a list that is
  /// not counted, the copies are those that were found.
  bool set_multiplicities(bool is_counted) {
    const Vector<Copies> groups = group_copies(found_, problem_.largest_errors);
    Vector<std::optional<IndexBox>> boxes(groups.size());
    std::atomic<bool> agree = true;
    pool_.for_each(is_counted ? length(groups) : 0, [&](Index g) {
      const Vector<Index> &positions = groups[g].positions;
      if (groups[g].near == length(positions) && has_all_copies_[positions[0]])
        return;
      boxes[g] = ranks_.copies(found_[positions[0]]);
      if (!boxes[g])
        agree = false;
    });

    // Groups that a box links are one. Each is named by its first group.
    Vector<Index> names(groups.size());
    std::iota(names.begin(), names.end(), 0);
    for (Index g = 0; g < length(groups); ++g) {
      if (!boxes[g] || boxes[g]->volume() <= static_cast<double>(groups[g].positions.size()))
        continue;
      for (Index h = 0; h < length(groups); ++h)
        if (names[h] != names[g] &&
            std::any_of(groups[h].positions.begin(), groups[h].positions.end(),
                        [&](Index k) { return boxes[g]->contains(found_[k].multi_index); })) {
          const auto [kept, gone] = std::minmax({names[g], names[h]});
          std::replace(names.begin(), names.end(), gone, kept);
        }
    }
    Vector<Vector<Index>> members(groups.size());
    Vector<double> volumes(groups.size());
    for (Index g = 0; g < length(groups); ++g) {
      Vector<Index> &own = members[names[g]];
      own.insert(own.end(), groups[g].positions.begin(), groups[g].positions.end());
      volumes[names[g]] = std::max(volumes[names[g]], boxes[g] ? boxes[g]->volume() : 0);
    }
    for (Index g = 0; g < length(groups); ++g) {
      found_.unite(members[g], std::max(length(members[g]), as_count(volumes[g])));
      // Each pair stands for all copies, and one that was not found may be ill-conditioned.
      share_errors(members[g], volumes[g] > static_cast<double>(members[g].size())
                                   ? problem_.largest_errors
                                   : Vector<double>(m_));
    }
    return agree;
  }

  void share_errors(const Vector<Index> &positions, Vector<double> largest) {
    for (const Index k : positions)
      for (Index j = 0; j < m_; ++j)
        largest[j] = std::max(largest[j], found_[k].error[j]);
    for (const Index k : positions)
      found_[k].error = largest;
  }

  const DefiniteProblem &problem_;
  const Query &query_;
  const Hints &hints_;
  FoundSet &found_;
  ThreadPool &pool_;
  Index m_;
  Ranks ranks_;
  Vector<bool> has_all_copies_;
};

/// Without Hermitian matrices, norms have decided which values are copies. So the entries must.
bool are_copies_confirmed(const Context &context) {
  const System &system = context.system;
  Vector<Eigenvalue> confirmed;
  for (Index k = 0; k < context.found.size(); ++k) {
    const Eigenpair &pair = context.found[k];
    if (pair.multiplicity == 1 || context.query.distance(pair.value) > context.found.reach() ||
        std::any_of(confirmed.begin(), confirmed.end(), [&](const Eigenvalue &known) {
          return known.multiplicity == pair.multiplicity && coincide(known, pair);
        }))
      continue;
    if (std::any_of(system.begin(), system.end(),
                    [](const Equation &equation) { return equation.size() > largest_densified; }))
      return false;
    context.control.check_time();
    const std::optional<Limit> limit = correct_doubled(system, pair.value);
    const std::optional<Eigenvalue> tuple =
        isolate(system, limit ? limit->pair.value : pair.value, half_precision);
    if (!tuple || tuple->multiplicity != pair.multiplicity || are_distinct(*tuple, pair) ||
        eigenspace_at(system, *tuple, pair.multiplicity, tuple->error).dimension() <
            static_cast<double>(pair.multiplicity))
      return false;
    confirmed.emplace_back(pair);
  }
  return true;
}

bool has_hermitian_forms(const DefiniteProblem &problem) {
  return std::all_of(problem.equations.begin(), problem.equations.end(),
                     [](const auto &form) { return is_hermitian_as_scaled(*form); });
}

} // namespace

Verdict count(const DefiniteProblem &problem, const Hints &hints, Context &context) {
  const bool had_repeats = remove_repeats(problem, context);
  Verdict verdict = Count(problem, hints, context).run(had_repeats);
  if (verdict.claim && !has_hermitian_forms(problem) && !are_copies_confirmed(context))
    return no_claim(0, "the matrices as given do not confirm a multiple value");
  return verdict;
}

} // namespace meptt::definite
