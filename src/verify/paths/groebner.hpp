// The number of roots of a polynomial system, from a Groebner basis modulo a prime.
#pragma once

#include "mep/equation.hpp"
#include "support/control.hpp"

#include <optional>

namespace meptt::verify {

/// Whether each equation is one polynomial.
bool is_scalar(const System &system);

/// The finite roots, with their multiplicities. Nothing if there are curves of them, or if the
/// count takes more operations than about so many seconds hold. May throw Stop.
std::optional<Index> count_roots(const System &system, double seconds, const Control &control);

} // namespace meptt::verify
