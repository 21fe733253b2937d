#include "scan/tracer.hpp"

#include "linalg/host_state.hpp"
#include "linalg/products.hpp"
#include "scan/interpolant.hpp"
#include "scan/matching.hpp"
#include "solve/solve.hpp"
#include "support/order.hpp"

namespace meptt {
namespace {

constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

class MatrixTracer final : public Tracer {
public:
  MatrixTracer(std::function<Problem(double)> problem_at, Range range)
      : problem_at_(problem_at), rates_(std::move(problem_at), range) {}

  void add_slopes(double at, double step, Solved &solved) override {
    const Vector<Eigenpair> &pairs = solved.result.pairs;
    if (pairs.empty())
      return;
    const NumericalScope scope; // The calling thread has none while it serves the others.
    Derivative found = derivative(solved.result, rates_.at(at, step, *solved.problem, pairs));
    solved.slopes = std::move(found.slopes);
    for (Index k = 0; k < length(pairs); ++k)
      if (!found.directions[k].empty()) {
        for (Index other = length(solved.shapes); other < length(pairs); ++other)
          solved.shapes.push_back(pairs[other].right);
        solved.shapes[k] = std::move(found.directions[k]);
      }
  }

  Vector<std::optional<Sample>> sample(double at, double step, const Vector<Guess> &guesses,
                                       bool wants_slopes) override {
    Solved solved;
    solved.problem = std::make_shared<const Problem>(problem_at_(at));
    Vector<std::optional<Sample>> samples;
    for (const Guess &guess : guesses) {
      // The caller's functions have expired if the rates have called for other problems.
      if (!samples.empty() && wants_slopes && solved.problem->has_callers_term())
        solved.problem = std::make_shared<const Problem>(problem_at_(at));
      solved.result = continue_pair(*solved.problem, guess);
      if (wants_slopes)
        add_slopes(at, step, solved);
      samples.push_back(solved.result.pairs.empty() ? std::nullopt
                                                    : std::optional(sample_of(at, solved, 0)));
    }
    return samples;
  }

private:
  std::function<Problem(double)> problem_at_;
  Rates rates_;
};

/// The share of a step between four neighbours. A slope that one step changes wholly then errs by
/// its fourth power, and by the error of the values over it. The two are made equal.
double spacing_for(const Vector<Eigenpair> &pairs) {
  constexpr double least_spacing = 1.0 / 512, most_spacing = 1.0 / 32;
  double error = 0, size = least_normal;
  for (const Eigenpair &pair : pairs) {
    error = std::max(error, extent(pair.error));
    size = std::max(size, extent(pair.value));
  }
  return std::clamp(std::pow(error / size, 0.2), least_spacing, most_spacing);
}

class DifferenceTracer final : public Tracer {
public:
  DifferenceTracer(std::function<Solved(double)> solved_at, Range range)
      : solved_at_(std::move(solved_at)), range_(range) {}

  void add_slopes(double at, double step, Solved &solved) override {
    constexpr int neighbours = 4;
    const Vector<Eigenpair> &pairs = solved.result.pairs;
    if (pairs.empty())
      return;
    const Index m = length(pairs[0].value);
    const double h = spacing_for(pairs) * std::abs(step);
    Vector<Interpolant> curves(pairs.size() * m);
    Vector<int> known(pairs.size());
    for (Index k = 0; k < length(curves); ++k)
      curves[k].add(0, pairs[k / m].value[k % m]);
    int taken = 0;
    for (const double place : {1, -1, 2, -2, 3, -3, 4, -4}) {
      if (const double t = at + place * h;
          t < range_.lower || t > range_.upper || taken == neighbours)
        continue;
      ++taken;
      const Solved near = solved_at_(at + place * h);
      const Vector<Index> links = predecessors(near, solved);
      for (Index k = 0; k < length(pairs); ++k)
        for (Index j = 0; j < m && links[k] >= 0; ++j) {
          curves[k * m + j].add(place, near.result.pairs[links[k]].value[j]);
          known[k] += j == 0 ? 1 : 0;
        }
    }
    solved.slopes.assign(pairs.size(), Tuple(m, {unknown, unknown}));
    for (Index k = 0; k < length(curves); ++k)
      if (known[k / m] > 1)
        solved.slopes[k / m][k % m] = curves[k].at(0).slope / h;
  }

  Vector<std::optional<Sample>> sample(double at, double step, const Vector<Guess> &guesses,
                                       bool wants_slopes) override {
    constexpr double least_likeness = 0.25; // as for a link between points
    Solved solved = solved_at_(at);
    if (wants_slopes)
      add_slopes(at, step, solved);
    const Vector<Eigenpair> &pairs = solved.result.pairs;
    Vector<std::optional<Sample>> samples(guesses.size());
    for (Index g = 0; g < length(guesses); ++g) {
      const Sample guess{at, guesses[g].value, {}, {}, guesses[g].right};
      const auto distance = [&](Index k) { return separation(pairs[k].value, guess.value); };
      for (const Index k : order_by(length(pairs), distance))
        if (Sample own = sample_of(at, solved, k); likeness(own, guess) > least_likeness) {
          samples[g] = std::move(own);
          break;
        }
    }
    return samples;
  }

private:
  std::function<Solved(double)> solved_at_;
  Range range_;
};

} // namespace

Sample sample_of(double at, const Solved &solved, Index pair) {
  const Eigenpair &own = solved.result.pairs[pair];
  return {at, own.value,
          solved.slopes.empty() ? Tuple(own.value.size(), {unknown, unknown}) : solved.slopes[pair],
          own.error, solved.shape(pair)};
}

double likeness(const Sample &a, const Sample &b) {
  double square = 1;
  for (Index i = 0; i < std::min(length(a.shape), length(b.shape)); ++i)
    if (const auto &x = a.shape[i], &y = b.shape[i]; x.size() == y.size())
      square *= std::norm(dot<Complex>(x, y) / norm<Complex>(x) / norm<Complex>(y));
  return square;
}

std::unique_ptr<Tracer> matrix_tracer(std::function<Problem(double)> problem_at, Range range) {
  return std::make_unique<MatrixTracer>(std::move(problem_at), range);
}

std::unique_ptr<Tracer> difference_tracer(std::function<Solved(double)> solved_at, Range range) {
  return std::make_unique<DifferenceTracer>(std::move(solved_at), range);
}

} // namespace meptt
