// Which of very many tuples lie within each other's errors.
#pragma once

#include "mep/rounding.hpp"
#include "support/order.hpp"
#include "support/random.hpp"

namespace meptt::paths {

struct Ball {
  Tuple value;
  Vector<double> error;
};

/// Calls visit(a, b), with a < b, for all positions whose tuples are not distinct. It compares only
/// neighbours in a generic projection. An item has a `value` and an `error`.
template <class Item, class Visit>
void for_each_overlap(const Vector<Item> &items, Visit visit) {
  if (items.empty())
    return;
  const Tuple weights = Random(24).vector<Complex>(length(items[0].value));
  Vector<double> lower(items.size()), upper(items.size());
  for (Index k = 0; k < length(items); ++k)
    for (Index j = 0; j < length(weights); ++j) {
      const double centre = (weights[j] * items[k].value[j]).real();
      const double radius = clear_margin * magnitude(weights[j]) *
                            (items[k].error[j] + epsilon * magnitude(items[k].value[j]));
      lower[k] += centre - radius;
      upper[k] += centre + radius;
    }
  const Vector<Index> order = order_by(length(items), [&](Index k) { return lower[k]; });
  for (auto a = order.begin(); a != order.end(); ++a)
    for (auto b = a + 1; b != order.end() && lower[*b] <= upper[*a]; ++b)
      if (!are_distinct(items[*a], items[*b]))
        visit(std::min(*a, *b), std::max(*a, *b));
}

template <class Item>
bool are_all_distinct(const Vector<Item> &items) {
  bool are_apart = true;
  for_each_overlap(items, [&](Index, Index) { are_apart = false; });
  return are_apart;
}

} // namespace meptt::paths
