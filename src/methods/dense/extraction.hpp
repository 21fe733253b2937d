// From the clusters of a survey to eigenpairs.
#pragma once

#include "mep/context.hpp"
#include "methods/dense/survey.hpp"

namespace meptt::dense {

/// Pairs in the units of the context. The copies of a tuple are adjacent.
using Pairs = Vector<Eigenpair>;

/// Threads may work on different clusters at once.
class Extraction {
public:
  Extraction(const Survey &survey, const Context &context);

  /// The members of cluster c that TRQI tells apart; with `multiples`, also those that have as many
  /// eigenvectors as their multiplicity.
  Pairs resolved(Index c, bool multiples) const;
  /// The rest of a finite cluster, if it is one eigenvalue.
  Pairs one_point(Index c, const Vector<verify::Member> &known) const;
  /// The rest of a cluster as it stands, with errors that cover what rounding leaves open.
  Pairs unresolved(Index c, const Vector<verify::Member> &known) const;
  /// The cluster whose members are the conjugates of those of c, if that is another; or -1.
  Index mirror(Index c) const { return mirrors_[c]; }

private:
  /// Where TRQI goes from each guess of a cluster, in the survey's units.
  using Limits = Vector<std::optional<Eigenpair>>;

  const Limits &limits(Index c) const;
  /// Whether two of the limits, the known members aside, are too far apart to be one value's ring.
  bool is_parted(Index c, const Vector<verify::Member> &known) const;
  Pairs simple(Index c) const;
  std::optional<Eigenpair> new_limit(const Guess &guess, const Pairs &taken) const;
  Pairs semisimple(Index c) const;
  Pairs members(Index c, bool multiples) const;
  Vector<double> widest_ring(const verify::Cluster &cluster) const;
  bool belongs(const Eigenpair &pair, Index c) const;
  std::optional<Eigenpair> with_vectors(Eigenpair tuple) const;
  Pairs for_context(Pairs pairs) const;
  Index most_copies(Index multiplicity) const;

  const Survey &survey_;
  const verify::Census &census_;
  const System &system_; ///< the survey's
  const Context &context_;
  Vector<Index> mirrors_;
  mutable Vector<Limits> limits_; ///< empty until they are needed
};

} // namespace meptt::dense
