// Sums of orthogonal polynomials at many points.
#pragma once

#include "support/scalar.hpp"

#include <algorithm>
#include <array>

namespace meptt {

/// The sum of series[k] p_k at each x, by Clenshaw's recurrence. With {a_k, b_k} = factors(k), the
/// polynomials have p_0 = 1 and p_(k+1) = a_k x p_k - b_(k-1) p_(k-1).
template <class Series, class Factors>
Vector<Complex> clenshaw_sums(const Series &series, const Vector<double> &x, Factors factors) {
  constexpr Index block = 64; // The steps for one point wait for each other, and these do not.
  const bool is_real =
      std::all_of(series.begin(), series.end(), [](Complex term) { return term.imag() == 0; });
  Vector<Complex> sums(x.size());
  for (Index first = 0; first < length(x); first += block)
    for (Index part = 0; part < (is_real ? 1 : 2); ++part) {
      const Index count = std::min(block, length(x) - first);
      std::array<double, block> next{}, after{};
      for (Index k = length(series) - 1; k >= 0; --k) {
        const auto [a, b] = factors(k);
        const double term = part == 0 ? series[k].real() : series[k].imag();
        for (Index n = 0; n < count; ++n) {
          const double own = term + a * x[first + n] * next[n] - b * after[n];
          after[n] = next[n];
          next[n] = own;
        }
      }
      for (Index n = 0; n < count; ++n)
        part == 0 ? sums[first + n].real(next[n]) : sums[first + n].imag(next[n]);
    }
  return sums;
}

} // namespace meptt
