#include "ode/spectral/curves.hpp"

#include "linalg/eigen.hpp"
#include "linalg/products.hpp"
#include "mep/corrector.hpp"
#include "mep/function.hpp"
#include "ode/question.hpp"
#include "solve/exit.hpp"
#include "solve/question.hpp"
#include "solve/scaling.hpp"
#include "support/error.hpp"
#include "support/order.hpp"
#include "verify/contour/area.hpp"
#include "verify/contour/contour.hpp"
#include "verify/contour/resultant.hpp"

namespace meptt::spectral {
namespace {

/// A slice is taken this share of the area off its point, since curves meet on the axes.
constexpr double off_axis_share = 1e-3;
/// The count is quickest if the values are known this far beyond the area, in its widths.
constexpr double known_margin = 0.5;
/// For a target, so many predictions are corrected for each wanted pair, and these beside.
constexpr Index predictions_a_pair = 2, spare_predictions = 6;
/// A contour keeps clear of the errors of the found pairs, so one without digits would blow it up.
constexpr double most_error_share = 1e-5;
constexpr int most_curve_counts = 4;
constexpr Index most_lead_slices = 3;

class Curves {
public:
  explicit Curves(Context &context)
      : context_(context), system_(context.system), query_(context.query),
        p_(verify::plane_parameter(query_)), other_(1 - p_),
        guide_(is_single() ? 0 : verify::guide_equation(system_, p_)) {}

  verify::Verdict run(const Vector<Guess> &guesses) {
    correct_all(guesses);
    if (std::abs(query_.target) >= farthest) {
      slice_at(0);
      return {.reason = "the question has no bounds"};
    }
    if (guesses.empty() || context_.found.size() < query_.count)
      slice_at(query_.target);
    for (int counts = 1;; ++counts) {
      verify::Verdict verdict =
          is_single() ? verify::count_by_contour(context_) : verify::count_by_resultant(context_);
      if (verdict.claim || counts == most_curve_counts)
        return verdict;
      const Index before = context_.found.size();
      correct_all(verdict.leads);
      for (Index k = 0; k < std::min(is_single() ? 1 : most_lead_slices, length(verdict.leads)) &&
                        context_.found.size() < before + std::max<Index>(verdict.missing, 1);
           ++k)
        slice_at(verdict.leads[k * length(verdict.leads) / most_lead_slices].value[p_]);
      if (context_.found.size() == before)
        return verdict;
    }
  }

private:
  /// One slice then shows all values.
  bool is_single() const { return system_.size() == 1; }

  /// The high values of a non-normal equation look multiple, and only need to be known roughly.
  bool may_be_wanted(const Eigenpair &pair) const {
    const std::optional<verify::Ellipse> area = verify::wanted_area(query_, context_.found);
    return !area || area->grown(known_margin * area->width()).contains(pair.value[p_]);
  }

  void correct_all(const Vector<Guess> &guesses) {
    const auto has_digits = [](const Eigenpair &pair) {
      return extent(pair.error) < most_error_share * std::max(extent(pair.value), 1.0);
    };
    for (const Guess &guess : guesses) {
      context_.control.check_time();
      ++context_.control.statistics.refinements;
      Correction first = correct(system_, guess, context_.control.settings.tolerance);
      if (!first.pair || !has_digits(*first.pair))
        continue;
      if (first.maybe_multiple && is_linear(system_) && may_be_wanted(*first.pair))
        context_.submit({guess}); // It finds the copies too.
      else
        context_.keep({{std::move(*first.pair)}});
    }
  }

  /// The steps along a direction at which the linear part of an equation is singular.
  Eigensystem steps(Index i, const Tuple &point, const Tuple &direction, Vectors vectors) const {
    const Equation &equation = system_[i];
    Matrix<Complex> quotient = equation.dense(equation.slopes(point, direction));
    equation.factor(equation.weights(point))->solve(quotient);
    if (!all_finite<Complex>(quotient))
      return {};
    Eigensystem roots = eigen(std::move(quotient), vectors);
    for (Complex &value : roots.values)
      value = -1.0 / value;
    return roots;
  }

