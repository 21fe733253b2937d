#include "ode/copies.hpp"

#include "mep/rounding.hpp"
#include "support/order.hpp"

namespace meptt {

void unite_copies(const Vector<Eigenpair *> &pairs, Index parameter) {
  const auto key = [&](Index k) { return pairs[k]->value[parameter].real(); };
  const Vector<Index> order = order_by(length(pairs), key);
  Vector<bool> is_taken(pairs.size());
  for (Index first = 0; first < length(order); ++first) {
    if (is_taken[first])
      continue;
    Vector<Index> members{first}; // positions in the order
    for (Index n = 0; n < length(members); ++n) {
      const Index own = order[members[n]];
      const double error = pairs[own]->error[parameter];
      for (Index other = first + 1;
           other < length(order) && !is_clear(key(order[other]) - key(own), 2 * error); ++other)
        if (!is_taken[other] && coincide(*pairs[own], *pairs[order[other]])) {
          is_taken[other] = true;
          members.push_back(other);
        }
    }
    Index multiplicity = length(members);
    for (const Index member : members)
      multiplicity = std::max(multiplicity, pairs[order[member]]->multiplicity);
    for (const Index member : members) {
      Eigenpair &pair = *pairs[order[member]];
      pair.multiplicity = multiplicity;
      for (Index j = 0; j < length(pair.value); ++j) {
        double spread = 0;
        for (const Index other : members)
          spread = std::max(spread, std::abs(pair.value[j] - pairs[order[other]]->value[j]));
        pair.error[j] += spread;
      }
    }
  }
}

} // namespace meptt
