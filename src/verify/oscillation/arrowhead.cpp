#include "verify/oscillation/arrowhead.hpp"

#include "linalg/small_kernels.hpp"
#include "verify/grant.hpp"
#include "verify/oscillation/pencil.hpp"

namespace meptt::oscillation {
namespace {

/// A pivot is at least this share of its row, so no entry grows by more than the reciprocal.
constexpr double least_pivot_share = 0.1;

} // namespace

Claim Arrowhead::count(const Query &query, const Vector<Eigenpair> &pairs, double edge) const {
  if (!(pole.height(edge) > 0) || !answers_in(query, pairs, Window::toward(pole.trend, edge)))
    return {};
  const ArrowheadFactors factors(*this, pole.height(edge));
  return factors.is_regular() && factors.above() == length(pairs) ? verify::Grant::counted()
                                                                  : Claim();
}

ArrowheadFactors::ArrowheadFactors(const Arrowhead &matrix, double shift)
    : matrix_(matrix), reciprocals_(matrix.diagonal.size()) {
  const Matrix<Complex> &border = matrix.border;
  const Index n = border.rows(), width = border.cols();
  for (Index j = 0; j < n; ++j) {
    double size = 0;
    for (Index a = 0; a < width; ++a)
      size += magnitude(border(j, a));
    if (const double pivot = shift - matrix.diagonal[j];
        std::abs(pivot) > least_pivot_share * size + least_normal) {
      reciprocals_[j] = 1 / pivot;
      above_ += pivot < 0 ? 1 : 0;
    } else {
      kept_.push_back(j);
    }
  }
  const Index kept = length(kept_);
  Matrix<Complex> rest(kept + width, kept + width); // its lower triangle
  for (Index k = 0; k < kept; ++k) {
    rest(k, k) = shift - matrix.diagonal[kept_[k]];
    for (Index a = 0; a < width; ++a)
      rest(kept + a, k) = -std::conj(border(kept_[k], a));
  }
  for (Index b = 0; b < width; ++b)
    for (Index a = b; a < width; ++a) {
      Complex sum = matrix.corner(a, b);
      for (Index j = 0; j < n; ++j)
        sum += reciprocals_[j] * small::times(std::conj(border(j, a)), border(j, b));
      rest(kept + a, kept + b) = a == b ? shift - sum.real() : -sum;
    }
  rest_ = dense_ldl(rest);
}

void ArrowheadFactors::solve(Vector<Complex> &x) const {
  const Matrix<Complex> &border = matrix_.border;
  const Index n = border.rows(), width = border.cols(), kept = length(kept_);
  Vector<Complex> rest(kept + width);
  for (Index k = 0; k < kept; ++k)
    rest[k] = x[kept_[k]];
  for (Index j = 0; j < n; ++j)
    x[j] *= reciprocals_[j];
  for (Index a = 0; a < width; ++a)
    rest[kept + a] = x[n + a] + small::dot(n, &border(0, a), x.data());
  rest_->solve(rest);
  for (Index a = 0; a < width; ++a) {
    x[n + a] = rest[kept + a];
    for (Index j = 0; j < n; ++j)
      x[j] += reciprocals_[j] * small::times(border(j, a), rest[kept + a]);
  }
  for (Index k = 0; k < kept; ++k)
    x[kept_[k]] = rest[k];
}

} // namespace meptt::oscillation
