// Sorting by a computed key.
#pragma once

#include "support/scalar.hpp"

#include <algorithm>
#include <utility>

namespace meptt {

/// 0..n-1 by ascending key(k). Ties keep their order, and NaN comes last.
template <class Key>
Vector<Index> order_by(Index n, Key key) {
  Vector<std::pair<double, Index>> keyed(n);
  for (Index k = 0; k < n; ++k) {
    const double value = key(k);
    keyed[k] = {std::isnan(value) ? infinity : value, k};
  }
  std::sort(keyed.begin(), keyed.end());
  Vector<Index> order(n);
  for (Index k = 0; k < n; ++k)
    order[k] = keyed[k].second;
  return order;
}

} // namespace meptt
