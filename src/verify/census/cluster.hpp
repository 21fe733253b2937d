// A set of eigenvalues of the Delta matrices that rounding does not tell apart.
#pragma once

#include "linalg/matrix.hpp"
#include "mep/eigenpair.hpp"

namespace meptt::verify {

/// With a regular combination D of the Deltas, the matrices D^-1 Delta_l commute. Their joint
/// eigenvalues gamma_0..gamma_m are the homogeneous form of a tuple: lambda_j = gamma_{j+1} /
/// gamma_0. The members of a cluster are sensitive, but the traces of its blocks and of their
/// powers are not.
struct Cluster {
  Vector<Matrix<Complex>> blocks; ///< each D^-1 Delta_l on the invariant subspace, k x k
  Vector<double> noise;           ///< the error of each block, in norm
  Vector<Complex> keys;           ///< the k eigenvalues of the combination that sorted the clusters
  double key_radius = 0;          ///< about their mean, errors included
  Tuple mean;                     ///< of each gamma_l
  Vector<double> radius;          ///< about that mean, errors included
  Index mirror = -1; ///< in a real problem, the cluster of the conjugates, if that goes first
  /// Restricting a singular pencil to its rank adds eigenvalues.
  enum class Origin { problem, restriction, unknown } origin = Origin::problem;

  Index size() const { return length(keys); }
  /// Sets mean and radius from the blocks.
  void measure();
  /// Whether gamma_0 is clearly not 0 for any member.
  bool is_finite() const;
  /// The number of independent eigenvectors, if it is one point.
  Index eigenvectors() const;
};

/// Whether the conjugate of each key is a key too.
inline bool has_own_conjugates(const Vector<Complex> &keys) {
  return std::all_of(keys.begin(), keys.end(), [&](Complex key) {
    return std::find(keys.begin(), keys.end(), std::conj(key)) != keys.end();
  });
}

/// An eigenvalue that is known more accurately, in the homogeneous form of the cluster's census.
struct Member {
  Tuple gamma;
  Vector<double> error;
  Index multiplicity = 1;
};

/// What is left of a cluster without its known members.
class Remainder {
public:
  Remainder(const Cluster &cluster, const Vector<Member> &known);

  Index size() const { return size_; }
  /// Whether the power sums of gamma_0 are those of infinite eigenvalues alone.
  bool is_infinite() const;
  /// Whether the power sums of all gamma_l are those of one multiple eigenvalue, at mean().
  bool is_one_point() const;
  /// Whether block l is accurate enough for these two tests.
  bool is_accurate(Index l) const;
  /// Whether both tests apply and fail.
  bool is_scattered() const;
  const Tuple &mean() const { return mean_; }
  Vector<double> mean_error() const;

private:
  bool is_concentrated(Index l, Complex point) const;

  const Cluster &cluster_;
  Vector<Member> known_;
  Index size_;
  Tuple mean_;
};

} // namespace meptt::verify
