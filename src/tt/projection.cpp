#include "tt/projection.hpp"

#include "linalg/products.hpp"
#include "tt/environment.hpp"

namespace meptt {

template <class T>
Projection<T>::Projection(const LocalParts<T> &parts)
    : core_(&parts.core), left_(parts.left_rank), right_(parts.right_rank) {
  Matrix<T> linked(parts.left.rows(), core_->right);
  for (const Term<T> &term : core_->terms) {
    std::fill_n(linked.data(), linked.rows() * linked.cols(), T(0));
    add_linked(parts.left, term, Direction::right, linked);
    const Matrix<T> joined = multiply<T>(linked, parts.right, Op::none, Op::transpose);
    couplings_.emplace_back(
        left_ * right_, left_ * right_,
        permute(joined.entries(), {left_, left_, right_, right_}, {0, 2, 1, 3}));
  }
}

template <class T>
Vector<T> Projection<T>::apply(const Vector<T> &x) const {
  const Index bonds = left_ * right_;
  Vector<T> y(x.size());
  Matrix<T> coupled(bonds, core_->size);
  for (Index l = 0; l < length(couplings_); ++l) {
    gemm<T>(1, couplings_[l], Op::none, {x.data(), bonds, core_->size}, Op::none, 0, coupled);
    gemm<T>(1, coupled, Op::none, core_->terms[l].matrix, Op::transpose, 1,
            {y.data(), bonds, core_->size});
  }
  return y;
}

template <class T>
void Projection<T>::add_to(T weight, Matrix<T> &sum) const {
  // Each column of the sum, as a (bonds x n) matrix, is a product over the terms.
  const Index bonds = left_ * right_;
  const Index n = core_->size;
  const Index terms = length(couplings_);
  Matrix<T> coupling_columns(bonds, bonds * terms);
  for (Index c = 0; c < bonds; ++c)
    for (Index l = 0; l < terms; ++l)
      copy<T>(couplings_[l].column(c), coupling_columns.column(c * terms + l));
  Matrix<T> matrix_columns(n, terms);
  for (Index j = 0; j < n; ++j) {
    for (Index l = 0; l < terms; ++l)
      copy<T>(core_->terms[l].matrix.column(j), matrix_columns.column(l));
    for (Index c = 0; c < bonds; ++c)
      gemm<T>(weight, coupling_columns.columns(c * terms, terms), Op::none, matrix_columns,
              Op::transpose, 1, {&sum(0, c + bonds * j), bonds, n});
  }
}

template class Projection<double>;
template class Projection<Complex>;

} // namespace meptt
