#include "linalg/sparse_solver.hpp"

#include "linalg/kept_analyses.hpp"

namespace meptt {

#ifndef MEPTT_HAVE_MUMPS
KeptAnalyses::KeptAnalyses() = default;
KeptAnalyses::~KeptAnalyses() = default;
#endif

std::unique_ptr<SparseSolver> sparse_solver(const Pattern &pattern) {
  constexpr double most_band_fill = 8; // times the entries; beyond it another order does better
  std::unique_ptr<SparseSolver> band = band_solver(pattern);
  if (band->factor_entries() <= most_band_fill * static_cast<double>(pattern.rows.size()))
    return band;
#ifdef MEPTT_HAVE_MUMPS
  if (std::unique_ptr<SparseSolver> multifrontal = multifrontal_solver(pattern))
    return multifrontal;
#endif
#ifdef MEPTT_HAVE_KLU
  return klu_solver(pattern);
#else
  return band;
#endif
}

} // namespace meptt
