// Factorisations of many matrices with one pattern.
#pragma once

#include "linalg/factorization.hpp"
#include "linalg/ldl.hpp"

namespace meptt {

/// The analysis of a pattern that includes the diagonal. Threads may use it at once, and it must
/// outlive its factorisations. `values` are in the order of the pattern. A factorisation is a large
/// step, and so may throw Stop.
class SparseSolver {
public:
  virtual ~SparseSolver() = default;
  virtual std::unique_ptr<Factorization<double>> factor(Vector<double> values) const = 0;
  virtual std::unique_ptr<Factorization<Complex>> factor(Vector<Complex> values) const = 0;
  /// Of a Hermitian matrix. A solver may go without pivoting, so the caller must test the factors
  /// of an indefinite one. Null if a pivot is 0 or not finite.
  virtual std::unique_ptr<Ldl<double>> ldl(Vector<double> values) const = 0;
  virtual std::unique_ptr<Ldl<Complex>> ldl(Vector<Complex> values) const = 0;
  /// As negative_pivots of a dense matrix. A solver that must pivot gives 0 for a real matrix
  /// whose symmetric part is positive definite, as all pivots then are, and otherwise -1.
  virtual Index negative_pivots(Vector<double> values) const = 0;
  virtual Index negative_pivots(Vector<Complex> values) const = 0;
  /// The expected number of entries in the factors.
  virtual double factor_entries() const = 0;
  /// The expected work of one real factorisation, as for before_step.
  virtual double factor_work() const = 0;
  /// Null, unless it keeps a copy of the pattern. The caller may then give up the original.
  virtual std::shared_ptr<const Pattern> own_pattern() const { return nullptr; }
};

/// LAPACK's band routines. The pattern must outlive the solver.
std::unique_ptr<SparseSolver> band_solver(const Pattern &pattern);

/// SuiteSparse's KLU and LDL, in builds that have them. The pattern must outlive the solver.
std::unique_ptr<SparseSolver> klu_solver(const Pattern &pattern);

/// MUMPS, in builds that have it. All solvers with one pattern share its analysis. Null if the
/// factors would have too little fill to gain by dense fronts, unless it is `forced`.
std::unique_ptr<SparseSolver> multifrontal_solver(const Pattern &pattern, bool forced = false);

/// The quickest of those that this build has.
std::unique_ptr<SparseSolver> sparse_solver(const Pattern &pattern);

} // namespace meptt
