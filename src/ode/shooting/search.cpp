#include "ode/shooting/search.hpp"

#include "mep/rounding.hpp"
#include "methods/index/walk.hpp"
#include "ode/question.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

namespace meptt::oscillation {
namespace {

using Kind = Query::Kind;

/// Above the edge of a continuum, so many lines in a row may have no mode before the walk gives up.
constexpr Index most_empty_lines = 200;
/// What a mode keeps, for each zero of a factor and beside those.
constexpr double bytes_a_zero = 250, bytes_a_factor = 2000;
/// A mode whose angle is this uncertain from the truncation of the domain belongs to that box, not
/// to the equation.
constexpr double most_truncation = 1e-3;
/// A shot costs in proportion to its zeros whatever its start, so the leaps may be long.
constexpr double longest_leap = 1e6;

/// Ends the walk.
struct Doubt {
  std::string reason;
};

class ShotTuples final : public index::IndexedTuples {
public:
  ShotTuples(TupleSolver &solver, const Media &media, int trend, const Options &options,
             const MultiIndex &most_zeros, Control &control, Findings &findings)
      : solver_(solver), media_(media), trend_(trend), options_(options), most_zeros_(most_zeros),
        control_(control), memory_limit_(control.memory_limit()), findings_(findings),
        m_(length(media)), p_(selected_parameter(options, m_)),
        is_nearest_(options.question == Kind::nearest), start_(end_height(-1)), end_(end_height(1)),
        equations_(forms_of(media)), walk_(*this, plan()) {}

  void run() {
    require_finite_answer();
    try {
      walk_.run();
      enclose();
      // The count may cut a multiple value. Its other copies are no part of what is to be counted.
      takes_ties_ = is_nearest_ && !findings_.modes.empty();
      if (takes_ties_)
        walk_.run();
    } catch (const Doubt &doubt) {
      findings_.doubt = takes_ties_ ? "" : doubt.reason;
    }
  }

private:
  void visit(const Vector<MultiIndex> &sites) override {
    for (const MultiIndex &site : sites)
      solver_.solve(site);
  }
  double height(const MultiIndex &site) const override { return height(solver_.solve(site)); }

  bool is_below(const MultiIndex &site) const override {
    const Solution &solution = solver_.solve(site);
    const double slack = is_nearest_ ? 0 : edge_errors * solution.error(p_);
    return solution.is_mode() && height(solution) + slack < start_;
  }

  double distance(const MultiIndex &site) const override {
    const Solution &solution = solver_.solve(site);
    if (ends_spectrum(equations_, solution, p_) || (!is_nearest_ && is_below(site)))
      return infinity;
    return distance(solution.is_mode() ? height(solution) : std::max(height(solution), start_));
  }

  bool wants(const MultiIndex &site) const override {
    const Solution &next = solver_.solve(site);
    if (!is_nearest_)
      return height(next) - edge_errors * next.error(p_) <= end_;
    if (!takes_ties_)
      return length(findings_.modes) < options_.settings.count;
    const Solution &last = *findings_.modes.back().solution;
    return next.is_mode() &&
           !is_clear(distance(site) - distance(height(last)), last.error(p_) + next.error(p_));
  }

  bool take(const MultiIndex &site) override {
    const Solution &solution = solver_.solve(site);
    require_fit(site);
    for (Index i = 0; i < m_; ++i)
      if (solution.crossings[i]->shot.truncation > most_truncation ||
          (solution.unbound[i] && (i != walk_.axis() || !findings_.continuum)))
        throw Doubt{text("the next solution of equation ", i, " does not decay as far as its ",
                         "coefficients were examined")};
    if (!solution.is_mode()) {
      if (++empty_lines_ > most_empty_lines)
        throw Doubt{"no further mode was found inside the continuum"};
      return false;
    }
    (takes_ties_ ? findings_.spare : findings_.modes).push_back({site, &solution});
    empty_lines_ = 0;
    require_room(site, expected_modes(solution));
    control_.step("index", length(findings_.modes));
    return true;
  }

  void cross(const MultiIndex &site) override {
    require_fit(site);
    MultiIndex line = site;
    line[walk_.axis()] = 0;
    require_room(line, static_cast<double>(solver_.solved()));
    control_.step("index", 0);
  }

  /// The lower end for side -1, and the upper one for 1. A target is the lower end.
  double end_height(int side) const {
    if (options_.question == Kind::all || (is_nearest_ && side > 0))
      return side * infinity;
    return trend_ * (is_nearest_         ? options_.settings.target
                     : side * trend_ < 0 ? options_.lower
                                         : options_.upper);
  }
  double height(const Solution &solution) const { return trend_ * solution.point[p_ + 1]; }
  /// The height up to which modes are wanted, however many they are.
  double reach() const { return is_nearest_ ? start_ : end_; }
  bool is_infinite_target() const { return !is_finite(start_); }
  /// From the target. That of an infinite one is taken from 0.
  double distance(double height) const {
    return is_infinite_target() ? (start_ < 0 ? height : -height) : std::abs(height - start_);
  }

