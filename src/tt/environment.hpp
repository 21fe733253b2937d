// An operator's cores on one side of a bond, projected on a train's cores on that side. With train
// rank r and operator rank R at the bond, an environment is an r^2 x R matrix, and each column is
// an r x r matrix.
#pragma once

#include "tt/operator.hpp"

namespace meptt {

/// Column `index` of an environment, as a square matrix.
template <class T>
View<const T> slice(const Matrix<T> &environment, Index index, Index rank) {
  return {environment.column(index).data, rank, rank};
}

/// An environment joined with the next operator core, which lies in `direction`.
template <class T>
class HalfOperator {
public:
  /// bond (x) matrix of `term`, which ends at index `to` of the operator's next bond.
  struct Piece {
    Matrix<T> bond;
    Index term, to;
  };

  HalfOperator(const Matrix<T> &environment, Index rank, const OperatorCore<T> &core,
               Direction direction);

  const Vector<Piece> &pieces() const { return pieces_; }
  /// One product for each index of the next bond. The first index of x faces the environment.
  Vector<Core<T>> apply(const Core<T> &x) const;

private:
  const OperatorCore<T> &core_;
  Direction direction_;
  Vector<Piece> pieces_; ///< by term
};

/// The environment one core further in `direction`.
template <class T>
Matrix<T> extended(const Matrix<T> &environment, const OperatorCore<T> &operator_core,
                   const Core<T> &core, Direction direction);

/// The environment times the coefficients of one term, added to `sum`.
template <class T>
void add_linked(const Matrix<T> &environment, const Term<T> &term, Direction direction,
                Matrix<T> &sum);

} // namespace meptt
