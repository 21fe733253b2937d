#include "verify/oscillation/oscillation.hpp"

#include "support/error.hpp"
#include "verify/grant.hpp"
#include "verify/oscillation/pruefer.hpp"

#include <optional>

namespace meptt::oscillation {
namespace {

using verify::Verdict;

/// A witness is confirmed within an angle that suits its distance from the range. The largest keeps
/// its turns linear. The least, for each zero, is what the count can reach in `most_cells`.
constexpr double largest_margin = 0.03, least_margin = 1e-9;
constexpr double most_cells = 2e6, most_cells_a_zero = 1e3;
/// From this level the count has seen every piece well enough to say that a state is absent.
constexpr Index first_level = 2, level_for_absence = 6;
constexpr Index last_level = 20'000;

/// Whether the count finds eigenvalue k of equation i within `margin` of the witness.
bool confirms(const NormalForm<double> &form, Index i, Index k, const Witness &witness,
              double margin, const Control &control) {
  const auto zeros = static_cast<double>(k);
  margin = std::max(std::min(margin, largest_margin),
                    least_margin * (1 + zeros) + 4 * witness.uncertainty[i]);
  const bool unbound = witness.unbound[i];
  for (Index level = unbound ? level_for_absence : first_level; level < last_level; level *= 3) {
    control.check_time();
    const auto count = [&](double turn) {
      return count_below(form, moved(witness.point, turn, witness.turns[i]), level,
                         most_cells + most_cells_a_zero * zeros);
    };
    const double below = count(unbound ? 0 : -margin);
    if (std::isnan(below))
      return false;
    if (below <= zeros && (unbound || count(margin) > zeros))
      return true;
  }
  return false;
}

std::string name(const MultiIndex &index) {
  std::string entries;
  for (const Index k : index)
    entries += text(entries.empty() ? "" : ", ", k);
  return "(" + entries + ")";
}

/// Why a witness fails, or nothing. It must stay outside the range, which is `gap` away.
std::string doubt(const Equations &equations, const MultiIndex &index, const Witness &witness,
                  Index parameter, double gap, const Control &control) {
  double rise = 0;
  double error = 4 * epsilon * std::abs(witness.point[parameter + 1]);
  for (Index i = 0; i < length(equations); ++i) {
    rise += std::abs(witness.turns[i][parameter + 1]);
    error += 4 * witness.uncertainty[i] * std::abs(witness.turns[i][parameter + 1]);
  }
  if (!(gap >= -error))
    return text("the mode ", name(index), " is wanted, but not listed");
  for (Index i = 0; i < length(equations); ++i) {
    const std::array<End<double>, 2> &ends = equations[i]->ends;
    if (witness.unbound[i] && ends[0].threshold.empty() && ends[1].threshold.empty())
      return text("the solutions of equation ", i, " do not decay as far as its coefficients were ",
                  "examined, and those have no limit there");
    if (!confirms(*equations[i], i, index[i], witness, gap / (2 * rise), control))
      return text("the oscillation count of equation ", i, " does not confirm the mode ",
                  name(index));
  }
  return {};
}

/// How far the witness after the listed modes of a line lies above the range.
double clearance(const Equations &equations, const Signs &signs, const Enclosure &enclosure,
                 const ListedRun &line) {
  const Index p = enclosure.parameter;
  return ends_spectrum(equations, *line.after, p)
             ? infinity
             : signs.trend * line.after->point[p + 1] - enclosure.highest;
}

/// A line that is left out although all those just before it reach down to the range, if there is
/// one. If not, induction puts all that are left out above the range.
std::optional<MultiIndex> line_left_out(const Equations &equations, const Signs &signs,
                                        const Enclosure &enclosure) {
  std::map<MultiIndex, Index> reaching; // for each line, the number of those just before it
  for (const auto &[index, line] : enclosure.lines) {
    const bool reaches = line.last > 0 || (line.after->unbound[enclosure.axis] &&
                                           clearance(equations, signs, enclosure, line) < 0);
    for (Index i = 0; i < length(index) && reaches; ++i) {
      MultiIndex next = index;
      ++next[i];
      if (i != enclosure.axis && !enclosure.lines.contains(next) &&
          ++reaching[next] == length(next) - std::count(next.begin(), next.end(), 0))
        return next;
    }
  }
  return std::nullopt;
}

std::string doubt(const Equations &equations, const Signs &signs, const Enclosure &enclosure,
                  MultiIndex index, const ListedRun &line, const Control &control) {
  const Index p = enclosure.parameter;
  if (!line.after || (line.first > 0 && !line.before))
    return text("the line of ", name(index), " has no witness");
  if (line.first > 0) {
    index[enclosure.axis] = line.first - 1;
    if (std::string why =
            doubt(equations, index, *line.before, p,
                  enclosure.lowest - signs.trend * line.before->point[p + 1], control);
        !why.empty())
      return why;
  }
  index[enclosure.axis] = line.last;
  const double gap = clearance(equations, signs, enclosure, line);
  const bool ends_line = line.after->unbound[enclosure.axis] && gap < 0;
  return doubt(equations, index, *line.after, p, ends_line ? infinity : gap, control);
}

Verdict verdict(const std::string &doubt) {
  if (!doubt.empty())
    return {.reason = doubt};
  return {verify::Grant::counted(),
          "the equations are definite, and an oscillation count confirms the list"};
}

} // namespace

bool ends_spectrum(const Equations &equations, const Witness &witness, Index parameter) {
  for (Index i = 0; i < length(equations); ++i) {
    const auto &[lower, upper] = equations[i]->ends;
    if (witness.unbound[i] && (lower.is_flat(parameter) || upper.is_flat(parameter)))
      return true;
  }
  return false;
}

Verdict examine(const Equations &equations, const Signs &signs, const Enclosure &enclosure,
                const Control &control) {
  if (!signs.definite || signs.trend == 0)
    return verdict("the selected parameter is not monotone in the numbers of zeros");
  if (!enclosure.lines.contains(MultiIndex(equations.size())))
    return verdict("the line of the lowest mode was not visited");
  for (const auto &[index, line] : enclosure.lines)
    if (const std::string why = doubt(equations, signs, enclosure, index, line, control);
        !why.empty())
      return verdict(why);
  if (const std::optional<MultiIndex> index = line_left_out(equations, signs, enclosure))
    return verdict(text("the line of ", name(*index), " was not visited"));
  return verdict({});
}

Verdict examine(const Equations &equations, const Signs &signs, const MultiIndex &index,
                const Witness &witness, const Control &control) {
  return verdict(signs.definite ? doubt(equations, index, witness, 0, infinity, control)
                                : "the equations are not definite");
}

Verdict examine_off_axis(const Signs &signs) {
  if (!signs.definite)
    return verdict("the equations are not definite");
  return {verify::Grant::counted(), "the equations are definite, so their eigenvalues are real"};
}

} // namespace meptt::oscillation
