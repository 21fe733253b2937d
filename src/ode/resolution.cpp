#include "ode/resolution.hpp"

#include "linalg/host_state.hpp"
#include "mep/corrector.hpp"
#include "mep/rounding.hpp"
#include "ode/coefficients/resolve.hpp"
#include "ode/collocation/chebyshev.hpp"
#include "ode/collocation/collocation.hpp"
#include "ode/collocation/grids.hpp"
#include "ode/collocation/polish.hpp"
#include "ode/exit.hpp"
#include "ode/question.hpp"
#include "ode/shooting/counted.hpp"
#include "ode/spectral/refinement.hpp"
#include "ode/spectral/ring.hpp"
#include "solve/real_values.hpp"
#include "support/blas_slot.hpp"
#include "verify/oscillation/same_list.hpp"

namespace meptt {
namespace {

using namespace oscillation;
using Kind = Query::Kind;

/// The gauge of a periodic equation that is self-adjoint closes to within this.
constexpr double closed_ring = 1e-12;
constexpr std::string_view complex_obstacle = "the coefficients are complex";

class Resolution {
public:
  Resolution(const Ode &ode, const Options &options)
      : given_(ode), ode_(ode.simplified()), options_(options), control_(options.settings),
        m_(ode.parameters()),
        chooses_method_(options.settings.method == "auto" || options.settings.method == "index") {
    for (Index i = 0; i < m_; ++i) {
      is_plain_ = is_plain_ && ode_[i].is_plain();
      most_zeros_.push_back(ode[i].points > 0 ? ode[i].points : beyond);
      has_points_ = has_points_ || ode[i].points > 0;
    }
    for (Index i = 0; i < m_ && has_points_ && !is_plain_; ++i)
      require_collocation(ode_, i);
  }

  Modes run(spectral::Bands *bands) {
    Modes modes;
    try {
      modes = solve(bands);
    } catch (const Stop &) {
      modes = to_modes(ode_, {}, Vector<Index>(m_, points_for(0)));
      modes.result.method = chooses_method_ ? "index" : options_.settings.method;
      modes.result.ending = Ending::stopped;
      modes.result.explain("the solve was stopped");
    }
    finish(modes);
    return modes;
  }

private:
  Modes solve(spectral::Bands *bands) {
    if (!is_plain_ || (m_ == 1 && ode_[0].ends[0].is_periodic && !has_points_))
      return spectral::solve_on_elements(given_, options_, true, control_, bands);
    resolve_coefficients();
    std::optional<Answer> answer = count();
    if (answer &&
        (answer->ending == Ending::stopped ? !has_points_ : chooses_method_ && !has_points_))
      return counted_modes(std::move(*answer));
    if (answer && answer->ending == Ending::stopped)
      throw Stop{};
    if (!has_points_ && obstacle_ != complex_obstacle)
      require_bounded_question(answer);
    // Real equations that are not definite may have modes of any order at one selected value.
    const bool may_count = m_ == 1 || obstacle_ == complex_obstacle;
    Modes modes = has_points_ ? collocated_modes(answer)
                              : spectral::solve_on_elements(given_, options_, may_count, control_);
    if (answer)
      compare(*answer, modes);
    if (!modes.result.claim && !obstacle_.empty())
      modes.result.explain("there is no oscillation count: " + obstacle_);
    return modes;
  }

  void resolve_coefficients() {
    // The fits need no BLAS, and each callback is spared its own locks.
    const BlasSlotRelease release;
    try {
      for (Index i = 0; i < m_; ++i)
        try {
          auto medium = std::make_shared<Medium<double>>(resolve<double>(ode_, i, control_));
          if (medium->form.is_periodic())
            medium->ring = std::make_shared<spectral::Ring>(given_, i, control_);
          real_.push_back(std::move(medium));
          complex_.emplace_back();
        } catch (const NotReal &) {
          obstacle_ = complex_obstacle;
          if (!has_points_)
            return;
          complex_.push_back(
              std::make_shared<Medium<Complex>>(resolve<Complex>(ode_, i, control_)));
          real_.emplace_back();
        }
    } catch (const Declined &declined) {
      obstacle_ = declined.reason;
      real_.clear();
      complex_.clear();
    }
  }

