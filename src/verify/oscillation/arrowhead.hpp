// A definite pencil in the basis of the modes that leave a few of its unknowns at 0.
#pragma once

#include "linalg/ldl.hpp"
#include "verify/verdict.hpp"

namespace meptt::oscillation {

/// A point beyond one end of a real spectrum. The heights of the eigenvalues fall from that end.
struct Pole {
  double value = 0;
  double trend = 1; ///< 1 if the eigenvalues lie above it, and otherwise -1

  double height(double lambda) const { return trend / (lambda - value); }
  double lambda(double height) const { return value + trend / height; }
};

/// The Hermitian matrix [diag(diagonal), border; border^H, corner]. Its eigenvalues are the heights
/// of those of the pencil.
struct Arrowhead {
  Pole pole;
  Vector<double> diagonal;
  Matrix<Complex> border, corner;

  Index order() const { return border.rows() + border.cols(); }
  /// Counted if the `pairs` are all the eigenvalues from the pole to `edge`, by inertia, and the
  /// question wants no others. They have independent vectors.
  Claim count(const Query &query, const Vector<Eigenpair> &pairs, double edge) const;
};

/// Of shift - matrix, in a time that is linear in its order. The matrix outlives it.
class ArrowheadFactors {
public:
  ArrowheadFactors(const Arrowhead &matrix, double shift);

  /// If not, the shift is an eigenvalue, and nothing else may be called.
  bool is_regular() const { return rest_ != nullptr; }
  /// The number of eigenvalues above the shift.
  Index above() const { return above_ + rest_->negative(); }
  void solve(Vector<Complex> &x) const;

private:
  const Arrowhead &matrix_;
  Vector<double> reciprocals_;         ///< of the pivots on the diagonal; 0 for a row that is kept
  Vector<Index> kept_;                 ///< the rows whose pivots would be too small
  std::unique_ptr<Ldl<Complex>> rest_; ///< of those and of the corner
  Index above_ = 0;
};

} // namespace meptt::oscillation
