// The eigenvalues in a bounded range of one parameter, from the slice of all equations but one.
#pragma once

#include "methods/method.hpp"

namespace meptt {

/// It goes on from the found pairs, and refuses a question without bounds.
std::unique_ptr<Method> slices_method(Context &context);

/// The predicted time on one core; infinite if the method does not apply or fit.
double slices_seconds(const Context &context);

} // namespace meptt
