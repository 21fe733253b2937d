#include "mep/context.hpp"

#include "mep/corrector.hpp"
#include "mep/doubled_corrector.hpp"
#include "mep/eigenvalue.hpp"
#include "mep/kernel.hpp"
#include "mep/multiplicity.hpp"
#include "mep/rounding.hpp"
#include "support/memory.hpp"

namespace meptt {

namespace {

/// Where norms take a pair for multiple, or leave it half of its digits, the entries of small
/// equations decide. Returns up to `limit` copies of the eigenvalue that they isolate, or none.
Vector<Eigenpair> isolated_copies(const System &system, const Refinement &outcome, Index limit) {
  const Eigenpair &pair = outcome.pair.value();
  if (!(outcome.maybe_multiple || extent(pair.error) > half_precision * extent(pair.value)) ||
      !are_small(system))
    return {};
  const std::optional<Limit> own = correct_doubled(system, pair.value);
  if (own && is_simple(system, Eigenvalue(own->pair)))
    return {own->pair};
  const Eigenpair &centre = own ? own->pair : pair;
  const std::optional<Eigenvalue> tuple = isolate(system, centre.value, half_precision);
  if (!tuple || tuple->multiplicity == 1 ||
      extent(tuple->error) > half_precision * std::max(extent(centre.value), 1.0))
    return {};
  return eigenspace_at(system, *tuple, limit, tuple->error).pairs(limit);
}

} // namespace

double Context::pair_bytes() const {
  double bytes = 0;
  for (const Equation &equation : system)
    bytes += 2 * sizeof(Complex) * static_cast<double>(equation.size());
  return bytes;
}

bool Context::factors_are_small() const {
  double entries = 0;
  for (const Equation &equation : system)
    entries += equation.factor_entries();
  return entries < 2e4;
}

Index Context::batch_size() const { return factors_are_small() ? 16 : 8; }

Vector<Context::Refined> Context::refine(const Vector<Guess> &guesses, bool stop_at_known) {
  const Index count = length(guesses);
  const double limit = control.memory_limit();
  require_memory(pair_bytes() * static_cast<double>(found.size() + count), limit,
                 "the eigenvectors found");
  const auto most_copies = static_cast<Index>(std::min(
      query.count > 0 ? static_cast<double>(query.count) : infinity, limit / pair_bytes() + 1));
  Vector<Refined> results(count);
  Vector<Refinement> outcomes(count);
  ThreadPool *helpers = factors_are_small() ? nullptr : &control.pool;
  control.pool.for_each(count, [&](Index k) {
    control.check_time();
    Refinement &outcome = outcomes[k] = trqi(system, guesses[k], control.settings.tolerance,
                                             stop_at_known ? &found : nullptr, helpers);
    results[k].known = outcome.known;
    if (!outcome.pair)
      return;
    Vector<Eigenpair> copies = isolated_copies(system, outcome, most_copies);
    if (copies.empty() && outcome.maybe_multiple)
      copies = all_copies(system, *outcome.pair, most_copies);
    else if (copies.empty())
      copies.push_back(std::move(*outcome.pair));
    outcome.on_curve = system.size() > 1 && copies[0].multiplicity > 1 && is_linear(system) &&
                       lies_on_curve(system, copies[0]);
    // The error of copies is that of the most sensitive one, and may reach infinity only now.
    if (!outcome.on_curve && !may_be_infinite(copies[0].value, copies[0].error))
      results[k].copies = std::move(copies);
  });
  control.statistics.refinements += static_cast<double>(count);
  for (const Refinement &outcome : outcomes)
    singular = singular || outcome.on_curve;
  return results;
}

FoundSet::Placement Context::keep(Refined refined) {
  if (refined.copies.empty())
    return {refined.known, false};
  Vector<Vector<Eigenpair>> tuples;
  tuples.push_back(std::move(refined.copies));
  const auto add_images = [&](const auto &image) {
    for (Index k = 0, known = length(tuples); k < known; ++k) {
      tuples.push_back(tuples[k]);
      for (Eigenpair &pair : tuples.back())
        pair = image(std::move(pair));
    }
  };
  if (is_real(system) && !tuples[0][0].real)
    add_images([](Eigenpair pair) { return conjugate(std::move(pair)); });
  if (reversal)
    add_images([&](Eigenpair pair) { return reversal->image(std::move(pair)); });
  const FoundSet::Placement first = found.insert_tuple(std::move(tuples[0]));
  for (Index k = 1; k < length(tuples); ++k)
    if (first.is_new || tuples[k][0].multiplicity > 1)
      found.insert_tuple(std::move(tuples[k]));
  return first;
}

Vector<FoundSet::Placement> Context::submit(const Vector<Guess> &guesses) {
  Vector<FoundSet::Placement> placements;
  for (Refined &refined : refine(guesses, true))
    placements.push_back(keep(std::move(refined)));
  return placements;
}

} // namespace meptt
