// Splitting unknowns into two classes, by the entries that link them.
#pragma once

#include "support/scalar.hpp"

#include <array>
#include <bit>
#include <numeric>

namespace meptt {

/// A union of sets, in which each member knows by what its class differs from that of its parent.
/// That may depend on up to 63 parities that are still to be chosen.
class Parity {
public:
  /// A sum modulo 2. Bit 0 is the constant 1, and each other bit is a parity to be chosen.
  using Sum = std::uint64_t;
  static constexpr Index bits = 64;

  explicit Parity(Index n) : parents_(n), offsets_(n) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  /// Demands that two unknowns are in different classes just if the sum is odd.
  void link(Index i, Index j, Sum difference) {
    Sum sum = offset(i) ^ offset(j) ^ difference;
    if (const Index root = parents_[i]; root != parents_[j]) {
      parents_[root] = parents_[j];
      offsets_[root] = sum;
      return;
    }
    while (sum != 0 && even_sums_[std::bit_width(sum) - 1] != 0)
      sum ^= even_sums_[std::bit_width(sum) - 1];
    if (sum != 0) {
      even_sums_[std::bit_width(sum) - 1] = sum;
      ++conditions_;
    }
  }

  /// The number of independent sums that the demands make even.
  Index conditions() const { return conditions_; }
  /// Whether the parity of this bit can be odd while all below it are even. For bit 0, that is
  /// whether the demands can be met.
  bool is_free(Index bit) const { return even_sums_[bit] == 0; }

  /// A choice that meets the demands: the first free bit from 1 on, and those below `end` that must
  /// follow it.
  Sum odd_bits(Index end) const {
    Sum odd = 0;
    for (Index bit = 1; bit < end; ++bit)
      if (is_free(bit) ? odd == 0 : is_odd_sum(even_sums_[bit], odd))
        odd |= Sum{1} << bit;
    return odd;
  }

  /// The class of an unknown under a choice.
  bool is_odd(Index i, Sum odd_bits = 1) { return is_odd_sum(offset(i), odd_bits); }

private:
  static bool is_odd_sum(Sum sum, Sum odd_bits) { return std::popcount(sum & odd_bits) % 2 == 1; }

  /// Afterwards its parent is a root.
  Sum offset(Index i) {
    for (Index parent = parents_[i]; parents_[parent] != parent; parent = parents_[i]) {
      offsets_[i] ^= offsets_[parent];
      parents_[i] = parents_[parent];
    }
    return offsets_[i];
  }

  Vector<Index> parents_;
  Vector<Sum> offsets_;
  std::array<Sum, bits> even_sums_{}; ///< in echelon form, by their highest bits
  Index conditions_ = 0;
};

} // namespace meptt
