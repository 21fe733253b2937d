#include "ode/spectral/refinement.hpp"

#include "mep/rounding.hpp"
#include "ode/question.hpp"
#include "ode/spectral/bands.hpp"
#include "ode/spectral/element_modes.hpp"
#include "ode/spectral/other_parameters.hpp"
#include "ode/spectral/scope.hpp"
#include "support/error.hpp"
#include "verify/oscillation/same_list.hpp"

#include <deque>
#include <utility>

namespace meptt::spectral {
namespace {

/// The coarser mesh has Legendre coefficients down to this many times the tolerance. The finer one
/// then meets it, and an eigenvalue errs by much less.
constexpr double tail_tolerances = 100, loosest_tail = 1e-6, least_tail = 1e-12;
/// If the two lists differ all the same, the goal falls by this factor. That ends once their
/// difference has twice failed to fall by the second.
constexpr double tail_tightening = 1e-2, least_gain = 0.3;
constexpr int most_stalls = 2;
/// What the rounding errors of the matrices may add up to.
constexpr double least_value_tolerance = 1e-13;
/// With a tail above the first, a pair has no digit that is sure. It is spurious if it has moved by
/// more than the second share, or its tail has not fallen by the third, on so many meshes that suit
/// it.
constexpr double rough_tail = 1e-3, moved_on = 1e-2, least_tail_gain = 0.6;
constexpr int rounds_for_spurious = 3;
constexpr int most_rounds = 24;
/// A list that is too short is sought so many times more, among more pairs and on longer tails.
constexpr int most_widenings = 4;
constexpr double cut_widening = 3, most_cut_growth = 8;
/// The largest order to which a mesh grows for a point of the question. Matrices with several
/// parameters that are not definite cost its square or more.
constexpr Index most_order = 40'000, most_coupled_order = 400;
/// A pair of a poor mesh may be huge, so it only makes that mesh so many times larger.
constexpr Index most_order_growth = 4, spare_order = 200;
/// Round the question, for the meshes; and for a continuum, which may cross at a single place.
constexpr Index border_points = 8, continuum_points = 128;

class Refinement {
public:
  Refinement(const Ode &ode, const Options &options, bool may_count, Control &control)
      : ode_(ode), options_(options), control_(control), scope_(ode, options), m_(ode.parameters()),
        may_count_(may_count),
        goal_(std::clamp(tail_tolerances * options.settings.tolerance, least_tail, loosest_tail)),
        asked_(options.settings.count + 2 + options.settings.count / 8) {}

  Modes run(Bands *bands) {
    bool is_stopped = false;
    try {
      begin();
      refine_until_settled();
    } catch (const Stop &) {
      is_stopped = true;
    } catch (const Error &error) {
      // Meshes that do not fit leave the pairs of coarser ones, with their flags.
      if (error.fault() != Fault::memory || !coarse_)
        throw;
      doubt_ = text("finer elements do not fit: ", error.what());
    }
    Modes modes = conclude(is_stopped);
    if (bands && modes.result.claim && modes.result.has_multi_indices)
      bands->keep(*fine_, options_, {goal_, tolerance()});
    return modes;
  }

private:
  void begin() {
    const Vector<Tuple> points = scope_.first_points();
    for (Index i = 0; i < m_; ++i)
      meshes_.emplace_back(operators_.emplace_back(ode_, i), points,
                           expected_zeros(options_, i, m_) + 1, goal_, control_);
    for (Mesh &mesh : meshes_) {
      mesh.suit(points, m_ == 1 ? most_order : most_coupled_order);
      is_hermitian_ = is_hermitian_ && Galerkin(mesh).is_hermitian();
    }
    require_finite_answer();
  }

  void require_finite_answer() {
    if (scope_.is_bounded())
      return;
    const bool is_linear = ode_.terms() == 2;
    for (const Tuple &point : is_linear ? scope_.open_ends() : Vector<Tuple>{})
      if (meshes_[0].oscillates(point) && (is_hermitian_ || !asks_for_range(options_))) {
        const double end = std::copysign(infinity, point[1].real());
        fail(Fault::unsuitable,
             "the equations have infinitely many modes or a continuum, which go ", "on to ", end,
             "; ask for a count with the target ", -end,
             ", or for an interval with an end on that side");
      }
    if (asks_for_range(options_) && !(is_hermitian_ && (is_linear || begins_at_lowest_mode())))
      fail(Fault::unsuitable, "a range without an end may hold infinitely many modes, and these ",
           "cannot be counted; ask for a count, or for a range with finite ends");
  }