  /// The roots of the other equation on the tangents to the curves of the guide.
  Vector<Tuple> predictions(Complex mu) const {
    Vector<Tuple> list;
    if (is_single()) {
      for (const Complex step : steps(0, {mu}, {1}, Vectors::none).values)
        if (is_finite(step))
          list.push_back({mu + step});
      return list;
    }
    const Equation &guide = system_[guide_];
    Tuple start(2, mu), along(2);
    start[other_] = std::polar(1.0, 1.0);
    along[other_] = 1;
    const Eigensystem points = steps(guide_, start, along, Vectors::both);
    Matrix<Complex> left = points.left;
    guide.factor(guide.weights(start))->solve(left, Op::adjoint);
    for (Index k = 0; k < length(points.values); ++k) {
      context_.control.check_time();
      Tuple point = start, tangent(2, 1.0);
      point[other_] += points.values[k];
      const auto form = [&](Index j) {
        return dot<Complex>(left.column(k),
                            guide.apply(guide.slopes(point, j), points.right.column(k)));
      };
      tangent[other_] = -form(p_) / form(other_);
      if (!all_finite<Complex>(point) || !all_finite<Complex>(tangent))
        continue;
      for (const Complex step : steps(1 - guide_, point, tangent, Vectors::none).values)
        if (is_finite(step))
          axpy<Complex>(step, tangent, list.emplace_back(point));
    }
    return list;
  }

  void slice_at(Complex mu) {
    if (system_[0].size() > most_slice_order || (is_single() && std::exchange(has_slice_, true)))
      return;
    const std::optional<verify::Ellipse> area = verify::wanted_area(query_, context_.found);
    const double size = area ? area->width() : std::abs(mu) + off_axis_share;
    const Vector<Tuple> all = predictions(mu + std::polar(off_axis_share * size, 1.0));
    const Vector<Index> order = order_by(length(all), [&](Index k) {
      return is_single() ? query_.distance(all[k]) : std::abs(all[k][p_] - mu);
    });
    Vector<Guess> guesses;
    for (const Index k : order)
      if (query_.count > 0 ? length(guesses) < predictions_a_pair * query_.count + spare_predictions
                           : area->grown(known_margin * size).contains(all[k][p_]))
        guesses.push_back({all[k], {}});
    correct_all(guesses);
  }

  Context &context_;
  const System &system_;
  const Query &query_;
  Index p_, other_, guide_;
  bool has_slice_ = false;
};

} // namespace

bool suits_curves(const Problem &problem, const Options &options) {
  if (problem.parameters() > 2 || options.question == Query::Kind::multi_index ||
      options.question == Query::Kind::tuple)
    return false;
  const Query query = query_of(options, problem.parameters());
  const bool is_bounded =
      query.count == 0 ? query.box.is_bounded() : std::abs(query.target) < farthest;
  if (problem.parameters() == 1)
    return problem.is_linear() && (is_bounded || query.count > 0);
  for (Index l = 3; l < problem.terms(); ++l)
    if (const Term term = problem.term(l); term.is_monomial()
                                               ? problem.exponents(l)[1 - query.parameter] > 0
                                               : term.function()->parameter() != query.parameter ||
                                                     !term.function()->singularities().empty())
      return false;
  for (const Index i : {0, 1})
    if (problem.matrix(i, 2 - query.parameter).is_zero())
      return false;
  return is_bounded;
}

Result solve_on_curves(const Problem &problem, const Options &options, const Vector<Tuple> &guesses,
                       Control &control) {
  const ControlScope limits(&control);
  const ScaledProblem scaled(problem, control);
  const Query query = make_query(options, scaled.units());
  Context context(scaled.system(), query, control);
  Vector<Guess> starts;
  for (const Tuple &value : guesses)
    starts.push_back(scaled.scaled({value, {}}));
  const verify::Verdict verdict = Curves(context).run(starts);
  Result result;
  result.method = "slices";
  result.claim = verdict.claim;
  result.reason = verdict.reason;
  audit(context, result);
  for (Eigenpair &pair : result.pairs)
    pair = scaled.unscaled(std::move(pair));
  for (Index k = 0; k < context.found.size(); ++k)
    if (!context.found[k].right.empty()) // The others went into the list.
      result.spare.push_back(scaled.unscaled(std::move(context.found[k])));
  return result;
}

} // namespace meptt::spectral
