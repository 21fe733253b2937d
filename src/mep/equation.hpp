// One equation, W(lambda) x = 0 with W(lambda) = M_0 - sum_{l > 0} f_l(lambda) M_l.
#pragma once

#include "linalg/lu_pool.hpp"
#include "linalg/sparse_solver.hpp"
#include "mep/coefficient.hpp"
#include "mep/term.hpp"

#include <tuple>

namespace meptt {

/// A list of terms f_l with their matrices M_l, all n x n; f_0 = 1. A list of `weights` stands for
/// the combination sum_l weights[l] M_l. T may be double only if the equation is real.
class Equation {
public:
  /// A linear equation: M_0 = A, and M_{j+1} = B_j has the term lambda_j.
  explicit Equation(Vector<Coefficient> matrices);
  /// With `extra_rows` it is rectangular: so many last columns of its matrices are zero, and right
  /// vectors end in as many zeros.
  Equation(Vector<Coefficient> matrices, Vector<Term> terms, Index parameters, Index extra_rows);
  /// The same terms with other matrices.
  Equation with(Vector<Coefficient> matrices) const;

  Index size() const { return size_; }
  Index columns() const { return size_ - extra_rows_; }
  /// The number of conditions that W(lambda) x = 0 puts on lambda.
  Index conditions() const { return extra_rows_ + 1; }
  Index parameters() const { return parameters_; }
  /// Whether it is square and has the terms of the first constructor.
  bool is_linear() const { return is_linear_; }
  /// Whether all terms are monomials.
  bool is_polynomial() const { return is_polynomial_; }
  Index terms() const { return length(matrices_); }
  const Term &term(Index l) const { return terms_[l]; }
  const Vector<Coefficient> &matrices() const { return matrices_; }
  const Coefficient &matrix(Index l) const { return matrices_[l]; }
  /// A bound on the 2-norm of M_l.
  double norm(Index l) const { return norms_[l]; }
  bool is_real() const;
  /// Whether factorisations are sparse.
  bool is_sparse() const { return solver_ != nullptr; }
  /// The expected number of entries in one factorisation.
  double factor_entries() const;
  /// The expected work of a real one, as in linalg/large_step.hpp.
  double factor_work() const;

  /// Those of W(lambda).
  template <class T>
  Vector<T> weights(const Vector<T> &lambda) const {
    Vector<T> list(terms_.size(), 1.0);
    for (Index l = 1; l < terms(); ++l)
      list[l] = -(is_linear_ ? lambda[l - 1] : terms_[l].value(lambda));
    return list;
  }
  /// Those of its derivative by lambda_j.
  template <class T>
  Vector<T> slopes(const Vector<T> &lambda, Index j) const {
    Vector<T> list(terms_.size());
    for (Index l = 1; l < terms(); ++l)
      list[l] = -terms_[l].slope(lambda, j);
    return list;
  }
  /// Those of its derivative in a direction.
  template <class T>
  Vector<T> slopes(const Vector<T> &lambda, const Vector<T> &direction) const {
    Vector<T> list(terms_.size());
    for (Index l = 1; l < terms(); ++l)
      for (Index j = 0; j < parameters_; ++j)
        list[l] -= direction[j] * terms_[l].slope(lambda, j);
    return list;
  }
  /// The most that each weight changes, to first order, when no lambda_j moves by more than
  /// offsets[j]. For a monomial it holds wherever the magnitudes of the parameters are below
  /// `sizes`.
  Vector<double> variations(const Tuple &lambda, const Vector<double> &sizes,
                            const Vector<double> &offsets) const;
  /// The magnitudes of the weights, of which their errors are epsilon times. That of a steep
  /// function includes what the rounding of lambda itself does to it.
  Vector<double> uncertain_sizes(const Tuple &lambda) const;
  /// The derivatives of a linear function of W(lambda) that has the value forms[l] at M_l.
  template <class T>
  Vector<T> gradient(const Vector<T> &lambda, const Vector<T> &forms) const {
    Vector<T> list(parameters_);
    for (Index j = 0; j < parameters_; ++j)
      for (Index l = is_linear_ ? j + 1 : 1; l < (is_linear_ ? j + 2 : terms()); ++l)
        list[j] -= forms[l] * terms_[l].slope(lambda, j);
    return list;
  }

  /// op(sum_l sizes[l] |M_l|) x
  Vector<double> envelope(const Vector<double> &sizes, const Vector<double> &x, Op op) const;
  /// The combination without cancellation, sum_l |weights[l]| |M_l|, and without the zero columns
  /// of a rectangular equation.
  Matrix<double> envelope(const Tuple &weights) const;
  /// The most that y^H (combination) x changes when each entry of each matrix changes by its
  /// rounding error. Every error estimate comes from this one (Higham and Higham, SIMAX 20).
  template <class T>
  double rounding(const Vector<T> &weights, const Vector<T> &y, const Vector<T> &x) const {
    const Vector<double> image = envelope(magnitudes(weights), magnitudes(x), Op::none);
    double sum = 0;
    for (Index k = 0; k < size_; ++k)
      sum += magnitude(y[k]) * image[k];
    return epsilon * sum;
  }

  /// The columns op(M_l) x, for Op::none or Op::adjoint.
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
  /// The combination may be singular. A rectangular one needs T = Complex. The result must not
  /// outlive the equation.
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
  void analyse();
  void plan_sparse_factorization();
  template <class T>
  void assemble(const Vector<T> &weights, Matrix<T> &sum) const;
  template <class T>
  Vector<T> sparse_values(const Vector<T> &weights) const;

  Vector<Coefficient> matrices_;
  Vector<Term> terms_;
  Index size_, parameters_, extra_rows_ = 0;
  bool is_linear_ = true, is_polynomial_ = true;
  Vector<double> norms_;
  std::shared_ptr<const Pattern> pattern_; ///< the union of the matrices' patterns and the diagonal
  Vector<Vector<std::int32_t>> positions_; ///< of each matrix's entries, in their columns of that
  std::unique_ptr<SparseSolver> solver_;
  using Pools = std::tuple<LuPool<double>, LuPool<Complex>>;
  std::unique_ptr<Pools> pools_ = std::make_unique<Pools>();
};

/// The conditions add up to the number of parameters. Only the first equation may be rectangular.
using System = Vector<Equation>;

bool is_real(const System &system);
bool is_linear(const System &system);
/// Whether all terms are monomials.
bool is_polynomial(const System &system);
/// max_i |W_i x_i| / sum_l |f_l| |M_il| for unit vectors; on the left side for Op::adjoint.
double backward_error(const System &system, const Tuple &value, const Factors &vectors,
                      Op side = Op::none);
/// The order of the Delta matrices of a linear problem, as a double because it overflows integers.
double tensor_size(const System &system);

/// (first, sign * rest...)
template <class T>
Vector<T> joined(double first, double sign, const Vector<T> &rest) {
  Vector<T> weights(rest.size() + 1, first);
  for (std::size_t j = 0; j < rest.size(); ++j)
    weights[j + 1] = sign * rest[j];
  return weights;
}
/// The weights of a linear W(lambda).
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
