// Gaussian elimination on dense matrices.
#pragma once

#include "linalg/factorization.hpp"

namespace meptt {

/// P A = L U, with partial pivoting.
template <class T>
class DenseLu final : public Factorization<T> {
public:
  explicit DenseLu(Matrix<T> a);

  void solve(View<T> b, Op op = Op::none) const override;
  Complex log_determinant() const override {
    return singular_ ? -infinity : log_pivots(factors_.data(), factors_.rows() + 1, pivots_);
  }
  Index order() const { return factors_.rows(); }
  Matrix<T> inverse() const;
  T determinant() const;
  /// An estimate of 1 / cond_1, given the 1-norm of the matrix. Another norm is off by sqrt(n) at
  /// most.
  double reciprocal_condition(double one_norm) const;

  /// Gives up the storage.
  Matrix<T> release() && { return std::move(factors_); }

private:
  Matrix<T> factors_;
  Vector<int> pivots_;
  Vector<T> reciprocals_; ///< of the pivots, for a small matrix only
  bool singular_ = false;
};

/// What Gaussian elimination with partial pivoting leaves of a wide matrix after its first columns.
/// With any combinations of the others that make it square, its determinant is exp(log) times that
/// of the same combinations of `rest`.
struct Elimination {
  Complex log;
  Matrix<Complex> rest;
};
Elimination eliminate(Matrix<Complex> a, Index columns);

/// The inverse of a small matrix whose rows and columns may differ widely in size.
template <class T>
Matrix<T> balanced_inverse(Matrix<T> a);

/// The number of negative pivots in an elimination without pivoting, or -1 if it breaks down. For a
/// Hermitian matrix with positively scaled rows, that is the number of negative eigenvalues.
template <class T>
Index negative_pivots(Matrix<T> a);

} // namespace meptt
