#include "linalg/lanczos.hpp"
#include "linalg/products.hpp"
#include "methods/index/dense_pencil.hpp"
#include "methods/index/finder.hpp"
#include "methods/index/refiner.hpp"
#include "methods/index/slices.hpp"
#include "support/memory.hpp"
#include "verify/definite/refusal.hpp"

#include <set>

namespace meptt::index {
namespace {

using definite::Interval;
using Kind = Query::Kind;
using Slice = Slices::Slice;

/// The values sought at one shift. More would spend the time on orthogonalisation.
constexpr Index largest_batch = 64;
/// A slice of this relative width is one cluster, which no further cut would split. A cut keeps
/// this far from the wanted range.
constexpr double unsplit_width = 1e-6;
/// A shift this many rounding errors from a cluster still leaves three digits of its distance.
constexpr double resolving_errors = 1e3;
/// Bisection narrows the whole line to rounding level in fewer steps.
constexpr Index most_idle_steps = 150;
/// A thousand times the residual that Lanczos leaves of a vector that it can tell from the others.
constexpr double resolved_residual = 1e-11;
/// The cosine between a vector and its refinement, if that removed only rounding errors.
constexpr double same_vector = 1 - 1e-12;
/// Larger factors of the shift are not kept beside those of a cut, which mostly ends the search.
constexpr double most_spare_entries = 1e7;

/// A x = lambda b G x. The height of a value is lambda times the sign of b.
template <class T>
class SlicingFinder final : public Finder {
public:
  SlicingFinder(const definite::DefiniteProblem &problem, Context &context)
      : form_(*problem.equations[0]), query_(problem.query), context_(context),
        b_(form_.diagonals(0, 1)), sign_(b_ > 0 ? 1 : -1), target_(sign_ * query_.target.real()),
        ordinary_(definite::ordinary_row(form_.equation.matrix(0)) / std::abs(b_)),
        outer_(64 * form_.equation.norm(0) / std::abs(b_)),
        largest_error_(problem.largest_errors[0]), slices_(form_.size()), locked_(form_.size(), 0),
        random_(15), refiner_(problem, context) {}

  definite::Hints find() override {
    if (query_.kind == Kind::nearest)
      start_at_target();
    else if (query_.kind == Kind::interval && suits_reduction(form_.size()))
      start_in_interval();
    for (Index idle = 0; idle < most_idle_steps; ++idle) {
      const Index before = context_.found.size();
      const std::optional<Slice> slice = next_slice();
      if (!slice)
        break;
      if (!cut_at_edges(*slice))
        work_on(*slice);
      if (context_.found.size() > before)
        idle = 0;
    }
    if (skips_ties_) // The ranks of the ties count from these cuts.
      cut_at_edges({-infinity, infinity, 0, 0, 0});
    set_ranks();
    definite::Hints result = hints();
    drop_unwanted(result.window);
    return result;
  }

  /// It has already gone back for all that the inertia shows. But rounding may have put an
  /// ill-conditioned value just outside an interval, so it starts again with a wider one.
  bool try_harder() override {
    if (query_.kind != Kind::interval || widening_ == 2 * largest_error_)
      return false;
    widening_ = 2 * largest_error_;
    context_.found.take_all();
    slices_ = Slices(form_.size());
    edges_.clear();
    locked_ = Matrix<T>(form_.size(), 0);
    is_spent_ = all_stayed_ = true;
    return true;
  }

private:
  Interval flipped(Interval range) const {
    return sign_ > 0 ? range : Interval{-range.upper, -range.lower};
  }
  Vector<double> weights(double height) const { return definite::shifted_at({sign_ * height}, 0); }
  /// A distance that the inertia resolves, near this height.
  double resolution(double height) const {
    return unsplit_width * std::abs(height) + resolving_errors * epsilon * ordinary_;
  }

  /// The heights between which every value must be found.
  Interval wanted() const {
    if (query_.kind == Kind::multi_index)
      return {};
    const Interval range = flipped(definite::wanted_interval(query_, context_.found));
    if (!skips_ties_)
      return {range.lower - widening_, range.upper + widening_};
    const double tie = definite::tie_width(query_, context_.found);
    return {slices_.clear_of_values(range.lower + tie, tie),
            slices_.clear_of_values(range.upper - tie, -tie)};
  }

  bool is_open(const Slice &slice, const Interval &range) const {
    if (query_.kind == Kind::multi_index)
      return slice.missing > 0 && slice.first <= query_.multi_index[0] &&
             query_.multi_index[0] < slice.end;
    return slice.missing > 0 && slice.upper > range.lower && slice.lower < range.upper;
  }

