// One attempt of the dense method: a census, and the pairs that fill it.
#pragma once

#include "methods/dense/extraction.hpp"
#include "methods/dense/zoom.hpp"

#include <map>

namespace meptt::dense {

/// The first survey is the evidence. Later ones, in other units, only find pairs for it.
class Listing {
public:
  /// Both may throw Stop.
  Listing(Context &context, Random &random);
  /// Adds the pairs of every cluster that may be wanted to the found set, which must be empty.
  void fill();
  /// Then adds those of the other clusters, as far as that needs no closer look.
  void take_rest();

  const verify::Census &census() const { return survey_.census; }

private:
  bool may_be_wanted(Index c) const { return least_[c] <= context_.found.reach(); }
  bool is_worth_a_zoom(Index c) const;
  void take_clusters(const Vector<Index> &batch);
  void take_from(const Survey &closer);
  void offer(Pairs pairs, Index earlier);
  void keep(Pairs pairs);
  void sharpen(Eigenpair &pair);

  Context &context_;
  Random &random_;
  Survey survey_;
  Extraction extraction_;
  Zoom zoom_;
  Vector<double> least_; ///< of each cluster: the least distance of a member
  Vector<char> taken_;   ///< of each cluster: whether TRQI has been tried on it
  Vector<Index> open_;   ///< the clusters that need a closer look
  verify::Census::Assignment assignment_;
  std::map<Vector<double>, Rescaled> rescaled_;
};

} // namespace meptt::dense
