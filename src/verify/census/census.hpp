// The account of all eigenvalues of a small problem: finite ones with their algebraic
// multiplicities, infinite ones, and the singular part.
#pragma once

#include "mep/eigenvalue.hpp"
#include "verify/census/exact_count.hpp"
#include "verify/census/spectrum.hpp"
#include "verify/verdict.hpp"

namespace meptt::verify {

/// The clusters of one spectrum of the Delta matrices, against which a list of eigenvalues is
/// checked. Its members take and give tuples in the units of the system.
class Census {
public:
  /// `exact` must be that of the same system and formulation. May throw Stop.
  Census(const System &system, Setup setup, ExactCount &exact, Random &random,
         const Control &control);

  const Setup &setup() const { return setup_; }
  const linearize::Formulation &formulation() const { return *setup_.formulation; }
  /// Whether the pencil is singular, as given or up to rounding.
  bool may_be_singular() const { return spectrum_.is_singular; }
  const DeltaSpectrum &spectrum() const { return spectrum_; }
  const Vector<Cluster> &clusters() const { return spectrum_.clusters; }

  /// The tuple of a homogeneous one with these errors.
  Eigenvalue tuple_of(const Tuple &gamma, const Vector<double> &error) const;
  /// The mean of a finite cluster, with its radius as the error.
  Eigenvalue centre(const Cluster &cluster) const { return tuple_of(cluster.mean, cluster.radius); }
  /// A lower bound on query.distance over the cluster.
  double least_distance(const Cluster &cluster, const Query &query) const;
  Member member(const Eigenvalue &value) const;
  bool contains(const Cluster &cluster, const Member &member) const;

  /// Eigenvalues, each in the tightest cluster that contains it and has room for it.
  struct Assignment {
    Vector<Vector<Member>> members; ///< of each cluster
    Vector<Index> taken;            ///< the sum of their multiplicities
    Vector<Index> places;           ///< the cluster of each eigenvalue so far; -1 if it fits none
  };
  /// The tightest cluster that contains the member, and has room for it if `filled` is given; or
  /// -1.
  Index place(const Member &member, const Assignment *filled = nullptr) const;
  /// The number of clusters that contain it.
  Index containing(const Member &member) const;
  /// A multiple value may be shared among the clusters that contain it.
  bool has_room(const Eigenvalue &value, Assignment assignment) const;
  /// Takes in the eigenvalues that were appended since the last call.
  void assign(const Vector<Eigenvalue> &values, Assignment &assignment) const;

  /// Whether the matrices, taken as exact, have more finite eigenvalues than the list and the
  /// clusters show.
  bool hides_finite_values(const Vector<Eigenvalue> &values) const;
  /// Whether each cluster that is not infinite is exactly one of their eigenvalues.
  bool are_clusters_points() const;
  /// Whether they have just as many distinct ones, so that each multiple one is exactly multiple.
  bool has_exact_multiplicities(const Vector<Eigenvalue> &values) const;

  /// EXHAUSTIVE if the list holds every finite eigenvalue up to the distance `reach`.
  Verdict examine(const Vector<Eigenvalue> &values, const Query &query, double reach) const;

private:
  struct Account;
  Index put(Member member, Assignment &assignment) const;
  /// Without a query, nothing is wanted.
  Account account(const Vector<Eigenvalue> &values, const Query *query = nullptr,
                  double reach = 0) const;
  std::string doubt_about_rest(const Account &sums, const Vector<Eigenvalue> &values) const;
  Index hidden_by_grading() const;

  const System &system_;
  Setup setup_;
  ExactCount &exact_;
  const Control &control_;
  DeltaSpectrum spectrum_;
  mutable std::optional<Index> hidden_by_grading_;
  mutable std::optional<bool> are_clusters_points_;
};

} // namespace meptt::verify