  const ComplexMedia &complex_media() {
    for (Index i = 0; i < length(complex_); ++i)
      if (!complex_[i])
        complex_[i] = std::make_shared<Medium<Complex>>(complexified(real_[i]->form));
    return complex_;
  }

  std::optional<Answer> count() {
    for (Index i = 0; i < m_ && obstacle_.empty(); ++i)
      if (std::abs(real_[i]->form.multiplier - 1) > closed_ring)
        obstacle_ = text("the periodic equation ", i, " is not self-adjoint");
    if (!obstacle_.empty())
      return std::nullopt;
    try {
      return count_modes(real_, options_, most_zeros_, control_);
    } catch (const Declined &declined) {
      obstacle_ = declined.reason;
    } catch (const Error &error) { // The matrices of a given n have an answer to every question.
      if (error.fault() != Fault::numerical && !has_points_)
        throw;
      obstacle_ = error.what();
    }
    return std::nullopt;
  }

  Modes counted_modes(Answer answer) const {
    Modes modes = to_modes(ode_, std::move(answer.modes), answer.points);
    modes.result.method = "index";
    modes.result.has_multi_indices = true;
    modes.result.ending = answer.ending;
    modes.result.claim = answer.verdict.claim;
    modes.result.reason = answer.verdict.reason;
    modes.continuum = answer.continuum;
    return modes;
  }

  void require_bounded_question(const std::optional<Answer> &answer) const {
    if (!is_unbounded_range())
      return;
    if (answer)
      fail(Fault::unsuitable, "method ", options_.settings.method,
           " needs a range with finite ends for differential equations; use auto");
    fail(Fault::unsuitable,
         "a range without an end may hold infinitely many modes, and these cannot ",
         "be counted: ", obstacle_, "; ask for a count, or for a range with finite ends");
  }

  bool is_unbounded_range() const {
    return options_.question == Kind::all ||
           (asks_for_range(options_) && !is_finite(options_.upper - options_.lower));
  }

  Modes collocated_modes(const std::optional<Answer> &answer) {
    const Vector<Eigenpair> expected = answer ? pairs_of(answer->modes) : Vector<Eigenpair>{};
    Modes modes = solve_on_grids(ode_, options_, answer ? answer->points : Vector<Index>{},
                                 answer ? &expected : nullptr, control_);
    const Index before = modes.unresolved();
    try {
      measure_errors(answer, modes);
    } catch (const Stop &) {
      modes.result.ending = Ending::stopped;
    }
    if (before == 0)
      modes.why_unresolved = "shooting shows that the grids miss a feature of the coefficients";
    return modes;
  }

  /// One Newton step on the equations themselves measures the error of the discretisation.
  void measure_errors(const std::optional<Answer> &answer, Modes &modes) {
    const double tolerance = std::max(options_.settings.tolerance, least_tolerance);
    for (Index i = 0; i < m_; ++i)
      if (ode_[i].ends[0].is_periodic)
        return measure_on_rings(answer, tolerance, modes);
    if (real_.empty())
      return;
    Polisher polisher(complex_media(), control_);
    for (Index k = 0; k < length(modes.functions); ++k) {
      Eigenpair &pair = modes.result.pairs[k];
      Vector<Aim<Complex>> aims;
      for (Index i = 0; i < m_; ++i)
        aims.push_back({modes.points[i], core_on_grid(i, pair.right[i])});
      const std::optional<Polisher::Newton> newton = polisher.step(pair.value, aims);
      for (Index j = 0; j < m_; ++j) {
        const double step = newton ? newton->step[j] : extent(pair.value);
        if (!newton || step > tolerance * std::abs(pair.value[j]) + clear_margin * pair.error[j] +
                                  least_tolerance * newton->scale[j])
          modes.resolved[k] = false;
        pair.error[j] += newton ? newton->error[j] : step;
      }
    }
  }

