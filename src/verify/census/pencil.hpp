// The Delta matrices of a small problem, as one regular pencil.
#pragma once

#include "linalg/dense_lu.hpp"
#include "mep/equation.hpp"
#include "support/random.hpp"
#include "verify/census/reflection.hpp"

#include <optional>

namespace meptt::verify {

/// Delta_0..Delta_m with their rows and columns equilibrated, and the pencil (K, D) of two random
/// combinations of them, so that different tuples, finite or not, get different eigenvalues. If
/// every combination is singular, all are restricted to the range and the row space of D
/// (Hochstenbach, Mehl and Plestenjak, part II). That keeps the regular eigenvalues, and adds
/// others, which `right_excess` or `left_excess` do not annihilate.
template <class T>
struct Pencil {
  Pencil(const System &system, bool may_halve, Random &random);
  /// From matrices that are formed already, with errors of the norm `level`. It has no tensor().
  Pencil(Vector<Matrix<T>> formed, double level, Random &random);

  Index order() const { return deltas[0].rows(); }
  Matrix<T> combination(const Vector<double> &weights) const;
  /// An eigenvector of the pencil as one of the Delta matrices; a left one for Op::adjoint.
  Vector<Complex> tensor(In<Complex> x, Op side) const;

  Vector<Matrix<T>> deltas;
  Vector<double> denominator, numerator; ///< the weights of D and K
  std::optional<DenseLu<T>> lu;          ///< of D
  Vector<double> noise;                  ///< the rounding errors of each Delta, in norm
  std::optional<Reflection> reflection;  ///< with it, D is even and regular
  Index corank = 0;
  Matrix<T> right_excess, left_excess; ///< what the restriction cut off K and K^H; corank rows

private:
  void form(const System &system);
  void make_regular(Random &random);
  double choose_denominator(Random &random);
  void restrict_to_rank();

  Vector<double> rows_, columns_;
  Matrix<T> range_, row_space_;
};

/// a x, for an a that may be mostly zero.
template <class T>
Matrix<Complex> sparse_times(const Matrix<T> &a, const Matrix<Complex> &x);

/// The 2-norm of the rounding errors in a matrix. They spread over all of its directions.
double rounding_noise(double frobenius, Index order);

/// sum_l |weights[l]| noise[l]
double combined_noise(const Vector<double> &noise, const Vector<double> &weights);

} // namespace meptt::verify
