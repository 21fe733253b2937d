#include "methods/paths/end_list.hpp"

#include "methods/paths/ends.hpp"

namespace meptt::paths {
namespace {

/// The nearest values, or those that may lie in the box; and a few more, which may tie.
void keep_wanted(Vector<Eigenvalue> &values, const Query &query) {
  Vector<Eigenvalue> wanted;
  double pairs = 0;
  for (const Index k :
       order_by(length(values), [&](Index k) { return query.distance(values[k].value); })) {
    Eigenvalue &value = values[k];
    const double slack = clear_margin * query.sensitivity() * extent(value.error);
    if (query.count > 0 ? pairs <= static_cast<double>(query.count)
                        : query.distance(value.value) <= query.box_reach + slack) {
      pairs += value.dimension();
      wanted.push_back(std::move(value));
    }
  }
  values = std::move(wanted);
}

/// Makes the conjugates of a real problem exact.
void match_conjugates(Vector<Eigenvalue> &values) {
  Vector<Ball> folded;
  for (const Eigenvalue &value : values)
    for (Complex &entry : folded.emplace_back(Ball{value.value, value.error}).value)
      entry.imag(std::abs(entry.imag()));
  for_each_overlap(folded, [&](Index a, Index b) {
    if (Eigenvalue image = values[a].conjugated(); !image.real && !are_distinct(image, values[b]))
      values[b] = std::move(image);
  });
}

} // namespace

void EndList::drop_repeats() {
  const auto drop = [](auto &list) {
    const auto is_empty = [](const auto &item) { return item.value.empty(); };
    std::erase_if(list, is_empty);
    Vector<char> repeats(list.size());
    for_each_overlap(list, [&](Index a, Index b) {
      repeats[list[a].multiplicity < list[b].multiplicity ? a : b] = 1;
    });
    for (Index k = 0; k < length(list); ++k)
      if (repeats[k] != 0)
        list[k].value.clear();
    std::erase_if(list, is_empty);
  };
  drop(finite);
  drop(infinite);
}

void EndList::publish(Context &context) {
  keep_wanted(finite, context.query);
  context.control.pool.for_each(length(finite), [&](Index k) {
    if (finite[k].right.empty())
      restore_vectors(context.system, finite[k]);
  });
  if (is_real(context.system))
    match_conjugates(finite);
  context.found.take_all();
  const Index most = context.query.count;
  for (Eigenvalue &value : finite) {
    for (Eigenpair &pair : value.pairs(most > 0 ? most : value.multiplicity))
      context.found.append(std::move(pair));
    value = {};
  }
  finite = {};
}

} // namespace meptt::paths
