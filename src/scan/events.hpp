// The events of a scan: what the searches for them share, and the searches.
#pragma once

#include "scan/tracer.hpp"

namespace meptt {

/// Collects the events of a scan whose branches are joined and have slopes.
class EventList {
public:
  EventList(Scan &found, const Vector<double> &scanned, Range reach, Tracer &own, Index selected)
      : scan(found), values(scanned), range(reach), tracer(own), parameter(selected) {}

  Sample sample_at(Scan::Place place) const {
    return sample_of(values[place.point], scan.points[place.point].solved, place.pair);
  }
  /// The event lies between the points `first` and `last`. One that is known already only gains
  /// the branches. `spread` is how far each parameter moves near it.
  void add(Event event, Index first, Index last, const Vector<double> &spread);
  /// Those of a branch between two places, which count in points. Valid until the next add().
  Vector<const Event *> folds(Index branch, double first, double last) const;
  bool has_fold(Index branch, Index first, Index last) const {
    return !folds(branch, static_cast<double>(first), static_cast<double>(last)).empty();
  }
  /// Notes that an event between these points could not be located.
  void lose(Index first, Index last, std::string_view cause);
  /// Hands the events to the scan, in its order.
  void finish();

  Scan &scan;
  const Vector<double> &values;
  Range range;
  Tracer &tracer;
  Index parameter;

private:
  struct Entry {
    Event event;
    double place; ///< in points, with a fraction
  };
  Vector<Entry> entries_;
};

/// `options` hold the question, and `solved_at` answers it. These may throw Stop.
void find_merges(EventList &list, const Options &options,
                 const std::function<Solved(double)> &solved_at);
/// Extrema and changes of sign, after the merges.
void find_sign_changes(EventList &list);

} // namespace meptt
