#include "methods/contour/ritz_search.hpp"

#include "linalg/arnoldi.hpp"
#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "mep/symmetry.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

#include <utility>

namespace meptt::contour {
namespace {

/// A search that needs a larger space is cheaper on the halves of its box.
constexpr Index first_dimension = 20, largest_dimension = 240;
constexpr double dimension_growth = 1.25;
/// Relative residuals: of a pair that needs no correction, of one that is worth correcting, and of
/// a value that is worth dividing out.
constexpr double converged_residual = 1e-13, usable_residual = 1e-6, hint_residual = 1e-2;
/// The approximation is poor beside a branch point, but still serves the rest of the box.
constexpr double usable_fit = 1e-3;
/// A shift this near to a value, relative to the box, costs the others their accuracy.
constexpr double least_clearance = 1e-3;

/// Arnoldi's method for the n x d matrices u = x ((I - t a)^-1 b)^T, on which W(shift + t) x = 0
/// reads u / t = u a^T - W(shift)^-1 (sum_l M_l u c_l) b^T. Each step adds one direction to the
/// columns of all u, so they are kept as q times small matrices (Van Beeumen, Meerbergen and
/// Michiels, "Compact rational Krylov methods"). Op::adjoint gives the left vectors.
class CompactArnoldi {
public:
  CompactArnoldi(const Equation &equation, const Factorization<Complex> &lu, Approximant terms,
                 Op op, Index capacity, Random random)
      : equation_(equation), lu_(lu), terms_(std::move(terms)), op_(op), rows_(capacity + 1),
        q_(equation.size(), 0),
        arnoldi_([this](Vector<Complex> &u) { apply(u); }, start(random), random) {}
  CompactArnoldi(const CompactArnoldi &) = delete;
  CompactArnoldi &operator=(const CompactArnoldi &) = delete;

  RitzPairs pairs_at(Index dimension) {
    arnoldi_.extend(dimension);
    return arnoldi_.ritz_pairs();
  }
  Complex offset(Complex ritz_value) const {
    return 1.0 / (op_ == Op::none ? ritz_value : std::conj(ritz_value));
  }
  /// The largest column of u.
  Vector<Complex> vector(In<Complex> coordinates) const {
    Matrix<Complex> u = arnoldi_.lift(coordinates);
    u.reshape(rows_, length(terms_.b));
    Index best = 0;
    for (Index j = 1; j < u.cols(); ++j)
      best = norm<Complex>(u.column(j)) > norm<Complex>(u.column(best)) ? j : best;
    Vector<Complex> x = multiply<Complex>(q_, u.view().block(0, best, q_.cols(), 1)).entries();
    normalize<Complex>(x);
    return x;
  }

private:
  /// One solve damps the rough parts of a random vector, which would stay in every Ritz vector.
  Vector<Complex> start(Random random) {
    if (op_ == Op::adjoint)
      terms_ = {conjugate(terms_.a), conjugate(Matrix<Complex>(terms_.b)).entries(),
                conjugate(terms_.c)};
    q_.reserve_columns(rows_);
    find_local_terms();
    Vector<Complex> u(rows_ * length(terms_.b));
    subtract_solution(random.vector<Complex>(equation_.size()), u);
    return u;
  }

  /// A term on a boundary reads few rows of q.
  void find_local_terms() {
    constexpr Index largest_share = 4; // one in so many
    Vector<char> is_read(equation_.size());
    is_local_.resize(equation_.terms());
    for (Index l = 1; l < equation_.terms(); ++l) {
      Vector<char> more = is_read;
      equation_.matrix(l).for_each(
          [&](Index i, Index j, auto) { more[op_ == Op::none ? j : i] = 1; });
      is_local_[l] = largest_share * std::count(more.begin(), more.end(), 1) < length(more);
      if (is_local_[l])
        is_read = std::move(more);
    }
    for (Index k = 0; k < length(is_read); ++k)
      if (is_read[k] != 0)
        local_rows_.push_back(k);
    local_q_ = Matrix<Complex>(length(local_rows_), 0);
  }

  void apply(Vector<Complex> &u) {
    if (const Control *control = ControlScope::current())
      control->check_time();
    const Matrix<Complex> old(rows_, length(terms_.b), u);
    const Matrix<Complex> mixed =
        multiply<Complex>(old.view().block(0, 0, q_.cols(), old.cols()), terms_.c);
    Vector<Complex> sum(equation_.size()), part(equation_.size()), x(equation_.size());
    for (Index l = 1; l < equation_.terms(); ++l) {
      if (is_local_[l]) {
        const Matrix<Complex> own = multiply<Complex>(local_q_, mixed.column(l));
        for (Index k = 0; k < own.rows(); ++k)
          x[local_rows_[k]] = own(k, 0);
      } else {
        gemm<Complex>(1, q_, Op::none, mixed.column(l), Op::none, 0, x);
      }
      equation_.matrix(l).apply<Complex>(op_, x, part);
      axpy<Complex>(1, part, sum);
    }
    u = multiply<Complex>(old, terms_.a, Op::none, Op::transpose).entries();
    subtract_solution(std::move(sum), u);
  }

