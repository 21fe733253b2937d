// Square matrices as tensor trains:
// A(i_0, ..., i_{d-1}; j_0, ..., j_{d-1}) =
//   G_0(:, i_0, j_0, :) ... G_{d-1}(:, i_{d-1}, j_{d-1}, :).
#pragma once

#include "tt/train.hpp"

namespace meptt {

/// One entry of a sparse matrix of coefficients.
template <class T>
struct Link {
  Index from, to;
  T weight;
};

/// coefficients(a, b) matrix(i, j)
template <class T>
struct CoreTerm {
  Matrix<T> matrix;
  Vector<Link<T>> links;
};

/// G(a, i, j, b), as a sum of at least one term. Its storage does not grow with the product of the
/// ranks and the matrix size.
template <class T>
struct OperatorCore {
  Index left = 1, size = 1, right = 1;
  Vector<CoreTerm<T>> terms;

  Index link_count() const {
    Index count = 0;
    for (const CoreTerm<T> &term : terms)
      count += length(term.links);
    return count;
  }
};

template <class T>
Index left_rank(const OperatorCore<T> &core) {
  return core.left;
}
template <class T>
Index mode_size(const OperatorCore<T> &core) {
  return core.size;
}
template <class T>
Index right_rank(const OperatorCore<T> &core) {
  return core.right;
}

template <class T>
using TtOperator = Vector<OperatorCore<T>>;

template <class T>
double stored_bytes(const TtOperator<T> &a) {
  double bytes = 0;
  for (const OperatorCore<T> &core : a)
    for (const CoreTerm<T> &term : core.terms)
      bytes += static_cast<double>(sizeof(term) + sizeof(T) * term.matrix.entries().size() +
                                   sizeof(Link<T>) * term.links.size());
  return bytes;
}

/// From the full array G(a, i, j, b).
template <class T>
OperatorCore<T> operator_core(const Tensor<T, 4> &entries);

/// The sum over t of the products of factors[t][k], which acts on mode k.
template <class T>
TtOperator<T> kronecker_sum(const Vector<Vector<Matrix<T>>> &factors);

/// x y^H
template <class T>
TtOperator<T> outer_product(const Train<T> &x, const Train<T> &y);

TtOperator<Complex> complex_copy(const TtOperator<double> &a);

template <class T>
Matrix<T> full_matrix(const TtOperator<T> &a);

template <class T>
TtOperator<T> added(const TtOperator<T> &a, const TtOperator<T> &b);

template <class T>
TtOperator<T> scaled(T factor, TtOperator<T> a);

template <class T>
TtOperator<T> adjoint_operator(TtOperator<T> a);

/// A x. The ranks multiply.
template <class T>
Train<T> product(const TtOperator<T> &a, const Train<T> &x);

} // namespace meptt
