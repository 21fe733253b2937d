// Counting by the argument principle, which needs nothing but the problem and the found pairs.
#pragma once

#include "verify/verdict.hpp"

namespace meptt::verify {

/// Whether the problem has such a count, and the option contour_count allows it.
bool counts_by_contour(const Context &context);

/// The predicted work of a count that settles at once. The problem must have one.
double contour_work(const Context &context);

/// Divides the characteristic polynomial by the found values, and shows that the quotient has no
/// zero inside an ellipse round the wanted ones. May throw Stop.
Verdict count_by_contour(Context &context);

/// The same for a problem of resultant.hpp, whose mu is the selected parameter.
Verdict count_by_resultant(Context &context);

/// The values inside the contour round a box, roughly, if a few quick determinants can tell; or 0.
double expected_values(const Context &context);

} // namespace meptt::verify
