// All eigenvalues of a small problem with any terms, from its full Delta matrices.
#pragma once

#include "linearize/formulation.hpp"
#include "methods/method.hpp"

namespace meptt {

/// Up to this order a census takes a tenth of a second.
inline constexpr double cheap_dense_order = 300;

/// In bytes. The time grows like the cube of the order, so the default is far below the machine's.
double dense_limit(const Settings &settings);

/// The formulations that fit into that, the quickest first.
Vector<linearize::Formulation> dense_formulations(const Context &context);

inline bool fits_dense(const Context &context) { return !dense_formulations(context).empty(); }

/// Takes a census of the eigenvalues, and replaces the found pairs by those that it may want.
/// Refuses at once beyond the memory limit.
std::unique_ptr<Method> dense_method(Context &context);

} // namespace meptt
