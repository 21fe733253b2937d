#include "mep/trqi.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/singularity.hpp"
#include "support/random.hpp"

namespace meptt {
namespace {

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

  /// With W factorised at lambda - shift, the eigenvector is a fixed point of W^-1 B(shift). The
  /// multiple of `null` that keeps the old vector's share makes this safe when W is singular.
  void improve(const Factorization<T> &lu, const Vector<T> &shift) {
    Vector<T> &next = combine(along(shift));
    lu.solve(next, op);
    const T share = dot<T>(vector, null);
    if (std::abs(share) > 1e-8)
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
        lu_(m_), error_(m_) {
    for (Index i = 0; i < length(guess.right); ++i) {
      right_[i].vector = vector_cast<T>(guess.right[i]);
      if (!(normalize<T>(right_[i].vector) > 0))
        right_[i].vector.clear();
    }
  }

  Refinement run(const FoundSet *found) {
    Refinement outcome;
    double best = infinity;
    // A search can afford to drop a guess that wanders, unless it is still closing in.
    for (Index attempt = 0, patience = found ? 7 : 25; attempt < patience && attempt < 60;
         ++attempt) {
      factorize();
      outcome.factorizations += m_;
      const Progress progress = run_rounds(found, outcome);
      if (progress == Progress::converged || (progress == Progress::slow && has_stalled(best)))
        return accept(std::move(outcome));
      if (progress == Progress::ended)
        return outcome;
      if (backward_error_ < 1e-4 && misfit_ < 0.6 * best)
        patience = std::max(patience, attempt + 3);
      best = std::min(best, misfit_);
    }
    if (condition_ > 1e6)
      require_isolated(system_, tuple());
    return outcome;
  }

private:
  enum class Progress { converged, slow, ended };

  Tuple tuple() const { return vector_cast<Complex>(value_); }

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
    lu_[i] = system_[i].factor(at(anchor_));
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
    for (Index round = 0; round < 8; ++round) {
      if (!correct_tuple())
        return Progress::ended;
      if (misfit_ <= 1 && step_is_small_)
        return Progress::converged;
      if (found && (outcome.known = heading_for(*found)) >= 0)
        return Progress::ended;
      const bool slow = misfit_ > 0.1 * previous;
      if (slow && backward_error_ < 1e-11)
        break; // The vectors stay as measured, in case this is the rounding level.
      const Vector<T> shift = distance_from_anchor();
      for (Index i = 0; i < m_; ++i) {
        right_[i].improve(*lu_[i], shift);
        left_[i].improve(*lu_[i], shift);
      }
      if (slow)
        break;
      previous = misfit_;
    }
    return Progress::slow;
  }

  Vector<T> distance_from_anchor() const {
    Vector<T> shift = value_;
    axpy<T>(-1, anchor_, shift);
    return shift;
  }

  /// Solves the Rayleigh system, and measures the new tuple. False on overflow.
  bool correct_tuple() {
    Matrix<T> jacobian(m_, m_);
    Vector<T> defect(m_);
    Vector<double> noise(m_);
    const Vector<T> weights = at(value_);
    for (Index i = 0; i < m_; ++i) {
      for (Side<T> *side : {&right_[i], &left_[i]})
        system_[i].products(side->vector, side->op, side->products);
      for (Index j = 0; j < m_; ++j)
        jacobian(i, j) = dot<T>(left_[i].vector, right_[i].products.column(j + 1));
      defect[i] = dot<T>(left_[i].vector, right_[i].combine(weights));
      noise[i] = epsilon * system_[i].bound(weights);
    }
    if (!all_finite<T>(jacobian) || !all_finite<T>(defect))
      return false;
    const Matrix<T> inverse = balanced_inverse(jacobian);
    condition_ = 0;
    for (Index j = 0; j < m_; ++j)
      for (Index i = 0; i < m_; ++i)
        condition_ = std::max(condition_, magnitude(inverse(j, i)) * system_[i].norm(j + 1));
    const Vector<T> step = condition_ < 1e14 ? multiply_vector<T>(inverse, defect)
                                             : least_squares(std::move(jacobian), defect);
    axpy<T>(1, step, value_);
    step_ = extent(step);
    step_is_small_ = true;
    for (Index j = 0; j < m_; ++j) {
      double rounding = 0;
      for (Index i = 0; i < m_; ++i)
        rounding += magnitude(inverse(j, i)) * noise[i];
      step_is_small_ &= magnitude(step[j]) <= tolerance_ * magnitude(value_[j]) + 4 * rounding;
      error_[j] = std::max(rounding, magnitude(step[j]));
    }
    measure_residuals();
    return all_finite<T>(value_) && extent(value_) < 1e100;
  }

