#include "methods/contour/contour_method.hpp"

#include "mep/function.hpp"
#include "mep/null_vectors.hpp"
#include "methods/contour/zero_search.hpp"
#include "support/error.hpp"
#include "verify/terms/cover.hpp"
#include "verify/terms/wanted.hpp"

#include <numbers>

namespace meptt {
namespace {

using verify::Cover;

/// Up to this order, the dozens of determinants for each zero cost less than a Krylov space.
constexpr Index largest_cheap_order = 128;
/// The area exceeds the farthest wanted value by this factor, so that rounding keeps it inside.
constexpr double radius_slack = 1 + 1e-6;
/// An area grows no further than this many times the first, or the units of the problem.
constexpr double widest_search = 1e12;
constexpr int most_areas = 200, most_ritz_areas = 24;
/// An area that has no claim is tried again at the least size, if it is larger by this factor.
constexpr double least_surplus = 1.01;

/// Terms of one size show what all matrices share, which an exponential may hide at any one point.
void refuse_singular(const System &system) {
  for (Index i = 0; i < length(system); ++i) {
    const Equation &equation = system[i];
    Tuple level = Random(33).vector<Complex>(equation.terms());
    for (Index l = 0; l < equation.terms(); ++l)
      level[l] /= equation.norm(l) > 0 ? equation.norm(l) : 1;
    require(equation.conditions() > 1 ||
                NullVectors<Complex>(equation, level).residual(equation, level) > 4 * epsilon,
            "the problem is singular: every tuple solves equation ", i,
            " (counting from 0), as it does when the matrices share a null vector");
  }
}

class ContourMethod final : public Method {
public:
  explicit ContourMethod(Context &context)
      : context_(context), wanted_(context), count_(context.query.count),
        parameter_(verify::contour_parameter(context)) {
    const Equation &first = context.system[0];
    if (first.parameters() == 1 && first.size() > largest_cheap_order)
      ritz_.emplace(context);
    verify::for_each_function(context.system, [&](Index, Index, const TermFunction &f) {
      if (f.parameter() == parameter_)
        rate_ = std::max(rate_, std::abs(f.rate()));
      has_cuts_or_poles_only_ = has_cuts_or_poles_only_ && f.parameter() >= 0 && f.rate() == 0.0;
    });
  }

  void find() override {
    if (!ritz_)
      refuse_singular(context_.system);
    try {
      count_ > 0 ? find_nearest() : find_in_range();
    } catch (const Stop &) {
      if (cover_)
        cover_->collect(context_.found);
      throw;
    }
  }

  /// A large equation is worth that factorisation only once it has no claim.
  void finish(const verify::Verdict &verdict) override {
    if (ritz_ && counts() && !verdict.claim)
      refuse_singular(context_.system);
  }

  const verify::Evidence *evidence() const override { return cover_.get(); }

private:
  bool counts() const { return context_.control.settings.contour_count > 0; }

  void set_area(const Box &area) { cover_ = std::make_unique<Cover>(context_, area, cover_.get()); }

  template <class Work>
  void on_sheets(Work work) {
    for (const std::unique_ptr<verify::Sheet> &sheet : cover_->sheets()) {
      contour::ZeroSearch search(*sheet, ritz_ ? &*ritz_ : nullptr);
      work(search, sheet->box());
    }
    cover_->collect(context_.found);
  }

  void search_by_ritz(Index count) {
    on_sheets([&](contour::ZeroSearch &search, const Box &box) {
      search.search_by_ritz(box, count > 0 ? wanted_.centre() : verify::generic_point(box), count);
    });
  }

  void complete() {
    on_sheets([&](contour::ZeroSearch &search, const Box &box) {
      Vector<Guess> starts;
      for (const Guess &guess : context_.warm_start)
        if (!ritz_ && box.excess(guess.value[parameter_]) <= 0)
          starts.push_back(guess);
      search.submit(starts);
      if (cover_->is_regular())
        search.complete(box);
      else if (!ritz_)
        search.complete_where_analytic(box);
    });
  }

  void find_in_range() {
    set_area(wanted_.within(0));
    if (ritz_)
      search_by_ritz(0);
    if (!ritz_ || counts())
      complete();
  }

  bool is_rightmost() const { return context_.query.target.real() >= farthest; }

