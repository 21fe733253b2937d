#include "scan/rates.hpp"

#include "mep/rounding.hpp"
#include "scan/interpolant.hpp"
#include "support/error.hpp"

#include <array>

namespace meptt {
namespace {

/// Leja points of (-1, 1), of which any first few are well spread. They are slightly moved, so that
/// they share no symmetry with a function, and no point with a grid.
constexpr std::array leja_nodes{0.9731,  -0.9893, 0.0617,  -0.6043, 0.6329,  -0.8511, 0.8627,
                                -0.2879, 0.3491,  -0.9421, 0.9947,  -0.4567, 0.7589};
/// Relative misfits. The first is the rounding of a sum of some entries. At the second the nodes
/// are enough. Up to the third, one that a narrower piece does not lessen is noise, and beyond it a
/// jump.
constexpr double rounding_misfit = 16 * epsilon, good_misfit = 1e-13, noisy_misfit = 1e-6;
/// Widths, in steps of the scan. The narrowest piece is 1e-7 of the widest.
constexpr double widest_steps = 64, narrowing = 8;
constexpr int most_narrowings = 8;

struct Summand {
  double weight;
  const Coefficient *matrix;
};

template <class T>
Coefficient summed(const Vector<Summand> &summands) {
  const Index n = summands[0].matrix->size();
  if (std::any_of(summands.begin(), summands.end(),
                  [](auto s) { return !s.matrix->is_sparse(); })) {
    Matrix<T> sum(n, n);
    for (const Summand &summand : summands)
      summand.matrix->add_to<T>(summand.weight, sum);
    return Coefficient(std::move(sum));
  }
  Vector<Entry<T>> entries;
  for (const Summand &summand : summands)
    summand.matrix->for_each([&](Index i, Index j, auto value) {
      entries.push_back({i, j, scalar_cast<T>(summand.weight * value)});
    });
  return Coefficient(compress(n, std::move(entries)));
}

Coefficient sum_of(const Vector<Summand> &summands) {
  return std::all_of(summands.begin(), summands.end(), [](auto s) { return s.matrix->is_real(); })
             ? summed<double>(summands)
             : summed<Complex>(summands);
}

/// An entry is judged by the largest of its row or of its column, whichever is less. So units do
/// not hide its changes, and the rounding errors that stand for a zero do not pass for changes.
double relative_size(const Coefficient &change, const Vector<Summand> &beside) {
  if (change.is_zero())
    return 0;
  Vector<double> rows(change.size());
  Vector<double> columns(change.size());
  for (const Summand &summand : beside)
    summand.matrix->for_each([&](Index i, Index j, auto value) {
      const double size = std::abs(summand.weight) * magnitude(value);
      rows[i] = std::max(rows[i], size);
      columns[j] = std::max(columns[j], size);
    });
  const double least = half_precision * extent(rows) + least_normal;
  double largest = 0;
  change.for_each([&](Index i, Index j, auto value) {
    largest = std::max(largest, magnitude(value) / std::max(std::min(rows[i], columns[j]), least));
  });
  return largest;
}

Coefficient matrix_or_zero(const Problem &problem, Index i, Index l) {
  return problem.has(i, l) ? problem.matrix(i, l) : Coefficient::zero(problem.sizes()[i]);
}

/// For each term that is no monomial, its weight at each tuple.
Vector<Tuple> function_weights(const Vector<Term> &terms, const Vector<Eigenpair> &pairs) {
  Vector<Tuple> weights(terms.size());
  for (Index l = 0; l < length(terms); ++l)
    if (!terms[l].is_monomial())
      weights[l] = weights_at(terms[l], l, pairs);
  return weights;
}

Vector<Term> all_terms(const Problem &problem) {
  Vector<Term> terms;
  for (Index l = 0; l < problem.terms(); ++l)
    terms.push_back(problem.term(l));
  return terms;
}

/// What an interpolant needs to stay the same.
Vector<Index> structure_of(const Problem &problem) {
  Vector<Index> numbers = problem.sizes();
  numbers.push_back(problem.parameters());
  numbers.push_back(problem.has_callers_term() ? 1 : 0);
  for (Index l = problem.parameters() + 1; l < problem.terms(); ++l)
    for (const Index exponent : problem.exponents(l))
      numbers.push_back(exponent);
  return numbers;
}

/// What is asked of a piece, and its answer.
struct Request {
  double t, step;
  const Problem &own;
  const Vector<Eigenpair> &pairs;
  Vector<Tuple> own_weights; ///< as function_weights
};

struct Estimate {
  double misfit = infinity;
  std::deque<Coefficient> matrices{}; ///< the derivatives, term after term
  Vector<Tuple> weights{};            ///< those of function_weights
};

} // namespace

class Rates::Piece {
public:
  /// Takes nodes until the earlier ones predict the latest.
  Piece(Range range, const std::function<Problem(double)> &problem_at, const Request &request)
      : middle_((range.lower + range.upper) / 2), half_((range.upper - range.lower) / 2),
        structure_(structure_of(request.own)),
        differences_(request.own.equations() * request.own.terms()) {
    while (misfit_ > good_misfit && nodes_.size() < leja_nodes.size()) {
      const double t = middle_ + half_ * leja_nodes[nodes_.size()];
      const Problem problem = problem_at(t);
      if (structure_of(problem) != structure_)
        fail(Fault::unsuitable, "the sizes or the terms of the problem change near that value");
      is_reusable_ = is_reusable_ && !problem.has_callers_term();
      weights_.push_back(function_weights(terms_.emplace_back(all_terms(problem)), request.pairs));
      nodes_.push_back(place(t));
      const double misfit = add_matrices(problem);
      if (Estimate unused; nodes_.size() > 1)
        misfit_ = std::max(misfit, fit_weights(request, false, unused));
    }
  }

