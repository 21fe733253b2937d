#include "mep/copies.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/full_delta.hpp"
#include "mep/rounding.hpp"
#include "mep/uncertainty.hpp"
#include "support/random.hpp"

#include <utility>

namespace meptt {
namespace {

/// Null vectors that are looked for even if fewer copies are wanted, to tell the multiplicity.
constexpr Index least_sought = 8;

/// The pivots of so many null vectors may differ by more than the precision, and the smallest then
/// hide the others. A shift by some rounding errors makes them alike.
constexpr Index many_copies = 3;
constexpr double pivot_shift = 1e3 * epsilon;

/// Values within this relative distance are taken for copies, as the data may have errors of many
/// digits. That is a hundredth of the default tolerance, and their error estimates cover it.
constexpr double copy_width = 1e-12;

/// However vague the tuple, a vector with a larger backward error is not one of its own.
constexpr double vaguest_copy = 1e-6;

template <class T>
Vector<T> beside(const Equation &equation, Vector<T> value, double bound) {
  const Vector<T> direction = Random(7).vector<T>(length(value));
  axpy<T>(pivot_shift * bound / equation.bound(along(direction)), direction, value);
  return at(value);
}

struct NullSpace {
  Matrix<Complex> right, left;
  double backward_error = 0;
  double spread = 0; ///< the size of W between the two bases: rounding, for one eigenvalue
  Tuple slopes{};    ///< y^H B_j x for the vectors on which the B matrices are faintest
};

/// Turns the left basis so that left^H B right is Hermitian and semidefinite, for a generic B. Each
/// left vector then has a healthy product with its own right vector. Returns the slopes.
template <class T>
Tuple match_left(const Equation &equation, const Matrix<T> &right, Matrix<T> &left) {
  const Vector<T> weights = along(Random(6).vector<T>(equation.parameters()));
  const Svd<T> parts = svd(multiply<T>(left, equation.apply(weights, right), Op::adjoint));
  left = multiply<T>(left, multiply<T>(parts.u, parts.vh));
  Index last = right.cols() - 1;
  while (parts.s[last] < half_precision * parts.s[0]) // These begin Jordan chains.
    --last;
  const Vector<T> faintest = adjoint<T>(parts.vh).column_vector(last);
  const Matrix<T> products = equation.products(multiply_vector<T>(right, faintest));
  const Vector<T> y = multiply_vector<T>(left, faintest);
  Tuple slopes;
  for (Index j = 1; j < products.cols(); ++j)
    slopes.push_back(dot<T>(y, products.column(j)));
  return slopes;
}

/// The copies may belong to values that are as far away as the spreads move the most sensitive one.
void cover_spread(const Vector<NullSpace> &spaces, Vector<double> &error) {
  const Index m = length(spaces);
  Matrix<Complex> jacobian(m, m);
  for (Index i = 0; i < m; ++i)
    for (Index j = 0; j < m; ++j)
      jacobian(i, j) = spaces[i].slopes[j];
  const Matrix<Complex> inverse = balanced_inverse(jacobian);
  for (Index j = 0; j < m; ++j) {
    double distance = 0;
    for (Index i = 0; i < m; ++i)
      distance += magnitude(inverse(j, i)) * spaces[i].spread;
    error[j] = std::max(error[j], distance);
  }
}

/// Grows the null spaces of W_i by deflated inverse iteration, one vector at a time.
template <class T>
NullSpace null_space(const Equation &equation, const Eigenpair &pair, Index i, Index limit,
                     double offset) {
  const Index n = equation.size();
  const Vector<T> value = vector_cast<T>(pair.value);
  const Vector<T> weights = at(value);
  const double bound = equation.bound(weights);
  Matrix<T> right(n, 1, vector_cast<T>(pair.right[i]));
  Matrix<T> left(n, 1, vector_cast<T>(pair.left[i]));
  const double allowed =
      std::min(equation.bound(along(Vector<double>(value.size(), offset))), vaguest_copy * bound) +
      16 * epsilon * bound + 4 * std::min(norm<T>(equation.apply(weights, right)), 1e-13 * bound);
  auto lu = equation.factor(weights);
  bool is_shifted = false;
  Random random(5, i);
  double largest = 0;
  while (right.cols() < std::min(n, limit)) {
    Vector<T> x;
    Vector<T> y = random.vector<T>(n);
    orthogonalize<T>(left, y);
    for (int step = 0; step < 2; ++step) {
      x = y;
      lu->solve(x);
      orthogonalize<T>(right, x);
      normalize<T>(x);
      y = x;
      lu->solve(y, Op::adjoint);
      orthogonalize<T>(left, y);
      normalize<T>(y);
    }
    if (is_shifted) { // This takes out the errors of the factors.
      Matrix<T> correction = equation.apply(weights, x);
      lu->solve(correction);
      axpy<T>(-1, correction, x);
      orthogonalize<T>(right, x);
      normalize<T>(x);
    }
    const Matrix<T> products = equation.products(x);
    const double residual = norm<T>(multiply_vector<T>(products, weights));
    double terms = 0; // The B of a huge value is faint on its vector, whatever its norm.
    for (Index j = 0; j < length(value); ++j)
      terms += magnitude(value[j]) * norm<T>(products.column(j + 1));
    if (!(residual <= allowed + copy_width * terms) || !all_finite<T>(y) ||
        !extend_basis(right, x, 0.5)) {
      if (right.cols() < many_copies || std::exchange(is_shifted, true))
        break;
      lu = equation.factor(beside(equation, value, bound));
      continue;
    }
    left.append(y);
    largest = std::max(largest, residual);
  }
  Tuple slopes = match_left(equation, right, left);
  const double spread =
      extent(multiply<T>(left, equation.apply(weights, right), Op::adjoint).entries());
  return {matrix_cast<Complex>(right), matrix_cast<Complex>(left), bound > 0 ? largest / bound : 0,
          std::max(spread, epsilon * bound), std::move(slopes)};
}

} // namespace

Vector<Eigenpair> all_copies(const System &system, const Eigenpair &pair, Index limit,
                             double offset) {
  const Index m = length(system);
  Vector<NullSpace> spaces;
  Eigenpair copy = pair;
  double dimension = 1;
  for (Index i = 0; i < m; ++i) {
    spaces.push_back((pair.real ? null_space<double>
                                : null_space<Complex>)(system[i], pair, i,
                                                       std::max(limit, least_sought), offset));
    copy.backward_error = std::max(copy.backward_error, spaces[i].backward_error);
    dimension *= static_cast<double>(spaces[i].right.cols());
  }
  if (pair.multiplicity == 1 && dimension > 1) {
    cover_spread(spaces, copy.error);
    // The vector of a curve is infinitely sensitive, and stands for no value.
    if (is_clear(extent(copy.error), std::max(extent(pair.error), half_precision)) &&
        lies_on_curve(system, pair))
      copy.error = pair.error;
  }
  constexpr double most_copies = 1e18; // fits an Index
  copy.multiplicity =
      std::max(pair.multiplicity, static_cast<Index>(std::min(dimension, most_copies)));
  Vector<Eigenpair> copies;
  for (Index number = 0; number < limit; ++number) {
    Index rest = number;
    for (Index i = 0; i < m; ++i) {
      const Index nullity = spaces[i].right.cols();
      copy.right[i] = spaces[i].right.column_vector(rest % nullity);
      copy.left[i] = spaces[i].left.column_vector(rest % nullity);
      rest /= nullity;
    }
    if (rest > 0)
      break;
    copies.push_back(copy);
  }
  return copies;
}

bool lies_on_curve(const System &system, const Eigenpair &pair) {
  constexpr double most_work = 1e7; // bytes, for a determinant that costs less than the probes
  // A probe follows one sheet of each equation, and a single choice of them may make the curve.
  constexpr Index probes_per_choice = 8;
  const Index m = length(system);
  Vector<Vector<Matrix<Complex>>> blocks(m);
  Vector<Index> nullities;
  for (Index i = 0; i < m; ++i) {
    const NullSpace space =
        (pair.real ? null_space<double> : null_space<Complex>)(system[i], pair, i, least_sought, 0);
    nullities.push_back(space.right.cols());
    for (Index j = 0; j < m; ++j) {
      Tuple weights(m + 1);
      weights[j + 1] = 1;
      blocks[i].push_back(
          multiply<Complex>(space.left, system[i].apply(weights, space.right), Op::adjoint));
    }
  }
  // Delta_0 is regular on the eigenspace of a semisimple tuple.
  if (operator_determinant_bytes(nullities, sizeof(Complex)) > most_work)
    return false;
  const Vector<double> s = svd(operator_determinant(blocks)).s;
  if (s.back() > half_precision * s.front())
    return false;
  Random random(8);
  for (Index probe = 0; probe < probes_per_choice * length(s); ++probe) {
    Tuple start = pair.value;
    axpy<Complex>(std::sqrt(half_precision) * std::max(extent(start), 1.0),
                  random.vector<Complex>(m), start);
    if (uncertainty(system, start).radius == infinity)
      return true;
  }
  return false;
}

} // namespace meptt
