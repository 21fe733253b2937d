// From the clusters of a survey to eigenpairs.
#pragma once

#include "mep/context.hpp"
#include "methods/dense/survey.hpp"

namespace meptt::dense {

/// Pairs in the units of the context. The copies of a tuple are adjacent.
using Pairs = Vector<Eigenpair>;

/// Its members may be called from any thread.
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
};

} // namespace meptt::dense