  /// The roots of an exponential come at distances of 2 pi / rate. Where counts are cheap, they
  /// soon correct a poor start.
  double first_radius() {
    constexpr double spare = 1.25, least_share = 1e-3;
    const double most =
        (is_rightmost() ? 1 : std::numbers::pi * static_cast<double>(count_)) / rate_;
    double radius = 0;
    try {
      radius = ritz_ ? spare * ritz_->distance_of(count_, wanted_.centre()) : 0;
    } catch (const Error &error) { // The search itself reports a function that fails.
      if (error.fault() == Fault::memory)
        throw;
    }
    if (radius == 0)
      radius = rate_ > 0 ? most / 4 : std::max(1.0, least_share * std::abs(wanted_.centre()));
    return std::max(std::min(radius, most), half_precision * std::abs(wanted_.centre()));
  }

  /// To the left, the height of a delay equation's area grows exponentially.
  double next_radius(double radius) const {
    constexpr double most_heightening = 2.5;
    double step = has_cuts_or_poles_only_ && !ritz_ ? 3 * radius : radius;
    const double height = std::max(verify::height(wanted_.within(radius)), 1 / rate_);
    while (is_rightmost() &&
           verify::height(wanted_.within(radius + step)) > most_heightening * height)
      step /= 2;
    return radius + step;
  }

  /// The most on one sheet; infinite if a count does not settle.
  double most_missing() const {
    double most = 0;
    for (const std::unique_ptr<verify::Sheet> &sheet : cover_->sheets()) {
      const verify::Trace trace = sheet->trace(sheet->box());
      most = std::max(most, trace.is_settled ? static_cast<double>(trace.turns) : infinity);
    }
    return most;
  }

  /// Without a count. Returns the radius from which a count should start.
  double grow_by_ritz(double radius, double widest) {
    const double first = radius;
    for (int areas = 0; areas < most_ritz_areas && radius < widest; ++areas) {
      try {
        set_area(wanted_.within(radius));
      } catch (const Error &error) { // A smaller area may do, which a count would find.
        if (!counts() || error.fault() == Fault::memory)
          throw;
        break;
      }
      search_by_ritz(is_rightmost() ? 0 : count_);
      const double needed = wanted_.radius_for(context_.found);
      if (needed <= radius)
        return radius_slack * needed;
      radius = std::min(radius_slack * needed, next_radius(radius));
    }
    return first;
  }

  /// Grows the area until it holds the wanted values. One that holds far more, or reaches where a
  /// count or a term fails, is made smaller first.
  void grow_by_counts(double radius, double widest) {
    constexpr double spare_zeros = 12, shrinking = 4, least_gap = 0.05;
    constexpr double hopeless_excess = 40; // times the zeros that are let pass, in a large equation
    constexpr int most_shrinks = 24;
    const double passing = 2 * static_cast<double>(count_) + spare_zeros;
    double searched = 0, too_large = infinity;
    for (int areas = 0, shrinks = 0; areas < most_areas && radius < widest; ++areas) {
      const bool may_shrink =
          shrinks < most_shrinks &&
          radius - searched > least_gap * (is_rightmost() && rate_ > 0 ? 1 / rate_ : radius);
      double missing = infinity;
      try {
        set_area(wanted_.within(radius));
        missing = cover_->is_regular() ? most_missing() : 0;
      } catch (const Error &error) {
        if (!may_shrink || error.fault() == Fault::memory)
          throw;
      }
      if (may_shrink && missing > passing) {
        too_large = radius;
        radius = searched > 0 ? (searched + radius) / 2 : radius / shrinking;
        ++shrinks;
        continue;
      }
      if (ritz_ && missing > hopeless_excess * passing)
        return;
      complete();
      const double needed = wanted_.radius_for(context_.found);
      if (needed <= radius || missing == infinity)
        return;
      searched = radius;
      if (too_large <= radius)
        too_large = infinity;
      radius = std::min({radius_slack * needed, next_radius(radius), too_large});
    }
  }

  void find_nearest() {
    const double first = first_radius(), widest = widest_search * std::max(first, 1.0);
    const double start = ritz_ ? grow_by_ritz(first, widest) : first;
    if (!ritz_ || counts())
      grow_by_counts(start, widest);
    // A caller's function is likeliest to be analytic, and a count to settle, in the least area.
    const double needed = wanted_.radius_for(context_.found);
    if (counts() && needed < infinity &&
        verify::encloses(cover_->area(), wanted_.within(least_surplus * needed)) &&
        !cover_->examine(context_).claim) {
      set_area(wanted_.within(radius_slack * needed));
      complete();
    }
  }

  Context &context_;
  verify::WantedArea wanted_;
  Index count_, parameter_;
  double rate_ = 0; ///< the largest of the exponentials
  bool has_cuts_or_poles_only_ = true;
  std::optional<contour::RitzSearch> ritz_;
  std::unique_ptr<Cover> cover_;
};

} // namespace

std::unique_ptr<Method> contour_method(Context &context) {
  return std::make_unique<ContourMethod>(context);
}

} // namespace meptt
