// The method for equations with any terms: the zeros of their determinant in a rectangle.
#pragma once

#include "methods/method.hpp"

namespace meptt {

/// Throws Fault::unsuitable if the question has no bounds, or the problem no such determinant.
std::unique_ptr<Method> contour_method(Context &context);

} // namespace meptt
