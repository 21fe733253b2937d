#include "ode/spectral/bloch_pencil.hpp"

#include "linalg/eigen.hpp"
#include "linalg/products.hpp"
#include "verify/oscillation/pencil.hpp"

#include <numeric>

namespace meptt::spectral {
namespace {

/// Heights err by a few roundings of the largest. With gaps of this share of it, the vectors have
/// nine digits or so, and their Rayleigh quotients have all.
constexpr double least_height_gap = 1e-6;
constexpr double converged_share = 16 * epsilon;
/// Enough to bisect down to the least gap, and to converge from there.
constexpr int most_shifts = 40;

Matrix<Complex> projected(In<Complex> left, In<Complex> matrix, In<Complex> right) {
  return multiply<Complex>(left, multiply<Complex>(matrix, right), Op::adjoint);
}

/// It is orthogonal to no mode, whatever their symmetry.
Vector<Complex> generic_vector(Index n) {
  Vector<Complex> x(n);
  for (Index j = 0; j < n; ++j)
    x[j] = std::polar(1 / std::sqrt(static_cast<double>(n)), static_cast<double>(j * j));
  return x;
}

} // namespace

std::optional<BlochPencil> BlochPencil::of(const Galerkin &open, oscillation::Pole pole) {
  BlochPencil pencil;
  pencil.seam_ = open.seam_factors();
  pencil.rounding_factor_ = open.rounding_factor();
  const Index n = open.order(), width = pencil.width_ = length(pencil.seam_), inner = n - 2 * width;
  const double sign = open.matrices()[1].diagonal()[0].real() < 0 ? -1 : 1;
  for (const Index l : {0, 1}) {
    // What is not Hermitian are the terms at the two ends, which cancel when the seam is closed.
    Matrix<Complex> &matrix = pencil.matrices_[l] = open.matrices()[l].dense<Complex>();
    pencil.sizes_[l] = {n, n, magnitudes(matrix.entries())};
    pencil.norms_[l] = open.matrices()[l].norm_bound();
    axpy<Complex>(1, adjoint<Complex>(matrix), matrix);
    scale<Complex>(sign / 2, matrix);
  }
  const Matrix<Complex> &mass = pencil.matrices_[1];
  Matrix<Complex> stiffness = pencil.matrices_[0];
  axpy<Complex>(-pole.value, mass, stiffness);
  scale<Complex>(pole.trend, stiffness);
  const Matrix<Complex> root =
      inverse_cholesky(Matrix<Complex>(stiffness.view().block(width, width, inner, inner)));
  if (!open.is_hermitian() || root.rows() == 0 || inverse_cholesky(mass).rows() == 0)
    return std::nullopt;

  Matrix<Complex> reduced = projected(root, mass.view().block(width, width, inner, inner), root);
  scale<Complex>(-1, reduced); // The lowest mode comes first.
  HermitianEigensystem<Complex> clamped = hermitian_eigen(std::move(reduced), 0, inner);
  scale<double>(-1, clamped.values);
  pencil.basis_ = Matrix<Complex>(n, n);
  const View<Complex> modes = pencil.basis_.columns(0, inner);
  const View<Complex> ends = pencil.basis_.columns(inner, 2 * width);
  gemm<Complex>(1, root, Op::none, clamped.vectors, Op::none, 0,
                modes.block(width, 0, inner, inner));
  for (Index j = 0; j < 2 * width; ++j)
    ends(j < width ? j : inner + j, j) = 1;
  gemm<Complex>(-1, modes, Op::none, projected(modes, stiffness, ends), Op::none, 1, ends);
  pencil.end_stiffness_ = projected(ends, stiffness, ends);
  pencil.end_mass_ = projected(ends, mass, ends);
  pencil.couplings_ = projected(modes, mass, ends);
  pencil.arrowhead_ = {pole, std::move(clamped.values), {}, {}};
  return pencil;
}

/// False if an eigenvalue has passed the pole.
bool BlochPencil::close(Complex turn) {
  Matrix<Complex> ties(2 * width_, width_);
  for (Index j = 0; j < width_; ++j) {
    ties(j, j) = 1;
    ties(width_ + j, j) = turn * seam_[j];
  }
  const Matrix<Complex> root = inverse_cholesky(projected(ties, end_stiffness_, ties));
  if (root.rows() == 0)
    return false;
  closure_ = multiply<Complex>(ties, root);
  arrowhead_.border = multiply<Complex>(couplings_, closure_);
  arrowhead_.corner = projected(closure_, end_mass_, closure_);
  top_ = arrowhead_.diagonal[0] + norm<Complex>(arrowhead_.corner); // It is positive definite.
  return is_finite(top_);
}

/// Rayleigh quotient iteration for height k, which lies below `upper`. Inertia keeps a bracket.
bool BlochPencil::find(Index k, double upper) {
  const double gap = least_height_gap * top_;
  double lower = arrowhead_.diagonal[k] - gap; // The heights interlace.
  if (k == length(heights_)) {
    heights_.push_back(std::midpoint(lower, upper));
    vectors_.push_back(generic_vector(arrowhead_.order()));
  }
  double &shift = heights_[k];
  Vector<Complex> &x = vectors_[k], before;
  shift = std::max(std::min(shift, upper), lower);
  for (int shifts = 0; shifts < most_shifts && lower < upper; ++shifts) {
    const oscillation::ArrowheadFactors factors(arrowhead_, shift);
    if (!factors.is_regular()) {
      shift += epsilon * top_;
      continue;
    }
    (factors.above() > k ? lower : upper) = shift;
    before = x;
    factors.solve(x);
    const double growth = normalize<Complex>(x);
    const Complex cosine = dot<Complex>(x, before);
    axpy<Complex>(-cosine, x, before);
    shift -= cosine.real() / growth;
    bool is_inside = shift > lower - gap / 2 && shift < upper + gap / 2;
    if (is_inside && norm<Complex>(before) <= converged_share * top_ * growth) {
      const oscillation::ArrowheadFactors check(arrowhead_, shift + gap);
      if (!check.is_regular() || check.above() <= k)
        return check.is_regular() && check.above() == k;
      lower = shift + gap; // It is a later one.
      is_inside = false;
    }
    if (!is_inside) {
      shift = std::midpoint(lower, upper);
      x = generic_vector(arrowhead_.order());
    }
  }
  x = generic_vector(arrowhead_.order());
  shift = arrowhead_.diagonal[k];
  return false;
}

/// The values are the Rayleigh quotients of the matrices themselves. Their distance from those of
/// the arrowhead bounds what its basis has lost.
BlochPencil::Solution BlochPencil::measured(Index count, Complex turn) const {
  const Index n = basis_.rows(), inner = n - 2 * width_;
  Matrix<Complex> shares(n, count);
  for (Index k = 0; k < count; ++k) {
    std::copy_n(vectors_[k].begin(), inner, &shares(0, k));
    gemm<Complex>(1, closure_, Op::none, {&vectors_[k][inner], width_, 1}, Op::none, 0,
                  shares.view().block(inner, k, 2 * width_, 1));
  }
  Solution solution{Vector<Eigenpair>(count), multiply<Complex>(basis_, shares)};
  const Matrix<Complex> &x = solution.vectors;
  const Matrix<double> sizes(n, count, magnitudes(x.entries()));
  std::array images{multiply<Complex>(matrices_[0], x), multiply<Complex>(matrices_[1], x)};
  const std::array envelopes{multiply<double>(sizes_[0], sizes),
                             multiply<double>(sizes_[1], sizes)};
  for (Index k = 0; k < count; ++k) {
    const View<Complex> residual = images[0].column(k);
    const double mass = dot<Complex>(x.column(k), images[1].column(k)).real();
    const double value = dot<Complex>(x.column(k), residual).real() / mass;
    const double envelope = dot<double>(sizes.column(k), envelopes[0].column(k)) +
                            std::abs(value) * dot<double>(sizes.column(k), envelopes[1].column(k));
    axpy<Complex>(-value, images[1].column(k), residual);
    for (Index j = 0; j < width_; ++j)
      residual(j) += std::conj(turn * seam_[j]) * residual(n - width_ + j);
    Eigenpair &pair = solution.pairs[k];
    pair.value = {value};
    pair.error = {rounding_factor_ * epsilon * envelope / mass +
                  std::abs(value - arrowhead_.pole.lambda(heights_[k]))};
    pair.backward_error = norm<Complex>(residual.block(0, 0, n - width_, 1)) /
                          norm<Complex>(x.column(k)) / (norms_[0] + std::abs(value) * norms_[1]);
    pair.multi_index = {k};
  }
  return solution;
}

BlochPencil::Solution BlochPencil::solve(Complex turn, const Query &query) {
  if (!close(turn))
    return {};
  const double gap = least_height_gap * top_;
  const oscillation::Pole &pole = arrowhead_.pole;
  Vector<Eigenpair> found;
  for (Index k = 0; k < length(arrowhead_.diagonal); ++k) {
    if (!find(k, k == 0 ? top_ + gap : heights_[k - 1] - gap) || heights_[k] <= gap)
      return {};
    found.emplace_back().value = {pole.lambda(heights_[k])};
    if (const double edge = pole.lambda(heights_[k] - gap);
        holds_question(query, found, oscillation::Window::toward(pole.trend, edge))) {
      Solution solution = measured(k + 1, turn);
      solution.claim = arrowhead_.count(query, solution.pairs, edge);
      return solution;
    }
  }
  return {};
}

} // namespace meptt::spectral