  /// Finds the continuum too. A line can end only along the index of its equation.
  index::Walk::Plan plan() {
    index::Walk::Plan result{most_zeros_, start_, longest_leap};
    for (Index &size : result.sizes)
      size += size < beyond ? 1 : 0;
    for (Index i = 0; i < m_; ++i)
      for (const Index side : {0, 1}) {
        const End<double> &end = equations_[i]->ends[side];
        if (end.threshold.empty() || end.threshold[p_ + 1] == 0)
          continue;
        MultiIndex index(m_);
        index[i] = beyond;
        solver_.solve(MultiIndex(m_)); // a start for Newton's method
        Point<double> edge = solver_.solve(index).point;
        // The solution stops just short of the edge.
        edge[p_ + 1] = 0;
        edge[p_ + 1] = -pairing(end.threshold, edge) / end.threshold[p_ + 1];
        const Continuum own{edge[p_ + 1] + 0.0, end.is_flat(p_),
                            accumulates(*media_[i], side, edge)};
        if (own.accumulates && !end.flaw.empty() && reach() >= trend_ * own.edge)
          fail(Fault::argument, end.flaw, ", as far as the modes near the continuum reach");
        std::optional<Continuum> &first = findings_.continuum;
        if (!first || trend_ * own.edge < trend_ * first->edge) {
          first = own;
          result.axis = i;
        } else if (own.edge == first->edge) {
          first->accumulates = first->accumulates || own.accumulates;
        }
      }
    return result;
  }

  void require_finite_answer() const {
    const std::optional<Continuum> &continuum = findings_.continuum;
    const char *side = trend_ > 0 ? "below" : "above";
    const char *lowest = trend_ > 0 ? "-inf" : "inf";
    if (continuum && continuum->accumulates && reach() >= trend_ * continuum->edge)
      fail(Fault::unsuitable, "infinitely many bound states accumulate at the continuum, which ",
           "begins at ", continuum->edge, "; ask for a range or a target ", side,
           " that, such as the target ", lowest);
    if (reach() == infinity && continuum && !continuum->is_flat)
      fail(Fault::unsuitable, "the modes go on inside the continuum, which begins at ",
           continuum->edge, "; ask for an interval that ends there");
    if (reach() == infinity && !continuum)
      fail(Fault::unsuitable, "the equations have infinitely many modes, which go on to ",
           trend_ * infinity, "; ask for a count with the target ", lowest,
           ", or for an interval with an end on that side");
  }

  void require_fit(const MultiIndex &index) const {
    for (Index i = 0; i < m_; ++i)
      if (index[i] >= most_zeros_[i])
        throw Doubt{text("a wanted mode has ", index[i], " zeros or more in equation ", i)};
  }

  /// At the least. Without a continuum, their number grows like the root of the height or faster.
  double expected_modes(const Solution &latest) const {
    constexpr double settled = 64;
    const auto count = static_cast<double>(findings_.modes.size());
    if (findings_.continuum && !(is_nearest_ && findings_.continuum->accumulates))
      return count;
    if (is_nearest_)
      return static_cast<double>(options_.settings.count);
    const double first = height(*findings_.modes[0].solution);
    const double share = (height(latest) - first) / (end_ - first);
    return count < settled || !(share > 0) ? count : count / std::sqrt(share) / 2;
  }

  void require_room(const MultiIndex &index, double modes) const {
    double bytes = 0;
    for (const Index k : index)
      bytes += modes * (bytes_a_factor + bytes_a_zero * static_cast<double>(k));
    if (bytes > memory_limit_)
      require_memory(bytes, memory_limit_, text("a list of ", std::round(modes), " modes or more"));
  }

  void enclose() {
    Enclosure &enclosure = findings_.enclosure;
    enclosure = {p_, walk_.axis(), is_nearest_ ? -infinity : start_, end_};
    if (is_nearest_ && length(findings_.modes) >= options_.settings.count) {
      const double last = height(*findings_.modes.back().solution);
      const double mirror = is_infinite_target() ? start_ : 2 * start_ - last;
      enclosure.lowest = std::min(last, mirror);
      enclosure.highest = std::max(last, mirror);
    }
    for (const auto &[line, span] : walk_.lines()) {
      auto witness = [&, site = line](Index k) mutable {
        site[walk_.axis()] = k;
        return k < 0 ? nullptr : &solver_.solve(site);
      };
      enclosure.lines[line] = {span.first, span.last, witness(span.first - 1), witness(span.last)};
    }
  }

  TupleSolver &solver_;
  const Media &media_;
  int trend_;
  const Options &options_;
  const MultiIndex &most_zeros_;
  Control &control_;
  double memory_limit_;
  Findings &findings_;
  Index m_, p_;
  bool is_nearest_;
  double start_, end_; ///< heights: the target or the start of the interval, and its end
  Equations equations_;
  index::Walk walk_;
  Index empty_lines_ = 0;
  bool takes_ties_ = false;
};

} // namespace

void find_nearest(TupleSolver &solver, const Media &media, int trend, const Options &options,
                  const MultiIndex &most_zeros, Control &control, Findings &findings) {
  ShotTuples(solver, media, trend, options, most_zeros, control, findings).run();
}

} // namespace meptt::oscillation
