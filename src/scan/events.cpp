#include "scan/events.hpp"

namespace meptt {

void EventList::add(Event event, Index first, Index last, const Vector<double> &spread) {
  // Of a step, and of the spread: two searches for one event agree far better.
  constexpr double same_event = 1e-5;
  const double step = values[last] - values[first];
  const double place = static_cast<double>(first) +
                       static_cast<double>(last - first) * (event.at - values[first]) / step;
  const auto is_same = [&](const Entry &known) {
    bool same = known.event.kind == event.kind && std::abs(known.place - place) <= same_event;
    for (Index j = 0; j < length(spread) && same; ++j)
      same = std::abs(known.event.value[j] - event.value[j]) <= same_event * spread[j];
    return same;
  };
  const auto known = std::find_if(entries_.begin(), entries_.end(), is_same);
  Vector<Index> &branches =
      (known == entries_.end() ? entries_.emplace_back(Entry{event, place}) : *known)
          .event.branches;
  branches.insert(branches.end(), event.branches.begin(), event.branches.end());
  std::sort(branches.begin(), branches.end());
  branches.erase(std::unique(branches.begin(), branches.end()), branches.end());
}

Vector<const Event *> EventList::folds(Index branch, double first, double last) const {
  Vector<const Event *> found;
  for (const auto &[event, place] : entries_)
    if (event.is_fold && place >= first && place <= last &&
        std::binary_search(event.branches.begin(), event.branches.end(), branch))
      found.push_back(&event);
  return found;
}

void EventList::lose(Index first, Index last, std::string_view cause) {
  scan.note_loss(
      text("an event between ", values[first], " and ", values[last], " may be missing: ", cause));
}

void EventList::finish() {
  std::stable_sort(entries_.begin(), entries_.end(),
                   [](const Entry &a, const Entry &b) { return a.place < b.place; });
  for (Entry &entry : entries_) {
    // A mode that enters the question and leaves it within one step is no branch of the scan.
    std::erase_if(entry.event.branches, [&](Index own) { return own >= length(scan.branches); });
    if (!entry.event.branches.empty())
      scan.events.push_back(std::move(entry.event));
  }
}

} // namespace meptt
