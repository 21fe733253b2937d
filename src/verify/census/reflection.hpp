// The symmetry of a problem in which some parameters may change their signs together.
#pragma once

#include "linalg/matrix.hpp"

#include <array>
#include <optional>

namespace meptt::verify {

/// Two classes of rows and of columns. An even Delta links those of one class, and an odd Delta
/// those of different classes. Waves that may run either way give one, with k among the odd.
struct Reflection {
  std::array<Vector<Index>, 2> rows, columns;
  Vector<char> is_odd; ///< of each Delta; Delta_0 and at least one other are even

  /// The weights with 0 for each odd Delta, and of norm 1.
  Vector<double> even_part(Vector<double> weights) const;
};

/// From the zeros of the matrices alone. Its blocks are square, and none is empty.
template <class T>
std::optional<Reflection> find_reflection(const Vector<Matrix<T>> &deltas);

} // namespace meptt::verify