  double width() const { return 2 * half_; }
  Index nodes() const { return length(nodes_); }
  /// That which it had when it was made.
  double usual_misfit = 0;

  /// Prepares it for other tuples. False if it cannot serve them.
  bool turn_to(const Request &request) {
    if (!is_reusable_ || std::abs(place(request.t)) > 1 + half_precision ||
        structure_of(request.own) != structure_)
      return false;
    for (Index k = 0; k < nodes(); ++k)
      weights_[k] = function_weights(terms_[k], request.pairs);
    return true;
  }

  Estimate estimate(const Request &request) const {
    Estimate found;
    found.misfit = std::max(misfit_, fit_weights(request, true, found));
    const NewtonBasis<double> basis(nodes_.data(), nodes(), place(request.t));
    const Problem &own = request.own;
    for (Index l = 0; l < own.terms(); ++l)
      for (Index i = 0; i < own.equations(); ++i) {
        const Vector<Coefficient> &series = differences_[l * own.equations() + i];
        const Coefficient zero = Coefficient::zero(own.has(i, l) ? 0 : own.sizes()[i]);
        const Coefficient &given = own.has(i, l) ? own.matrix(i, l) : zero;
        Vector<Summand> miss{{1, &given}};
        Vector<Summand> rate;
        for (Index k = 0; k < length(series); ++k)
          if (!series[k].is_zero()) {
            miss.push_back({-basis.values[k], &series[k]});
            if (k > 0)
              rate.push_back({basis.slopes[k] / half_, &series[k]});
          }
        const Coefficient &slope =
            found.matrices.emplace_back(rate.empty() ? Coefficient::zero(0) : sum_of(rate));
        const double reach = std::min(std::abs(request.step), width());
        found.misfit =
            std::max(found.misfit, relative_size(sum_of(miss), {{1, &given}, {reach, &slope}}));
      }
    return found;
  }

private:
  double place(double t) const { return (t - middle_) / half_; }

  /// Appends the divided differences of the latest node, and returns its misfit.
  double add_matrices(const Problem &problem) {
    const NewtonBasis<double> basis(nodes_.data(), nodes(), nodes_.back());
    double largest = 0;
    for (Index l = 0; l < problem.terms(); ++l)
      for (Index i = 0; i < problem.equations(); ++i) {
        Vector<Coefficient> &series = differences_[l * problem.equations() + i];
        Coefficient given = matrix_or_zero(problem, i, l);
        if (series.empty()) {
          series.push_back(std::move(given));
          continue;
        }
        Vector<Summand> miss{{1, &given}};
        for (Index k = 0; k < length(series); ++k)
          miss.push_back({-basis.values[k], &series[k]});
        Coefficient difference = sum_of(miss);
        const double misfit = relative_size(difference, miss);
        largest = std::max(largest, misfit);
        difference.change_entries([&](auto &entry) { entry /= basis.values.back(); });
        series.push_back(misfit > rounding_misfit ? std::move(difference)
                                                  : Coefficient::zero(given.size()));
      }
    return largest;
  }