  void subtract_solution(Vector<Complex> x, Vector<Complex> &u) {
    lu_.solve(x, op_);
    const double before = norm<Complex>(x);
    if (!is_finite(before))
      fail(Fault::numerical, "shift-and-invert overflowed");
    Vector<Complex> shares = orthogonalize<Complex>(q_, x).entries();
    double rest = normalize<Complex>(x);
    if (rest <
        half_precision * before) { // Two passes leave mere rounding errors short of orthogonal.
      axpy<Complex>(rest, orthogonalize<Complex>(q_, x), shares);
      rest *= normalize<Complex>(x);
    }
    if (q_.cols() < std::min(rows_, q_.rows()) && rest > epsilon * before) {
      q_.append(x);
      Vector<Complex> local;
      for (const Index row : local_rows_)
        local.push_back(x[row]);
      local_q_.append(local);
      shares.emplace_back(rest);
    }
    for (Index j = 0; j < length(terms_.b); ++j)
      for (Index k = 0; k < length(shares); ++k)
        u[k + j * rows_] -= shares[k] * terms_.b[j];
  }

  const Equation &equation_;
  const Factorization<Complex> &lu_;
  Approximant terms_;
  Op op_;
  Index rows_;
  Matrix<Complex> q_, local_q_;
  Vector<bool> is_local_;
  Vector<Index> local_rows_;
  Arnoldi<Complex> arnoldi_;
};

/// Tells the Ritz values that stand for eigenvalues in a box.
struct RitzFilter {
  const Equation &equation;
  const Approximant &terms;
  Box box;
  Complex shift;
  Index count;

  /// Not so at the poles of the approximation.
  bool is_faithful(Complex t) const {
    const Tuple exact = equation.weights(Tuple{shift + t});
    Tuple misfit = multiply_vector<Complex>(terms.c, terms.basis_at(t), Op::transpose);
    axpy<Complex>(1, equation.weights(Tuple{shift}), misfit);
    axpy<Complex>(-1, exact, misfit);
    return equation.bound(misfit) <= usable_residual * (equation.bound(exact) - equation.norm(0));
  }

