// Every eigenvalue of a problem with monomial terms, by following one path for each.
#pragma once

#include "methods/method.hpp"

namespace meptt {

/// Replaces the found pairs by the wanted ones. Refuses at once beyond the memory limit.
std::unique_ptr<Method> paths_method(Context &context);

/// The same, from the tuples that follow_paths() gave for all paths, in order. It trusts none of
/// them, and follows again each path whose tuple is empty or no new eigenvalue.
std::unique_ptr<Method> merging_method(Context &context, Vector<Tuple> ends);

/// Where these paths end. A tuple is empty if its path needs the endgame, or was stopped.
void follow_paths(Context &context, Index first, Vector<Tuple> &ends);

/// Refuses other terms than monomials, and more paths than can be numbered.
Index count_paths(const System &system);

/// The predicted time on one core; infinite if the method does not apply or fit.
double paths_seconds(const Context &context);

} // namespace meptt
