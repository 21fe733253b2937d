// A problem as the user states it.
#pragma once

#include "mep/coefficient.hpp"

#include <optional>
#include <string>

namespace meptt {

inline constexpr Index max_parameters = 256;
inline constexpr Index max_order = 100'000'000;

/// Refuses an m outside 1..max_parameters.
void require_parameter_count(Index m);

/// A_i x_i = sum_j lambda_j B_ij x_i for i = 0..m-1. Here and below, matrix l of an equation is A_i
/// for l = 0, and B_ij for l = j + 1.
class Problem {
public:
  /// Refuses sizes beyond the limits.
  explicit Problem(Vector<Index> sizes);

  Index parameters() const { return length(sizes_); }
  const Vector<Index> &sizes() const { return sizes_; }

  /// Refuses NaN and infinity, and then keeps the earlier matrix.
  void set(Index i, Index l, Coefficient matrix);
  /// Refuses a matrix that was never set.
  const Coefficient &matrix(Index i, Index l) const;

private:
  Vector<Index> sizes_;
  Vector<std::optional<Coefficient>> matrices_;
};

/// For messages: "A[1]" or "B[1][0]".
std::string matrix_name(Index i, Index l);

} // namespace meptt
