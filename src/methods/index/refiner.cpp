#include "methods/index/refiner.hpp"

#include "linalg/products.hpp"
#include "mep/eigenvalue.hpp"
#include "support/memory.hpp"

namespace meptt::index {
namespace {

/// A tuple of this size has lost as many digits to the scaling for ordinary ones. That of a penalty
/// would be taken for an infinite one.
constexpr double least_huge = 1e4;
/// The units for huge tuples are this many bits apart, so that many share one.
constexpr double unit_bits = 8;
/// A backward error that rounding explains.
constexpr double copy_residual = 16 * epsilon;

/// Left and right vectors that differ by more than this factor cost the values as many digits.
constexpr double least_grading = 0x1p12;

/// The diagonal similarity within the scaling that made an equation Hermitian. Convection needs one
/// that grows exponentially, and without it no value has a correct digit that TRQI could vouch for.
/// Empty if it is about the identity.
Vector<double> grading(const definite::Coordinates &coordinates, Index n) {
  if (!coordinates.is_scaling())
    return {};
  Vector<double> own(coordinates.rows.size());
  for (Index k = 0; k < length(own); ++k)
    own[k] = power_of_two(std::log2(std::abs(coordinates.columns[k] / coordinates.rows[k])) / 2);
  const auto [least, most] = std::minmax_element(own.begin(), own.end());
  if (own.empty() || *most <= least_grading * *least)
    return {};
  Vector<double> all(n, *least); // A dropped unknown is 0, so its column may be small.
  for (Index k = 0; k < length(own); ++k)
    all[coordinates.kept.empty() ? k : coordinates.kept[k]] = own[k];
  return all;
}

/// Each multiplier of x becomes the force that makes op(W) x vanish in its fixed unknown's row.
void set_multipliers(const definite::Coordinates &coordinates, const Equation &equation,
                     const Tuple &value, Op op, Vector<Complex> &x) {
  if (coordinates.multipliers.empty())
    return;
  Vector<Complex> ones(x.size());
  for (const auto &[own, fixed] : coordinates.multipliers) {
    x[own] = x[fixed] = 0;
    ones[own] = 1;
  }
  const Matrix<Complex> excess = equation.apply(at(value), x, op);
  const Matrix<Complex> entries = equation.apply(at(value), ones, op);
  for (const auto &[own, fixed] : coordinates.multipliers)
    x[own] = -excess(fixed, 0) / entries(fixed, 0);
}

} // namespace

Refiner::Refiner(const definite::DefiniteProblem &problem, Context &context)
    : problem_(problem), context_(context) {
  Scaling scaling{Vector<double>(context.system.size(), 1.0), {}};
  bool is_graded = false;
  for (Index i = 0; i < length(context.system); ++i) {
    const Index n = context.system[i].size();
    Vector<double> columns;
    if (problem.equations[i]->structure == definite::Structure::hermitian)
      columns = grading(problem.equations[i]->coordinates, n);
    is_graded = is_graded || !columns.empty();
    columns.resize(n, 1.0);
    Vector<double> rows(n);
    std::transform(columns.begin(), columns.end(), rows.begin(), [](double c) { return 1 / c; });
    scaling.sides.push_back({std::move(rows), std::move(columns)});
  }
  if (is_graded)
    ungraded_.emplace(context.system, std::move(scaling));
}

Guess Refiner::guess(const definite::Point &value, const Factors &vectors) const {
  Guess result{vector_cast<Complex>(value), {}};
  bool has_left = !problem_.is_collocated();
  for (Index i = 0; i < length(vectors); ++i) {
    const definite::Coordinates &coordinates = problem_.equations[i]->coordinates;
    Vector<Complex> &right = result.right.emplace_back(coordinates.right_vector(vectors[i]));
    set_multipliers(coordinates, context_.system[i], result.value, Op::none, right);
    normalize<Complex>(right);
    has_left = has_left && coordinates.is_scaling();
  }
  for (Index i = 0; i < length(vectors) && has_left; ++i) {
    const definite::Coordinates &coordinates = problem_.equations[i]->coordinates;
    Vector<Complex> &left = result.left.emplace_back(coordinates.left_vector(vectors[i]));
    if (coordinates.dropped.empty())
      continue;
    const Equation &equation = context_.system[i];
    const Matrix<Complex> excess = equation.apply(at(result.value), left, Op::adjoint);
    const Vector<Complex> diagonal = equation.matrix(0).diagonal();
    // A row that fixes its own unknown has no other entry.
    for (const Index k : coordinates.dropped)
      left[k] = diagonal[k] != 0.0 ? -excess(k, 0) / std::conj(diagonal[k]) : 0;
    set_multipliers(coordinates, equation, result.value, Op::adjoint, left);
  }
  return result;
}

Vector<Vector<Eigenpair>> Refiner::refine(const Vector<ClusterGuess> &clusters) {
  Control &control = context_.control;
  Index pairs = context_.found.size();
  for (const ClusterGuess &cluster : clusters)
    pairs += cluster.count;
  require_memory(context_.pair_bytes() * static_cast<double>(pairs), control.memory_limit(),
                 "the eigenvectors found");
  Vector<Vector<Eigenpair>> result(clusters.size());
  control.pool.for_each(length(clusters), [&](Index k) {
    const ClusterGuess &cluster = clusters[k];
    result[k] = extent(cluster.guess.value) > least_huge ? refine_huge(cluster)
                : ungraded_                              ? refine_rescaled(*ungraded_, cluster)
                                                         : refine_in(context_.system, cluster);
  });
  control.statistics.refinements += static_cast<double>(refinements_.exchange(0));
  return result;
}

Vector<Eigenpair> Refiner::refine_in(const System &system, const ClusterGuess &cluster) {
  Control &control = context_.control;
  Vector<Eigenpair> pairs;
  const auto add = [&](const Guess &guess) {
    control.check_time();
    Refinement outcome = trqi(system, guess, control.settings.tolerance, nullptr,
                              context_.factors_are_small() ? nullptr : &control.pool);
    ++refinements_;
    if (outcome.pair)
      pairs.push_back(std::move(*outcome.pair));
  };
  add(cluster.guess);
  if (pairs.empty() || cluster.count == 1)
    return pairs;
  Vector<Eigenpair> others = all_copies(system, pairs[0], cluster.count, cluster.width);
  for (Index k = 1; k < length(others); ++k)
    if (others[k].backward_error <= copy_residual) // TRQI could only turn it within the eigenspace.
      pairs.push_back(std::move(others[k]));
    else
      add({std::move(others[k].value), std::move(others[k].right), std::move(others[k].left)});
  return pairs;
}

Vector<Eigenpair> Refiner::refine_huge(const ClusterGuess &cluster) {
  const Guess &guess = cluster.guess;
  const double unit =
      power_of_two(unit_bits * std::round(std::log2(extent(guess.value)) / unit_bits));
  std::unique_lock lock(mutex_);
  const Rescaled &own =
      rescaled_.try_emplace(unit, context_.system, Vector<double>(guess.value.size(), unit))
          .first->second;
  lock.unlock();
  return refine_rescaled(own, cluster);
}

Vector<Eigenpair> Refiner::refine_rescaled(const Rescaled &own, const ClusterGuess &cluster) {
  const ClusterGuess scaled{own.scaling.scaled(cluster.guess), cluster.count,
                            cluster.width / own.scaling.units[0]};
  Vector<Eigenpair> pairs = refine_in(own.system, scaled);
  for (Eigenpair &pair : pairs)
    pair = own.scaling.unscaled(std::move(pair));
  return pairs;
}

} // namespace meptt::index
