#include "ode/shooting/walk.hpp"

#include "support/error.hpp"
#include "support/memory.hpp"

#include <queue>
#include <tuple>
#include <utility>

namespace meptt::oscillation {
namespace {

using Kind = Query::Kind;

/// A value that lies on an end of an interval within this many errors is inside.
constexpr double edge_errors = 2;
/// Above the edge of a continuum, so many lines in a row may have no mode before the walk gives up.
constexpr Index most_empty_lines = 200;
/// What a mode keeps, for each zero of a factor and beside those.
constexpr double bytes_a_zero = 250, bytes_a_factor = 2000;
/// A mode whose angle is this uncertain from beyond the horizon belongs to the box, not the
/// equation.
constexpr double box_horizon = 1e-3;

class Walker {
public:
  Walker(TupleSolver &solver, const Media &media, int trend, const Options &options,
         const MultiIndex &most_zeros, Control &control, Walk &walk)
      : solver_(solver), media_(media), trend_(trend), options_(options), most_zeros_(most_zeros),
        control_(control), memory_limit_(control.memory_limit()), walk_(walk),
        listing_(walk.listing), m_(length(media)),
        p_(options.settings.parameter < 0 ? m_ - 1 : options.settings.parameter),
        is_nearest_(options.question == Kind::nearest) {
    for (const auto &medium : media)
      equations_.push_back(&medium->form);
    listing_.parameter = p_;
    const bool is_all = options.question == Kind::all;
    const double lower = is_all ? -infinity : options.lower,
                 upper = is_all ? infinity : options.upper;
    start_ = is_nearest_ ? trend * options.settings.target : std::min(trend * lower, trend * upper);
    end_ = is_nearest_ ? infinity : std::max(trend * lower, trend * upper);
  }

  void run() {
    find_continuum();
    require_finite_answer();
    open(MultiIndex(m_), 0);
    while (!cursors_.empty() && walk_.doubt.empty() && wants(cursors_.top())) {
      const Cursor cursor = cursors_.top();
      cursors_.pop();
      take(cursor, walk_.modes);
    }
    set_range();
    if (is_nearest_ && walk_.doubt.empty() && !walk_.modes.empty())
      take_ties();
  }

private:
  struct Cursor {
    double distance;
    MultiIndex index;
    const Solution *solution;
    Index direction;
    bool operator<(const Cursor &other) const {
      return std::tie(other.distance, other.index) < std::tie(distance, index);
    }
  };

  double height(const Solution &solution) const { return trend_ * solution.point[p_ + 1]; }
  /// The height up to which modes are wanted, however many they are.
  double reach() const { return is_nearest_ ? start_ : end_; }
  bool is_infinite_target() const { return !is_finite(start_); }
  /// From the target. That of an infinite one is taken from 0.
  double distance(double height) const {
    return is_infinite_target() ? (start_ < 0 ? height : -height) : std::abs(height - start_);
  }

  void find_continuum() {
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
        std::optional<Continuum> &first = walk_.continuum;
        if (!first || trend_ * own.edge < trend_ * first->edge) {
          first = own;
          listing_.axis = i;
        } else if (own.edge == first->edge) {
          first->accumulates = first->accumulates || own.accumulates;
        }
      }
  }

