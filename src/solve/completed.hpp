// A large sparse equation in one parameter whose matrices share a few null vectors.
#pragma once

#include "mep/context.hpp"

#include <functional>
#include <string>

namespace meptt {

/// With k shared null vectors on each side, k further entries in A make the equation regular. They
/// stand in rows and columns in which those vectors are independent. The left ones then force those
/// entries of x to 0, so the finite eigenpairs are just the regular ones of the given equation.
class Completed {
public:
  /// Nothing unless the problem is of that kind, and the completion is regular.
  static std::optional<Completed> of(Context &given);

  std::string description() const;
  /// Runs the method on the regular problem, and gives its pairs to the given one, also if it
  /// stops.
  void solve(const std::function<void(Context &)> &method);

private:
  Completed(Context &given, Equation regular, Index nullity);

  Context &given_;
  System system_;
  Index nullity_;
};

} // namespace meptt
