// Sparse factorisations of singular matrices, by solvers that give up at a pivot of exactly 0.
#pragma once

#include "linalg/sparse.hpp"
#include "support/error.hpp"
#include "support/random.hpp"

namespace meptt {

/// Calls factor(was_moved) until that returns factors, and in between moves the diagonal at
/// rounding level. Where the rows and columns are in different orders, the null vectors may miss
/// the diagonal, so later attempts move every entry.
template <class T, class Factor>
auto avoid_zero_pivots(const Pattern &pattern, Vector<T> &values, Factor factor) {
  constexpr int most_attempts = 8;
  double largest = 0;
  for (const T &value : values)
    largest = std::max(largest, magnitude(value));
  largest = largest > 0 ? std::max(largest, least_normal / epsilon) : 1;
  Random random(1);
  for (int attempt = 0; attempt < most_attempts; ++attempt) {
    if (auto factors = factor(attempt > 0))
      return factors;
    for (Index j = 0; j < pattern.size(); ++j)
      for (Index k = pattern.starts[j]; k < pattern.starts[j + 1]; ++k)
        if (pattern.rows[k] == j)
          values[k] += std::ldexp(epsilon * largest, attempt);
        else if (attempt > 1)
          values[k] += epsilon * largest * random.normal();
  }
  fail(Fault::numerical, "the sparse LU factorisation broke down");
}

} // namespace meptt
