#include "tt/projection.hpp"

namespace meptt {

template <class T>
Projection<T>::Projection(const LocalParts<T> &parts)
    : core_(&parts.core), left_(dimension(parts.left, 0)), right_(dimension(parts.right, 0)) {
  auto joined = zero_tensor<T, 4>({left_, left_, right_, right_});
  for (const CoreTerm<T> &term : core_->terms) {
    Environment<T> linked = zero_tensor<T, 3>({left_, left_, core_->right});
    add_linked(parts.left, term, Direction::right, linked);
    gemm<T>(1, tall(linked), Op::none, tall(parts.right), Op::transpose, 0, unfolding<2>(joined));
    couplings_.push_back(transposed(joined, {0, 2, 1, 3}));
  }
}

template <class T>
Vector<T> Projection<T>::apply(const Vector<T> &x) const {
  const Index bonds = left_ * right_;
  Vector<T> y(x.size());
  Matrix<T> coupled(bonds, core_->size);
  for (Index l = 0; l < length(couplings_); ++l) {
    gemm<T>(1, coupling(l), Op::none, {x.data(), bonds, core_->size}, Op::none, 0, coupled);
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
  auto coupling_columns = zero_tensor<T, 3>({bonds, terms, bonds});
  for (Index c = 0; c < bonds; ++c)
    for (Index l = 0; l < terms; ++l)
      copy<T>(coupling(l).column(c), slice(coupling_columns, c).column(l));
  Matrix<T> matrix_columns(n, terms);
  for (Index j = 0, column = 0; j < n; ++j) {
    for (Index l = 0; l < terms; ++l)
      copy<T>(core_->terms[l].matrix.column(j), matrix_columns.column(l));
    for (Index c = 0; c < bonds; ++c)
      gemm<T>(weight, slice(coupling_columns, c), Op::none, matrix_columns, Op::transpose, 1,
              {sum.column(column++).data, bonds, n});
  }
}

template class Projection<double>;
template class Projection<Complex>;

} // namespace meptt
