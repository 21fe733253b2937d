// What a solve returns, in the user's own units.
#pragma once

#include "mep/eigenpair.hpp"
#include "solve/sensitivity.hpp"
#include "support/statistics.hpp"
#include "verify/verdict.hpp"

#include <optional>
#include <string>

namespace meptt {

/// The values are those of the C interface.
enum class Ending { complete = 0, fewer_found = 1, stopped = 2 };

struct Result {
  Vector<Index> sizes;     ///< the columns of each equation
  Index extra_rows = 0;    ///< m - 1 for a rectangular problem, which has one equation
  Vector<Eigenpair> pairs; ///< in the order that the question gives
  /// The other pairs that were found, nearest first, if Options::keeps_spare. A count needs them.
  Vector<Eigenpair> spare;
  Vector<char> certified;                     ///< for each pair, or empty if no proof was tried
  std::optional<Sensitivities> sensitivities; ///< for the pairs of a matrix problem
  Ending ending = Ending::complete;
  Claim claim{};
  bool singular = false;          ///< the problem also has curves of solutions
  bool has_multi_indices = false; ///< every pair has one
  std::string method, reason;
  std::string warning; ///< how the list may mislead although it is right; usually empty
  Statistics statistics;

  /// Appends to the reason.
  void explain(std::string_view part) {
    if (!part.empty())
      reason.append(reason.empty() ? "" : "; ").append(part);
  }
};

} // namespace meptt
