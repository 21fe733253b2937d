// Ranks and eigenvalue counts without rounding errors, by elimination modulo a prime.
#pragma once

#include "linalg/null_space.hpp"
#include "linalg/residue.hpp"

#include <functional>

namespace meptt {

/// The null space of the transpose of `rows`. Calls `step` now and then, which may throw.
NullBasis<Residue> exact_null_basis(const Matrix<Residue> &rows, const std::function<void()> &step);

/// What is left of a pencil K - t E, of any shape, without its singular part and its infinite
/// eigenvalues.
struct RegularPart {
  Matrix<double> matrix; ///< representatives; its eigenvalues are the finite ones of the pencil
  Index corank = 0;      ///< the columns of the pencil less its normal rank

  /// With their algebraic multiplicities.
  Index count() const { return matrix.rows(); }
  Index distinct_values() const;
};

/// By the staircase method, in O(N^3) operations.
RegularPart regular_part(const Matrix<Residue> &k, const Matrix<Residue> &e,
                         const std::function<void()> &step);

} // namespace meptt
