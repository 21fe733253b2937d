#include "ode/shooting/tuples.hpp"

#include "linalg/dense_lu.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

#include <numeric>

namespace meptt::oscillation {
namespace {

/// Below the first miss a tangent plane is good enough to go on from. Once a line search is needed,
/// it goes on to a share of the present distance from the surfaces.
constexpr double linear_miss = 0.3, search_share = 1e-2;
/// Full steps are fastest, and for the lowest mode they always converge. Should they cycle, the
/// later ones are halved until they reduce the distance from the surfaces along fixed directions.
constexpr int free_iterations = 16, most_iterations = 150;
constexpr double least_damping = 1e-4;
/// The edge of a continuum is no mode, and is met only to within this angle.
constexpr double edge_slack = 0.1;
/// A cell with its polynomials and its share of a shot, for each parameter.
constexpr double bytes_a_cell = 1000;

bool depends_on(const NormalForm<double> &form, Index j) {
  const auto uses = [&](const Piece<double> &piece) {
    return !piece.b.empty() && weight(piece.b[j + 1]) > 0;
  };
  return std::any_of(form.pieces.begin(), form.pieces.end(), uses) || uses(form.ends[0].zone) ||
         uses(form.ends[1].zone);
}

double uncertainty_of(const Crossing &crossing) {
  return crossing.shot.noise + crossing.shot.truncation + std::abs(crossing.shot.miss);
}

} // namespace

Equations forms_of(const Media &media) {
  Equations forms(media.size());
  std::transform(media.begin(), media.end(), forms.begin(),
                 [](const auto &medium) { return &medium->form; });
  return forms;
}

double Solution::error(Index j) const {
  double sum = epsilon * std::abs(point[j + 1]);
  for (Index i = 0; i < length(turns); ++i)
    sum += uncertainty[i] * std::abs(turns[i][j + 1]);
  return sum;
}

TupleSolver::TupleSolver(const Media &media, const Signs &signs, const Control &control)
    : signs_(signs), control_(control),
      tolerance_(std::min(control.settings.tolerance, loosest_tolerance)),
      memory_limit_(control.memory_limit()), shooters_(media.begin(), media.end()),
      equations_(media.size()) {
  std::iota(equations_.begin(), equations_.end(), 0);
  parameters_ = equations_;
  for (Index n = 0; n < length(equations_); ++n) {
    const Index i = equations_[n];
    Vector<Index> unknown = parameters_;
    std::erase_if(unknown, [&](Index j) { return !depends_on(media[i]->form, j); });
    if (unknown.size() == 1) {
      stages_.push_back({i, unknown[0]});
      std::erase(equations_, i);
      std::erase(parameters_, unknown[0]);
      n = -1;
    }
  }
}

const Solution *TupleSolver::find(MultiIndex index, Index i, Index offset) const {
  if (index[i] == beyond)
    return nullptr;
  index[i] += offset;
  const auto found = solutions_.find(index);
  return found == solutions_.end() || !found->second.is_mode() ? nullptr : &found->second;
}

/// Extrapolates along a line of the lattice, or else across a square of it.
TupleSolver::Prediction TupleSolver::predict(const MultiIndex &index) const {
  using Weights = std::array<double, 4>;
  constexpr std::array<Weights, 4> weights{{{1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}}};
  Prediction guess{latest_ ? latest_->point : Point<double>(index.size() + 1), latest_};
  Index best = 0;
  const auto take = [&](const Vector<const Solution *> &from, const Weights &factors,
                        Index quality) {
    if (quality <= best)
      return;
    best = quality;
    guess = {Point<double>(index.size() + 1), from[0]};
    for (std::size_t n = 0; n < from.size(); ++n)
      guess.point = moved(std::move(guess.point), factors[n], from[n]->point);
  };
  for (Index i = 0; i < length(index); ++i)
    for (const Index sign : {-1, 1}) {
      const Index stride = sign * (shooters_[i].medium().form.is_periodic() ? 2 : 1);
      Vector<const Solution *> row;
      while (row.size() < weights.size())
        if (const Solution *next = find(index, i, stride * (length(row) + 1)))
          row.push_back(next);
        else
          break;
      if (row.empty())
        continue;
      take(row, weights[row.size() - 1], 2 * length(row));
      MultiIndex neighbour = index;
      neighbour[i] += stride;
      for (Index j = 0; j < length(index) && best < 5; ++j)
        for (const Index offset : {-1, 1})
          if (const Solution *side = find(index, j, offset), *corner = find(neighbour, j, offset);
              j != i && side && corner)
            take({row[0], side, corner}, {1, 1, -1}, 5);
    }
  guess.point[0] = 1;
  return guess;
}

void TupleSolver::solve_stages(const MultiIndex &index, Solution &solution) {
  MultiIndex key;
  for (auto &[i, j, known] : stages_) {
    key.push_back(index[i]);
    auto entry = known.find(key);
    if (entry == known.end()) {
      Point<double> direction(solution.point.size());
      direction[j + 1] = signs_.typical(i, j) > 0 ? 1 : -1;
      const auto crossing = std::make_shared<const Crossing>(
          cross(shooters_[i], i, {index[i]}, solution.point, direction, {tolerance_}, control_));
      const double value = solution.point[j + 1] + crossing->length * direction[j + 1];
      entry = known.emplace(key, std::pair(value, crossing)).first;
    }
    std::tie(solution.point[j + 1], solution.crossings[i]) = entry->second;
  }
}

/// The columns of the inverse of [slope(equation, parameter)] over the coupled ones, as directions.
/// In a definite problem, the angle of each equation rises along its own.
Vector<Point<double>>
TupleSolver::coupled_turns(const std::function<double(Index, Index)> &slope) const {
  const Index count = length(equations_);
  Matrix<double> matrix(count, count);
  for (Index a = 0; a < count; ++a)
    for (Index b = 0; b < count; ++b)
      matrix(a, b) = slope(equations_[a], parameters_[b]);
  matrix = balanced_inverse(std::move(matrix));
  Vector<Point<double>> turns(count, Point<double>(shooters_.size() + 1));
  for (Index a = 0; a < count; ++a)
    for (Index b = 0; b < count; ++b)
      turns[a][parameters_[b] + 1] = matrix(b, a);
  return turns;
}

void TupleSolver::solve_coupled(const MultiIndex &index, const Prediction &guess,
                                Solution &solution) {
  const Index count = length(equations_);
  Vector<Point<double>> directions = coupled_turns([&](Index i, Index j) {
    return guess.neighbour ? guess.neighbour->crossings[i]->shot.gradient[j + 1]
                           : signs_.typical(i, j);
  });
  Vector<Crossing> crossings(shooters_.size());
  Point<double> base = solution.point, step(base.size());
  double merit = infinity, damping = 1, angle = 1;
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    const Point<double> point = moved(base, damping, step);
    const double miss = search_share * std::min(angle, 1.0);
    double distance = 0;
    for (Index a = 0; a < count; ++a) {
      const Index i = equations_[a];
      crossings[i] = cross(shooters_[i], i, {index[i]}, point, directions[a],
                           {tolerance_, damping == 1 ? linear_miss : miss, miss}, control_);
      distance = std::max(distance, std::abs(crossings[i].length));
    }
    const Vector<Point<double>> turns =
        coupled_turns([&](Index i, Index j) { return crossings[i].shot.gradient[j + 1]; });
    Point<double> next(base.size()), noise(base.size());
    bool is_smooth = true;
    double largest = 0;
    for (Index a = 0; a < count; ++a) {
      const auto &[length, shot, unbound] = crossings[equations_[a]];
      const double turn = length * pairing(shot.gradient, directions[a]);
      const double own =
          unbound ? edge_slack : 4 * (shot.noise + epsilon * pairing_size(shot.gradient, point));
      next = moved(std::move(next), turn, turns[a]);
      for (const Index j : parameters_)
        noise[j + 1] += own * std::abs(turns[a][j + 1]);
      is_smooth = is_smooth && std::abs(turn) <= std::max(own, kink_share * tolerance_);
      largest = std::max(largest, unbound ? 0 : std::abs(turn));
    }
    const auto has_settled = [&](Index j) {
      return std::abs(next[j + 1]) <=
             noise[j + 1] + value_share * tolerance_ * std::abs(point[j + 1]);
    };
    if (is_smooth && std::all_of(parameters_.begin(), parameters_.end(), has_settled)) {
      solution.point = moved(point, 1, next);
      for (const Index i : equations_)
        solution.crossings[i] = std::make_shared<const Crossing>(std::move(crossings[i]));
      return;
    }
    if (iteration < free_iterations) {
      directions = turns;
      distance = infinity;
    } else if (distance >= merit && damping > least_damping && largest > std::sqrt(epsilon)) {
      damping /= 2;
      continue;
    }
    base = point;
    step = std::move(next);
    merit = distance;
    angle = largest;
    damping = 1;
  }
  fail(Fault::numerical, "Newton's method did not converge for a multi-index");
}

