#include "mep/corrector.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/kernel.hpp"
#include "mep/rounding.hpp"
#include "support/random.hpp"

namespace meptt {
namespace {

/// Factorisations for one guess. Convergence is cubic, so these serve the approach, and defective
/// values, where it is linear. A search has other guesses, and gives up sooner.
constexpr Index usual_attempts = 25, search_attempts = 7, most_attempts = 60;
/// A round costs a small part of a factorisation, and goes on while it gains a digit.
constexpr Index most_rounds = 8;
constexpr double useful_round = 0.1;
/// Newton's method gains at least a factor of 2 a step near any root; this allows for noise.
constexpr double closing_in = 0.6;
/// Backward errors: from the first a guess is worth more attempts, and below the second the
/// rounding errors of a large or unevenly scaled matrix may stop all progress.
constexpr double near_residual = 1e-4, floor_residual = 1e-11;
/// The residual must be this share of the tolerance, since the vectors are wanted too. An iteration
/// that stalls is excused just that.
constexpr double residual_share = 1e-3;
/// Vectors that come with a guess are left as they are up to this misfit. The tuple is of second
/// order in it.
constexpr double given_misfit = 10;
/// And up to this one if the residual is just rounding errors, as in a sum of many Krylov vectors.
constexpr double summed_misfit = 50;
/// Beyond this condition the Jacobian is singular but for rounding, and steps are least squares.
constexpr double singular_condition = 1e14;
/// Relative steps: below the first the iteration has chosen its pair, and below the second a
/// stalled one is at a value whose first-order error is not to be trusted.
constexpr double settled_step = 1e-3, stalled_step = 1e-6;
/// 1 - cosine, for vectors that are a settled step apart.
constexpr double same_direction = settled_step * settled_step;
/// What sums of some 50 terms lose, relative to the largest parameter.
constexpr double stray_digits = 1e-14;

/// One side's vector of one equation.
template <class T>
struct Side {
  Op op;
  Vector<T> vector{};
  Vector<T> null{};     ///< the singular vector of the factorised W for its smallest singular value
  Matrix<T> products{}; ///< op(M_l) vector

  Vector<T> scratch{};

  /// op(combination) vector, valid until the next call.
  Vector<T> &combine(Vector<T> weights) {
    if (op == Op::adjoint)
      for (T &weight : weights)
        weight = conjugate(weight);
    scratch.resize(vector.size());
    gemm<T>(1, products, Op::none, weights, Op::none, 0, scratch);
    return scratch;
  }

  /// With W factorised at another tuple, the eigenvector is a fixed point of W^-1 (W - W(lambda)).
  /// The multiple of `null` that keeps the old vector's share makes this safe when W is singular.
  void improve(const Factorization<T> &lu, const Vector<T> &change) {
    Vector<T> &next = combine(change);
    lu.solve(next, op);
    const T share = dot<T>(vector, null);
    if (std::abs(share) > half_precision)
      axpy<T>((T(1) - dot<T>(vector, next)) / share, null, next);
    vector = normalize<T>(next) > 0 ? next : null;
  }
};

/// Each factorisation of the W_i serves several rounds. A round solves the m x m Rayleigh system
/// for the tuple, and then improves the right and left vectors with triangular solves alone.
template <class T>
class Iteration {
public:
  Iteration(const System &system, const Guess &guess, double tolerance, ThreadPool *pool)
      : system_(system), pool_(pool), m_(length(system)), tolerance_(tolerance),
        value_(vector_cast<T>(guess.value)), right_(m_, {Op::none}), left_(m_, {Op::adjoint}),
        lu_(m_) {
    for (Index i = 0; i < length(guess.right); ++i) {
      right_[i].vector = vector_cast<T>(guess.right[i]);
      if (!(normalize<T>(right_[i].vector) > 0))
        right_[i].vector.clear();
    }
    for (Index i = 0; i < length(guess.left); ++i) {
      left_[i].vector = vector_cast<T>(guess.left[i]);
      if (!(normalize<T>(left_[i].vector) > 0))
        left_[i].vector.clear();
    }
  }

