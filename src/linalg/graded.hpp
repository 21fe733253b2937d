// Dense matrices whose entries differ widely in size.
#pragma once

#include "linalg/dense_lu.hpp"

#include <memory>

namespace meptt {

struct SideScales {
  Vector<double> rows, columns;
};

/// As many vectors x with a x = 0 as y with y^H a = 0. They are not normalised.
struct NullBases {
  Matrix<Complex> right, left;
};

/// By elimination with complete pivoting, which carries the error of each entry along. An entry is
/// zero if it is within `margin` of its own error, and otherwise a pivot, however small. Returns at
/// least one vector, and at most `most`. There may be more rows than columns.
NullBases null_bases(Matrix<Complex> a, Matrix<double> error, double margin, Index most);

/// A factorisation whose errors respect the sizes and the zeros of the entries. The rows and
/// columns are scaled so that a transversal of entries is about 1, and none is larger (Olschowka
/// and Neumaier), and ordered so that the matrix is block triangular. With more rows than columns
/// it is a QR factorisation, which solves in the sense of least squares, and the vectors on the
/// side of the columns end in zeros.
class GradedFactorization final : public Factorization<Complex> {
public:
  /// `sizes` are those of the entries; if they are empty, the matrix stays as it is.
  GradedFactorization(Matrix<Complex> a, const Matrix<double> &sizes);

  /// Empty if they would come near overflow.
  const SideScales &scales() const { return scales_; }
  void solve(View<Complex> b, Op op = Op::none) const override;
  /// For a square matrix, and up to its sign.
  Complex log_determinant() const override { return lu_->log_determinant() - log_scales_; }
  /// A basis of the vectors y with y^H a = 0 that any matrix of this shape has.
  Matrix<Complex> cokernel() const;

private:
  SideScales scales_;
  Vector<Index> row_order_, column_order_; ///< empty if there is no change
  double log_scales_ = 0;
  Matrix<Complex> q_; ///< square; empty for a square matrix
  std::unique_ptr<DenseLu<Complex>> lu_;
};

} // namespace meptt