  /// The nearest to the target that lacks a wanted value.
  std::optional<Slice> next_slice() const {
    const Interval range = wanted();
    std::optional<Slice> best;
    for (const Slice &slice : slices_.all())
      if (is_open(slice, range) && (!best || slice.lower - target_ < target_ - best->upper))
        best = slice;
    return best;
  }

  /// Factorises at the first height that allows it, from this one on in ever longer steps.
  void cut(double height, double step, bool becomes_shift) {
    constexpr int most_steps = 12; // They reach 4e8 times as far as the first.
    for (int attempt = 0; attempt < most_steps; ++attempt, height += step, step *= 6) {
      context_.control.check_time();
      std::optional<Index> below;
      if (becomes_shift) {
        factors_.reset();
        factors_ = form_.solver().template factor<T>(weights(height));
        shift_ = height;
        below = below_shift_ = factors_ ? std::optional(factors_->negative()) : std::nullopt;
      } else {
        if (form_.equation.factor_entries() > most_spare_entries)
          factors_.reset();
        below = form_.solver().negative(weights(height));
      }
      if (below)
        return slices_.add_cut(height, *below);
    }
    definite::refuse("no shift near a wanted value gave a trustworthy factorisation");
  }

  /// Cuts off what the slice has beyond the wanted range. False if there is nothing new to cut.
  bool cut_at_edges(const Slice &slice) {
    const Interval range = wanted();
    bool has_cut = false;
    for (const double side : {-1, 1}) {
      double edge = side < 0 ? range.lower : range.upper;
      if (!is_finite(edge))
        continue;
      double step = side * resolution(edge);
      if (skips_ties_) // An exact value has ties of no width.
        step =
            -side * std::max(definite::tie_width(query_, context_.found) / 8, epsilon * ordinary_);
      else
        edge = slices_.clear_of_values(edge + step, step);
      if (slice.lower < edge && edge < slice.upper && edges_.insert(edge).second) {
        cut(edge, step, false);
        has_cut = true;
      }
    }
    return has_cut;
  }

  /// Without a target near the spectrum, 0 serves if the wanted values are the first beyond it.
  void start_at_target() {
    const bool is_near = std::abs(target_) < outer_;
    const double height = is_near ? target_ : 0;
    cut(height, std::copysign(resolution(height), target_ > 0 && !is_near ? 1 : -1), true);
    const Slice beyond = target_ < 0 ? slices_.all().front() : slices_.all().back();
    const Index first_batch = std::min({query_.count, largest_batch, form_.size()});
    if (below_shift_ && suits_reduction(query_.count)) {
      const Index rank = is_near ? *below_shift_ : target_ < 0 ? 0 : form_.size();
      reduce(std::max<Index>(rank - query_.count, 0), std::min(rank + query_.count, form_.size()),
             query_.count);
    }
    if (!is_near && beyond.missing > 0)
      return;
    for (bool gains = true; gains && context_.found.size() < first_batch;)
      gains = run_lanczos(first_batch - context_.found.size(), infinity);
    is_spent_ = context_.found.size() < first_batch;
  }

  void start_in_interval() {
    cut_at_edges({-infinity, infinity, 0, 0, 0});
    if (const std::optional<Slice> slice = next_slice(); slice && suits_reduction(slice->missing))
      reduce(slice->first, slice->end, slice->missing);
  }

  /// Whether a reduction of the whole matrices is quicker than Lanczos for so many values, and
  /// as accurate. For tiny ones, neither takes any time.
  bool suits_reduction(Index count) const {
    constexpr Index least_order = 32, order_for_value = 32, largest_order = 512;
    constexpr double widest_rows = 0x1p10; // times an ordinary one
    const Index n = form_.size();
    return !form_.equation.is_sparse() && n > least_order && n <= largest_order && count <= n &&
           order_for_value * count >= n &&
           form_.equation.norm(0) <= widest_rows * ordinary_ * std::abs(b_);
  }

  /// Takes the `count` values nearest to the target from those with the ranks first..end-1.
  void reduce(Index first, Index end, Index count) {
    const HermitianEigensystem<T> pairs =
        dense_pencil_pairs<T>(form_.equation.matrix(0), form_.metric(), first, end - first);
    const double centre = std::clamp(target_, -outer_, outer_) * std::abs(b_);
    Index lower = 0, upper = length(pairs.values);
    while (upper - lower > count)
      centre - pairs.values[lower] > pairs.values[upper - 1] - centre ? ++lower : --upper;
    const Index before = locked_.cols();
    locked_.append(pairs.vectors.columns(lower, upper - lower));
    take_vectors(before, infinity);
  }

