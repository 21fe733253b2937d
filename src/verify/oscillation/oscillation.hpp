// The count of a definite system of differential equations, by Klein's oscillation theorem.
//
// The height of a mode, trend * lambda_p, rises with each of its numbers of zeros. So a list is
// complete if, on each line of the lattice of multi-indices, the modes just before and just after
// the listed ones lie outside the wanted range. Those are the witnesses.
#pragma once

#include "verify/oscillation/signs.hpp"
#include "verify/verdict.hpp"

#include <map>

namespace meptt::oscillation {

/// Where a solver says that the mode of a multi-index lies.
struct Witness {
  Point<double> point;
  /// For each equation, the step that turns its angle by 1 and leaves the others as they are.
  Vector<Point<double>> turns;
  Vector<double> uncertainty; ///< of each equation's angle
  /// For each equation, whether it has too few zeros even at the edge of its continuum. The point
  /// then lies on that edge, and is no mode.
  Vector<bool> unbound;

  bool is_mode() const { return std::find(unbound.begin(), unbound.end(), true) == unbound.end(); }
};

/// The multi-indices that differ only in one entry. Those with first..last-1 there are listed.
struct ListedRun {
  Index first = 0, last = 0;
  const Witness *before = nullptr, *after = nullptr; ///< for first - 1, if there is one, and last
};

/// A line may be left out if one before it lies wholly above the range.
struct Enclosure {
  Index parameter = 0, axis = 0;
  double lowest = 0, highest = 0;          ///< the range of heights
  std::map<MultiIndex, ListedRun> lines{}; ///< by their multi-index with 0 on the axis
};

/// Whether a witness lies on the edge of a continuum that covers all greater multi-indices.
bool ends_spectrum(const Equations &equations, const Witness &witness, Index parameter);

/// Counted if the lines hold every mode in the range. May throw Stop.
verify::Verdict examine(const Equations &equations, const Signs &signs, const Enclosure &enclosure,
                        const Control &control);

/// Counted if the witness is the mode of this multi-index, or shows that there is none.
verify::Verdict examine(const Equations &equations, const Signs &signs, const MultiIndex &index,
                        const Witness &witness, const Control &control);

/// For an empty list, in a region that does not meet the real axis.
verify::Verdict examine_off_axis(const Signs &signs);

} // namespace meptt::oscillation
