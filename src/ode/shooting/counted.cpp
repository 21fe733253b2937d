#include "ode/shooting/counted.hpp"

#include "ode/coefficients/sampler.hpp"
#include "ode/question.hpp"
#include "ode/shooting/walk.hpp"

namespace meptt::oscillation {
namespace {

using Kind = Query::Kind;

bool are_twins(const Eigenpair &a, const Eigenpair &b, Index j) {
  return std::abs(a.value[j] - b.value[j]) <= twin_errors * (a.error[j] + b.error[j]);
}

bool are_twins(const Eigenpair &a, const Eigenpair &b) {
  for (Index j = 0; j < length(a.value); ++j)
    if (!are_twins(a, b, j))
      return false;
  return true;
}

ShotMode<double> mode_of(const Found &found, double tolerance) {
  const Solution &solution = *found.solution;
  ShotMode<double> mode;
  mode.pair.real = true;
  mode.pair.multi_index = found.index;
  for (Index i = 0; i < length(found.index); ++i) {
    const Shot<double> &shot = solution.crossings[i]->shot;
    mode.pair.value.emplace_back(solution.point[i + 1]);
    mode.pair.error.push_back(solution.error(i));
    mode.pair.backward_error =
        std::max(mode.pair.backward_error, std::abs(shot.miss) / std::max(shot.energy, 1.0));
    mode.resolved = mode.resolved && is_resolved(shot, tolerance);
    mode.profiles.push_back(shot.profile);
  }
  return mode;
}

/// Gives the latest mode factors that differ from those of the same eigenvalue before it.
void separate_twins(TupleSolver &solver, const Found &found, Index p,
                    Vector<ShotMode<double>> &modes) {
  ShotMode<double> &mode = modes.back();
  const Index m = length(found.index);
  Vector<const ShotMode<double> *> twins;
  for (auto other = modes.rbegin() + 1;
       other != modes.rend() && are_twins(other->pair, mode.pair, p); ++other) {
    if (are_twins(other->pair, mode.pair)) {
      twins.push_back(&*other);
      ++other->pair.multiplicity;
      ++mode.pair.multiplicity;
    }
  }
  for (Index i = 0; i < m && !twins.empty(); ++i) {
    Vector<const Profile<double> *> others;
    const Profile<double> *same = nullptr;
    for (const ShotMode<double> *twin : twins)
      (twin->pair.multi_index[i] == found.index[i] ? same : others.emplace_back()) =
          &twin->profiles[i];
    mode.profiles[i] = same ? *same : solver.separate(*found.solution, i, found.index[i], others);
  }
}

/// A tuple is at least as far from its target as the selected parameter is from its own. So the
/// walk goes on until that is further than the last wanted tuple, and then keeps the nearest
/// tuples.
void walk_to_tuple(TupleSolver &solver, const Media &media, int trend, const Options &options,
                   const MultiIndex &most_zeros, Control &control, Walk &walk) {
  constexpr Index most_spare_modes = 4000;
  const Index p = selected_parameter(options, length(media));
  const Index count = options.settings.count;
  Options question = options;
  question.question = Kind::nearest;
  question.settings.target = options.target_tuple[p].real();
  const auto distance = [&](const Found &found) {
    return sorting_key(options,
                       Tuple(found.solution->point.begin() + 1, found.solution->point.end()));
  };
  for (; question.settings.count <= count + most_spare_modes; question.settings.count *= 2) {
    walk = {};
    walk_lattice(solver, media, trend, question, most_zeros, control, walk);
    const bool has_all = length(walk.modes) < question.settings.count;
    const double reach =
        has_all ? infinity
                : std::abs(walk.modes.back().solution->point[p + 1] - options.target_tuple[p]);
    std::stable_sort(walk.modes.begin(), walk.modes.end(),
                     [&](const Found &a, const Found &b) { return distance(a) < distance(b); });
    for (; length(walk.modes) > count; walk.modes.pop_back())
      walk.spare.push_back(walk.modes.back());
    if (has_all || distance(walk.modes.back()) <= reach * (1 + 4 * epsilon))
      return;
  }
  throw Declined{"too many modes have their selected parameter near that of the target tuple"};
}

verify::Verdict search(TupleSolver &solver, const Media &media, const Equations &equations,
                       const Signs &signs, const Options &options, const MultiIndex &most_zeros,
                       Control &control, Walk &walk) {
  if (options.question == Kind::region && (options.im_lower > 0 || options.im_upper < 0))
    return examine_off_axis(signs);
  if (options.question == Kind::multi_index) {
    const Solution &solution = solver.solve(options.multi_index);
    if (solution.is_mode())
      walk.modes.push_back({options.multi_index, &solution});
    else
      walk.doubt = "no bound state has this multi-index";
    control.step("index", length(walk.modes));
    return examine(equations, signs, options.multi_index, solution, control);
  }
  if (signs.trend == 0)
    throw Declined{"the selected parameter is not monotone in the numbers of zeros"};
  (options.question == Kind::tuple ? walk_to_tuple : walk_lattice)(
      solver, media, signs.trend, options, most_zeros, control, walk);
  control.step("count", length(walk.modes));
  return walk.doubt.empty() ? examine(equations, signs, walk.listing, control)
                            : verify::Verdict{.reason = "the list is cut short"};
}

} // namespace

Answer count_modes(const Media &media, const Options &options, const MultiIndex &most_zeros,
                   Control &control) {
  const Index m = length(media), p = selected_parameter(options, m);
  Equations equations;
  for (const auto &medium : media)
    equations.push_back(&medium->form);
  const Signs signs = find_signs(equations, p);
  if (!signs.definite)
    throw Declined{"the equations are not definite"};

  const PhaseTimer timer(control.statistics.seconds_search);
  TupleSolver solver(media, signs, control);
  Walk walk;
  Answer answer;
  try {
    answer.verdict = search(solver, media, equations, signs, options, most_zeros, control, walk);
  } catch (const Stop &) {
    answer.verdict = {.reason = "the solve was stopped"};
    answer.ending = Ending::stopped;
  }
  control.statistics.indices_visited += static_cast<double>(solver.solved());

  if (asks_for_range(options) && signs.trend < 0)
    std::reverse(walk.modes.begin(), walk.modes.end());
  answer.points.assign(m, points_for(0));
  for (const Found &found : walk.modes) {
    answer.modes.push_back(mode_of(found, options.settings.tolerance));
    separate_twins(solver, found, p, answer.modes);
    for (Index i = 0; i < m; ++i)
      answer.points[i] = std::max(answer.points[i], points_for(found.index[i]));
  }
  for (const Found &found : walk.spare) {
    const Eigenpair spare = mode_of(found, options.settings.tolerance).pair;
    for (ShotMode<double> &mode : answer.modes)
      mode.pair.multiplicity += are_twins(mode.pair, spare) ? 1 : 0;
  }
  const bool is_short = !asks_for_range(options) && options.question != Kind::multi_index &&
                        length(walk.modes) < options.settings.count;
  if (answer.ending == Ending::complete && (is_short || !walk.doubt.empty()))
    answer.ending = Ending::fewer_found;
  if (!walk.doubt.empty())
    answer.verdict.reason += "; " + walk.doubt;
  if (walk.continuum) {
    answer.continuum = walk.continuum->edge;
    answer.verdict.reason += text("; a continuum begins at ", walk.continuum->edge);
  }
  return answer;
}

} // namespace meptt::oscillation