  Correction run(const FoundSet *found) {
    Correction outcome;
    if (is_given_accurately())
      keep_pair(outcome);
    else if (converge(found, outcome)) {
      outcome.maybe_multiple = may_be_multiple();
      keep_pair(outcome);
    }
    outcome.last = tuple();
    outcome.noise = noise_;
    outcome.condition = condition_;
    return outcome;
  }

  std::optional<Eigenpair> accept() {
    Refinement outcome;
    Vector<T> given = value_;
    bool is_accurate = is_given_accurately();
    if (!is_accurate && !step_is_small_ &&
        fits_as_given()) { // The tuple is now that of the vectors.
      given = value_;
      is_accurate = is_given_accurately();
    }
    // An ill-conditioned Jacobian turns rounding errors into a step that the vectors do not follow.
    if (!is_accurate && step_is_small_) {
      value_ = given;
      measure_residuals();
      is_accurate = fits_as_given();
    }
    if (is_accurate)
      keep_pair(outcome);
    return std::move(outcome.pair);
  }

private:
  enum class Progress { converged, slow, ended };

  Tuple tuple() const { return vector_cast<Complex>(value_); }

  bool is_given_accurately() {
    for (Index i = 0; i < m_; ++i)
      if (right_[i].vector.empty() || left_[i].vector.empty())
        return false;
    const Vector<T> given = value_;
    const bool is_valid = correct_tuple();
    if (!is_valid)
      value_ = given;
    return is_valid && step_is_small_ && fits_as_given();
  }

  bool fits_as_given() const {
    return misfit_ <= given_misfit ||
           (misfit_ <= summed_misfit && backward_error_ <= 2 * summed_misfit * epsilon);
  }

  bool converge(const FoundSet *found, Refinement &outcome) {
    double best = infinity;
    int stalls = 0;
    // A search can afford to drop a guess that wanders, unless it is still closing in.
    Index attempts = found ? search_attempts : usual_attempts;
    for (Index attempt = 0; attempt < std::min(attempts, most_attempts); ++attempt) {
      factorize();
      const Progress progress = run_rounds(found, outcome);
      // One stall may be a saddle between close values, which the next factorisation leaves.
      stalls = progress == Progress::slow && has_stalled(best) ? stalls + 1 : 0;
      if (progress == Progress::converged)
        return true;
      if (stalls >= (step_is_small_ ? 1 : 2)) {
        has_stalled_ = true;
        return true;
      }
      if (progress == Progress::ended)
        return false;
      is_at_noise_ = step_is_small_;
      if (backward_error_ < near_residual && misfit_ < closing_in * best)
        attempts = std::max(attempts, attempt + 3);
      best = std::min(best, misfit_);
    }
    return false;
  }

  void factorize() {
    anchor_ = value_;
    if (pool_)
      pool_->for_each(m_, [&](Index i) { factorize(i); });
    else
      for (Index i = 0; i < m_; ++i)
        factorize(i);
  }

  void factorize(Index i) {
    lu_[i].reset();
    lu_[i] = system_[i].factor(system_[i].weights(anchor_));
    const auto solved = [&](Vector<T> x, Op op) {
      lu_[i]->solve(x, op);
      normalize<T>(x);
      return x;
    };
    if (right_[i].vector.empty())
      right_[i].vector =
          solved(solved(Random(i).vector<T>(system_[i].size()), Op::adjoint), Op::none);
    left_[i].vector = left_[i].null = solved(right_[i].vector, Op::adjoint);
    right_[i].null = solved(left_[i].null, Op::none);
  }

  Progress run_rounds(const FoundSet *found, Refinement &outcome) {
    double previous = infinity;
    for (Index round = 0; round < most_rounds; ++round) {
      if (!correct_tuple())
        return Progress::ended;
      if (misfit_ <= 1 && step_is_small_)
        return Progress::converged;
      if (found && (outcome.known = heading_for(*found)) >= 0)
        return Progress::ended;
      const bool slow = misfit_ > useful_round * previous;
      if (slow && backward_error_ < floor_residual)
        break; // The vectors stay as measured, in case this is the rounding level.
      for (Index i = 0; i < m_; ++i) {
        const Vector<T> change = change_from_anchor(i);
        right_[i].improve(*lu_[i], change);
        left_[i].improve(*lu_[i], change);
      }
      if (slow)
        break;
      previous = misfit_;
    }
    return Progress::slow;
  }

