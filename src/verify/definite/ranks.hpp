// Which eigenvalue of each whole W_i(lambda) is 0.
#pragma once

#include "verify/definite/count.hpp"
#include "verify/definite/low_spectrum.hpp"

namespace meptt::definite {

struct RankRange {
  Index first, end;
};

/// A range for each index.
struct IndexBox {
  Vector<RankRange> ranges;

  bool contains(const MultiIndex &indices) const;
  /// A double, since it may overflow an integer.
  double volume() const;
};

inline TupleEstimate estimate_of(const Eigenpair &pair) {
  return {pair.multi_index, vector_cast<double>(pair.value)};
}

/// Threads may use the const members at once.
class Ranks {
public:
  /// The arguments outlive this.
  Ranks(const DefiniteProblem &problem, const Hints &hints, Control &control);

  /// The number of eigenvalues of W_i(lambda) below `level`. Empty if it could not be told.
  std::optional<Index> below(Index i, const Point &lambda, double level = 0) const;

  /// The multi-indices whose tuples rounding cannot part from the pair's. Empty if its own is not
  /// among them.
  std::optional<IndexBox> copies(const Eigenpair &pair) const;
  /// Whether the equations give a tuple its multi-index, if its parameters have these errors.
  bool confirms(const TupleEstimate &tuple, const Vector<double> &errors) const;

  /// Whether the collocated equations give these tuples their multi-indices, and have no complex
  /// eigenvalue up to there. For m > 1 the k-th vector must change sign k times, as that of a
  /// Sturm-Liouville operator does; it refuses one that does so more often. The whole spectrum is
  /// tested where a vector does so less often, and at the tuples that are extreme in a parameter or
  /// in the equation's index.
  bool confirm_collocated(const Vector<TupleEstimate> &tuples) const;

private:
  bool oscillates_clearly(Index i, const TupleEstimate &tuple) const;
  /// The ranks of the eigenvalues of W_i that may lie within a radius of 0. That grows from `least`
  /// while rounding hides them, and up to `most` while they lack the tuple's index.
  std::optional<RankRange> near_zero(Index i, const TupleEstimate &tuple, double least,
                                     double most) const;
  /// The ranks of the eigenvalues of the whole W_i within `radius` of the one with the tuple's
  /// index. Empty if that one is not 0, or one up to there is complex.
  std::optional<RankRange> collocated_copies(Index i, const TupleEstimate &tuple,
                                             double radius) const;

  const StandardForms &equations_;
  const Hints &hints_;
  Control &control_;
  Vector<std::unique_ptr<LowSpectrum>> spectra_; ///< null unless the equation is collocated
};

} // namespace meptt::definite
