// Splitting the unknowns of an equation into two classes, by the entries that link them.
#pragma once

#include "support/scalar.hpp"

#include <numeric>

namespace meptt {

/// A union of sets, in which each member knows whether it is in the class of its parent.
class Parity {
public:
  explicit Parity(Index n) : parents_(n), differs_(n) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  /// Demands that two unknowns are in different classes, or in the same.
  void link(Index i, Index j, bool differ) {
    if (!is_consistent_)
      return;
    const bool is_broken = (is_odd(i) != is_odd(j)) != differ;
    if (const Index root = parents_[i]; root != parents_[j]) {
      parents_[root] = parents_[j];
      differs_[root] = is_broken ? 1 : 0;
    } else if (is_broken) {
      is_consistent_ = false;
    }
  }
  /// Whether all demands can be met.
  bool is_consistent() const { return is_consistent_; }

  /// The class of an unknown. Afterwards its parent is a root.
  bool is_odd(Index i) {
    for (Index parent = parents_[i]; parents_[parent] != parent; parent = parents_[i]) {
      differs_[i] = differs_[i] != differs_[parent] ? 1 : 0;
      parents_[i] = parents_[parent];
    }
    return differs_[i] != 0;
  }

private:
  Vector<Index> parents_;
  Vector<char> differs_;
  bool is_consistent_ = true;
};

} // namespace meptt
