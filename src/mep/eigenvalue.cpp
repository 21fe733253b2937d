#include "mep/eigenvalue.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/graded.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/full_delta.hpp"
#include "mep/kernel.hpp"
#include "mep/null_vectors.hpp"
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

/// However large the error of the tuple, a vector with a larger backward error is not one of its
/// own.
constexpr double largest_copy_residual = 1e-6;

template <class T>
Vector<T> beside(const Equation &equation, Vector<T> value, double bound) {
  const Vector<T> direction = vector_cast<T>(Random(7).vector<double>(length(value)));
  axpy<T>(pivot_shift * bound / (equation.bound(equation.slopes(value, direction)) + least_normal),
          direction, value);
  return equation.weights(value);
}

/// The most that W changes when no parameter changes by more than 1, to first order.
template <class T>
double steepness(const Equation &equation, const Vector<T> &value) {
  return equation.bound(equation.variations(vector_cast<Complex>(value), magnitudes(value),
                                            Vector<double>(value.size(), 1.0)));
}

struct NullSpace {
  Matrix<Complex> right, left;
  double backward_error = 0;
  double spread = 0; ///< the size of W between the two bases: rounding, for one eigenvalue
  Tuple slopes{};    ///< y^H B_j x for the vectors on which the B matrices are smallest
};

/// Turns the left basis so that left^H B right is Hermitian and semidefinite, for a generic B. Each
/// left vector then has a healthy product with its own right vector. Returns the slopes.
template <class T>
Tuple match_left(const Equation &equation, const Vector<T> &value, const Matrix<T> &right,
                 Matrix<T> &left) {
  const Vector<T> weights =
      equation.slopes(value, vector_cast<T>(Random(6).vector<double>(length(value))));
  const Svd<T> parts = svd(multiply<T>(left, equation.apply(weights, right), Op::adjoint));
  left = multiply<T>(left, multiply<T>(parts.u, parts.vh));
  Index last = right.cols() - 1;
  while (parts.s[last] < half_precision * parts.s[0]) // These begin Jordan chains.
    --last;
  const Vector<T> weakest = adjoint<T>(parts.vh).column_vector(last);
  const Matrix<T> products = equation.products(multiply_vector<T>(right, weakest));
  const Vector<T> y = multiply_vector<T>(left, weakest);
  Vector<T> forms;
  for (Index l = 0; l < products.cols(); ++l)
    forms.push_back(dot<T>(y, products.column(l)));
  return vector_cast<Complex>(equation.gradient(value, forms));
}

/// The copies may belong to values that are as far away as the spreads move the most sensitive one.
void cover_spread(const Vector<NullSpace> &spaces, Vector<double> &error) {
  const Index m = length(spaces);
  Matrix<Complex> jacobian(m, m);
  for (Index i = 0; i < m; ++i)
    for (Index j = 0; j < m; ++j)
      jacobian(i, j) = spaces[i].slopes[j];
  Vector<double> spreads(m);
  for (Index i = 0; i < m; ++i)
    spreads[i] = spaces[i].spread;
  const Vector<double> distances = propagated(balanced_inverse(jacobian), spreads);
  for (Index j = 0; j < m; ++j)
    error[j] = std::max(error[j], distances[j]);
}

/// Grows the null spaces of W_i by deflated inverse iteration, one vector at a time.
template <class T>
NullSpace null_space(const Equation &equation, const Eigenpair &pair, Index i, Index limit,
                     double offset) {
  const Index n = equation.size();
  const Vector<T> value = vector_cast<T>(pair.value);
  const Vector<T> weights = equation.weights(value);
  const double bound = equation.bound(weights);
  Matrix<T> right(n, 1, vector_cast<T>(pair.right[i]));
  Matrix<T> left(n, 1, vector_cast<T>(pair.left[i]));
  const double allowed =
      std::min(offset * steepness(equation, value), largest_copy_residual * bound) +
      16 * epsilon * bound + 4 * std::min(norm<T>(equation.apply(weights, right)), 1e-13 * bound);
  auto lu = equation.factor(weights);
  bool is_shifted = false;
  Random random(5, i);
  double largest = 0;
  while (right.cols() < std::min(equation.columns(), limit)) {
    Vector<T> x;
    Vector<T> y = vector_cast<T>(random.vector<double>(n));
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
    double terms = 0; // The B of a huge value is small on its vector, whatever its norm.
    for (Index l = 1; l < equation.terms(); ++l)
      terms += magnitude(weights[l]) * norm<T>(products.column(l));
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
  Tuple slopes = match_left(equation, value, right, left);
  const double spread =
      extent(multiply<T>(left, equation.apply(weights, right), Op::adjoint).entries());
  return {matrix_cast<Complex>(right), matrix_cast<Complex>(left), bound > 0 ? largest / bound : 0,
          std::max(spread, epsilon * bound), std::move(slopes)};
}

/// Makes the basis orthonormal, as far as that costs less than two of its digits.
Matrix<Complex> normalised(const Matrix<Complex> &basis, Index rows) {
  constexpr double least_new_part = 0.01;
  Matrix<Complex> orthonormal(rows, 0), result(rows, 0);
  for (Index k = 0; k < basis.cols(); ++k) {
    Vector<Complex> x = basis.column_vector(k);
    x.resize(rows);
    normalize<Complex>(x);
    const bool is_new = extend_basis(orthonormal, x, least_new_part);
    result.append(is_new ? orthonormal.column_vector(orthonormal.cols() - 1) : x);
  }
  return result;
}

/// The null spaces of W, where each entry has its rounding error and what the offset causes.
NullSpace eliminated(const Equation &equation, const Tuple &value, const Vector<double> &offset,
                     Index most) {
  const Tuple weights = equation.weights(value);
  Vector<double> changes = equation.variations(value, magnitudes(value), offset);
  // The offset is a bound already, and needs none of the margin of the rounding errors.
  scale<double>(edge_errors / (clear_margin * static_cast<double>(equation.columns())), changes);
  axpy<double>(epsilon, magnitudes(weights), changes);
  const NullBases bases =
      null_bases(Matrix<Complex>(equation.dense(weights).columns(0, equation.columns())),
                 equation.envelope(vector_cast<Complex>(changes)), clear_margin, most);
  NullSpace space{normalised(bases.right, equation.size()),
                  normalised(bases.left, equation.size())};
  if (space.right.cols() > 1) {
    match_left(equation, value, space.right, space.left);
    for (Index k = 0; k < space.left.cols(); ++k)
      normalize<Complex>(space.left.column(k));
  }
  return space;
}

} // namespace