  /// Whether the spectrum of a definite problem ends toward the one open end of a range.
  bool begins_at_lowest_mode() {
    if (ode_.terms() > m_ + 1 || options_.question == Query::Kind::all ||
        is_finite(options_.lower) == is_finite(options_.upper))
      return false;
    Options first = scope_.widened(1, true);
    first.question = Query::Kind::nearest;
    first.settings.method = "index";
    first.settings.target = is_finite(options_.lower) ? options_.upper : options_.lower;
    const Round round(meshes_, first, nullptr, control_);
    if (!round.is_self_adjoint() || round.candidates.empty())
      return false;
    // A cluster may give any of its multi-indices, and the other end has the largest.
    for (Index i = 0; i < m_; ++i)
      if (2 * round.candidates[0].pair.multi_index[i] >= round.parts[i].order())
        return false;
    return true;
  }

  void refine_until_settled() {
    bool is_second_opinion = false;
    double before = infinity;
    for (int round = 0, stalls = 0; round < most_rounds; ++round) {
      solve_round(is_second_opinion);
      control_.step("elements", length(fine_->candidates));
      if (is_second_opinion && (is_settled_ = agree()))
        return;
      if (is_second_opinion) {
        const double now = difference();
        if (!(now < least_gain * std::exchange(before, now)) && ++stalls > most_stalls)
          return;
        goal_ = std::max(goal_ * tail_tightening, least_tail);
        for (Mesh &mesh : meshes_)
          mesh.set_goal(goal_);
      }
      const bool was_thorough = is_second_opinion;
      is_second_opinion = !improve();
      if (is_second_opinion && !was_thorough && !fine_->result.claim && scope_.is_bounded()) {
        solve_round(true);
        is_second_opinion = !improve();
      }
      for (Index i = 0; i < m_ && is_second_opinion; ++i)
        meshes_[i].raise();
    }
  }

  /// Meshes that may well be refined are not worth a `thorough` search for a count.
  void solve_round(bool thorough) {
    Options question = scope_.widened(asked_, is_hermitian_);
    question.is_claim_used = thorough && may_count_ && scope_.is_bounded();
    Round round(meshes_, question, fine_ ? &*fine_ : nullptr, control_);
    is_hermitian_ = round.is_self_adjoint();
    if (rough_rounds_ >= rounds_for_spurious)
      for (Index k = length(round.candidates) - 1; k >= 0; --k)
        if (Candidate &own = round.candidates[k];
            own.tail > rough_tail && !improves_on(fine_, own)) {
          round.spurious.push_back(std::move(own.pair));
          round.candidates.erase(round.candidates.begin() + k);
        }
    lacking_ = scope_.select(round);
    coarse_ = std::move(fine_);
    fine_ = std::move(round);
  }

  /// Whether the round has this pair too, with a worse tail.
  static bool improves_on(const std::optional<Round> &round, const Candidate &candidate) {
    const std::optional<Index> k = round ? round->nearest(candidate.pair) : std::nullopt;
    return k && are_near(candidate.pair, round->candidates[*k].pair, moved_on) &&
           candidate.tail < least_tail_gain * round->candidates[*k].tail;
  }

  /// Fits the meshes to the latest round, and says whether another is needed.
  bool improve() {
    const Round &round = *fine_;
    Vector<Tuple> points;
    bool has_rough = false;
    for (const Candidate &candidate : round.candidates)
      if (candidate.matters && candidate.tail > goal_) {
        points.push_back(candidate.terms);
        has_rough = has_rough || (candidate.tail > rough_tail && !improves_on(coarse_, candidate));
      }
    const Vector<Tuple> border = scope_.border(round, border_points);
    const Vector<Tuple> outline = scope_.border(round, continuum_points);
    const Index most = m_ == 1 || round.is_self_adjoint() ? most_order : most_coupled_order;
    bool is_changed = false, is_suited = true;
    uncovered_.clear();
    for (Index i = 0; i < m_; ++i) {
      Mesh &mesh = meshes_[i];
      const Index limit = std::min(most, most_order_growth * mesh.order() + spare_order);
      const Index before = mesh.order();
      bool is_own_changed = mesh.refine(worst_decays(i), goal_);
      is_own_changed |= extend(i, border, outline);
      if (const std::optional<bool> suited = mesh.suit(points, limit); suited.value_or(false)) {
        is_own_changed = true;
        is_suited = is_suited && mesh.order() <= 2 * before;
      }
      if (const std::optional<bool> suited = mesh.suit(border, has_rough ? limit : most))
        is_own_changed |= *suited;
      else
        uncovered_ = "elements that resolve the whole question would be too many";
      is_changed = is_changed || is_own_changed;
    }
    rough_rounds_ += has_rough && is_suited && coarse_ ? 1 : 0;
    return widen() || is_changed;
  }