void TupleSolver::finish(Solution &solution) const {
  const Index m = length(shooters_);
  Matrix<double> matrix(m, m);
  for (Index i = 0; i < m; ++i) {
    const Crossing &crossing = *solution.crossings[i];
    for (Index j = 0; j < m; ++j)
      matrix(i, j) = crossing.shot.gradient[j + 1];
    solution.unbound.push_back(crossing.unbound);
    solution.uncertainty.push_back(uncertainty_of(crossing));
  }
  matrix = balanced_inverse(std::move(matrix));
  solution.turns.assign(m, Point<double>(m + 1));
  for (Index i = 0; i < m; ++i)
    for (Index j = 0; j < m; ++j)
      solution.turns[i][j + 1] = matrix(j, i);
  // An equation cannot move a parameter that an earlier stage has fixed, not even by rounding.
  Vector<Index> later = equations_;
  for (auto stage = stages_.rbegin(); stage != stages_.rend(); ++stage) {
    for (const Index i : later)
      solution.turns[i][stage->parameter + 1] = 0;
    later.push_back(stage->equation);
  }
}

const Solution &TupleSolver::solve(const MultiIndex &index) {
  if (const auto found = solutions_.find(index); found != solutions_.end())
    return found->second;
  for (const Index k : index)
    if (const double bytes =
            bytes_a_cell * static_cast<double>(k) * static_cast<double>(index.size());
        k != beyond && bytes > memory_limit_)
      require_memory(bytes, memory_limit_, text("a mode with ", k, " zeros"));
  const Prediction guess = predict(index);
  Solution solution;
  solution.point = guess.point;
  solution.crossings.resize(index.size());
  solve_stages(index, solution);
  if (!equations_.empty())
    solve_coupled(index, guess, solution);
  finish(solution);
  const Solution &stored = solutions_.emplace(index, std::move(solution)).first->second;
  latest_ = stored.is_mode() ? &stored : latest_;
  return stored;
}

Profile<double> TupleSolver::separate(const Solution &solution, Index i, Index k,
                                      const Vector<const Profile<double> *> &copies) {
  // Just outside a cluster, the joined solutions live in the well in which they are matched.
  constexpr double clear_errors = 8;
  Shot<double> shot = shooters_[i].shoot(
      moved(solution.point, clear_errors * solution.uncertainty[i], solution.turns[i]),
      {k, {}, copies});
  if (!is_finite(shot.miss))
    return solution.crossings[i]->shot.profile;
  return std::move(shot.profile);
}

} // namespace meptt::oscillation
