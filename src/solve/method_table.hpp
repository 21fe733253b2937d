// The one table of the methods, and of what each can do.
#pragma once

#include "methods/method.hpp"

#include <span>

namespace meptt {

/// What it means if a method ends without a claim.
enum class Reach {
  part,   ///< it has searched, and may well have missed values
  wanted, ///< it has most likely found the wanted values, unless the count says otherwise
  whole   ///< it has computed all values afresh, and could not account for some
};

struct MethodEntry {
  std::string_view name; ///< static, and terminated by a zero
  std::unique_ptr<Method> (*start)(Context &);
  const char *why; ///< the reason for which auto takes it
  /// Whether it works on this problem itself, and not on a linearisation.
  bool (*takes)(const System &) = is_linear;
  /// The predicted time to a claim on one core, from operation counts. Infinite if the method does
  /// not apply, or does not fit into memory. Null if auto does not choose it by cost.
  double (*seconds)(const Context &) = nullptr;
  Reach reach = Reach::part;
  /// Whether it settles so many degenerate problems that it is taken at a somewhat higher cost.
  bool is_preferred = false;
  /// Whether its cost hardly depends on the question, so that much more means that it fails.
  bool has_fixed_cost = false;
  bool gives_multi_indices = false;
  /// Whether a count that needs only its pairs is tried when it was asked for by name. Those who
  /// name the sweeps want to see what they find.
  bool is_counted_alone = true;
};

/// Up to this predicted time, a complete method goes before tt, and follows a search that its count
/// did not confirm.
inline constexpr double quick_seconds = 2;

/// What auto may spend on a claim.
double allowed_seconds(const Settings &settings);

/// Whether every eigenvalue is wanted.
bool wants_all(const Context &context);

/// Whether dense is affordable beside a search for this many pairs.
bool is_dense_quick(const Context &context);

std::span<const MethodEntry> method_table();
/// Null for "auto", and for an unknown name.
const MethodEntry *method_named(std::string_view name);

} // namespace meptt