  /// The weights of W_i(anchor) - W_i(tuple).
  Vector<T> change_from_anchor(Index i) const {
    Vector<T> change = system_[i].weights(anchor_);
    axpy<T>(-1, system_[i].weights(value_), change);
    return change;
  }

  /// Solves the Rayleigh system, and measures the new tuple. False on overflow.
  bool correct_tuple() {
    Matrix<T> jacobian(m_, m_);
    Vector<T> defect(m_);
    Vector<double> noise(m_);
    for (Index i = 0; i < m_; ++i) {
      const Vector<T> weights = system_[i].weights(value_);
      for (Side<T> *side : {&right_[i], &left_[i]})
        system_[i].products(side->vector, side->op, side->products);
      Vector<T> forms(weights.size());
      for (Index l = 1; l < length(forms); ++l)
        forms[l] = dot<T>(left_[i].vector, right_[i].products.column(l));
      const Vector<T> slopes = system_[i].gradient(value_, forms);
      for (Index j = 0; j < m_; ++j)
        jacobian(i, j) = -slopes[j];
      defect[i] = dot<T>(left_[i].vector, right_[i].combine(weights));
      noise[i] = epsilon * system_[i].bound(uncertain(i, weights));
    }
    if (!all_finite<T>(jacobian) || !all_finite<T>(defect))
      return false;
    inverse_ = balanced_inverse(jacobian);
    condition_ = 0;
    for (Index j = 0; j < m_; ++j)
      for (Index i = 0; i < m_; ++i)
        condition_ = std::max(condition_, magnitude(inverse_(j, i)) * slope_bound(i, j));
    newton_ = multiply_vector<T>(inverse_, defect);
    const auto step_for = [&](const Vector<T> &own) {
      return condition_ < singular_condition ? multiply_vector<T>(inverse_, own)
                                             : least_squares(jacobian, own);
    };
    const Vector<T> step = step_for(defect);
    // The rounding errors of one equation would keep the others from settling.
    for (Index i = 0; is_at_noise_ && i < m_; ++i)
      if (magnitude(defect[i]) <= noise[i])
        defect[i] = 0;
    axpy<T>(1, is_at_noise_ ? step_for(defect) : step, value_);
    step_ = extent(step);
    step_is_small_ = true;
    noise_ = propagated(inverse_, noise);
    for (Index j = 0; j < m_; ++j)
      step_is_small_ &= magnitude(step[j]) <= tolerance_ * magnitude(value_[j]) + 4 * noise_[j];
    measure_residuals();
    return all_finite<T>(value_) && extent(value_) < farthest;
  }

  /// Weights whose magnitudes, times epsilon, are the errors of the given ones.
  Vector<T> uncertain(Index i, const Vector<T> &weights) const {
    return system_[i].is_polynomial() ? weights
                                      : vector_cast<T>(system_[i].uncertain_sizes(tuple()));
  }

  double slope_bound(Index i, Index j) const {
    const Equation &equation = system_[i];
    return equation.is_linear() ? equation.norm(j + 1) : equation.bound(equation.slopes(value_, j));
  }

  void measure_residuals() {
    misfit_ = backward_error_ = 0;
    unsettled_ = 1;
    for (Index i = 0; i < m_; ++i) {
      const Vector<T> weights = system_[i].weights(value_);
      const double bound = system_[i].bound(uncertain(i, weights)) + least_normal;
      double terms = 0;
      for (Index l = 0; l < length(weights); ++l)
        terms += magnitude(weights[l]) * norm<T>(right_[i].products.column(l));
      const double allowed = residual_share * tolerance_ * terms + 2 * epsilon * bound;
      const double right = norm<T>(right_[i].combine(weights));
      const double left = norm<T>(left_[i].combine(weights));
      misfit_ = std::max(misfit_, std::max(right, left) / (allowed + least_normal));
      backward_error_ = std::max(backward_error_, right / bound);
      unsettled_ = std::max(unsettled_, (std::min(right, left) - allowed) / (epsilon * bound));
    }
  }

