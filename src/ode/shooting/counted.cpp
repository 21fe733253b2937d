#include "ode/shooting/counted.hpp"

#include "mep/rounding.hpp"
#include "ode/coefficients/sampler.hpp"
#include "ode/copies.hpp"
#include "ode/question.hpp"
#include "ode/shooting/search.hpp"
#include "ode/spectral/ring.hpp"

namespace meptt::oscillation {
namespace {

using Kind = Query::Kind;

constexpr std::string_view not_monotone =
    "the selected parameter is not monotone in the numbers of zeros";

ShotMode mode_of(const Found &found, double tolerance) {
  const Solution &solution = *found.solution;
  ShotMode mode;
  mode.pair.real = true;
  mode.turns = solution.turns;
  mode.pair.multi_index = found.index;
  for (Index i = 0; i < length(found.index); ++i) {
    const Shot<double> &shot = solution.crossings[i]->shot;
    mode.pair.value.emplace_back(solution.point[i + 1]);
    mode.pair.error.push_back(solution.error(i));
    mode.pair.backward_error =
        std::max(mode.pair.backward_error, std::abs(shot.miss) / std::max(shot.energy, 1.0));
    mode.resolved = mode.resolved && is_resolved(shot, tolerance);
    mode.profiles.push_back(shot.profile);
    mode.gradients.push_back(shot.gradient);
  }
  return mode;
}

/// Gives the latest mode factors that differ from those of the same eigenvalue before it.
void separate_copies(TupleSolver &solver, const Media &media, const Found &found, Index p,
                     Vector<ShotMode> &modes) {
  ShotMode &mode = modes.back();
  const Index m = length(found.index);
  Vector<ShotMode *> copies;
  const auto ties = [&](const Eigenpair &pair) {
    return !is_clear(std::abs(pair.value[p] - mode.pair.value[p]),
                     pair.error[p] + mode.pair.error[p]);
  };
  for (auto other = modes.rbegin() + 1; other != modes.rend() && ties(other->pair); ++other) {
    if (!are_distinct(other->pair, mode.pair))
      copies.push_back(&*other);
  }
  for (Index i = 0; i < m; ++i) {
    if (media[i]->ring) {
      Vector<Index> indices{found.index[i]};
      for (const ShotMode *copy : copies)
        indices.push_back(copy->pair.multi_index[i]);
      const auto functions =
          media[i]->ring->functions(indices, found.solution->point, found.solution->turns[i]);
      for (Index n = 0; n < length(functions); ++n)
        (n == 0 ? mode : *copies[n - 1]).profiles[i] = {.medium = media[i],
                                                        .of_ring = functions[n]};
    }
    if (media[i]->ring || copies.empty())
      continue;
    Vector<const Profile<double> *> others;
    const Profile<double> *same = nullptr;
    for (const ShotMode *copy : copies)
      (copy->pair.multi_index[i] == found.index[i] ? same : others.emplace_back()) =
          &copy->profiles[i];
    mode.profiles[i] = same ? *same : solver.separate(*found.solution, i, found.index[i], others);
  }
}

/// A tuple is at least as far from its target as the selected parameter is from its own. So the
/// walk goes on until that is further than the last wanted tuple, and then keeps the nearest
/// tuples.
void find_near_tuple(TupleSolver &solver, const Media &media, int trend, const Options &options,
                     const MultiIndex &most_zeros, Control &control, Findings &findings) {
  constexpr Index most_spare_modes = 4000; // some seconds of shooting
  const Index p = selected_parameter(options, length(media));
  const Index count = options.settings.count;
  const Query query = query_of(options, length(media));
  Options question = options;
  question.question = Kind::nearest;
  question.settings.target = options.target_tuple[p].real();
  const auto distance = [&](const Found &found) {
    return query.distance(Tuple(found.solution->point.begin() + 1, found.solution->point.end()));
  };
  const auto keep_nearest = [&] {
    std::stable_sort(findings.modes.begin(), findings.modes.end(),
                     [&](const Found &a, const Found &b) { return distance(a) < distance(b); });
    for (; length(findings.modes) > count; findings.modes.pop_back())
      findings.spare.push_back(findings.modes.back());
  };
  for (; question.settings.count <= count + most_spare_modes; question.settings.count *= 2) {
    findings = {};
    try {
      find_nearest(solver, media, trend, question, most_zeros, control, findings);
    } catch (const Stop &) {
      keep_nearest();
      throw;
    }
    const bool has_all = length(findings.modes) < question.settings.count;
    const double reach =
        has_all ? infinity
                : std::abs(findings.modes.back().solution->point[p + 1] - options.target_tuple[p]);
    keep_nearest();
    if (has_all || distance(findings.modes.back()) <= reach * (1 + 4 * epsilon))
      return;
  }
  throw Declined{"too many modes have their selected parameter near that of the target tuple"};
}

/// Appends the multi-indices that go on from this start, and have so many more zeros in all.
void add_indices(MultiIndex start, Index zeros, Index m, Vector<MultiIndex> &list) {
  start.push_back(zeros);
  if (length(start) == m)
    return list.push_back(std::move(start));
  for (start.back() = 0; start.back() <= zeros; ++start.back())
    add_indices(start, zeros - start.back(), m, list);
}

/// A parameter that rises with one index and falls with another comes back to a target without
/// end, so no modes are the nearest of all. This takes the nearest among those with few zeros.
verify::Verdict find_among_lowest(TupleSolver &solver, Index m, const Options &options,
                                  Control &control, Findings &findings) {
  constexpr Index least_modes = 200, modes_a_pair = 20, most_growth = 16;
  const Index p = selected_parameter(options, m), count = options.settings.count;
  const Index enough = std::max(least_modes, modes_a_pair * std::min<Index>(count, max_points));
  const Complex target(options.settings.target, options.settings.target_imag);
  const auto distance = [&](const Found &found) { // Of those at the target, the lowest come first.
    const double own = std::abs(found.solution->point[p + 1] - target);
    return is_clear(own, found.solution->error(p)) ? own : 0;
  };
  std::array<bool, 2> has_side{}; // of the target
  for (Index zeros = 0, visited = 0; visited < most_growth * enough; ++zeros) {
    Vector<MultiIndex> indices;
    add_indices({}, zeros, m, indices);
    for (const MultiIndex &index : indices)
      if (const Solution &solution = solver.solve(index); solution.is_mode()) {
        has_side[solution.point[p + 1] < target.real() ? 0 : 1] = true;
        findings.modes.push_back({index, &solution});
      }
    std::stable_sort(findings.modes.begin(), findings.modes.end(),
                     [&](const Found &a, const Found &b) { return distance(a) < distance(b); });
    findings.modes.resize(std::min(length(findings.modes), count));
    control.step("index", length(findings.modes));
    if ((visited += length(indices)) >= enough && has_side[0] && has_side[1])
      return {.reason = text(not_monotone, ", so these are the nearest among the modes with up to ",
                             zeros, " zeros in all; a target tuple would have a count")};
  }
  throw Declined{std::string(not_monotone)};
}

verify::Verdict search(TupleSolver &solver, const Media &media, const Equations &equations,
                       const Signs &signs, const Options &options, const MultiIndex &most_zeros,
                       Control &control, Findings &findings) {
  if (options.question == Kind::region && (options.im_lower > 0 || options.im_upper < 0))
    return examine_off_axis(signs);
  if (options.question == Kind::multi_index) {
    const Solution &solution = solver.solve(options.multi_index);
    if (solution.is_mode())
      findings.modes.push_back({options.multi_index, &solution});
    else
      findings.doubt = "no bound state has this multi-index";
    control.step("index", length(findings.modes));
    return examine(equations, signs, options.multi_index, solution, control);
  }
  // The matrices of two equations have quick methods for this, and those of more have none.
  if (signs.trend == 0 && length(media) > 2 && options.question == Kind::nearest &&
      is_finite(options.settings.target) && options.settings.method == "auto" &&
      *std::min_element(most_zeros.begin(), most_zeros.end()) == beyond)
    return find_among_lowest(solver, length(media), options, control, findings);
  if (signs.trend == 0)
    throw Declined{std::string(not_monotone)};
  (options.question == Kind::tuple ? find_near_tuple : find_nearest)(
      solver, media, signs.trend, options, most_zeros, control, findings);
  control.step("count", length(findings.modes));
  return findings.doubt.empty() ? examine(equations, signs, findings.enclosure, control)
                                : verify::Verdict{.reason = "the list is cut short"};
}

} // namespace

Answer count_modes(const Media &media, const Options &options, const MultiIndex &most_zeros,
                   Control &control) {
  const Index m = length(media), p = selected_parameter(options, m);
  const Equations equations = forms_of(media);
  const Signs signs = find_signs(equations, p);
  if (!signs.definite)
    throw Declined{"the equations are not definite"};

  const PhaseTimer timer(control.statistics.seconds_search);
  TupleSolver solver(media, signs, control);
  Findings findings;
  Answer answer;
  try {
    answer.verdict =
        search(solver, media, equations, signs, options, most_zeros, control, findings);
  } catch (const Stop &) {
    answer.verdict = {.reason = "the solve was stopped"};
    answer.ending = Ending::stopped;
  }
  control.statistics.indices_visited += static_cast<double>(solver.solved());

  if (asks_for_range(options) && signs.trend < 0)
    std::reverse(findings.modes.begin(), findings.modes.end());
  answer.points.assign(m, points_for(0));
  for (const Found &found : findings.modes) {
    answer.modes.push_back(mode_of(found, options.settings.tolerance));
    separate_copies(solver, media, found, p, answer.modes);
    for (Index i = 0; i < m; ++i)
      answer.points[i] = std::max(answer.points[i], points_for(found.index[i]));
  }
  Vector<Eigenpair> spare;
  for (const Found &found : findings.spare)
    spare.push_back(mode_of(found, options.settings.tolerance).pair);
  Vector<Eigenpair *> all;
  for (ShotMode &mode : answer.modes)
    all.push_back(&mode.pair);
  for (Eigenpair &pair : spare)
    all.push_back(&pair);
  unite_copies(all, p);
  const bool is_short = !asks_for_range(options) && options.question != Kind::multi_index &&
                        length(findings.modes) < options.settings.count;
  if (answer.ending == Ending::complete && (is_short || !findings.doubt.empty()))
    answer.ending = Ending::fewer_found;
  if (!findings.doubt.empty())
    answer.verdict.reason += "; " + findings.doubt;
  if (findings.continuum) {
    answer.continuum = findings.continuum->edge;
    answer.verdict.reason += text("; a continuum begins at ", findings.continuum->edge);
  }
  return answer;
}

} // namespace meptt::oscillation
