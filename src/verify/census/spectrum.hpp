// One eigendecomposition of the Delta matrices, in one choice of units.
#pragma once

#include "linearize/formulation.hpp"
#include "mep/scaling.hpp"
#include "support/random.hpp"
#include "verify/census/cluster.hpp"

namespace meptt::verify {

/// How the Delta matrices are formed.
struct Setup {
  const linearize::Formulation *formulation;
  Vector<double> units; ///< the sizes of the parameters that are to be seen best
  /// How far the staircase method may let the errors grow. It runs only on compressed determinants
  /// and on those of a Macaulay matrix.
  double growth;
  /// Whether the list also has the values of censuses in other units and without that method. Only
  /// those show that a wrong rank has removed regular values, or that huge ones pass for infinite.
  bool is_cross_checked = false;
  /// A reflection may halve the work. Its even key parts huge values less well from infinite ones.
  bool may_halve = false;
};

struct DeltaSpectrum {
  /// Without `wants_finite`, it has no clusters if Delta_0 is clearly regular. May throw Stop.
  DeltaSpectrum(const System &system, const Setup &setup, Random &random, const Control &control,
                bool wants_finite = true);

  Rescaled problem;
  Vector<Cluster> clusters;
  /// For each cluster, a guess at each member, for `problem`.
  Vector<Vector<Guess>> guesses;
  /// sum_l of these times gamma_l is 1, and the key. Tied monomials count as parameters.
  Vector<double> denominator, numerator;
  Index order = 0;          ///< of the Delta matrices
  Index removed = 0;        ///< by the staircase method, as infinite or singular
  Index corank = 0;         ///< of what it left
  bool is_singular = false; ///< the pencil is, so there are curves of solutions, finite or not
  bool ranks_are_clear = true;
  bool is_halved = false;
};

} // namespace meptt::verify