  /// Whether a fresh factorisation brought nothing, this near the goal: the rounding level.
  bool has_stalled(double best) const {
    return misfit_ > closing_in * best && misfit_ < 1 / residual_share &&
           backward_error_ < floor_residual &&
           (step_is_small_ || step_ <= stalled_step * extent(value_));
  }

  Index heading_for(const FoundSet &found) const {
    if (step_ > settled_step * extent(value_))
      return -1;
    Factors right(m_);
    for (Index i = 0; i < m_; ++i)
      right[i] = vector_cast<Complex>(right_[i].vector);
    return found.find(tuple(), pointers(right), step_ + std::max(extent(noise_), extent(newton_)),
                      1 - same_direction);
  }

  /// Whether a W_i may have a second null vector. Where its factors are from too far away to tell,
  /// new ones cost less than a search for copies.
  bool may_be_multiple() {
    for (Index i = 0; i < m_; ++i) {
      const Equation &equation = system_[i];
      if (equation.size() == 1)
        continue;
      const double noise = floor_residual * equation.bound(equation.slopes(value_, value_)) +
                           8 * epsilon * equation.bound(equation.weights(value_));
      const double moved = equation.bound(change_from_anchor(i));
      if (is_clear(second_singular_value(i), noise + moved) && noise + moved > 0)
        continue;
      if (moved <= noise)
        return true;
      lu_[i].reset();
      lu_[i] = equation.factor(equation.weights(value_));
      if (!is_clear(second_singular_value(i), noise) || noise == 0)
        return true;
    }
    return false;
  }

  /// An estimate of the second smallest of the factorised W_i.
  double second_singular_value(Index i) const {
    Vector<T> probe = Random(1, i).vector<T>(system_[i].size());
    orthogonalize<T>(left_[i].vector, probe);
    for (const Side<T> *side : {&right_[i], &left_[i]}) {
      normalize<T>(probe);
      lu_[i]->solve(probe, side->op);
      orthogonalize<T>(side->vector, probe);
    }
    return 1 / norm<T>(probe);
  }

  /// The componentwise error. The tuple is of second order in the residuals of the vectors, over
  /// the gap to the next value. That gap is unknown, and taken to be at least half_precision.
  Vector<double> error() {
    Vector<double> changes(m_);
    for (Index i = 0; i < m_; ++i) {
      const Vector<T> weights = system_[i].weights(value_);
      const Vector<T> sizes = uncertain(i, weights);
      const double rounding = system_[i].rounding(sizes, left_[i].vector, right_[i].vector);
      const Vector<T> &right = right_[i].combine(weights);
      const Vector<T> &left = left_[i].combine(weights);
      const double weighted = dot<double>(magnitudes(left_[i].vector), magnitudes(right));
      const double bound = system_[i].bound(sizes);
      const double unconverged =
          std::fmin(weighted, weighted * weighted * half_precision / rounding) +
          norm<T>(right) * norm<T>(left) / (half_precision * bound + least_normal);
      changes[i] = std::min(rounding + unconverged, epsilon * bound);
    }
    Vector<double> moves = propagated(inverse_, changes);
    for (Index j = 0; j < m_; ++j)
      moves[j] = has_stalled_ ? unsettled_ * std::max(noise_[j], magnitude(newton_[j]))
                              : std::max({moves[j], magnitude(newton_[j]), least_size});
    return moves;
  }

  void keep_pair(Refinement &outcome) {
    Eigenpair &pair = outcome.pair.emplace();
    pair.value = tuple();
    for (Index i = 0; i < m_; ++i) {
      pair.right.push_back(vector_cast<Complex>(right_[i].vector));
      pair.left.push_back(vector_cast<Complex>(left_[i].vector));
    }
    pair.error = error();
    pair.backward_error = backward_error_;
    pair.real = !is_complex<T>;
  }