Eigenvalue::Eigenvalue(const Eigenpair &pair)
    : value(pair.value), error(pair.error), multiplicity(pair.multiplicity),
      backward_error(pair.backward_error), real(pair.real), is_accurate(pair.is_accurate) {
  for (Index i = 0; i < length(pair.right); ++i) {
    right.emplace_back(length(pair.right[i]), 1, pair.right[i]);
    left.emplace_back(length(pair.left[i]), 1, pair.left[i]);
  }
}

double Eigenvalue::dimension() const {
  double product = 1;
  for (const Matrix<Complex> &basis : right)
    product *= static_cast<double>(basis.cols());
  return std::min(product, static_cast<double>(multiplicity));
}

Vector<Eigenpair> Eigenvalue::pairs(Index limit) const {
  Vector<Eigenpair> copies;
  for (Index number = 0; number < limit && static_cast<double>(number) < dimension(); ++number) {
    Eigenpair &copy = copies.emplace_back();
    copy.value = value;
    copy.error = error;
    copy.backward_error = backward_error;
    copy.real = real;
    copy.multiplicity = multiplicity;
    copy.is_accurate = is_accurate;
    for (Index i = 0, rest = number; i < length(right); rest /= right[i++].cols()) {
      copy.right.push_back(right[i].column_vector(rest % right[i].cols()));
      copy.left.push_back(left[i].column_vector(rest % right[i].cols()));
    }
  }
  return copies;
}

Eigenvalue Eigenvalue::conjugated() const {
  Eigenvalue image = *this;
  for (Complex &entry : image.value)
    entry = std::conj(entry);
  for (Vector<Matrix<Complex>> *side : {&image.right, &image.left})
    for (Matrix<Complex> &basis : *side)
      basis = conjugate(std::move(basis));
  return image;
}

Eigenvalue eigenspace(const System &system, const Eigenpair &pair, Index limit, double offset) {
  Eigenvalue whole(pair);
  Vector<NullSpace> spaces;
  double dimension = 1;
  for (Index i = 0; i < length(system); ++i) {
    const NullSpace &space = spaces.emplace_back(
        (pair.real ? null_space<double> : null_space<Complex>)(system[i], pair, i, limit, offset));
    whole.backward_error = std::max(whole.backward_error, space.backward_error);
    whole.right[i] = space.right;
    whole.left[i] = space.left;
    dimension *= static_cast<double>(space.right.cols());
  }
  if (pair.multiplicity == 1 && dimension > 1 && system[0].conditions() == 1) {
    cover_spread(spaces, whole.error);
    // The vector of a curve is infinitely sensitive, and stands for no value.
    if (is_clear(extent(whole.error), std::max(extent(pair.error), half_precision)) &&
        is_linear(system) && lies_on_curve(system, pair))
      whole.error = pair.error;
  }
  constexpr double most_copies = 1e18; // fits an Index
  whole.multiplicity =
      std::max(pair.multiplicity, static_cast<Index>(std::min(dimension, most_copies)));
  return whole;
}

Eigenvalue eigenspace_at(const System &system, Eigenvalue tuple, Index limit,
                         const Vector<double> &offset) {
  Eigenpair pair;
  pair.value = tuple.value;
  if (!are_small(system))
    set_null_vectors(system, pair);
  tuple.real = is_real(system) && is_real(tuple.value);
  tuple.right.clear();
  tuple.left.clear();
  tuple.backward_error = 0;
  for (Index i = 0; i < length(system); ++i) {
    const Equation &equation = system[i];
    const Index most = tuple.orders.empty() ? limit : std::min(limit, tuple.orders[i]);
    // Inverse iteration is the quicker, but overflows along a long Jordan chain.
    const bool iterates = !is_rescaled_locally(equation) && all_finite<Complex>(pair.right[i]) &&
                          all_finite<Complex>(pair.left[i]);
    NullSpace space =
        iterates
            ? (pair.real ? null_space<double> : null_space<Complex>)(equation, pair, i, most,
                                                                     clear_margin * extent(offset))
            : eliminated(equation, tuple.value, offset, most);
    const Tuple weights = equation.weights(tuple.value);
    tuple.backward_error =
        std::max(tuple.backward_error, norm<Complex>(equation.apply(weights, space.right)) /
                                           (equation.bound(weights) + least_normal));
    tuple.right.push_back(std::move(space.right));
    tuple.left.push_back(std::move(space.left));
  }
  return tuple;
}

Vector<Eigenpair> all_copies(const System &system, const Eigenpair &pair, Index limit,
                             double offset) {
  Vector<Eigenpair> copies =
      eigenspace(system, pair, std::max(limit, least_sought), offset).pairs(limit);
  for (Eigenpair &copy : copies) {
    copy.from_sweeps = pair.from_sweeps;
    copy.multi_index = pair.multi_index;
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