  void require_finite_answer() const {
    const std::optional<Continuum> &continuum = walk_.continuum;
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

  const Solution &solve(MultiIndex index, Index k) {
    index[listing_.axis] = k;
    return solver_.solve(index);
  }

  bool is_past_start(const Solution &solution) const {
    const double slack = is_nearest_ ? 0 : edge_errors * solution.error(p_);
    return !solution.is_mode() || height(solution) + slack >= start_;
  }

  /// The first index of a line that is past the start. `known` is one that is, or `beyond`.
  Index entry(const MultiIndex &line, Index known) {
    if (known == 0 || start_ == -infinity)
      return 0;
    if (known != beyond) { // It lies just below that of the line before.
      Index step = 1, below = -1;
      for (; below < 0 && known > 0; step *= 2) {
        const Index k = std::max<Index>(known - std::max<Index>(step / 2, 1), 0);
        (is_past_start(solve(line, k)) ? known : below) = k;
      }
      return narrow(line, below, known);
    }
    if (is_past_start(solve(line, 0)))
      return 0;
    // The height grows like the square of the index at most, so these steps overshoot little.
    constexpr double most_growth = 1e6;
    const double ground = height(solve(line, 0));
    for (Index below = 0, k = 1;;) {
      const Solution &solution = solve(line, k);
      if (is_past_start(solution))
        return narrow(line, below, k);
      if (k >= most_zeros_[listing_.axis])
        return k;
      const double growth = std::sqrt((start_ - ground) / (height(solution) - ground));
      const double most = k < 8 || !is_finite(growth) ? 2 : most_growth;
      const auto next = static_cast<Index>(static_cast<double>(k) * std::min(most, growth));
      below = std::exchange(k, std::min(std::max(next + 1, k + 1), most_zeros_[listing_.axis]));
    }
  }

  /// By secants in the root of the height, and every third time by halving.
  Index narrow(const MultiIndex &line, Index below, Index above) {
    for (Index round = 1; above - below > 1; ++round) {
      double share = 0.5;
      if (const Solution &high = solve(line, above); round % 3 != 0 && high.is_mode()) {
        const double low = height(solve(line, below));
        share = std::clamp((start_ - low) / (height(high) - low), 0.0, 1.0);
      }
      const auto step = static_cast<Index>(std::round(share * static_cast<double>(above - below)));
      const Index k = std::clamp(below + step, below + 1, above - 1);
      (is_past_start(solve(line, k)) ? above : below) = k;
    }
    return above;
  }

  void push(MultiIndex index, Index k, Index direction) {
    Line &line = listing_.lines.at(index);
    index[listing_.axis] = k;
    const Solution &solution = solver_.solve(index);
    (direction > 0 ? line.after : line.before) = &solution;
    if (ends_spectrum(equations_, solution, p_) || (direction < 0 && !is_nearest_))
      return;
    const double own = height(solution);
    cursors_.push({solution.is_mode() ? distance(own) : distance(std::max(own, start_)),
                   std::move(index), &solution, direction});
  }

  /// Enters a line, and all those after it that begin below the start.
  void open(const MultiIndex &first, Index known) {
    std::queue<std::pair<MultiIndex, Index>> waiting;
    waiting.emplace(first, listing_.lines.empty() ? beyond : known);
    for (; !waiting.empty(); waiting.pop()) {
      auto [index, past] = waiting.front();
      if (listing_.lines.contains(index))
        continue;
      const Index k = entry(index, past);
      listing_.lines[index] = {k, k};
      push(index, k, 1);
      if (k == 0)
        continue;
      push(index, k - 1, -1);
      require_room(index, static_cast<double>(solver_.solved()));
      control_.step("index", 0);
      for (Index i = 0; i < m_ && fits(index); ++i)
        if (i != listing_.axis) {
          ++index[i];
          waiting.emplace(index, k);
          --index[i];
        }
    }
  }

  bool wants(const Cursor &cursor) const {
    if (is_nearest_)
      return length(walk_.modes) < options_.settings.count;
    return height(*cursor.solution) - edge_errors * cursor.solution->error(p_) <= end_;
  }

  bool fits(const MultiIndex &index) {
    for (Index i = 0; i < m_; ++i)
      if (index[i] >= most_zeros_[i])
        walk_.doubt = text("a wanted mode has ", index[i], " zeros or more in equation ", i);
    return walk_.doubt.empty();
  }

  void take(const Cursor &cursor, Vector<Found> &modes) {
    const Solution &solution = *cursor.solution;
    const Index k = cursor.index[listing_.axis];
    MultiIndex index = cursor.index;
    index[listing_.axis] = 0;
    if (!fits(cursor.index))
      return;
    for (Index i = 0; i < m_; ++i)
      if (solution.crossings[i]->shot.horizon > box_horizon ||
          (solution.unbound[i] && (i != listing_.axis || !walk_.continuum))) {
        walk_.doubt = text("the next solution of equation ", i, " does not decay as far as its ",
                           "coefficients were examined");
        return;
      }
    if (solution.is_mode()) {
      modes.push_back({cursor.index, &solution});
      empty_lines_ = 0;
      Line &line = listing_.lines.at(index);
      (cursor.direction > 0 ? line.last : line.first) += cursor.direction;
      require_room(cursor.index, expected_modes(solution));
      control_.step("index", length(walk_.modes));
      if (k + cursor.direction >= 0)
        push(index, k + cursor.direction, cursor.direction);
    } else if (++empty_lines_ > most_empty_lines) {
      walk_.doubt = "no further mode was found inside the continuum";
    }
    for (Index i = 0; i < m_ && k == 0; ++i)
      if (i != listing_.axis) {
        ++index[i];
        open(index, 0);
        --index[i];
      }
  }

  /// The count may cut a multiple value. Its other copies are no part of what is to be counted.
  void take_ties() {
    const Solution &last = *walk_.modes.back().solution;
    const auto ties = [&](const Cursor &next) {
      return next.solution->is_mode() &&
             next.distance - distance(height(last)) <=
                 twin_errors * (last.error(p_) + next.solution->error(p_));
    };
    const Listing wanted = listing_;
    while (!cursors_.empty() && walk_.doubt.empty() && ties(cursors_.top())) {
      const Cursor cursor = cursors_.top();
      cursors_.pop();
      take(cursor, walk_.spare);
    }
    listing_ = wanted;
    walk_.doubt.clear();
  }

  /// At the least. Without a continuum, their number grows like the root of the height or faster.
  double expected_modes(const Solution &latest) const {
    constexpr double settled = 64;
    const auto count = static_cast<double>(walk_.modes.size());
    if (walk_.continuum && !(is_nearest_ && walk_.continuum->accumulates))
      return count;
    if (is_nearest_)
      return static_cast<double>(options_.settings.count);
    const double first = height(*walk_.modes[0].solution);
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

  void set_range() {
    listing_.lowest = start_;
    listing_.highest = end_;
    if (!is_nearest_)
      return;
    listing_.lowest = -infinity;
    if (length(walk_.modes) < options_.settings.count)
      return;
    const double last = height(*walk_.modes.back().solution);
    const double mirror = is_infinite_target() ? start_ : 2 * start_ - last;
    listing_.lowest = std::min(last, mirror);
    listing_.highest = std::max(last, mirror);
  }

  TupleSolver &solver_;
  const Media &media_;
  int trend_;
  const Options &options_;
  const MultiIndex &most_zeros_;
  Control &control_;
  double memory_limit_;
  Walk &walk_;
  Listing &listing_;
  Index m_, p_;
  bool is_nearest_;
  Equations equations_;
  double start_, end_; ///< heights: the target or the start of the interval, and its end
  std::priority_queue<Cursor> cursors_;
  Index empty_lines_ = 0;
};

} // namespace

void walk_lattice(TupleSolver &solver, const Media &media, int trend, const Options &options,
                  const MultiIndex &most_zeros, Control &control, Walk &walk) {
  Walker(solver, media, trend, options, most_zeros, control, walk).run();
}

} // namespace meptt::oscillation
