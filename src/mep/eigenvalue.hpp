// An eigenvalue with its eigenspace and its multiplicity.
#pragma once

#include "mep/equation.hpp"

namespace meptt {

/// The eigenspace of a tuple is the tensor product of the null spaces of the W_i.
struct Eigenvalue {
  Eigenvalue() = default;
  /// With the pair's vectors alone.
  explicit Eigenvalue(const Eigenpair &pair);

  /// The number of independent eigenvectors. A double cannot overflow.
  double dimension() const;
  /// Up to `limit` pairs from a basis of the eigenspace: the copies of the tuple.
  Vector<Eigenpair> pairs(Index limit) const;
  /// The eigenvalue of a real problem that mirrors this one.
  Eigenvalue conjugated() const;

  Tuple value;
  Vector<double> error;   ///< of each parameter; it covers all that the tuple stands for
  Index multiplicity = 1; ///< algebraic
  Vector<Index> orders;   ///< to which each determinant vanishes, if that is known
  Vector<Matrix<Complex>> right, left; ///< bases of the null spaces, with columns of unit norm
  double backward_error = 0;
  bool real = false;
  /// The matrices alone show that just `multiplicity` eigenvalues lie within the error.
  bool is_isolated = false;
  /// It is the eigenvalue of the matrices as given to nearly full precision, whatever its error.
  bool is_accurate = false;
};

/// Completes the vectors of a pair to orthonormal bases of at most `limit` columns each. The
/// multiplicity is at least their dimension. Unless the pair is known to be multiple, its error
/// grows to cover the values that the new vectors stand for. The tuple may be `offset` away from
/// the eigenvalue.
Eigenvalue eigenspace(const System &system, const Eigenpair &pair, Index limit, double offset = 0);

/// Gives a tuple whose multiplicity and error are known its bases. For a small equation the rank is
/// decided entry by entry, so that a small row or coupling does not pass for a null vector.
Eigenvalue eigenspace_at(const System &system, Eigenvalue tuple, Index limit,
                         const Vector<double> &offset);

/// The pairs of eigenspace(), of which the first has the right vectors of `pair`.
Vector<Eigenpair> all_copies(const System &system, const Eigenpair &pair, Index limit,
                             double offset = 0);

/// Whether a curve of solutions passes through a tuple that has several eigenvectors. One of them
/// may then give a regular Jacobian, and the others belong to the curve. For linear problems.
bool lies_on_curve(const System &system, const Eigenpair &pair);

} // namespace meptt
