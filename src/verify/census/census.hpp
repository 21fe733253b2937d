// The account of all N eigenvalues of a small problem: finite ones with their algebraic
// multiplicities, infinite ones, and the singular part.
#pragma once

#include "verify/census/cluster.hpp"
#include "verify/verdict.hpp"

namespace meptt::verify {

/// The clusters of the Delta matrices, in units of their own. The members below take pairs and
/// queries in the units of the context.
class Census final : public Evidence {
public:
  Vector<Cluster> clusters;
  Vector<double> units;                  ///< the context's lambda_j over the census's
  Vector<double> denominator, numerator; ///< sum_l of these times gamma_l is 1, and the key
  Index corank = 0;                      ///< N less the normal rank

  /// The tuple of a homogeneous one, and its error; in the census's units.
  static Eigenpair tuple_of(const Tuple &gamma, const Vector<double> &error);
  /// The mean of a finite cluster, with its radius as the error.
  Eigenpair centre(const Cluster &cluster) const;
  /// A lower bound on query.distance over the cluster.
  double least_distance(const Cluster &cluster, const Query &query) const;
  Member member(const Eigenpair &pair) const;
  bool contains(const Cluster &cluster, const Member &member) const;

  /// The found pairs, each in the tightest cluster that contains it and has room for it.
  struct Assignment {
    Vector<Vector<Member>> members; ///< of each cluster
    Vector<Index> taken;            ///< the sum of their multiplicities
    Index strays = 0;               ///< pairs that fit nowhere
    Index pairs = 0;                ///< those seen so far
  };
  /// The tightest cluster that contains the member, and has room for it if `filled` is given; or
  /// -1.
  Index place(const Member &member, const Assignment *filled = nullptr) const;
  /// Takes in the pairs that were found since the last call. The copies of a tuple are adjacent.
  void assign(const FoundSet &found, Assignment &assignment) const;

  /// What a census in other units shows to be finite does not pass for infinite in this one.
  void compare_with(const Census &other);

  /// EXHAUSTIVE if every cluster that may hold a wanted value is filled by found pairs, but for
  /// members that are infinite or come from the restriction of a singular pencil.
  Verdict examine(Context &context) const override;

private:
  Index most_infinite_ = std::numeric_limits<Index>::max();
};

} // namespace meptt::verify
