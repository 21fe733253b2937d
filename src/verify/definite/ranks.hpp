// Which eigenvalue of each whole W_i(lambda) is 0.
#pragma once

#include "verify/definite/count.hpp"
#include "verify/definite/low_spectrum.hpp"

namespace meptt::definite {

/// Threads may use the const members at once.
class Ranks {
public:
  /// The arguments outlive this.
  Ranks(const DefiniteProblem &problem, const Hints &hints, Control &control);

  /// The number of eigenvalues of W_i(lambda) below `level`. Empty if it could not be told.
  std::optional<Index> below(Index i, const Point &lambda, double level = 0) const;

  /// The multiplicity of a tuple whose parameters have these errors. 0 if the equations deny it
  /// its multi-index.
  Index multiplicity(const Sighting &tuple, const Vector<double> &errors) const;

  /// Whether the collocated equations give these tuples their multi-indices, and have no complex
  /// eigenvalue up to there. For m > 1 the k-th vector must change sign k times, as that of a
  /// Sturm-Liouville operator does; it refuses one that does so more often. The whole spectrum is
  /// tested where a vector does so less often, and at the tuples that are extreme in a parameter or
  /// in the equation's index.
  bool confirm_collocated(const Vector<Sighting> &tuples) const;

private:
  bool oscillates_clearly(Index i, const Sighting &tuple) const;
  /// The number of eigenvalues of the whole W_i within `radius` of the one with the tuple's index.
  /// 0 if that one is not 0, or one up to there is complex.
  Index collocated_copies(Index i, const Sighting &tuple, double radius) const;

  const StandardForms &equations_;
  const Hints &hints_;
  Control &control_;
  Vector<std::unique_ptr<LowSpectrum>> spectra_; ///< null unless the equation is collocated
};

} // namespace meptt::definite
