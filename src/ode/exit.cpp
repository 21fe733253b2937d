#include "ode/exit.hpp"

#include "ode/question.hpp"
#include "support/error.hpp"

namespace meptt {
namespace {

/// Keeps the modes at these positions, in their present order. Returns how many it dropped.
Index keep_modes(Vector<Index> positions, Modes &modes) {
  std::sort(positions.begin(), positions.end());
  const Index dropped = length(modes.result.pairs) - length(positions);
  const auto keep = [&](auto &list) {
    std::remove_reference_t<decltype(list)> kept;
    for (const Index k : positions)
      kept.push_back(std::move(list[k]));
    list = std::move(kept);
  };
  keep(modes.result.pairs);
  keep(modes.functions);
  keep(modes.resolved);
  return dropped;
}

/// A pair without a multi-index cannot be denied the wanted one.
Vector<Index> possible_modes(const Options &options, const Vector<Eigenpair> &pairs) {
  Vector<Index> positions;
  for (Index k = 0; k < length(pairs); ++k)
    if (all_finite<Complex>(pairs[k].value) &&
        (options.question != Query::Kind::multi_index || pairs[k].multi_index.empty() ||
         pairs[k].multi_index == options.multi_index))
      positions.push_back(k);
  return positions;
}

} // namespace

void audit(const Options &options, Modes &modes) {
  Result &result = modes.result;
  result.sensitivities.reset(); // They are those of a discretisation.
  if (result.ending == Ending::stopped)
    result.claim = {};
  Index dropped = keep_modes(possible_modes(options, result.pairs), modes);
  dropped +=
      keep_modes(wanted_positions(options, result.pairs, static_cast<bool>(result.claim)), modes);
  if (dropped > 0)
    modes.result.explain(text("dropped ", dropped, " pairs that lie outside the question"));
  const Index unresolved = modes.unresolved();
  if (unresolved > 0)
    modes.result.explain(text(
        unresolved, " of the pairs are unresolved: ",
        modes.why_unresolved.empty()
            ? "where they live, the coefficients are too noisy or too singular for the tolerance"
            : modes.why_unresolved));
  if (dropped + unresolved > 0 && result.ending == Ending::complete)
    result.ending = Ending::fewer_found;
  if (dropped + unresolved > 0)
    result.claim = {};
}

} // namespace meptt
