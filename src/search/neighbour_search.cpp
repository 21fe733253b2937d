#include "search/neighbour_search.hpp"

namespace meptt {
namespace {

using neighbours::Prediction;

constexpr double prediction_bytes = 2e7;

template <class Queue>
double best(const Queue &queue) {
  return queue.empty() ? infinity : queue.begin()->first;
}

} // namespace

bool NeighbourSearch::take_up_new_pairs() {
  const FoundSet &found = context_.found;
  bool changed = false;
  for (; taken_up_ < found.size(); ++taken_up_) {
    const Eigenpair &pair = found[taken_up_];
    const double distance = context_.query.distance(pair.value);
    // A tie with the last wanted pair changes nothing, and there may be very many.
    const double tie =
        context_.query.sensitivity() * (1e-10 * extent(pair.value) + extent(pair.error));
    changed = changed || distance < std::min(reach_, found.reach() + 2 * tie) - tie;
    if (!neighbours::is_mirror_image(context_, pair.value))
      unexpanded_.emplace(distance, taken_up_);
  }
  reach_ = found.reach();
  if (changed)
    last_change_ = expansions_;
  return changed;
}

/// Where predictions hold, best first is nearly exhaustive. The more of them go astray, the more
/// the search is a matter of sampling, and the longer it goes on after the last change.
bool NeighbourSearch::is_finished() const {
  if (unexpanded_.empty() && predictions_.empty())
    return true;
  const Index m = length(context_.system);
  const double astray = static_cast<double>(astray_) / static_cast<double>(refined_ + 1);
  const double least = static_cast<double>(std::max<Index>(context_.query.count, 10) + 6 * m);
  const double enough =
      (1 + 4 * astray * astray) * std::max(least, 2 * static_cast<double>(last_change_));
  const double nearest = std::min(best(unexpanded_), best(predictions_));
  return reach_ < infinity && static_cast<double>(expansions_) >= enough &&
         (nearest > reach_ || static_cast<double>(expansions_) >= 3 * enough);
}

void NeighbourSearch::expand_nearest() {
  Vector<Index> positions;
  while (!unexpanded_.empty() && length(positions) < std::clamp<Index>(expansions_ / 16 * 2, 2, 8))
    positions.push_back(unexpanded_.extract(unexpanded_.begin()).mapped());
  Vector<Vector<Prediction>> lists(positions.size());
  context_.control.pool.for_each(
      length(positions), [&](Index k) { lists[k] = neighbours::predict(context_, positions[k]); });
  expansions_ += length(positions);
  context_.control.statistics.expansions += static_cast<double>(positions.size());

  for (Vector<Prediction> &list : lists)
    for (Prediction &prediction : list) {
      const double distance = context_.query.distance(prediction.value);
      predictions_.emplace(distance, std::move(prediction));
    }
  Index largest = 0;
  for (const Equation &equation : context_.system)
    largest = std::max(largest, equation.size());
  const double room = prediction_bytes / static_cast<double>(32 * largest + 300);
  while (static_cast<double>(predictions_.size()) > std::max(room, 64.0) &&
         length(predictions_) > 4 * context_.query.count)
    predictions_.erase(std::prev(predictions_.end()));
}

Guess NeighbourSearch::guess_for(const Prediction &prediction) const {
  Guess guess{prediction.value, {}};
  for (const Vector<Complex> *factor : prediction.factors(context_.found))
    guess.right.push_back(*factor);
  return guess;
}

void NeighbourSearch::refine_nearest() {
  const FoundSet &found = context_.found;
  Vector<Prediction> batch;
  Vector<Guess> guesses;
  while (!predictions_.empty() && length(batch) < context_.batch_size() &&
         (best(predictions_) <= best(unexpanded_) || batch.size() % 2 == 1)) {
    Prediction next = std::move(predictions_.extract(predictions_.begin()).mapped());
    if (next.is_known(found) ||
        std::any_of(batch.begin(), batch.end(),
                    [&](const Prediction &other) { return next.resembles(other, found); }))
      continue;
    guesses.push_back(guess_for(next));
    batch.push_back(std::move(next));
  }
  const Vector<FoundSet::Placement> placements = context_.submit(guesses);
  for (Index k = 0; k < length(batch); ++k) {
    const Index position = placements[k].position;
    if (position < 0 || separation(found[position].value, batch[k].value) > 0.3 * batch[k].stride)
      ++astray_;
  }
  refined_ += length(batch);
}

bool NeighbourSearch::run() {
  const PhaseTimer timer(context_.control.statistics.seconds_search);
  const double all = tensor_size(context_.system);
  bool changed = take_up_new_pairs();
  while (!is_finished() && static_cast<double>(context_.found.size()) < all) {
    if (!predictions_.empty() && best(predictions_) <= best(unexpanded_))
      refine_nearest();
    else
      expand_nearest();
    changed = take_up_new_pairs() || changed;
    context_.step("neighbours");
  }
  return changed;
}

Vector<Guess> NeighbourSearch::hints(Index count) const {
  Vector<Guess> guesses;
  for (const Index position : context_.found.ranking())
    if (2 * length(guesses) < count)
      guesses.push_back({context_.found[position].value, context_.found[position].right});
  for (auto next = predictions_.begin(); next != predictions_.end() && length(guesses) < count;
       ++next)
    guesses.push_back(guess_for(next->second));
  return guesses;
}

} // namespace meptt