  void measure_residuals() {
    const Vector<T> weights = at(value_);
    misfit_ = backward_error_ = 0;
    for (Index i = 0; i < m_; ++i) {
      const double bound = system_[i].bound(weights) + std::numeric_limits<double>::min();
      double terms = 0;
      for (Index l = 0; l <= m_; ++l)
        terms += magnitude(weights[l]) * norm<T>(right_[i].products.column(l));
      const double allowed = 1e-3 * tolerance_ * terms + 2 * epsilon * bound;
      const double right = norm<T>(right_[i].combine(weights));
      const double left = norm<T>(left_[i].combine(weights));
      misfit_ = std::max(misfit_, std::max(right, left) / (allowed + 1e-300));
      backward_error_ = std::max(backward_error_, right / bound);
    }
  }

  /// Whether a fresh factorisation brought nothing, this near the goal: the rounding level.
  bool has_stalled(double best) const {
    return misfit_ > 0.6 * best && misfit_ < 1e3 && backward_error_ < 1e-11 &&
           (step_is_small_ || step_ <= 1e-6 * extent(value_));
  }

  Index heading_for(const FoundSet &found) const {
    if (step_ > 1e-3 * extent(value_))
      return -1;
    Factors right(m_);
    for (Index i = 0; i < m_; ++i)
      right[i] = vector_cast<Complex>(right_[i].vector);
    return found.find(tuple(), pointers(right), step_ + extent(error_), 1 - 1e-6);
  }

  /// Estimates the second smallest singular value of each factorised W_i.
  bool may_be_multiple() const {
    for (Index i = 0; i < m_; ++i) {
      const Equation &equation = system_[i];
      if (equation.size() == 1)
        continue;
      Vector<T> probe = Random(1, i).vector<T>(equation.size());
      double growth = 0;
      orthogonalize<T>(left_[i].vector, probe);
      for (const Side<T> *side : {&right_[i], &left_[i]}) {
        normalize<T>(probe);
        lu_[i]->solve(probe, side->op);
        orthogonalize<T>(side->vector, probe);
        growth = norm<T>(probe);
      }
      const double small = equation.bound(along(distance_from_anchor())) +
                           1e-11 * equation.bound(along(value_)) +
                           8 * epsilon * equation.bound(at(value_));
      if (!(10 * small * growth < 1) || small == 0)
        return true;
    }
    return false;
  }

  Refinement accept(Refinement outcome) {
    if (condition_ > 1e8)
      require_isolated(system_, tuple());
    // Rounding errors turn an infinite eigenvalue into a huge one that they also leave
    // undetermined. A defective finite one has no first-order error bound either, but moves like
    // their root.
    const double size = extent(value_);
    if (size > 100 && !(extent(error_) < 1e-3 * size))
      return outcome;
    for (double &error : error_)
      if (!(error < 1e-5 * std::max(size, 1.0)) && condition_ > 1e8)
        error = 1e-5 * std::max(size, 1.0);
    outcome.maybe_multiple = may_be_multiple();
    Eigenpair &pair = outcome.pair.emplace();
    pair.value = tuple();
    for (Index i = 0; i < m_; ++i) {
      pair.right.push_back(vector_cast<Complex>(right_[i].vector));
      pair.left.push_back(vector_cast<Complex>(left_[i].vector));
    }
    pair.error = error_;
    pair.backward_error = backward_error_;
    pair.real = !is_complex<T>;
    return outcome;
  }

