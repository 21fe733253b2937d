// Tensor Rayleigh quotient iteration: Newton's method for one eigenpair.
#pragma once

#include "mep/equation.hpp"
#include "mep/found_set.hpp"
#include "support/thread_pool.hpp"

#include <optional>

namespace meptt {

struct Refinement {
  std::optional<Eigenpair> pair; ///< empty if the iteration failed, or was heading for `known`
  Index known = -1;              ///< a position in the found set
  bool maybe_multiple = false;   ///< some W_i seems to have a second null vector
  bool on_curve = false;         ///< it ended on a curve of solutions, and gives no pair
};

/// A pair is accepted when the correction to its tuple is below `tolerance` or at rounding level,
/// and the residuals on both sides are too. An infinite eigenvalue is never accepted. With `found`,
/// the iteration ends as soon as it is clearly heading for a pair in that set. A `pool` shares out
/// the factorisations.
Refinement trqi(const System &system, const Guess &guess, double tolerance,
                const FoundSet *found = nullptr, ThreadPool *pool = nullptr);

/// The tuple that minimises the residuals of the given vectors, at least locally.
Tuple fit_tuple(const System &system, const Factors &right);

/// The m x (m + 1) matrix [y_i^H M_il x_i]. Its last m columns have the determinant y^H Delta_0 x.
Matrix<Complex> rayleigh_matrix(const System &system, const Factors &left, const Factors &right);

} // namespace meptt
