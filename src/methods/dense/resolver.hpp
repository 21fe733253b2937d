// From the clusters of a census to eigenvalues.
#pragma once

#include "mep/doubled_corrector.hpp"
#include "mep/kernel.hpp"
#include "verify/census/census.hpp"

namespace meptt::dense {

using verify::Cluster;
using verify::Remainder;

/// The largest error, relative to max(|lambda_j|, 1).
inline double relative_error(const Eigenvalue &tuple) {
  double largest = 0;
  for (Index j = 0; j < length(tuple.value); ++j)
    largest = std::max(largest, tuple.error[j] / std::max(std::abs(tuple.value[j]), 1.0));
  return largest;
}

/// How far a computed tuple is from the next one in floating point.
inline Vector<double> resolution_of(const Tuple &value) {
  return Vector<double>(value.size(), epsilon * extent(value) + least_size);
}

/// What is known of the problem itself, and so holds for any census.
struct Findings {
  Vector<Eigenvalue> isolated;
  /// Limits of the corrector that the matrices do not isolate: members of a ring, points of a
  /// curve, or simple values within each other's errors.
  Vector<Limit> ill_conditioned;
};

/// Fills each cluster in three steps, of which each takes what the one before has left:
/// 1. values that the corrector reaches and the matrices isolate, however huge or close they are;
/// 2. one multiple value, if the rest has the power sums of one;
/// 3. ill-conditioned values, if doubled precision tells as many apart as there are left.
class Resolver {
public:
  Resolver(const Context &context, const verify::Census &census, Findings &findings);

  /// Resolves the clusters that may hold a wanted value, nearest first, or all of them. With
  /// `prefers_simple`, step 3 comes before step 2. May throw Stop.
  void resolve(bool takes_all, bool prefers_simple);
  /// Gives each value that is exactly multiple the error of its cluster's mean.
  void narrow_exact_multiples();

  const Vector<Eigenvalue> &values() const { return values_; }
  /// The distance up to which values are wanted.
  double reach() const;
  /// Whether the corrector has reached a wanted value among those that pass for infinite.
  bool leaves_finite_value() const;
  /// The clusters that were tried, and are not filled.
  Vector<Index> open_clusters() const;

private:
  Remainder rest(Index c) const;
  Index most_vectors(Index multiplicity) const;
  bool is_new(const Eigenvalue &value) const;
  void add(Eigenvalue value);

  void take_clusters(const Vector<Index> &batch);
  std::optional<Eigenvalue> correct_directly(Index c) const;
  void take_members(Index c);
  bool take_centre(Index c);
  bool take_exact_point(Index c);
  bool take_mean(Index c, Eigenvalue mean, Vector<double> error);
  bool take_limit(Index c, const Tuple &start);
  bool take_isolated(Index c, const Tuple &centre, const Vector<double> &offset);
  void take_deflated(Index c);
  void take_one_point(Index c);
  void take_ill_conditioned(Index c);

  const Context &context_;
  const System &system_;
  const verify::Census &census_;
  Findings &findings_;
  Vector<Eigenvalue> values_;
  verify::Census::Assignment assignment_;
  Vector<char> is_tried_; ///< of each cluster
  bool prefers_simple_ = false;
};

} // namespace meptt::dense
