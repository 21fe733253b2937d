// One equation, W(lambda) x = 0 with W(lambda) = A - sum_j lambda_j B_j.
#pragma once

#include "linalg/lu_pool.hpp"
#include "linalg/sparse_solver.hpp"
#include "mep/coefficient.hpp"

#include <tuple>

namespace meptt {

/// The matrices M_0 = A and M_{j+1} = B_j, all n x n. A list of m + 1 `weights` stands for the
/// combination sum_l weights[l] M_l. T may be double only if the equation is real.
class Equation {
public:
  explicit Equation(Vector<Coefficient> matrices);

  Index size() const { return size_; }
  Index parameters() const { return length(matrices_) - 1; }
  const Coefficient &matrix(Index l) const { return matrices_[l]; }
  /// A bound on the 2-norm of M_l.
  double norm(Index l) const { return norms_[l]; }
  bool is_real() const;
  /// Whether factorisations are sparse.
  bool is_sparse() const { return solver_ != nullptr; }
  /// The expected number of entries in one factorisation.
  double factor_entries() const;

  /// The columns op(M_l) x for l = 0..m, for Op::none or Op::adjoint.
  template <class T>
  Matrix<T> products(const Vector<T> &x, Op op = Op::none) const {
    Matrix<T> result;
    products(x, op, result);
    return result;
  }
  /// The same, in storage that is reused.
  template <class T>
  void products(const Vector<T> &x, Op op, Matrix<T> &result) const;
  /// op(combination) x
  template <class T>
  Matrix<T> apply(const Vector<T> &weights, In<T> x, Op op = Op::none) const;
  template <class T>
  Matrix<T> dense(const Vector<T> &weights) const;
  /// The combination as one matrix, for many products with it.
  template <class T>
  Coefficient combination(const Vector<T> &weights) const;
  /// The combination may be singular. The result must not outlive the equation.
  template <class T>
  std::unique_ptr<Factorization<T>> factor(const Vector<T> &weights) const;
  /// As linalg's negative_pivots.
  template <class T>
  Index negative_pivots(const Vector<T> &weights) const;
  /// sum_l |weights[l]| norm(l)
  template <class T>
  double bound(const Vector<T> &weights) const {
    double sum = 0;
    for (Index l = 0; l < length(weights); ++l)
      sum += magnitude(weights[l]) * norms_[l];
    return sum;
  }

private:
  void plan_sparse_factorization();
  template <class T>
  void assemble(const Vector<T> &weights, Matrix<T> &sum) const;
  template <class T>
  Vector<T> sparse_values(const Vector<T> &weights) const;

  Vector<Coefficient> matrices_;
  Index size_;
  Vector<double> norms_;
  std::unique_ptr<Pattern> pattern_; ///< the union of the matrices' patterns and the diagonal
  Vector<Vector<Index>> positions_;  ///< in pattern_, of each matrix's entries
  std::unique_ptr<SparseSolver> solver_;
  using Pools = std::tuple<LuPool<double>, LuPool<Complex>>;
  std::unique_ptr<Pools> pools_ = std::make_unique<Pools>();
};

using System = Vector<Equation>;

bool is_real(const System &system);
/// The order of the Delta matrices, as a double because it overflows integers.
double tensor_size(const System &system);

/// (first, sign * rest...)
template <class T>
Vector<T> joined(double first, double sign, const Vector<T> &rest) {
  Vector<T> weights(rest.size() + 1, first);
  for (std::size_t j = 0; j < rest.size(); ++j)
    weights[j + 1] = sign * rest[j];
  return weights;
}
/// The weights of W(lambda).
template <class T>
Vector<T> at(const Vector<T> &lambda) {
  return joined(1, -1, lambda);
}
/// The weights of B(d) = sum_j d_j B_j.
template <class T>
Vector<T> along(const Vector<T> &d) {
  return joined(0, 1, d);
}

} // namespace meptt
