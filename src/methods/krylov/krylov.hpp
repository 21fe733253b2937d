// method = krylov: shift-and-invert on the Delta pencil, where its structure makes that cheap.
#pragma once

#include "methods/method.hpp"

namespace meptt {

/// The predicted time, with the count. Infinite if it does not take this problem and question.
double krylov_seconds(const Context &context);

/// Whether it would refine and count a warm start, in place of a search.
bool krylov_continues(const Context &context);

/// Whether the wanted values may lie at any distance, so that no contour can count them.
bool is_unbounded(const Query &query);

std::unique_ptr<Method> krylov_method(Context &context);

} // namespace meptt
