// All eigenvalues of a small problem, from the full Delta matrices.
#pragma once

#include "mep/context.hpp"

namespace meptt {

/// In bytes: the limit of the dense method unless `memory_limit` is set.
inline constexpr double default_dense_limit = 2e9;

/// The bytes that solve_dense needs.
double dense_bytes(const System &system);

/// Computes every finite tuple and refines the wanted ones. Returns whether TRQI confirmed each of
/// those. Refuses at once beyond the memory limit.
bool solve_dense(Context &context);

} // namespace meptt