  /// Halves the orders of magnitude first, down to the lowest gaps of a second-order operator.
  double middle(const Slice &slice) const {
    const auto n = static_cast<double>(form_.size());
    const double unit = ordinary_ / (n * n);
    const auto scaled = [&](double end, double other) {
      const double limit = std::max(outer_, is_finite(other) ? 64 * std::abs(other) : 0);
      return std::asinh(std::clamp(end, -limit, limit) / unit);
    };
    constexpr double share = 0.487; // A symmetric spectrum has vanishing pivots in its middle.
    return unit * std::sinh((1 - share) * scaled(slice.lower, slice.upper) +
                            share * scaled(slice.upper, slice.lower));
  }

  /// Runs Lanczos if the shift is at the slice and few values are missing there. Otherwise bisects.
  void work_on(const Slice &slice) {
    const Interval range = wanted();
    Index missing = 0;
    double radius = 0;
    for (const Slice &near : slices_.all())
      if (below_shift_ && near.lower <= shift_ && shift_ <= near.upper && is_open(near, range)) {
        missing += near.missing;
        radius = std::max({radius, shift_ - near.lower, near.upper - shift_});
      }
    const Index lacking = query_.count - context_.found.size();
    const Index batch = lacking > 0 ? std::min(2 * lacking + 8, largest_batch) : largest_batch;
    const bool is_cluster = radius <= resolution(shift_) + resolving_errors * largest_error_;
    if (!is_spent_ && missing > 0 && slice.lower <= shift_ && shift_ <= slice.upper &&
        (missing <= batch || is_cluster)) {
      is_spent_ = !run_lanczos(std::min(missing, batch), radius);
      return;
    }
    const double height = middle(slice);
    cut(height, std::min(resolution(height), (slice.upper - height) / 64), true);
    // A shift that has all missing values on one side may still be far from them.
    const bool splits = below_shift_ && slice.first < *below_shift_ && *below_shift_ < slice.end;
    is_spent_ = !splits && ++one_sided_cuts_ % 4 != 0;
  }

  /// Returns whether it found a new pair within the radius.
  bool run_lanczos(Index count, double radius) {
    const Index first = locked_.cols();
    require_memory(static_cast<double>(form_.size()) *
                       static_cast<double>(sizeof(T) * (first + 4 * count + 24)),
                   context_.control.memory_limit(), "the Lanczos vectors");
    if (below_shift_ && !factors_)
      factors_ = form_.solver().template factor<T>(weights(shift_));
    const InvertedPencil<T> pencil{
        [&](Vector<T> &x) {
          context_.control.check_time();
          if (factors_)
            factors_->solve(x);
        },
        [&](const Vector<T> &x) { return definite::times(form_.metric(), x); }};
    lanczos(pencil, locked_, count, radius * std::abs(b_), random_);
    return take_vectors(first, radius);
  }

  /// Refines the locked vectors from this one on. Returns as run_lanczos does.
  bool take_vectors(Index first, double radius) {
    Index kept = first;
    for (Index k = first; k < locked_.cols(); ++k)
      if (is_resolved(locked_.column_vector(k)) && kept++ != k)
        copy<T>(locked_.column(k), locked_.column(kept - 1));
    if (kept < locked_.cols())
      locked_ = Matrix<T>(locked_.columns(0, kept));

    bool gains = false;
    for (Index next = first; next < locked_.cols();) {
      Vector<ClusterGuess> batch;
      for (; next < locked_.cols() && length(batch) < context_.batch_size(); ++next)
        batch.push_back({guess(locked_.column_vector(next))});
      Vector<Vector<Eigenpair>> refined = refiner_.refine(batch);
      for (Index k = 0; k < length(batch); ++k)
        for (Eigenpair &pair : refined[k]) {
          const bool is_near = std::abs(sign_ * pair.value[0].real() - shift_) <= radius;
          gains = (keep(std::move(pair), batch[k].guess) && is_near) || gains;
        }
    }
    set_ranks(); // The solve may be stopped here.
    context_.step("index");
    return gains;
  }

  /// From a shift among the values of a penalty, all others look like one, and Lanczos mixes them.
  bool is_resolved(const Vector<T> &z) const {
    const Coefficient &a = form_.equation.matrix(0);
    Vector<double> terms(z.size());
    a.for_each(
        [&](Index i, Index j, auto value) { terms[i] += magnitude(value) * magnitude(z[j]); });
    Vector<T> residual = definite::times(a, z);
    axpy<T>(-dot<T>(z, residual), definite::times(form_.metric(), z), residual);
    return norm<T>(residual) <=
           resolved_residual * (norm<double>(terms) + ordinary_ * std::abs(b_));
  }