  /// Those that lie in the box, or may still move into it.
  Vector<Index> wanted(const RitzPairs &pairs) const {
    constexpr double spare = 1.05, drift = 4;
    Box own = box;
    Vector<Index> positions;
    for (Index k = 0; k < length(pairs.values); ++k) {
      const Complex t = 1.0 / pairs.values[k];
      const double reach =
          std::hypot(std::max(own.re_max - shift.real(), shift.real() - own.re_min),
                     std::max(own.im_max - shift.imag(), shift.imag() - own.im_min));
      if (!(std::abs(t) <= reach))
        break;
      const double blur = std::abs(t) * std::min(drift * pairs.residuals[k], spare - 1);
      if (own.excess(shift + t) > blur || (box.excess(shift + t) <= 0 && !is_faithful(t)))
        continue;
      positions.push_back(k);
      if (length(positions) == count)
        own = verify::intersection(box, verify::square(shift, spare * std::abs(t)));
    }
    return positions;
  }
};

struct Convergence {
  RitzPairs pairs;
  Vector<Index> wanted;
  bool is_reached = false;
};

/// Grows the space until the wanted values have converged, and their number has stayed. Near the
/// end, the rate so far tells how many steps are left.
Convergence converge(CompactArnoldi &space, const RitzFilter &filter, Index capacity) {
  constexpr double least_steps = 4;
  Convergence state;
  double worst = infinity, steps = 0;
  for (Index dimension = first_dimension;;
       dimension = std::min(dimension + static_cast<Index>(steps), capacity)) {
    const Index before = steps > 0 ? length(state.wanted) : -1;
    const double earlier = std::exchange(worst, 0);
    state.pairs = space.pairs_at(dimension);
    state.wanted = filter.wanted(state.pairs);
    for (const Index k : state.wanted)
      worst = std::max(worst, state.pairs.residuals[k]);
    state.is_reached = length(state.wanted) == before && worst <= converged_residual;
    if (state.is_reached || dimension == capacity)
      return state;
    const double predicted =
        worst < earlier && worst > 0
            ? steps * std::log(worst / converged_residual) / std::log(earlier / worst)
            : infinity;
    steps = std::ceil(std::clamp(predicted, least_steps,
                                 (dimension_growth - 1) * static_cast<double>(dimension) + 1));
  }
}

/// A pair with both vectors is taken as simple. So those that may be copies get no left one.
void drop_left_of_copies(Vector<Guess> &guesses, const FoundSet &found, double size) {
  for (Guess &guess : guesses) {
    const auto is_near = [&](const Tuple &other) {
      return separation(other, guess.value) <= half_precision * size;
    };
    bool may_be_copy = std::count_if(guesses.begin(), guesses.end(),
                                     [&](auto &other) { return is_near(other.value); }) > 1;
    for (Index k = 0; k < found.size(); ++k)
      may_be_copy = may_be_copy ||
                    (is_near(found[k].value) &&
                     !aligned(pointers(found[k].right), pointers(guess.right), 1 - half_precision));
    if (may_be_copy)
      guess.left.clear();
  }
}

} // namespace

RitzSearch::RitzSearch(Context &given)
    : given_(given), equation_(given.system[0]), is_symmetric_(Symmetries(equation_).is_symmetric) {
}

const Factorization<Complex> &RitzSearch::factors(const Tuple &weights) {
  if (weights != weights_ || !lu_) {
    lu_.reset();
    lu_ = equation_.factor(weights);
    weights_ = weights;
  }
  return *lu_;
}

/// Unconverged Ritz values lie too far out, so the space is twice as large as the count.
double RitzSearch::distance_of(Index count, Complex point, bool may_move) {
  constexpr Index most_estimated = 10, spare = 2;
  constexpr double aside = 1e-5; // of the size of a point that is itself an eigenvalue
  Approximant tangent = tangent_at(equation_, point);
  const Tuple weights = finite_entries(equation_.weights(Tuple{point}));
  const Index own = std::clamp(count, spare, most_estimated);
  const Index dimension = 2 * own + spare;
  CompactArnoldi space(equation_, factors(weights), std::move(tangent), Op::none, dimension,
                       Random(given_.control.settings.seed, runs_++));
  const Vector<Complex> values = space.pairs_at(dimension).values;
  const double size = std::max(std::abs(point), aside);
  if (may_move && std::abs(values[0]) * half_precision * size > 1)
    return distance_of(count, point + std::polar(aside * size, 1.0), false);
  const double distance =
      std::sqrt(static_cast<double>(std::max(count, own)) / static_cast<double>(own)) /
      std::abs(values[own - 1]);
  return is_finite(distance) ? distance : 0;
}

RitzSearch::Outcome RitzSearch::search(const verify::Sheet &sheet, const Box &box, Complex shift,
                                       Index count, bool may_move) {
  const Equation &equation = sheet.context().system[0];
  const double size = verify::longer_side(box);
  const Approximant terms = approximate(equation, box, shift);
  if (!(terms.error < usable_fit))
    return {};
  const Index capacity = largest_dimension + std::min(2 * count, largest_dimension);
  require_memory(2 * sizeof(Complex) * static_cast<double>(capacity * equation.size()),
                 given_.control.memory_limit(), "the Krylov basis");
  const Factorization<Complex> &lu = factors(equation.weights(Tuple{shift}));
  const Random random(given_.control.settings.seed, runs_++);
  CompactArnoldi right(equation, lu, terms, Op::none, capacity, random);
  const RitzFilter filter{equation, terms, box, shift, count};

  // A shift that is too near to a value moves by a share of the distance of the others.
  const RitzPairs first = right.pairs_at(first_dimension);
  const Vector<Index> seen = filter.wanted(first);
  const double typical = seen.size() < 2 ? size : 1 / std::abs(first.values[seen.back()]);
  if (may_move && std::abs(first.values[0]) * least_clearance * typical > 1)
    return search(sheet, box,
                  shift + (verify::point_in(box, 0.57, 0.61) - shift) * (typical / size), count,
                  false);

  const auto [pairs, wanted, has_converged] = converge(right, filter, capacity);
  const Index dimension = length(pairs.values);
  Outcome outcome{{}, {}, has_converged};
  // A narrow band is factorised again for each pair sooner than a second space is built.
  constexpr double narrow_band = 32;
  std::optional<CompactArnoldi> left;
  RitzPairs left_pairs;
  if (!is_symmetric_ && !wanted.empty() &&
      equation.factor_entries() > narrow_band * static_cast<double>(equation.size()))
    left_pairs =
        left.emplace(equation, lu, terms, Op::adjoint, capacity, random).pairs_at(dimension);
  for (Index k = 0; k < length(pairs.values); ++k) {
    const Complex t = right.offset(pairs.values[k]);
    if (!std::binary_search(wanted.begin(), wanted.end(), k) ||
        pairs.residuals[k] > usable_residual) {
      if (pairs.residuals[k] <= hint_residual && is_finite(t))
        outcome.hints.push_back(shift + t);
      continue;
    }
    Guess &guess = outcome.guesses.emplace_back(
        Guess{{shift + t}, {right.vector(pairs.coordinates.column(k))}});
    if (is_symmetric_)
      guess.left = {conjugate(Matrix<Complex>(guess.right[0])).entries()};
    for (Index j = 0; j < length(left_pairs.values) && guess.left.empty(); ++j)
      if (std::abs(left->offset(left_pairs.values[j]) - t) <= half_precision * size)
        guess.left = {left->vector(left_pairs.coordinates.column(j))};
  }
  drop_left_of_copies(outcome.guesses, sheet.context().found, size);
  return outcome;
}

} // namespace meptt::contour
