#include "verify/census/pencil.hpp"

#include "linalg/invariant.hpp"
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/full_delta.hpp"
#include "mep/rounding.hpp"
#include "mep/scaling.hpp"

namespace meptt::verify {
namespace {

/// Of either sign, and none so small that a parameter would go unseen.
Vector<double> random_weights(Index count, Random &random) {
  Vector<double> weights(count);
  for (double &weight : weights)
    weight = random.uniform(0.3, 1) * (random.below(2) == 0 ? 1 : -1);
  normalize<double>(weights);
  return weights;
}

/// Delta_l without cancellation. Rounding errors are epsilon times this, entry by entry.
Matrix<double> envelope(const System &system, Index l) {
  Vector<Vector<Matrix<double>>> blocks(system.size());
  for (Index i = 0; i < length(system); ++i)
    for (Index j = 1; j <= length(system); ++j) {
      Matrix<double> &block = blocks[i].emplace_back(system[i].size(), system[i].size());
      system[i].matrix(j == l ? 0 : j).for_each([&](Index a, Index b, auto value) {
        block(a, b) = magnitude(value);
      });
    }
  return operator_determinant(blocks, 1);
}

template <class T>
void rescale(Matrix<T> &a, const Vector<double> &rows, const Vector<double> &columns) {
  for (Index j = 0; j < a.cols(); ++j)
    for (Index i = 0; i < a.rows(); ++i)
      a(i, j) *= rows[i] * columns[j];
}

/// The scales that make the largest entry of each row, and then of each column, about 1.
SideScales level(const Vector<Matrix<double>> &matrices) {
  const Index n = matrices[0].rows();
  SideScales scales{Vector<double>(n), Vector<double>(n)};
  for (Vector<double> *side : {&scales.rows, &scales.columns}) {
    const bool rows = side == &scales.rows;
    for (const Matrix<double> &a : matrices)
      for (Index j = 0; j < n; ++j)
        for (Index i = 0; i < n; ++i) {
          double &largest = (*side)[rows ? i : j];
          largest = std::max(largest, rows ? a(i, j) : a(i, j) * scales.rows[i]);
        }
    for (double &size : *side)
      size = size > 0 ? power_of_two(-std::log2(size)) : 1;
  }
  return scales;
}

} // namespace

/// The Deltas of tiny equations are mostly zero. A sum over the entries is about a tenth as fast
/// as the BLAS.
template <class T>
Matrix<Complex> sparse_times(const Matrix<T> &a, const Matrix<Complex> &x) {
  constexpr Index sparse_share = 8;
  const Index zeros = std::count(a.entries().begin(), a.entries().end(), T(0));
  if (sparse_share * (length(a.entries()) - zeros) > length(a.entries())) {
    Matrix<Complex> y(a.rows(), x.cols());
    if constexpr (is_complex<T>)
      gemm<T>(1, a, Op::none, x, Op::none, 0, y);
    else
      multiply_mixed(a, Op::none, x, y);
    return y;
  }
  const Matrix<Complex> rows = adjoint<Complex>(x);
  Matrix<Complex> image(x.cols(), a.rows());
  for (Index j = 0; j < a.cols(); ++j)
    for (Index i = 0; i < a.rows(); ++i)
      if (a(i, j) != T(0))
        axpy<Complex>(meptt::conjugate(a(i, j)), rows.column(j), image.column(i));
  return adjoint<Complex>(image);
}

double rounding_noise(double frobenius, Index order) {
  constexpr double aligned_order = 16; // Up to here the errors may well all point one way.
  return epsilon * frobenius * std::min(1.0, std::sqrt(aligned_order / static_cast<double>(order)));
}

double combined_noise(const Vector<double> &noise, const Vector<double> &weights) {
  double sum = 0;
  for (Index l = 0; l < length(noise); ++l)
    sum += std::abs(weights[l]) * noise[l];
  return sum;
}

template <class T>
Pencil<T>::Pencil(const System &system, bool may_halve, Random &random)
    : numerator(random_weights(length(system) + 1, random)) {
  form(system);
  if (may_halve)
    reflection = find_reflection(deltas);
  if (reflection && is_clear(choose_denominator(random), static_cast<double>(order())))
    return;
  reflection.reset();
  make_regular(random);
}

template <class T>
Pencil<T>::Pencil(Vector<Matrix<T>> formed, double level, Random &random)
    : deltas(std::move(formed)), numerator(random_weights(length(deltas), random)),
      noise(deltas.size(), level) {
  make_regular(random);
}

template <class T>
void Pencil<T>::make_regular(Random &random) {
  if (order() == 0)
    denominator = numerator;
  // The estimate of the condition may be off by the order.
  else if (!is_clear(choose_denominator(random), static_cast<double>(order())))
    restrict_to_rank();
}

template <class T>
void Pencil<T>::form(const System &system) {
  const Index m = length(system);
  Vector<Matrix<double>> envelopes;
  for (Index l = 0; l <= m; ++l)
    envelopes.push_back(envelope(system, l));
  SideScales scales = level(envelopes);
  rows_ = std::move(scales.rows);
  columns_ = std::move(scales.columns);
  for (Index l = 0; l <= m; ++l) {
    rescale(envelopes[l], rows_, columns_);
    noise.push_back(rounding_noise(norm<double>(envelopes[l]), length(rows_)));
    envelopes[l] = {};
    rescale(deltas.emplace_back(full_delta<T>(system, l)), rows_, columns_);
  }
}

template <class T>
Matrix<T> Pencil<T>::combination(const Vector<double> &weights) const {
  Matrix<T> sum(order(), order());
  for (Index l = 0; l < length(deltas); ++l)
    axpy<T>(weights[l], deltas[l], sum);
  return sum;
}

/// Takes the best of Delta_0 and a few random combinations, of which one may pass near an
/// eigenvalue. Returns about its smallest singular value, in units of the rounding errors.
template <class T>
double Pencil<T>::choose_denominator(Random &random) {
  constexpr int random_candidates = 3;
  constexpr double good_enough = 1e-4 / epsilon; // loses four digits, which TRQI wins back
  const double level = extent(noise);
  double best = -1;
  for (int k = 0; k <= random_candidates && best < good_enough; ++k) {
    Vector<double> weights(deltas.size());
    weights[0] = 1;
    if (k > 0)
      weights = random_weights(length(deltas), random);
    if (reflection)
      weights = reflection->even_part(std::move(weights));
    DenseLu<T> candidate(combination(weights));
    const double smallest = candidate.reciprocal_condition(1) / level;
    // A singular Delta_0 has more than the corank of the pencil.
    if (smallest > best && (k > 0 || is_clear(smallest, static_cast<double>(order())))) {
      best = smallest;
      denominator = std::move(weights);
      lu = std::move(candidate);
    }
  }
  if (denominator.empty()) { // Every Delta is zero.
    denominator = numerator;
    lu.emplace(combination(denominator));
  }
  // K is kept apart from D, or the eigenvalues would all be near one number.
  axpy<double>(-dot<double>(denominator, numerator), denominator, numerator);
  normalize<double>(numerator);
  return best;
}

/// Does nothing unless the rank has a clear gap on both sides of the rounding errors. The pencil
/// then counts as regular, and its errors come out as large as they are.
template <class T>
void Pencil<T>::restrict_to_rank() {
  const Index n = order();
  const double level = combined_noise(noise, denominator);
  const RankRevealed<T> parts = reveal_rank(combination(denominator));
  const Index rank = std::count_if(parts.sizes.begin(), parts.sizes.end(),
                                   [&](double size) { return is_clear(size, level); });
  if (rank == n ||
      (rank > 0 && !is_clear(parts.sizes[rank - 1], clear_margin * clear_margin * level)))
    return;
  corank = n - rank;
  const Matrix<T> v = qr(adjoint<T>(parts.r)).q;
  range_ = Matrix<T>(parts.q.columns(0, rank));
  row_space_ = Matrix<T>(v.columns(0, rank));
  const Matrix<T> k = combination(numerator);
  right_excess =
      multiply<T>(multiply<T>(parts.q.columns(rank, corank), k, Op::adjoint), row_space_);
  left_excess = multiply<T>(multiply<T>(k, v.columns(rank, corank)), range_, Op::adjoint);
  for (Matrix<T> &delta : deltas)
    delta = multiply<T>(range_, multiply<T>(delta, row_space_), Op::adjoint);
  if (rank > 0)
    lu.emplace(combination(denominator));
}

template <class T>
Vector<Complex> Pencil<T>::tensor(In<Complex> x, Op side) const {
  const bool right = side == Op::none;
  Vector<Complex> full(rows_.size());
  if (corank == 0)
    copy<Complex>(x, full);
  else if constexpr (is_complex<T>)
    gemm<T>(1, right ? row_space_ : range_, Op::none, x, Op::none, 0, full);
  else
    multiply_mixed(right ? row_space_ : range_, Op::none, x, full);
  for (Index k = 0; k < length(full); ++k)
    full[k] *= right ? columns_[k] : rows_[k];
  return full;
}

template Matrix<Complex> sparse_times(const Matrix<double> &, const Matrix<Complex> &);
template Matrix<Complex> sparse_times(const Matrix<Complex> &, const Matrix<Complex> &);
template struct Pencil<double>;
template struct Pencil<Complex>;

} // namespace meptt::verify
