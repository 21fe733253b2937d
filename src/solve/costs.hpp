// What a complete answer would cost, by each method that can give one alone.
#pragma once

#include "solve/method_table.hpp"

namespace meptt {

struct Cost {
  const MethodEntry *method;
  double seconds; ///< predicted for one core, so that neither the clock nor the threads choose
};

/// Adds the chosen methods that apply and fit into memory, and sorts all as auto prefers them.
void add_costs(const Context &context, const std::function<bool(const MethodEntry &)> &is_chosen,
               Vector<Cost> &costs);

/// Tells the user of a list without a claim what share it holds, and how to get all. May throw
/// Stop.
std::string shortfall(Context &context, const Vector<Cost> &untried);

} // namespace meptt
