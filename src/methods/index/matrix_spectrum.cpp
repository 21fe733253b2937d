#include "linalg/dense_lu.hpp"
#include "linalg/eigen.hpp"
#include "linalg/products.hpp"
#include "mep/eigenpair.hpp"
#include "methods/index/reduced_equation.hpp"
#include "support/order.hpp"
#include "verify/definite/refusal.hpp"

namespace meptt::index {
namespace {

/// Beyond this ratio between the rows of A, as with a penalty, the rounding errors of the large
/// rows would spoil the low modes.
constexpr double widest_plain_spread = 1e7;
/// Collocation resolves 2 / pi of its modes. Only those behave like a self-adjoint operator's.
constexpr double resolved_share = 0.63;
/// Of the largest entry: an eigenvalue moved up by this is far from 0, and spoils no other.
constexpr double deflating_share = 1e-3;
/// Up to this order a dense eigenproblem takes milliseconds, so a model is enlarged to the whole.
constexpr Index cheap_order = 200;

/// Eigenvector k of a Hermitian matrix whose rows differ widely in size. Cholesky's method is blind
/// to that, so the low ones come from the inverse. `least` is the size of the small rows.
template <class T>
Vector<T> graded_eigenvector(Matrix<T> w, Index k, double least) {
  const Index n = w.rows();
  Vector<double> diagonal(n);
  for (Index j = 0; j < n; ++j)
    diagonal[j] = std::real(w(j, j));
  std::sort(diagonal.begin(), diagonal.end());
  const auto root_at = [&](double shift) {
    Matrix<T> shifted = w;
    for (Index j = 0; j < n; ++j)
      shifted(j, j) += shift;
    return inverse_cholesky(std::move(shifted));
  };
  for (double shift = least + std::max(0.0, -diagonal[0]);
       std::pow(diagonal[k] + shift, 2) < shift * diagonal[n - 1]; shift *= 4)
    if (root_at(shift).rows() > 0) {
      const Matrix<T> root = root_at(2 * shift);
      const Matrix<T> inverse = multiply<T>(root, root, Op::none, Op::adjoint);
      Vector<T> x =
          multiply_vector<T>(inverse, hermitian_eigen(inverse, n - 1 - k, 1).vectors.entries());
      normalize<T>(x);
      return x;
    }
  return hermitian_eigen(std::move(w), k, 1).vectors.entries();
}

template <class T>
class MatrixSpectrum final : public Spectrum {
public:
  MatrixSpectrum(const definite::StandardForm &form, Index i, double memory_limit)
      : model_(form, i, memory_limit), hermitian_(form.structure == definite::Structure::hermitian),
        number_(i), ordinary_row_(definite::ordinary_row(form.equation.matrix(0))) {}

  Mode mode(const Point &lambda, Index k) const override {
    if (hermitian_)
      return rough_mode(lambda, k);
    const Eigensystem all = eigen(model_.matrix(lambda), Vectors::both);
    const Index position = real_order(all.values, k)[k];
    return make_mode(vector_cast<T>(all.right.column_vector(position)),
                     vector_cast<T>(all.left.column_vector(position)));
  }

  /// The mode of the Hermitian part.
  Mode rough_mode(const Point &lambda, Index k) const override {
    Matrix<T> w = model_.matrix(lambda);
    if (!hermitian_)
      axpy<T>(1, adjoint<T>(w), w);
    const Vector<T> x = is_graded() ? graded_eigenvector(std::move(w), k, ordinary_row_)
                                    : hermitian_eigen(std::move(w), k, 1).vectors.entries();
    return make_mode(x, x);
  }

  Vector<Complex> vector(const Mode &mode) const override {
    return vector_cast<Complex>(model_.lift(vector_cast<T>(mode.right)));
  }

  bool can_follow() const override {
    return !is_graded() && model_.full().size() > (hermitian_ ? 8 : 16);
  }

  double follow(const Point &lambda, Mode &mode) const override {
    const DenseLu<T> lu(model_.matrix(lambda, mode.value(lambda)));
    const Vector<T> old = model_.updated(vector_cast<T>(mode.right));
    const auto iterated = [&](Vector<T> x, Op op) {
      lu.solve(x, op);
      normalize<T>(x);
      return x;
    };
    const Vector<T> x = iterated(old, Op::none);
    mode = make_mode(
        x, hermitian_ ? x : iterated(model_.updated(vector_cast<T>(mode.left)), Op::adjoint));
    return std::sqrt(std::abs(1 - std::norm(dot<T>(old, x))));
  }

