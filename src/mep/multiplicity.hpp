// The algebraic multiplicity of a tuple, from the order to which the determinants vanish there.
#pragma once

#include "mep/eigenvalue.hpp"

#include <optional>

namespace meptt {

/// Finds for each equation the least distance from `centre` at which rounding the entries no longer
/// makes W singular, and measures there how many of its sheets pass within that distance. Returns
/// the product of those numbers as the multiplicity, with the error that the distances give and no
/// vectors. That is the whole multiplicity unless sheets of different equations touch, which shows
/// in the error. Nothing if some distance exceeds `reach`, relative to max(|lambda_j|, 1), or the
/// sheets within it are no tight cluster. It does not see a sheet that all equations share, so the
/// problem must have no curve of solutions.
std::optional<Eigenvalue> isolate(const System &system, const Tuple &centre, double reach);

/// Whether each determinant vanishes at the tuple but for rounding. The corrector may also come to
/// rest midway between close values, with a mixture of their vectors.
bool is_root(const System &system, const Tuple &value);

/// Whether a limit of the corrector is a simple eigenvalue, with no other one near its error.
bool is_simple(const System &system, const Eigenvalue &limit);

} // namespace meptt
