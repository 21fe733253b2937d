// Following solutions of a homotopy through the complex plane of s.
#pragma once

#include "mep/paths/stepper.hpp"
#include "support/control.hpp"

namespace meptt::paths {

/// How closely a path is followed. Paths that ended together are followed again, more closely.
enum class Care { usual, close };

struct Track {
  Point point;              ///< the latest, at first the start
  Tuple tangent{};          ///< the derivative of its z by s
  Vector<Tuple> stations{}; ///< z at each station that was reached, with the norm 1
  double error = 0;         ///< the largest of those
  Index steps = 0;

  bool has_reached(Index count) const { return length(stations) == count; }
};

/// Takes each track from s = `from` through the stations, in straight lines. One that gets too near
/// a singular point stays there. The result of a track does not depend on the others. Threads may
/// call it at once, and it may throw Stop.
void follow(const Homotopy &homotopy, Complex from, const Vector<Complex> &stations, Care care,
            Vector<Track> &tracks, const Control &control);

/// Calls task(first, end) on all threads, for ranges that cover 0..count-1. Meanwhile the calling
/// thread reports the progress, with the sum of what the tasks return added to `found`.
void in_tasks(Control &control, std::string_view phase, Index count, Index found,
              const std::function<Index(Index, Index)> &task);

/// follow() on all threads.
void follow_all(const Homotopy &homotopy, Complex from, const Vector<Complex> &stations, Care care,
                Vector<Track> &tracks, Control &control, std::string_view phase, Index found);

/// z divided by a fixed generic form of it, so that the same point has the same entries.
Tuple on_patch(const Point &point, Index m);

} // namespace meptt::paths
