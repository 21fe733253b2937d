#include "methods/index/walk.hpp"

#include "support/order.hpp"

namespace meptt::index {
namespace {

/// The first steps of a spectrum say little about its growth, so a leap from them at most doubles.
constexpr Index first_extrapolated = 8;

MultiIndex moved(MultiIndex site, Index i, Index step) {
  site[i] += step;
  return site;
}

} // namespace

Walk::Walk(IndexedTuples &tuples, Plan plan)
    : tuples_(tuples), plan_(std::move(plan)), m_(length(plan_.sizes)) {}

MultiIndex Walk::on_line(MultiIndex line, Index k) const {
  line[axis()] = k;
  return line;
}

/// The axis with the smallest first step is likely to have the most sites below the level.
void Walk::choose_axis() {
  Vector<MultiIndex> steps(m_);
  for (Index i = 0; i < m_; ++i)
    steps[i] = moved(MultiIndex(m_), i, plan_.sizes[i] > 1 ? 1 : 0);
  tuples_.visit(steps);
  plan_.axis = order_by(
      m_, [&](Index i) { return plan_.sizes[i] > 1 ? tuples_.height(steps[i]) : infinity; })[0];
}

/// The height of a second-order operator grows like the square of the index, or more slowly. So a
/// leap by that law overshoots little, and nor does a third of the secant's up to twice the index.
Walk::Bracket Walk::climb_first_line() {
  const MultiIndex line(m_);
  const auto height = [&](Index k) { return tuples_.height(on_line(line, k)); };
  const Index size = plan_.sizes[axis()];
  for (Index below = -1, k = 0;;) {
    tuples_.visit({on_line(line, k)});
    if (!tuples_.is_below(on_line(line, k)))
      return {line, below, k};
    if (k + 1 == size)
      return {line, k, size};
    double next = 0;
    if (const auto own = static_cast<double>(k); k > 0) {
      const double by_square = std::sqrt((plan_.level - height(0)) / (height(k) - height(0)));
      const double by_secant = (plan_.level - height(k)) / (height(k) - height(below)) *
                               static_cast<double>(k - below) / own;
      const double growth = std::fmax(
          k < first_extrapolated || !is_finite(by_square) ? std::fmin(by_square, 2) : by_square,
          1 + std::fmin(by_secant / 3, 1));
      next = own * std::min(growth, plan_.most_growth);
    }
    below = k;
    k = next < static_cast<double>(size - 1) ? static_cast<Index>(next) + 1 : size - 1;
  }
}

/// The crossing lies just below that of the lines before, so the steps down from there follow the
/// secant, but at most double. Once it is enclosed, every third step halves the bracket.
Index Walk::next_probe(const Bracket &bracket) const {
  const auto &[line, below, above, previous, probes] = bracket;
  const auto height = [&](Index k) { return tuples_.height(on_line(bracket.line, k)); };
  if (below < 0 && probes < 2)
    return above - 1;
  if (below < 0) {
    const double secant = (height(above) - plan_.level) / (height(previous) - height(above));
    const double step = std::fmin(std::abs(secant), 2) * static_cast<double>(previous - above);
    return std::clamp<Index>(above - static_cast<Index>(step), 0, above - 1);
  }
  const double secant = (plan_.level - height(below)) / (height(above) - height(below));
  const double share = probes % 3 != 2 && 0 <= secant && secant <= 1 ? secant : 0.5;
  const auto step = static_cast<Index>(std::round(share * static_cast<double>(above - below)));
  return std::clamp(below + step, below + 1, above - 1);
}

/// For all lines that begin below the level, and the first ones beyond them. Each round visits one
/// site of every line that is ready.
void Walk::find_crossings() {
  tuples_.visit({MultiIndex(m_)});
  if (!plan_.axis && m_ > 1 && tuples_.is_below(MultiIndex(m_)))
    choose_axis();
  for (Vector<Bracket> ready{climb_first_line()}; !ready.empty();) {
    Vector<Bracket> active;
    Vector<MultiIndex> probes;
    for (Index k = 0; k < length(ready); ++k) {
      Bracket bracket = std::move(ready[k]);
      if (bracket.above - bracket.below > 1) {
        probes.push_back(on_line(bracket.line, next_probe(bracket)));
        active.push_back(std::move(bracket));
        continue;
      }
      enter(bracket.line, bracket.above);
      if (bracket.above > 0)
        for (Bracket &next : open(bracket.line, bracket.above))
          ready.push_back(std::move(next));
    }
    tuples_.visit(probes);
    for (Index k = 0; k < length(active); ++k) {
      active[k].previous = active[k].above;
      (tuples_.is_below(probes[k]) ? active[k].below : active[k].above) = probes[k][axis()];
      ++active[k].probes;
    }
    ready = std::move(active);
  }
}

void Walk::enter(const MultiIndex &line, Index crossing) {
  lines_[line] = {crossing, crossing};
  if (crossing < plan_.sizes[axis()])
    unvisited_.push_back({0, on_line(line, crossing), 1});
  if (crossing > 0) {
    unvisited_.push_back({0, on_line(line, crossing - 1), -1});
    tuples_.cross(unvisited_.back().site);
  }
}

/// Returns the lines all of whose predecessors are now open. None crosses later than those.
Vector<Walk::Bracket> Walk::open(const MultiIndex &line, Index crossing) {
  open_[line] = crossing;
  Vector<Bracket> ready;
  for (Index i = 0; i < m_; ++i) {
    if (i == axis() || line[i] + 1 == plan_.sizes[i])
      continue;
    MultiIndex next = moved(line, i, 1);
    Index bound = crossing;
    for (Index j = 0; j < m_ && bound >= 0; ++j)
      if (next[j] > 0) {
        const auto entry = open_.find(moved(next, j, -1));
        bound = entry == open_.end() ? -1 : std::min(bound, entry->second);
      }
    if (bound >= 0)
      ready.push_back({std::move(next), -1, bound});
  }
  return ready;
}

void Walk::advance(const Cursor &cursor) {
  const auto &[distance, site, direction] = cursor;
  const Index k = site[axis()];
  if (tuples_.take(site)) {
    Span &span = lines_.at(on_line(site, 0));
    (direction > 0 ? span.last : span.first) += direction;
    if (k + direction >= 0 && k + direction < plan_.sizes[axis()])
      unvisited_.push_back({0, on_line(site, k + direction), direction});
  }
  if (direction > 0 && k == 0)
    for (const Bracket &next : open(site, 0))
      enter(next.line, 0);
}

/// Every site that is not yet taken lies at or behind some cursor.
void Walk::run() {
  if (lines_.empty())
    find_crossings();
  const auto wants_next = [&] { return !queue_.empty() && tuples_.wants(queue_.begin()->site); };
  while (true) {
    Vector<MultiIndex> sites;
    for (const Cursor &cursor : unvisited_)
      sites.push_back(cursor.site);
    tuples_.visit(sites);
    for (Cursor &cursor : unvisited_)
      if ((cursor.distance = tuples_.distance(cursor.site)) < infinity)
        queue_.insert(std::move(cursor));
    unvisited_.clear();
    if (!wants_next())
      return;
    for (Index room = tuples_.batch(); room > 0 && wants_next(); --room)
      advance(queue_.extract(queue_.begin()).value());
  }
}

} // namespace meptt::index
