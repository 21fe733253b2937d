// Which census to take next, after one that left eigenvalues unexplained.
#pragma once

#include "verify/census/census.hpp"

#include <deque>

namespace meptt::dense {

/// A cluster of tiny or huge values comes apart in units of its own size, so those come first. Then
/// come other random combinations, and the other formulations that cost little more.
class Setups {
public:
  /// The formulations are not empty, and the quickest is first.
  Setups(const System &system, Vector<linearize::Formulation> formulations, const Control &control);

  /// Nothing if no further census is worth its time.
  std::optional<verify::Setup> next();
  /// Learns from the latest census. `isolated` values are known by now, and `missing` are not.
  void record(const verify::Census &census, const Vector<Index> &open_clusters, Index isolated,
              Index missing);
  verify::ExactCount &exact_count(const verify::Setup &setup);

  /// Whether a census is so quick that it is repeated on a mere chance of gain.
  bool are_cheap() const;

private:
  Vector<linearize::Formulation> formulations_;
  std::deque<verify::ExactCount> exact_counts_;
  Vector<verify::Setup> taken_;
  std::deque<verify::Setup> rescaled_, others_;
  bool is_rest_infinite_ = false; ///< the first census doubted only what it took for infinite
  Index isolated_ = 0;
  Index fruitless_ = 0; ///< censuses in a row that have isolated nothing new
};

} // namespace meptt::dense