  const System &system_;
  ThreadPool *pool_;
  Index m_;
  double tolerance_;
  Vector<T> value_, anchor_; ///< the tuple, and where the equations are factorised
  Vector<Side<T>> right_, left_;
  Vector<std::unique_ptr<Factorization<T>>> lu_;
  Matrix<T> inverse_; ///< of the latest Jacobian
  Vector<T> newton_;  ///< the step that it gave
  /// What the normwise errors of the factors can move each parameter by. It ends the iteration.
  Vector<double> noise_;
  bool has_stalled_ = false;
  double step_ = infinity; ///< the size of the latest correction
  bool step_is_small_ = false;
  /// The tuple has settled, but the vectors have not. An ill-conditioned Jacobian turns rounding
  /// errors into steps that would keep them from it, so those are no longer taken.
  bool is_at_noise_ = false;
  double misfit_ = infinity; ///< the largest residual, in units of what is allowed
  double backward_error_ = infinity;
  /// What the residuals have beyond the allowed, in rounding errors. Vectors that stall between
  /// close values mix them, and the tuple is then off by as many of its errors.
  double unsettled_ = 1;
  double condition_ = 0; ///< of the tuple, under changes of the B_ij
};

bool are_real(const Factors &factors) {
  return std::all_of(factors.begin(), factors.end(), [](auto &x) { return meptt::is_real(x); });
}

bool may_be_real(const Eigenpair &pair) {
  for (Index j = 0; j < length(pair.value); ++j)
    if (is_clear(std::abs(pair.value[j].imag()), pair.error[j] + stray_digits * extent(pair.value)))
      return false;
  return true;
}

} // namespace

Guess real_guess(Guess guess) {
  for (Complex &entry : guess.value)
    entry.imag(0);
  for (Factors *side : {&guess.right, &guess.left})
    for (Vector<Complex> &x : *side) {
      const Complex largest = *std::max_element(
          x.begin(), x.end(), [](Complex a, Complex b) { return std::norm(a) < std::norm(b); });
      for (Complex &entry : x)
        entry = (entry * std::conj(largest)).real();
    }
  return guess;
}

Eigenpair conjugate(Eigenpair pair) {
  const auto flip = [](Vector<Complex> &x) {
    for (Complex &entry : x)
      entry = std::conj(entry);
  };
  flip(pair.value);
  std::for_each(pair.right.begin(), pair.right.end(), flip);
  std::for_each(pair.left.begin(), pair.left.end(), flip);
  return pair;
}

std::optional<Eigenpair> accept(const System &system, const Guess &guess, double tolerance) {
  const bool real_problem = meptt::is_real(system);
  if (real_problem && meptt::is_real(guess.value) && are_real(guess.right) && are_real(guess.left))
    return Iteration<double>(system, guess, tolerance, nullptr).accept();
  std::optional<Eigenpair> pair = Iteration<Complex>(system, guess, tolerance, nullptr).accept();
  if (real_problem && pair && may_be_real(*pair))
    return Iteration<double>(system, real_guess(guess), tolerance, nullptr).accept();
  return pair;
}

Correction correct(const System &system, const Guess &guess, double tolerance,
                   const FoundSet *found, ThreadPool *pool) {
  const bool real_problem = meptt::is_real(system);
  if (real_problem && meptt::is_real(guess.value) && are_real(guess.right) && are_real(guess.left))
    return Iteration<double>(system, guess, tolerance, pool).run(found);

  Correction outcome = Iteration<Complex>(system, guess, tolerance, pool).run(found);
  if (real_problem && outcome.pair && may_be_real(*outcome.pair)) {
    const Guess real = real_guess({outcome.pair->value, outcome.pair->right});
    Correction again = Iteration<double>(system, real, tolerance, pool).run(nullptr);
    const double error =
        clear_margin * extent(outcome.pair->error) + floor_residual * extent(real.value);
    if (again.pair && !is_clear(separation(again.pair->value, outcome.pair->value), error))
      return again;
  }
  return outcome;
}

} // namespace meptt
