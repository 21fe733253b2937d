// What a complete answer would cost, by each method that can give one alone.
#pragma once

#include "solve/method_table.hpp"

namespace meptt {

struct Cost {
  const MethodEntry *method;
  double seconds; ///< predicted for one core, so that neither the clock nor the threads choose
};

/// Of those that apply and fit into memory, in the order in which auto prefers them.
Vector<Cost> costs(const Context &context);

/// The predicted seconds that auto may spend on a claim.
double allowed_seconds(const Settings &settings);

/// Tells the user of a list without a claim what share it holds, and how to get all. May throw
/// Stop.
std::string shortfall(Context &context, const Vector<Cost> &untried);

} // namespace meptt
