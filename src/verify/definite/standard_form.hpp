// Equations whose eigenvalues can be counted.
#pragma once

#include "mep/rounding.hpp"
#include "support/thread_pool.hpp"
#include "verify/definite/hermitian_solver.hpp"
#include "verify/definite/structure.hpp"

namespace meptt::definite {

using Point = Vector<double>; ///< a real tuple

/// The relative change of an entry within which rounding leaves two eigenvalues unparted.
inline constexpr double entry_error = clear_margin * epsilon;

/// The weights of W(lambda) - shift G in a standard form.
template <class T = double>
Vector<T> shifted_at(Point lambda, double shift) {
  lambda.push_back(shift);
  return vector_cast<T>(at(lambda));
}

/// An equation with one more matrix, the metric G: a combination of its B matrices that is positive
/// definite, with a diagonal of ones. Index k means that the k-th smallest eigenvalue of
/// W(lambda) x = mu G x is 0. The sign of the equation is the one that gives A a positive trace, so
/// a differential equation counts from its smooth end.
class StandardForm {
public:
  /// `metric` is empty for the identity.
  StandardForm(Transformed transformed, std::optional<Coefficient> metric);
  StandardForm(const StandardForm &) = delete;
  StandardForm &operator=(const StandardForm &) = delete;

  Index size() const { return equation.size(); }
  /// m, without the shift.
  Index parameters() const { return equation.parameters() - 1; }
  const Coefficient &metric() const { return equation.matrix(equation.parameters()); }
  /// Unless the structure is `collocated`.
  const HermitianSolver &solver() const { return *solver_; }

  /// The number of eigenvalues below `shift`, from the whole matrices. Empty where rounding hides
  /// it, and for the structure `collocated`.
  std::optional<Index> count_below(const Point &lambda, double shift = 0) const;
  /// The same after a change of A that outweighs any change of its entries by `entry_error` times
  /// their sizes. For side -1 it counts the eigenvalues that are below `shift` whatever rounding
  /// does to them, and for side 1 all that it might bring there.
  std::optional<Index> bound_below(const Point &lambda, double shift, int side) const;
  /// How far from 0 the eigenvalue of W(lambda) with about this vector may lie: by its residual,
  /// and by `entry_error` |z|^T |W| |z|.
  double error_near_zero(const Point &lambda, const Vector<Complex> &z) const;
  /// About the largest of these errors for any vector, beside a share of the eigenvalue itself. A
  /// positive diagonal adds only such a share, so a penalty does not count.
  double largest_error() const;

  const Structure structure;
  const bool has_diagonal_b;      ///< G is then the identity
  const Matrix<double> diagonals; ///< n x (m + 1)
  const Equation equation;
  const Coordinates coordinates;
  const double largest_finite; ///< see Transformed

private:
  /// For a diagonal form: what its basis leaves off the diagonal in row k of W(lambda).
  double off_diagonal(const Point &lambda, Index k) const;

  double neglected_;
  Vector<double> summed_; ///< see Transformed
  std::unique_ptr<HermitianSolver> solver_;
  mutable std::once_flag has_dominant_;
  mutable Vector<double> dominant_; ///< for bound_below, which most solves never call
};

using StandardForms = Vector<std::unique_ptr<const StandardForm>>;

/// Refuses a problem that is plainly not definite.
StandardForms standard_forms(const System &system, ThreadPool &pool);

/// The m x (m + 1) means of the diagonals: a typical row [a_i, b_i1..b_im] for each equation.
Matrix<double> central_rows(const StandardForms &equations);

/// For an equation whose last matrix is G: a shift s that makes the pivots of A + s G positive, and
/// is about as small as the gaps of its spectrum allow. Refuses if there is none. A Hermitian
/// equation brings its solver.
double positive_shift(const Equation &equation, Index i, const HermitianSolver *solver = nullptr);

/// The size of an ordinary row of A: the median, unless that is a penalty. Positive.
double ordinary_row(const Coefficient &a);

} // namespace meptt::definite
