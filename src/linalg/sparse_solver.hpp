// LU factorisations of many matrices with one pattern.
#pragma once

#include "linalg/factorization.hpp"
#include "linalg/sparse.hpp"

#include <memory>

namespace meptt {

/// The analysis of a pattern that includes the diagonal. Threads may use it at once. `values` are
/// in the order of the pattern.
class SparseSolver {
public:
  virtual ~SparseSolver() = default;
  virtual std::unique_ptr<Factorization<double>> factor(Vector<double> values) const = 0;
  virtual std::unique_ptr<Factorization<Complex>> factor(Vector<Complex> values) const = 0;
  /// As negative_pivots of a dense matrix.
  virtual Index negative_pivots(Vector<double> values) const = 0;
  virtual Index negative_pivots(Vector<Complex> values) const = 0;
  /// The expected number of entries in the factors.
  virtual double factor_entries() const = 0;
};

/// LAPACK's band routines. The pattern must outlive the solver.
std::unique_ptr<SparseSolver> band_solver(const Pattern &pattern);

/// SuiteSparse's KLU, in builds that have it. The pattern must outlive the solver.
std::unique_ptr<SparseSolver> klu_solver(const Pattern &pattern);

/// The band solver for a narrow band, and otherwise KLU if this build has it.
inline std::unique_ptr<SparseSolver> sparse_solver(const Pattern &pattern) {
  std::unique_ptr<SparseSolver> band = band_solver(pattern);
#ifdef MEPTT_HAVE_KLU
  if (band->factor_entries() > 8.0 * static_cast<double>(pattern.rows.size()))
    return klu_solver(pattern);
#endif
  return band;
}

} // namespace meptt
