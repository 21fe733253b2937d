// The count of a small Hermitian pencil, such as the elements of one self-adjoint equation give.
#pragma once

#include "linalg/matrix.hpp"
#include "verify/verdict.hpp"

#include <optional>

namespace meptt::oscillation {

/// An open interval of the real axis. An end may be infinite.
struct Window {
  double lower = 0, upper = 0;

  /// All up to `edge`, for one who moves in this direction.
  static Window toward(double direction, double edge) {
    return direction > 0 ? Window{-infinity, edge} : Window{edge, infinity};
  }
};

/// Whether the question wants no value outside the window, if the `pairs` are eigenvalues.
bool holds_question(const Query &query, const Vector<Eigenpair> &pairs, Window window);
/// The same, and the pairs lie inside it by more than their errors.
bool answers_in(const Query &query, const Vector<Eigenpair> &pairs, Window window);

/// a x = lambda b x, for Hermitian matrices.
template <class T>
class DefinitePencil {
public:
  /// Nothing unless b is positive definite.
  static std::optional<DefinitePencil> of(Matrix<T> a, Matrix<T> b);

  const Matrix<T> &a() const { return a_; }
  const Matrix<T> &b() const { return b_; }
  /// a - lambda b
  Matrix<T> at(double lambda) const;
  /// The number of eigenvalues below `lambda`, by inertia. Empty if that is one of them.
  std::optional<Index> below(double lambda) const;

  /// Counted if the window holds all that the question wants, and inertia finds just as many values
  /// in it as there are `pairs`. These have independent vectors.
  Claim count(const Query &query, const Vector<Eigenpair> &pairs, Window window) const;

private:
  DefinitePencil(Matrix<T> a, Matrix<T> b) : a_(std::move(a)), b_(std::move(b)) {}

  Matrix<T> a_, b_;
};

} // namespace meptt::oscillation