  Vector<Decay> worst_decays(Index i) const {
    Vector<Decay> worst(meshes_[i].elements().size());
    for (const Candidate &candidate : fine_->candidates)
      for (Index n = 0; n < length(worst) && candidate.matters; ++n)
        if (candidate.decays[i][n].last > worst[n].last)
          worst[n] = candidate.decays[i][n];
    return worst;
  }

  /// Moves the cuts out, as far as the candidates reach, and any other mode of the question would.
  bool extend(Index i, const Vector<Tuple> &border, const Vector<Tuple> &outline) {
    Mesh &mesh = meshes_[i];
    const bool meets_continuum = std::any_of(
        outline.begin(), outline.end(), [&](const Tuple &own) { return mesh.is_continuum(own); });
    if (meets_continuum)
      uncovered_ = "the question reaches a continuous spectrum";
    std::array<double, 2> needed{};
    const auto include = [&](const std::array<double, 2> &reach) {
      needed = {std::max(needed[0], reach[0]), std::max(needed[1], reach[1])};
    };
    for (const Candidate &candidate : fine_->candidates)
      if (candidate.matters)
        include(candidate.reaches[i]);
    for (Index k = 0; k < length(border) && !meets_continuum; ++k)
      include(mesh.reach(border[k]));
    bool is_changed = false;
    for (const Index end : {0, 1}) {
      if (needed[end] <= mesh.distance(end))
        continue;
      if (is_finite(needed[end]) &&
          mesh.extend(end, std::min(needed[end], most_cut_growth * mesh.distance(end))))
        is_changed = true;
      else
        uncovered_ = text("the solutions of equation ", i, " do not decay as far as its ",
                          "coefficients were examined");
    }
    return is_changed;
  }

  /// Makes room for the pairs that a short list lacks.
  bool widen() {
    const Round &round = *fine_;
    if (asks_for_range(options_) || options_.question == Query::Kind::multi_index)
      return false;
    const bool is_full = round.found >= asked_;
    if (lacking_ == 0 || widenings_ == most_widenings)
      return false;
    ++widenings_;
    if (is_full && !(round.is_self_adjoint() && !scope_.is_bounded()))
      asked_ += 2 * length(round.spurious);
    for (Index i = 0; i < m_; ++i) {
      Mesh &mesh = meshes_[i];
      // Longer tails hold more pairs of a continuum too, so they take turns with more pairs.
      for (const Index end : {0, 1})
        if (round.is_self_adjoint() || widenings_ % 2 == 1)
          mesh.extend(end, cut_widening * mesh.distance(end));
      if (round.spurious.empty())
        mesh.raise();
    }
    return true;
  }

  /// For each candidate of the finer round that matters, that of the coarser one.
  Vector<std::optional<Index>> partners() const {
    Vector<std::optional<Index>> list(fine_->candidates.size());
    Vector<bool> taken(coarse_->candidates.size());
    for (Index k = 0; k < length(list); ++k)
      if (const Eigenpair &pair = fine_->candidates[k].pair; fine_->candidates[k].matters) {
        list[k] = coarse_->nearest(pair, taken);
        // The members of a cluster may be one defective value on the other mesh.
        if (const std::optional<Index> any = coarse_->nearest(pair);
            any && coarse_->candidates[*any].pair.multiplicity > 1 &&
            !(list[k] && are_near(pair, coarse_->candidates[*list[k]].pair, settled_tolerance)))
          list[k] = any;
        if (list[k])
          taken[*list[k]] = true;
      }
    return list;
  }

  double tolerance() const { return std::max(options_.settings.tolerance, least_value_tolerance); }

  /// The largest relative one of a wanted pair, among those beyond the tolerance.
  double difference() const {
    const Vector<std::optional<Index>> others = partners();
    double largest = 0;
    for (const Index k : wanted_positions(options_, fine_->pairs(), true)) {
      const Eigenpair &pair = fine_->candidates[k].pair;
      if (!others[k])
        return infinity;
      if (const Eigenpair &other = coarse_->candidates[*others[k]].pair;
          !are_near(pair, other, tolerance()))
        largest = std::max(largest, separation(pair.value, other.value) / extent(pair.value));
    }
    return largest;
  }

  bool agree() const {
    return difference() == 0 && wanted_positions(options_, coarse_->pairs(), false).size() <=
                                    wanted_positions(options_, fine_->pairs(), true).size();
  }