  Guess guess(const Vector<T> &z) const {
    const double form = std::real(dot<T>(z, definite::times(form_.equation.matrix(0), z)));
    return refiner_.guess({form / b_}, {vector_cast<Complex>(z)});
  }

  /// The locked vectors are orthogonal, so a pair is new for as long as each has stayed at its own.
  /// After that the found set decides, which takes no more copies of a value than are wanted.
  bool keep(Eigenpair pair, const Guess &start) {
    FoundSet &found = context_.found;
    const double height = sign_ * pair.value[0].real();
    const double error = pair.error[0];
    all_stayed_ = all_stayed_ && aligned(pointers(start.right), pointers(pair.right), same_vector);
    bool is_new = true;
    if (all_stayed_)
      found.append(std::move(pair));
    else
      is_new = found.insert(std::move(pair)).is_new;
    if (is_new)
      slices_.add_value(height, {error, found.size() - 1});
    if (query_.kind == Kind::nearest && found.size() >= query_.count &&
        (!is_new || found.size() - 2 * largest_batch > most_wanted(query_) || are_at_target()))
      skips_ties_ = true;
    return is_new;
  }

  /// Whether the wanted values tie with the target itself. No other can then be nearer.
  bool are_at_target() const {
    const Interval range = definite::wanted_interval(query_, context_.found);
    return range.upper - range.lower <= definite::tie_width(query_, context_.found);
  }

  /// In a slice that is not filled, the ranks count from the nearer cut.
  void set_ranks() {
    const auto &values = slices_.values();
    for (const Slice &slice : slices_.all()) {
      Index rank = slice.first;
      for (auto value = values.lower_bound(slice.lower);
           value != values.end() && value->first < slice.upper; ++value, ++rank) {
        const bool from_top = slice.upper - value->first < value->first - slice.lower;
        context_.found[value->second.position].multi_index = {rank +
                                                              (from_top ? slice.missing : 0)};
      }
    }
  }

  definite::Hints hints() const {
    definite::Hints result;
    if (query_.kind == Kind::multi_index)
      return result;
    Interval window = wanted();
    if (window.lower < window.upper || !skips_ties_)
      window = slices_.enclosing(window);
    else // All that is wanted ties with the target.
      window = {target_, target_};
    result.window = flipped(window);
    if (is_finite(result.window.lower))
      result.below.push_back({{}, {result.window.lower}});
    if (is_finite(result.window.upper))
      result.above.push_back({{}, {result.window.upper}});
    return result;
  }

  /// The pairs that came along are not wanted, and their ranks are not certain.
  void drop_unwanted(const Interval &window) {
    FoundSet &found = context_.found;
    const Interval range = definite::wanted_interval(query_, found);
    const double tie = definite::tie_width(query_, found);
    for (Eigenpair &pair : found.take_all()) {
      const double value = pair.value[0].real();
      if (query_.kind == Kind::multi_index ? pair.multi_index == query_.multi_index
                                           : std::min(window.lower, range.lower - tie) <= value &&
                                                 value <= std::max(window.upper, range.upper + tie))
        found.append(std::move(pair));
    }
  }

  const definite::StandardForm &form_;
  const Query &query_;
  Context &context_;
  double b_, sign_, target_;
  double ordinary_, outer_; ///< as heights: an ordinary row of A, and far more than all of A
  double largest_error_, widening_ = 0;
  Slices slices_;
  std::set<double> edges_; ///< at which it has cut
  Matrix<T> locked_;
  Random random_;
  Refiner refiner_;
  std::optional<definite::TestedFactors<T>> factors_;
  std::optional<Index> below_shift_; ///< their inertia, also while they are not kept
  double shift_ = 0;                 ///< the height of the factors
  bool is_spent_ = true;             ///< Lanczos has nothing to gain at that shift
  bool skips_ties_ = false;          ///< the last wanted value has more ties than are worth finding
  bool all_stayed_ = true;
  Index one_sided_cuts_ = 0;
};

} // namespace

std::unique_ptr<Finder> slicing_finder(const definite::DefiniteProblem &problem, Context &context) {
  if (problem.equations[0]->equation.is_real())
    return std::make_unique<SlicingFinder<double>>(problem, context);
  return std::make_unique<SlicingFinder<Complex>>(problem, context);
}

} // namespace meptt::index
