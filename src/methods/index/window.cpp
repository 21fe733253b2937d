#include "methods/index/window.hpp"

#include "mep/rounding.hpp"

#include <set>

namespace meptt::index {
namespace {

using definite::TupleEstimate;

/// One side of the window. A *height* is `side` times the selected parameter, so that it rises
/// outwards.
class WindowEnd {
public:
  WindowEnd(const definite::DefiniteProblem &problem, const Lattice &lattice, int side)
      : problem_(problem), lattice_(lattice), side_(side) {}

  /// The widest gap between the end of the wanted range and the first tuple that was not refined.
  /// If ties leave none, the first gap inside.
  double level(const FoundSet &found, double end, double other_end) const {
    const Index p = problem_.query.parameter;
    const double tie = definite::tie_width(problem_.query, found);
    std::set<MultiIndex> refined;
    Vector<std::pair<double, double>> bars; // the error bars of the heights
    for (Index k = 0; k < found.size(); ++k) {
      refined.insert(found[k].multi_index);
      const double own = side_ * found[k].value[p].real();
      const double radius = clear_margin * found[k].error[p] / 2;
      bars.emplace_back(own - radius, own + radius);
    }
    double first_left = infinity;
    for (const Node &node : lattice_.nodes())
      if (!refined.contains(node.indices) && height(node) > end / 2 + other_end / 2)
        first_left = std::min(first_left, height(node));
    if (end == infinity || first_left == infinity)
      return first_left;
    std::sort(bars.begin(), bars.end());
    bars.emplace_back(infinity, infinity);
    double best = 0;
    double widest = 0;
    double covered = end;
    for (const auto &[from, to] : bars) {
      if (const double width = std::min(from, first_left) - covered; width > widest) {
        widest = width;
        best = covered + into_gap * width;
      }
      covered = std::max(covered, to);
    }
    if (widest > 2 * tie)
      return best;
    double inside = std::min(end, first_left) - tie;
    for (auto bar = bars.rbegin(); bar != bars.rend(); ++bar)
      if (bar->first <= inside && inside <= bar->second)
        inside = bar->first - tie;
    return inside;
  }

  /// The tuples beyond the level, but for those with a neighbour that is nearer to it.
  Vector<TupleEstimate> first_beyond(double level) const {
    Vector<TupleEstimate> result;
    for (const Node &node : lattice_.nodes()) {
      bool is_first = height(node) > level;
      for (Index i = 0; i < length(node.indices) && is_first; ++i) {
        MultiIndex inner = node.indices;
        inner[i] += side_ * problem_.trends.signs[i] < 0 ? 1 : -1;
        const Node *neighbour = lattice_.find(inner);
        is_first = !neighbour || height(*neighbour) <= level;
      }
      if (is_first)
        result.push_back({node.indices, node.value});
    }
    return result;
  }

private:
  /// Not the middle, where a symmetric spectrum makes pivots vanish.
  static constexpr double into_gap = 0.45;

  double height(const Node &node) const { return side_ * node.value[problem_.query.parameter]; }

  const definite::DefiniteProblem &problem_;
  const Lattice &lattice_;
  int side_;
};

} // namespace

definite::Hints window_hints(const definite::DefiniteProblem &problem, const Lattice &lattice,
                             const FoundSet &found) {
  const definite::Interval wanted = definite::wanted_interval(problem.query, found);
  const WindowEnd low(problem, lattice, -1);
  const WindowEnd high(problem, lattice, 1);
  definite::Hints hints;
  hints.window = {-low.level(found, -wanted.lower, -wanted.upper),
                  high.level(found, wanted.upper, wanted.lower)};
  hints.below = low.first_beyond(-hints.window.lower);
  hints.above = high.first_beyond(hints.window.upper);
  return hints;
}

} // namespace meptt::index