  Modes conclude(bool is_stopped) {
    Vector<ElementMode> kept = coarse_ ? compared() : Vector<ElementMode>{};
    Modes modes = to_modes(ode_, fine_ ? &*fine_ : nullptr, options_, std::move(kept));
    Result &result = modes.result;
    modes.why_unresolved = "they still move when the elements are refined";
    if (is_stopped) {
      result.ending = Ending::stopped;
      result.explain("the solve was stopped");
      return modes;
    }
    const Index spurious = std::count_if(fine_->spurious.begin(), fine_->spurious.end(),
                                         [&](auto &pair) { return scope_.covers(*fine_, pair); });
    const verify::Verdict verdict = count(spurious);
    result.claim = verdict.claim;
    result.explain(verdict.reason);
    if (spurious > 0)
      result.explain(text("left out ", spurious, " pairs of the matrices that stand for a ",
                          "continuous spectrum, or that no elements resolve"));
    result.explain(doubt_);
    if (!is_settled_ || length(result.pairs) < query_of(options_, m_).count)
      result.ending = Ending::fewer_found;
    return modes;
  }

  /// The candidates that both rounds have, with their difference in the errors.
  Vector<ElementMode> compared() const {
    const Vector<std::optional<Index>> others = partners();
    Vector<ElementMode> list;
    for (Index k = 0; k < length(others); ++k) {
      const Candidate &own = fine_->candidates[k];
      if (!others[k] || own.tail > rough_tail)
        continue;
      const Eigenpair &other = coarse_->candidates[*others[k]].pair;
      if (!are_near(own.pair, other, moved_on))
        continue;
      ElementMode &mode =
          list.emplace_back(ElementMode{own.pair, are_near(own.pair, other, tolerance())});
      mode.is_resolved = mode.is_resolved && (is_settled_ || own.tail <= goal_);
      // The finer error is at most twice the difference if refinement gains a third or more.
      for (Index j = 0; j < m_; ++j)
        mode.pair.error[j] += 2 * std::abs(own.pair.value[j] - other.value[j]);
    }
    return list;
  }

  verify::Verdict count(Index spurious) const {
    if (!is_settled_)
      return {.reason = "the list did not settle on finer elements"};
    const bool by_inertia = fine_->is_self_adjoint() && coarse_->is_self_adjoint();
    const bool names_all =
        options_.question == Query::Kind::tuple || options_.question == Query::Kind::multi_index;
    const bool is_open =
        (!by_inertia && !may_count_) ||
        (!names_all && others_are_unbounded(meshes_, selected_parameter(options_, m_)));
    const std::string obstacle =
        !uncovered_.empty()                   ? uncovered_
        : !by_inertia && !scope_.is_bounded() ? "the question has no bounds"
        : is_open                             ? "the other parameters have no bounds"
        : spurious > 0 || lacking_ > 0        ? "the matrices have other pairs in the question"
        : !fine_->result.claim                ? fine_->result.reason
        : !coarse_->result.claim              ? coarse_->result.reason
                                              : "";
    if (!obstacle.empty())
      return {.reason = "the list is the same on finer elements, but has no count: " + obstacle};
    const auto wanted = [&](const Round &round) {
      const Vector<Eigenpair> all = round.pairs();
      oscillation::CountedList list{{}, round.result.claim};
      for (const Index k : wanted_positions(options_, all, true))
        list.pairs.push_back(all[k]);
      return list;
    };
    return oscillation::count_on_two_grids(query_of(options_, m_), wanted(*coarse_), wanted(*fine_),
                                           std::max(tolerance(), settled_tolerance), by_inertia);
  }

  const Ode &ode_;
  const Options &options_;
  Control &control_;
  Scope scope_;
  Index m_;
  bool may_count_, is_hermitian_ = true, is_settled_ = false;
  double goal_;       ///< for the tails
  Index asked_;       ///< of the matrices, in place of the count
  Index lacking_ = 0; ///< of the count, in the latest round
  int rough_rounds_ = 0, widenings_ = 0;
  std::deque<Operator> operators_;
  Vector<Mesh> meshes_;
  std::optional<Round> coarse_, fine_; ///< the latest two
  std::string uncovered_;              ///< why the meshes may lack a mode of the question
  std::string doubt_;
};

} // namespace

Modes solve_on_elements(const Ode &ode, const Options &options, bool may_count, Control &control,
                        Bands *bands) {
  return Refinement(ode, options, may_count, control).run(bands);
}

} // namespace meptt::spectral