  const System &system_;
  ThreadPool *pool_;
  Index m_;
  double tolerance_;
  Vector<T> value_, anchor_; ///< the tuple, and where the equations are factorised
  Vector<Side<T>> right_, left_;
  Vector<std::unique_ptr<Factorization<T>>> lu_;
  Vector<double> error_;
  double step_ = infinity; ///< the size of the latest correction
  bool step_is_small_ = false;
  double misfit_ = infinity; ///< the largest residual, in units of what is allowed
  double backward_error_ = infinity;
  double condition_ = 0; ///< of the tuple, under changes of the B_ij
};

/// The real guess for a pair that complex arithmetic found on the real axis, if it did.
std::optional<Guess> real_part(const Eigenpair &pair) {
  Guess guess;
  for (Index j = 0; j < length(pair.value); ++j) {
    if (std::abs(pair.value[j].imag()) > 10 * pair.error[j] + 1e-13 * extent(pair.value))
      return std::nullopt;
    guess.value.emplace_back(pair.value[j].real());
  }
  for (Vector<Complex> x : pair.right) {
    const Complex largest = *std::max_element(
        x.begin(), x.end(), [](Complex a, Complex b) { return std::norm(a) < std::norm(b); });
    for (Complex &entry : x)
      entry = (entry * std::conj(largest)).real();
    guess.right.push_back(std::move(x));
  }
  return guess;
}

} // namespace

Refinement trqi(const System &system, const Guess &guess, double tolerance, const FoundSet *found,
                ThreadPool *pool) {
  if (guess.value.empty())
    return trqi(system, {fit_tuple(system, guess.right), guess.right}, tolerance, found, pool);
  const bool real_problem = is_real(system);
  if (real_problem && is_real(guess.value) &&
      std::all_of(guess.right.begin(), guess.right.end(), [](auto &x) { return is_real(x); }))
    return Iteration<double>(system, guess, tolerance, pool).run(found);

  Refinement outcome = Iteration<Complex>(system, guess, tolerance, pool).run(found);
  if (const auto real = real_problem && outcome.pair ? real_part(*outcome.pair) : std::nullopt) {
    Refinement again = Iteration<double>(system, *real, tolerance, pool).run(nullptr);
    again.factorizations += outcome.factorizations;
    if (again.pair && separation(again.pair->value, outcome.pair->value) <=
                          100 * extent(outcome.pair->error) + 1e-10 * extent(real->value))
      return again;
  }
  return outcome;
}

Tuple fit_tuple(const System &system, const Factors &right) {
  const Index m = length(system);
  Index rows = 0;
  for (const Equation &equation : system)
    rows += equation.size();
  Matrix<Complex> stacked(rows, m + 1);
  Index first = 0;
  for (Index i = 0; i < m; ++i) {
    Vector<Complex> x = right[i];
    normalize<Complex>(x);
    copy<Complex>(system[i].products(x), stacked.view().block(first, 0, length(x), m + 1));
    first += length(x);
  }
  const Matrix<Complex> b(stacked.columns(1, m));
  if (is_real(stacked.entries()))
    return vector_cast<Complex>(
        least_squares(matrix_cast<double>(b), vector_cast<double>(stacked.column_vector(0))));
  return least_squares(b, stacked.column_vector(0));
}

Matrix<Complex> rayleigh_matrix(const System &system, const Factors &left, const Factors &right) {
  const Index m = length(system);
  Matrix<Complex> result(m, m + 1);
  for (Index i = 0; i < m; ++i) {
    const Matrix<Complex> products = system[i].products(right[i]);
    for (Index l = 0; l <= m; ++l)
      result(i, l) = dot<Complex>(left[i], products.column(l));
  }
  return result;
}

} // namespace meptt