  /// With its own eigenvalue moved up out of the way, k negative ones must remain.
  bool has_rank(const Point &lambda, const Mode &mode, Index k) const override {
    Matrix<T> w = model_.matrix(lambda, mode.value(lambda));
    const Vector<T> x = vector_cast<T>(mode.right);
    const Vector<T> y = hermitian_ ? x : vector_cast<T>(mode.left);
    gemm<T>(deflating_share * extent(w.entries()) / dot<T>(y, x), x, Op::none, y, Op::adjoint, 1,
            w);
    if (!hermitian_)
      return negative_pivots(std::move(w)) == k;
    const auto factors = dense_ldl(w); // A second copy leaves it singular, which needs pivoting.
    return factors && factors->negative() == k;
  }

  void reserve(Index k) override {
    if (!hermitian_ &&
        static_cast<double>(k + 1) > resolved_share * static_cast<double>(model_.full().size()))
      definite::refuse("equation ", number_, " is not symmetric, and index ", k,
                       " lies beyond the modes that collocation of its order resolves");
    if (model_.size() < k + k / 2 + 8)
      model_.grow_to(k + k / 2 + 12);
  }

  Vector<Complex> defect(const Point &lambda, const Mode &mode) const override {
    return vector_cast<Complex>(model_.defect(lambda, vector_cast<T>(mode.right)));
  }

  void enrich(const Vector<Vector<Complex>> &defects) override {
    Vector<Vector<T>> vectors;
    for (const Vector<Complex> &x : defects)
      vectors.push_back(vector_cast<T>(x));
    model_.extend(vectors);
  }

  bool enlarge() override {
    if (!was_reduced_)
      return false;
    const Index n = model_.full().size();
    if (n <= cheap_order)
      model_.grow_to(n);
    for (Index start = 0, step = model_.size() / 3 + 4; start < 3; ++start)
      model_.grow_to(model_.size() + step, true);
    was_reduced_ = model_.is_reduced();
    return true;
  }

  Matrix<double> collocation_basis() const override {
    return hermitian_ || !model_.is_reduced() ? Matrix<double>()
                                              : matrix_cast<double>(model_.span());
  }

private:
  bool is_graded() const {
    return hermitian_ && !model_.is_reduced() &&
           model_.full().norm(0) > widest_plain_spread * ordinary_row_;
  }

  Mode make_mode(const Vector<T> &x, const Vector<T> &y) const {
    Matrix<T> outer(length(x), length(x));
    gemm<T>(T(1) / dot<T>(x, y), y, Op::none, x, Op::adjoint, 0, outer);
    return {vector_cast<double>(multiply_vector<T>(model_.stacked(), outer.entries(), Op::adjoint)),
            vector_cast<Complex>(x), hermitian_ ? Vector<Complex>() : vector_cast<Complex>(y)};
  }

  /// The order by real parts. Refuses unless the values up to the k-th are real.
  Vector<Index> real_order(const Vector<Complex> &values, Index k) const {
    Vector<Index> order = order_by(length(values), [&](Index j) { return values[j].real(); });
    for (Index rank = 0; rank <= k; ++rank)
      if (values[order[rank]].imag() != 0)
        definite::refuse("the model of equation ", number_,
                         " on a few vectors has a complex eigenvalue at index ", rank);
    return order;
  }

  ReducedEquation<T> model_;
  bool hermitian_;
  Index number_;
  double ordinary_row_;
  bool was_reduced_ = model_.is_reduced(); ///< when the latest walk began
};

} // namespace

std::unique_ptr<Spectrum> matrix_spectrum(const definite::StandardForm &form, Index i,
                                          double memory_limit) {
  if (form.equation.is_real())
    return std::make_unique<MatrixSpectrum<double>>(form, i, memory_limit);
  return std::make_unique<MatrixSpectrum<Complex>>(form, i, memory_limit);
}

} // namespace meptt::index
