// An equation and its conjugate, as users pair them to find real solutions.
#pragma once

#include "mep/scaling.hpp"

#include <string>

namespace meptt {

/// For a singular problem. If two equations have the same matrices up to signs, conjugates and
/// their order, they share a curve, and the real solutions may lie on it. This then says so, and is
/// otherwise empty. The system is the scaled one.
std::string conjugate_warning(const System &system, const Scaling &scaling);

} // namespace meptt
