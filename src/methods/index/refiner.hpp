// TRQI for the tuples of a definite problem, whatever their size and however close together.
#pragma once

#include "mep/scaling.hpp"
#include "verify/definite/definite_problem.hpp"

#include <map>
#include <mutex>

namespace meptt::index {

/// A guess at one of `count` tuples that lie within `width` of it.
struct ClusterGuess {
  Guess guess;
  Index count = 1;
  double width = 0;
};

class Refiner {
public:
  /// The arguments outlive this.
  Refiner(const definite::DefiniteProblem &problem, Context &context);

  /// From vectors in standard form. Where it can, it gives left vectors too, which spare an
  /// accurate guess all factorisations.
  Guess guess(const definite::Point &value, const Factors &vectors) const;

  /// In parallel. For each cluster, the pairs that were reached: from the guess, and from the
  /// vectors that are orthogonal to its pair's and nearly null vectors too.
  Vector<Vector<Eigenpair>> refine(const Vector<ClusterGuess> &clusters);

private:
  Vector<Eigenpair> refine_in(const System &system, const ClusterGuess &cluster);
  Vector<Eigenpair> refine_rescaled(const Rescaled &own, const ClusterGuess &cluster);
  Vector<Eigenpair> refine_huge(const ClusterGuess &cluster);

  const definite::DefiniteProblem &problem_;
  Context &context_;
  std::atomic<Index> refinements_ = 0;
  std::optional<Rescaled> ungraded_; ///< if the vectors of some equation grow exponentially
  std::mutex mutex_;
  std::map<double, Rescaled> rescaled_; ///< for huge tuples, by unit
};

} // namespace meptt::index