  /// A ring is never shot, so the nearest mode of the other route measures it.
  void measure_on_rings(const std::optional<Answer> &answer, double tolerance, Modes &modes) {
    Vector<Eigenpair> exact = answer ? pairs_of(answer->modes) : Vector<Eigenpair>{};
    if (!answer && !is_unbounded_range())
      exact = spectral::solve_on_elements(given_, options_, false, control_).result.pairs;
    for (Index k = 0; k < length(modes.functions) && !exact.empty(); ++k) {
      Eigenpair &pair = modes.result.pairs[k];
      const auto distance = [&](const Eigenpair &other) { // A mirror image may tie with it.
        return std::min(
            separation(pair.value, other.value),
            real_.empty() || !real_[0] ? infinity : separation(pair.value, conjugate(other).value));
      };
      const Eigenpair &nearest = *std::min_element(
          exact.begin(), exact.end(), [&](auto &a, auto &b) { return distance(a) < distance(b); });
      const double step = distance(nearest);
      if (is_clear(step - tolerance * extent(pair.value),
                   extent(pair.error) + extent(nearest.error)))
        modes.resolved[k] = false;
      for (Index j = 0; j < m_; ++j)
        pair.error[j] += step + nearest.error[j];
    }
  }

  Core core_on_grid(Index i, const Vector<Complex> &vector) const {
    const Index first = ode_[i].ends[0].is_bounded() ? 0 : 1;
    const Vector<double> x = chebyshev_points(length(vector) + eliminated_points(ode_, i));
    Vector<double> t(vector.size());
    for (Index k = 0; k < length(t); ++k)
      t[k] = ode_.domain(i).t_at(x[first + k]);
    return core_of(t, vector);
  }

  /// The list of a discretisation is counted only if it is the one that shooting found.
  void compare(const Answer &answer, Modes &modes) const {
    Result &result = modes.result;
    const Query query = query_of(options_, m_);
    const Vector<Eigenpair> shot = pairs_of(answer.modes);
    result.claim = claim_for(result.pairs, query, shot, answer.verdict);
    modes.continuum = answer.continuum;
    if (modes.unresolved() > 0 || result.ending == Ending::stopped)
      return;
    if (result.claim && !has_points_)
      result.reason.clear();
    if (result.claim ||
        (answer.ending == Ending::complete && same_answer(query, result.pairs, shot, agreement))) {
      modes.result.explain(answer.verdict.reason);
      return;
    }
    Index worst = 0;
    for (Index i = 0; i < m_; ++i)
      if (answer.points[i] * modes.points[worst] > answer.points[worst] * modes.points[i])
        worst = i;
    modes.result.explain("modes may be missing: shooting finds another list");
    if (answer.verdict.claim || chooses_method_ || asks_for_range(options_)) {
      result.ending = Ending::fewer_found;
      modes.result.explain(text("n = ", modes.points[worst], " is too small for equation ", worst));
    }
  }

  void finish(Modes &modes) const {
    Result &result = modes.result;
    audit(options_, modes);
    if (result.ending == Ending::fewer_found && !result.claim)
      refuse_flaws();
    const double found =
        std::max(result.statistics.pairs_found, static_cast<double>(result.pairs.size()));
    for (const StatisticEntry &entry : statistic_table)
      result.statistics.*entry.member = control_.statistics.*entry.member;
    result.statistics.pairs_found = found;
    result.statistics.seconds = control_.seconds();
  }

  /// Far out, a coefficient may overflow. That is a fault only if a mode may reach so far.
  void refuse_flaws() const {
    for (Index i = 0; i < length(real_) && !has_points_; ++i)
      for (const Index side : {0, 1}) {
        if (real_[i] && !real_[i]->form.ends[side].flaw.empty())
          fail(Fault::argument, real_[i]->form.ends[side].flaw, ", as far as the modes reach");
      }
  }

  const Ode &given_; ///< whose functions take many points at once
  const Ode ode_;
  const Options &options_;
  Control control_;
  Index m_;
  bool chooses_method_, has_points_ = false, is_plain_ = true;
  MultiIndex most_zeros_;
  Media real_;           ///< null for a complex equation; empty if one could not be resolved
  ComplexMedia complex_; ///< null until needed
  std::string obstacle_; ///< why there is no count
};

} // namespace

Modes solve_ode(const Ode &ode, const Options &options, spectral::Bands *bands) {
  options.require_parameters(ode.parameters());
  const NumericalScope scope;
  if (options.settings.real_only == 0)
    return Resolution(ode, options).run(bands);
  for (RealSelection selection(options);;)
    if (Modes modes = solve_ode(ode, selection.options()); selection.is_answered_by(modes.result)) {
      keep_positions(selection.kept(), modes.functions);
      keep_positions(selection.kept(), modes.resolved);
      return modes;
    }
}

} // namespace meptt
