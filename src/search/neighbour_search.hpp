// Finding the pairs near the target from the pairs found so far.
#pragma once

#include "search/neighbours/prediction.hpp"

namespace meptt {

/// Best first: expands the found pair nearest to the target into predictions of its neighbours, and
/// refines those that may be nearer than the next pair. It assumes no definiteness.
class NeighbourSearch {
public:
  explicit NeighbourSearch(Context &context) : context_(context) {}

  /// Takes up the pairs that others have added, and searches until everything within reach is
  /// expanded and the wanted pairs have not changed for long. Returns whether they changed at all.
  bool run();
  /// The nearest found pairs and predictions, as material for the sweeps.
  Vector<Guess> hints(Index count) const;

private:
  bool take_up_new_pairs();
  bool is_finished() const;
  void expand_nearest();
  void refine_nearest();
  Guess guess_for(const neighbours::Prediction &prediction) const;

  Context &context_;
  std::multimap<double, Index> unexpanded_;                   ///< by distance
  std::multimap<double, neighbours::Prediction> predictions_; ///< by distance
  Index taken_up_ = 0;
  double reach_ = infinity;                ///< before the latest pairs came
  Index expansions_ = 0, last_change_ = 0; ///< the latter in expansions
  Index refined_ = 0, astray_ = 0;         ///< predictions, and those that ended elsewhere
};

} // namespace meptt
