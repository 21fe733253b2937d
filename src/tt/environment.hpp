// An operator's cores on one side of a bond, projected on a train's cores on that side.
#pragma once

#include "tt/operator.hpp"

namespace meptt {

/// E(a, a', p), of shape r x r x R, for train rank r and operator rank R at the bond.
template <class T>
using Environment = Tensor<T, 3>;

/// An environment joined with the next operator core, which lies in `direction`.
template <class T>
class HalfOperator {
public:
  /// bond (x) matrix of `term`, which ends at index `to` of the operator's next bond.
  struct Piece {
    Matrix<T> bond;
    Index term, to;
  };

  HalfOperator(const Environment<T> &environment, const OperatorCore<T> &core, Direction direction);

  const Vector<Piece> &pieces() const { return pieces_; }
  /// One product for each index of the next bond. The first index of x faces the environment.
  Vector<Core<T>> apply(const Core<T> &x) const;

private:
  const OperatorCore<T> &core_;
  Direction direction_;
  Vector<Piece> pieces_; ///< by term
};

/// The environment one core further in `direction`:
/// E'(b, b', q) = sum conj(G(a, i, b)) E(a, a', p) A(p, i, j, q) G(a', j, b').
template <class T>
Environment<T> extended(const Environment<T> &environment, const OperatorCore<T> &operator_core,
                        const Core<T> &core, Direction direction);

/// The environment times the coefficients of one term, added to `sum`.
template <class T>
void add_linked(const Environment<T> &environment, const CoreTerm<T> &term, Direction direction,
                Environment<T> &sum);

} // namespace meptt
