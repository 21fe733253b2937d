// Matrices that play the part of the operator determinants.
#pragma once

#include "linalg/matrix.hpp"
#include "linalg/residue.hpp"
#include "mep/rounding.hpp"

namespace meptt::linearize {

/// Every solution has a z with Delta_{j+1} z = lambda_j Delta_0 z, and the regular eigenvalues of
/// these pencils are those of the problem, with their multiplicities. They have one shape, which
/// need not be square if the problem has curves of solutions, finite or at infinity.
template <class T>
struct Deltas {
  Vector<Matrix<T>> matrices;
  double noise = 0;            ///< the error of each, in norm
  bool ranks_are_clear = true; ///< every rank that was chosen on the way had a clear gap

  Index rows() const { return matrices[0].rows(); }
  Index columns() const { return matrices[0].cols(); }
};

template <class T>
inline constexpr bool is_exact = std::is_same_v<T, Residue>;

/// The number of sizes, in falling order, that are not rounding errors of about `level`. Clears
/// `ranks_are_clear` unless there is a gap above those. Earlier steps magnify the errors, often a
/// hundredfold, so the margins are wider than elsewhere.
inline Index rank_above(const Vector<double> &sizes, double level, bool &ranks_are_clear) {
  constexpr double largest_zero = 3 * clear_margin * clear_margin;
  constexpr double least_gap = clear_margin * clear_margin * clear_margin;
  const Index rank = std::count_if(sizes.begin(), sizes.end(),
                                   [&](double size) { return size > largest_zero * level; });
  const double zero = std::max(rank < length(sizes) ? sizes[rank] : 0, clear_margin * level);
  ranks_are_clear = ranks_are_clear && (rank == 0 || sizes[rank - 1] > least_gap * zero);
  return rank;
}

} // namespace meptt::linearize