  /// Returns the misfit of the latest node, and if it is `final` that of the problem itself too.
  double fit_weights(const Request &request, bool final, Estimate &found) const {
    double largest = 0;
    found.weights.resize(request.own_weights.size());
    for (Index l = 0; l < length(request.own_weights); ++l)
      for (Index k = 0; k < length(request.own_weights[l]); ++k) {
        const Complex own = request.own_weights[l][k];
        Interpolant curve;
        double miss = 0;
        double size = magnitude(own);
        for (Index node = 0; node < nodes(); ++node) {
          miss = magnitude(curve.add(nodes_[node], weights_[node][l][k]));
          size = std::max(size, magnitude(weights_[node][l][k]));
        }
        const Interpolant::Local local = curve.at(place(request.t));
        found.weights[l].push_back(local.slope / half_);
        if (final) {
          miss = std::max(miss, magnitude(local.value - own));
          size = magnitude(own) +
                 magnitude(local.slope) * std::min(std::abs(request.step) / half_, 2.0);
        }
        const double misfit = miss / (size + least_normal);
        largest = std::isnan(misfit) ? infinity : std::max(largest, misfit);
      }
    return largest;
  }

  double middle_, half_;
  Vector<Index> structure_;
  Vector<double> nodes_;                    ///< in (-1, 1)
  Vector<Vector<Coefficient>> differences_; ///< of each matrix
  Vector<Vector<Term>> terms_;              ///< at each node
  Vector<Vector<Tuple>> weights_;           ///< at each node, for the latest request
  double misfit_ = infinity;                ///< of the last node
  bool is_reusable_ = true;                 ///< not with the caller's functions, which expire
};

Rates::Rates(std::function<Problem(double)> problem_at, Range range)
    : problem_at_(std::move(problem_at)), range_(range), steps_(widest_steps) {}

Rates::~Rates() = default;

Vector<Motion> Rates::at(double t, double step, const Problem &own,
                         const Vector<Eigenpair> &pairs) {
  constexpr double share_behind = 0.125; // The later points lie ahead.
  constexpr Index spare_nodes = 4;       // With so many left, a wider piece is worth a try.
  const Request request{t, step, own, pairs, function_weights(all_terms(own), pairs)};
  Vector<Motion> motions;
  Vector<Tuple> weights = request.own_weights;
  for (Index l = 0; l < own.terms(); ++l)
    if (own.term(l).is_monomial())
      weights[l] = weights_at(own.term(l), l, pairs);

  Estimate best;
  if (piece_ && piece_->turn_to(request))
    best = piece_->estimate(request);
  if (!piece_ || !(best.misfit <= std::max(good_misfit, clear_margin * piece_->usual_misfit))) {
    piece_.reset();
    std::string cause = "the matrices or the terms are not smooth there";
    double width = std::min(steps_ * std::abs(step), range_.upper - range_.lower);
    double previous = infinity;
    for (int round = 0; round <= most_narrowings && t + width / 64 != t;
         ++round, width /= narrowing) {
      const double lower = std::clamp(t - width * (step > 0 ? share_behind : 1 - share_behind),
                                      range_.lower, std::max(range_.lower, range_.upper - width));
      std::unique_ptr<Piece> piece;
      Estimate found;
      try {
        piece = std::make_unique<Piece>(Range{lower, lower + width}, problem_at_, request);
        found = piece->estimate(request);
      } catch (const Error &error) {
        if (error.fault() == Fault::memory)
          throw;
        cause = error.what();
      }
      const double misfit = found.misfit;
      // The error of a derivative is the misfit over the width.
      if (misfit <= noisy_misfit && (!piece_ || misfit * piece_->width() < best.misfit * width)) {
        piece_ = std::move(piece);
        best = std::move(found);
      }
      if (misfit <= good_misfit || (piece_ && 2 * misfit > previous))
        break;
      previous = misfit;
    }
    if (!piece_)
      fail(Fault::numerical, cause);
    piece_->usual_misfit = best.misfit > good_misfit ? best.misfit : 0;
    const bool may_widen =
        piece_->nodes() + spare_nodes <= length(leja_nodes) || best.misfit > good_misfit;
    steps_ = std::min(widest_steps, piece_->width() / std::abs(step) * (may_widen ? narrowing : 1));
  }

  derivatives_ = std::move(best.matrices);
  for (Index l = 0; l < own.terms(); ++l)
    for (Index i = 0; i < own.equations(); ++i) {
      if (const Coefficient &rate = derivatives_[l * own.equations() + i]; !rate.is_zero())
        motions.push_back({i, &rate, weights[l]});
      if (own.has(i, l) && extent(best.weights[l]) > 0)
        motions.push_back({i, &own.matrix(i, l), best.weights[l]});
    }
  return motions;
}

} // namespace meptt
