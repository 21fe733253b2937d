// Inertias of real combinations of Hermitian matrices, and solves with them.
#pragma once

#include "mep/equation.hpp"

#include <map>
#include <mutex>
#include <optional>

namespace meptt::definite {

/// matrix x
template <class T>
Vector<T> times(const Coefficient &matrix, const Vector<T> &x) {
  Vector<T> y(x.size());
  matrix.apply<T>(Op::none, x, y);
  return y;
}

/// Whether conjugate gradients show, for a fraction of the cost of a factorisation of the equation,
/// that matrix l or its negative is positive definite; or regular, if it is not Hermitian. Returns
/// that sign, or 0.
int clear_sign(const Equation &equation, Index l);

/// Factors F = L D L^H of a matrix W, with which iterative refinement converges. No matrix between
/// F and W is then singular, so the two have the same inertia, however the pivots grew.
template <class T>
struct TestedFactors {
  Coefficient matrix;
  std::unique_ptr<Ldl<T>> ldl;
  int refinements = 0; ///< that a solve needs to be backward stable

  Index negative() const { return ldl->negative(); }
  /// Overwrites b with W^-1 b.
  void solve(View<T> b) const;
};

/// T is double for a real equation, and Complex for any other. Threads may use it at once.
class HermitianSolver {
public:
  /// The equation must outlive this, and not move.
  explicit HermitianSolver(const Equation &equation);

  /// Empty if the combination is singular to working precision, or its factors fail the test.
  template <class T>
  std::optional<TestedFactors<T>> factor(const Vector<double> &weights) const;
  /// The number of negative eigenvalues of the combination, likewise. No combination is factorised
  /// twice for it.
  std::optional<Index> negative(const Vector<double> &weights) const;
  /// The same after adding a diagonal matrix, which may be empty.
  std::optional<Index> negative(const Vector<double> &weights, const Vector<double> &added) const;

  /// Whether matrix l is positive definite.
  bool is_positive(Index l) const;

private:
  template <class T>
  std::optional<Index> count(const Vector<double> &weights, const Vector<double> &added) const;
  void remember(const Vector<double> &weights, Index negative) const;

  const Equation &equation_;
  Pattern pattern_;
  std::unique_ptr<SparseSolver> sparse_;
  mutable std::mutex mutex_;
  mutable std::map<Vector<double>, Index> counts_; ///< by weights
};

} // namespace meptt::definite
