#include "verify/oscillation/same_list.hpp"

#include "mep/rounding.hpp"
#include "support/order.hpp"
#include "verify/grant.hpp"

namespace meptt::oscillation {

bool same_answer(const Query &query, const Vector<Eigenpair> &a, const Vector<Eigenpair> &b,
                 double tolerance) {
  const Index p = query.parameter;
  const bool has_target = query.kind == Query::Kind::nearest || query.kind == Query::Kind::tuple;
  const auto key = [&](const Eigenpair &pair) {
    return has_target ? query.distance(pair.value) : pair.value[p].real();
  };
  const auto size = [&](const auto &entries) {
    return query.kind == Query::Kind::tuple ? extent(entries) : std::abs(entries[p]);
  };
  const auto sorted = [&](const Vector<Eigenpair> &pairs) {
    return order_by(length(pairs), [&](Index k) { return key(pairs[k]); });
  };
  const Vector<Index> first = sorted(a), second = sorted(b);
  return std::equal(
      first.begin(), first.end(), second.begin(), second.end(), [&](Index j, Index k) {
        return !is_clear(std::abs(key(a[j]) - key(b[k])) - tolerance * size(a[j].value),
                         size(a[j].error) + size(b[k].error));
      });
}

Claim claim_for(const Vector<Eigenpair> &listed, const Query &query, const Vector<Eigenpair> &shot,
                const verify::Verdict &count) {
  return count.claim && same_answer(query, listed, shot, agreement) ? verify::Grant::counted()
                                                                    : Claim();
}

verify::Verdict count_on_two_grids(const Query &query, const CountedList &coarse,
                                   const CountedList &fine, double tolerance, bool by_inertia) {
  if (!coarse.claim || !fine.claim || !same_answer(query, coarse.pairs, fine.pairs, tolerance))
    return {.reason = "two resolved grids do not agree on the count"};
  return {verify::Grant::counted(),
          by_inertia ? "the equations are self-adjoint, and inertia counts the same list on two "
                       "resolved grids"
                     : "two resolved grids agree on the count"};
}

} // namespace meptt::oscillation
