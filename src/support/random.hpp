// Seeded random numbers that do not depend on the standard library's distributions.
#pragma once

#include "support/scalar.hpp"

#include <numbers>

namespace meptt {

/// The SplitMix64 generator. Streams of one seed are independent, so parallel tasks can each own
/// one.
class Random {
public:
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : state_(seed) {
    state_ = next() ^ stream;
    state_ = next();
  }

  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31U);
  }

  /// Uniform in 0..n-1.
  Index below(Index n) { return static_cast<Index>(next() % static_cast<std::uint64_t>(n)); }

  double uniform(double lower = 0, double upper = 1) {
    return lower + (upper - lower) * (static_cast<double>(next() >> 12U) + 0.5) * 0x1p-52;
  }

  double normal() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

  /// n entries whose parts are uniform in (-1, 1).
  template <class T>
  Vector<T> vector(Index n) {
    Vector<T> result(n);
    for (T &entry : result) {
      entry = uniform(-1, 1);
      if constexpr (is_complex<T>)
        entry.imag(uniform(-1, 1));
    }
    return result;
  }

private:
  std::uint64_t state_;
};

} // namespace meptt
