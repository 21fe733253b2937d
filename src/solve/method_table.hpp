// The one table of the methods, and of what each can do.
#pragma once

#include "methods/method.hpp"

#include <span>

namespace meptt {

struct MethodEntry {
  std::string_view name; ///< static, and terminated by a zero
  std::unique_ptr<Method> (*start)(Context &);
  /// Whether auto should try it on this problem and question.
  bool (*suits)(const Context &);
  const char *why; ///< the reason for which auto takes it
  bool gives_multi_indices = false;
  /// Whether a count that needs only its pairs is tried when it was asked for by name. Those who
  /// name the sweeps want to see what they find.
  bool is_counted_alone = true;
  /// Whether it works on a polynomial problem itself, and not on a linearisation.
  bool takes_monomials = false;
  /// Whether it replaces the found pairs by its own.
  bool starts_afresh = false;
  /// For those that auto chooses by cost: the predicted time on one core, from operation counts.
  /// Infinite if the method does not apply, or does not fit into memory.
  double (*seconds)(const Context &) = nullptr;
};

/// In the order in which auto tries them.
std::span<const MethodEntry> method_table();
/// Null for "auto", and for an unknown name.
const MethodEntry *method_named(std::string_view name);

} // namespace meptt
