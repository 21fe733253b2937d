// The corrector: Newton's method on the conditions y_i^H W_i(lambda) x_i = 0, for any terms.
#pragma once

#include "mep/trqi.hpp"

namespace meptt {

struct Correction : Refinement {
  Tuple last;           ///< where the iteration ended, with or without a pair
  Vector<double> noise; ///< what normwise errors, such as those of the factors, move it by
  double condition = 0; ///< of that tuple, under relative changes of the B_ij
};

/// As trqi(), but it takes any tuple at which the residuals vanish: one on a curve, and one that
/// stands for an infinite eigenvalue, too. Its errors are of first order. The equations must be
/// square.
Correction correct(const System &system, const Guess &guess, double tolerance,
                   const FoundSet *found = nullptr, ThreadPool *pool = nullptr);

/// The pair of a guess that is accurate on both sides, and otherwise nothing. It factorises
/// nothing.
std::optional<Eigenpair> accept(const System &system, const Guess &guess, double tolerance);

/// The real guess that is nearest to this one, whatever the phases of its vectors.
Guess real_guess(Guess guess);

/// The pair of a real problem that mirrors this one.
Eigenpair conjugate(Eigenpair pair);

} // namespace meptt
