#include "methods/index/reduced_equation.hpp"

#include "linalg/eigen.hpp"
#include "linalg/products.hpp"
#include "support/order.hpp"
#include "support/random.hpp"
#include "verify/definite/refusal.hpp"

#include <utility>

namespace meptt::index {
namespace {

/// A model's eigenproblem of this order takes a tenth of a second for each multi-index.
constexpr double most_modes = 600;
/// The share of a defect that must be new, as the others of its batch are nearly parallel to it;
/// and that of a Krylov vector, below which it is rounding errors.
constexpr double new_in_defect = 0.05, new_in_krylov = 1e-12;

} // namespace

template <class T>
ReducedEquation<T>::ReducedEquation(const definite::StandardForm &form, Index i,
                                    double memory_limit)
    : form_(form), equation_(form.equation), number_(i), basis_(form.size()) {
  const double column_bytes = 2.0 * sizeof(T) * static_cast<double>(equation_.size());
  largest_basis_ = static_cast<Index>(std::min(
      most_modes, memory_limit / (column_bytes * static_cast<double>(equation_.parameters()))));
  if (form.size() <= (form.has_diagonal_b ? 32 : 64)) {
    becomes_full(form.size());
    return;
  }
  const bool is_hermitian = form.structure == definite::Structure::hermitian;
  shift_ = definite::positive_shift(equation_, i, is_hermitian ? &form.solver() : nullptr);
  const Vector<double> weights = definite::shifted_at(Point(form.parameters()), -shift_);
  if (!is_hermitian)
    general_ = equation_.factor(vector_cast<T>(weights));
  else if (!(hermitian_ = form.solver().template factor<T>(weights)))
    definite::refuse("equation ", i, " is too ill-conditioned to be factorised");
}

template <class T>
void ReducedEquation<T>::invert(Vector<T> &x) const {
  if (hermitian_)
    hermitian_->solve(x);
  else
    general_->solve(x);
}

template <class T>
Matrix<T> ReducedEquation<T>::matrix(const Point &lambda, double shift) const {
  Matrix<T> result(size_, size_, multiply_vector<T>(stacked(), vector_cast<T>(at(lambda))));
  for (Index k = 0; k < size_; ++k)
    result(k, k) -= shift;
  return result;
}

template <class T>
Vector<T> ReducedEquation<T>::lift(const Vector<T> &coordinates) const {
  const Index p = length(coordinates);
  const bool is_whole = p == equation_.size();
  if (form_.has_diagonal_b)
    return is_whole ? coordinates : basis_.lift(coordinates);
  // The root is triangular, so that of an earlier basis is its leading block.
  const Matrix<T> &root = is_whole || is_reduced() ? root_ : thin_root_;
  const Vector<T> x = multiply_vector<T>(root.view().block(0, 0, p, p), coordinates);
  return is_whole ? x : basis_.lift(x);
}

template <class T>
Vector<T> ReducedEquation<T>::updated(Vector<T> coordinates) const {
  if (is_reduced() || length(coordinates) == size_) {
    coordinates.resize(size_);
    return coordinates;
  }
  const Vector<T> x = lift(coordinates);
  return form_.has_diagonal_b
             ? x
             : multiply_vector<T>(root_, definite::times(form_.metric(), x), Op::adjoint);
}

template <class T>
Vector<T> ReducedEquation<T>::defect(const Point &lambda, const Vector<T> &coordinates) const {
  if (!is_reduced())
    return {};
  Vector<T> weights = definite::shifted_at<T>(lambda, shift_);
  weights[0] = 0;
  Vector<T> image = equation_.apply(weights, lift(coordinates)).entries();
  invert(image);
  axpy<T>(-1, basis_.lift(basis_.coordinates(image)), image);
  return norm<T>(image) > vector_accuracy ? image : Vector<T>();
}

template <class T>
bool ReducedEquation<T>::becomes_full(Index wanted) {
  const Index n = equation_.size();
  const bool affordable = !equation_.is_sparse() || n <= definite::largest_densified;
  if (3 * wanted <= 2 * n && wanted <= largest_basis_)
    return false;
  if (!affordable)
    definite::refuse("equation ", number_, " would need a basis of more than ", largest_basis_,
                     " modes");
  if (is_reduced()) {
    stacked_ = Matrix<T>(n * n, 0);
    for (Index l = 0; l < equation_.parameters() + (form_.has_diagonal_b ? 0 : 1); ++l)
      stacked_.append(equation_.matrix(l).template dense<T>().entries());
    size_ = n;
    thin_root_ = std::move(root_);
    divide_by_metric();
  }
  return true;
}

/// In the whole space, the rows with the largest entries of A come last. The triangular root then
/// keeps a penalty out of the others.
template <class T>
void ReducedEquation<T>::divide_by_metric() {
  if (form_.has_diagonal_b)
    return;
  const Index p = size_;
  const auto projection = [&](Index l) { return View<const T>(stacked_.column(l).data, p, p); };
  const Vector<Index> order =
      order_by(p, [&](Index k) { return is_reduced() ? 0 : std::abs(form_.diagonals(k, 0)); });
  Matrix<T> metric(p, p);
  for (Index j = 0; j < p; ++j)
    for (Index i = 0; i < p; ++i)
      metric(i, j) = projection(stacked_.cols() - 1)(order[i], order[j]);
  const Matrix<T> root = inverse_cholesky(std::move(metric));
  if (root.rows() == 0)
    definite::refuse("the B matrices of equation ", number_, " are too nearly singular");
  root_ = Matrix<T>(p, p);
  for (Index j = 0; j < p; ++j)
    for (Index i = 0; i <= j; ++i)
      root_(order[i], j) = root(i, j);
  divided_ = Matrix<T>(p * p, 0);
  for (Index l = 0; l + 1 < stacked_.cols(); ++l)
    divided_.append(multiply<T>(root_, multiply<T>(projection(l), root_), Op::adjoint).entries());
}

template <class T>
void ReducedEquation<T>::project_new_columns() {
  const Index old = size_;
  const Index p = basis_.size();
  Matrix<T> stacked(p * p, equation_.parameters() + (form_.has_diagonal_b ? 0 : 1));
  for (Index l = 0; l < stacked.cols(); ++l) {
    const View<T> form(stacked.column(l).data, p, p);
    if (old > 0)
      copy<T>({stacked_.column(l).data, old, old}, form.block(0, 0, old, old));
    const Coefficient &matrix = equation_.matrix(l);
    copy<T>(basis_.project(matrix, basis_.vectors(), old), form.columns(old, p - old));
    // Only the A of a collocated equation is not Hermitian.
    const Matrix<T> new_rows =
        l == 0 && general_
            ? adjoint<T>(basis_.project(matrix, basis_.vectors().columns(0, old), old, Op::adjoint))
            : adjoint<T>(form.block(0, old, old, p - old));
    copy<T>(new_rows, form.block(old, 0, p - old, old));
  }
  stacked_ = std::move(stacked);
  size_ = p;
  divide_by_metric();
}

template <class T>
void ReducedEquation<T>::extend(const Vector<Vector<T>> &vectors) {
  if (!is_reduced() || becomes_full(size_ + length(vectors)))
    return;
  for (const Vector<T> &x : vectors)
    basis_.extend(x, new_in_defect);
  if (basis_.size() == size_)
    definite::refuse("the basis of equation ", number_, " cannot be made accurate");
  project_new_columns();
}

template <class T>
void ReducedEquation<T>::grow_to(Index wanted, bool new_start) {
  if (!is_reduced() || wanted <= size_ || becomes_full(wanted))
    return;
  Random random(9, size_);
  const auto advance = [&] {
    if (!form_.has_diagonal_b)
      krylov_tip_ = definite::times(form_.metric(), krylov_tip_);
    invert(krylov_tip_);
  };
  while (basis_.size() < wanted) {
    if (new_start || krylov_tip_.empty()) {
      krylov_tip_ = random.vector<T>(equation_.size());
      orthogonalize<T>(basis_.vectors(), krylov_tip_);
      advance();
      orthogonalize<T>(basis_.vectors(), krylov_tip_);
    }
    advance();
    const bool was_new = std::exchange(new_start, !basis_.extend(krylov_tip_, new_in_krylov));
    if (new_start && was_new) { // All that is left has huge eigenvalues, as a penalty gives them.
      becomes_full(equation_.size());
      return;
    }
    krylov_tip_ = basis_.vectors().column_vector(basis_.size() - 1);
  }
  project_new_columns();
}

template class ReducedEquation<double>;
template class ReducedEquation<Complex>;

} // namespace meptt::index
