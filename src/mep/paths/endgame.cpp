#include "mep/paths/endgame.hpp"

#include "linalg/products.hpp"

#include <numeric>

namespace meptt::paths {
namespace {

/// The rule's error is the Taylor term of this order, so it is at rounding level if the nearest
/// other branch point is ten radii away.
constexpr Index circle_nodes = 16;

Complex circle_node(Index j) {
  return j % circle_nodes == 0
             ? 1.0
             : std::polar(1.0, 2 * std::numbers::pi * static_cast<double>(j) / circle_nodes);
}

Ball ball_at(const Point &point, double error, Index m) {
  Tuple z = on_patch(point, m);
  const double size = norm<Complex>(z);
  return {std::move(z), Vector<double>(m + 1, error * size * size)};
}

/// For each track, the one at whose start it has arrived, or -1.
Vector<Index> successors(Vector<Ball> points, const Vector<Track> &tracks, Index m) {
  const Index count = length(tracks);
  for (const Track &track : tracks)
    points.push_back(ball_at(track.point, track.error, m));
  for (Index k = 0; k < count; ++k)
    points[k].error = points[count + k].error;
  Vector<Index> next(count, -1);
  Vector<double> gaps(count, infinity);
  for_each_overlap(points, [&](Index start, Index end) {
    if (const Index k = end - count; start < count && k >= 0 && tracks[k].has_reached(circle_nodes))
      if (const double gap = separation(points[start].value, points[end].value); gap < gaps[k]) {
        gaps[k] = gap;
        next[k] = start;
      }
  });
  return next;
}

/// The coefficient of 1 / s would vanish but for the errors, and so measures them.
Bundle mean_of(Vector<Index> cycle, const Vector<Track> &tracks, Index m) {
  const double share = 1 / static_cast<double>(length(cycle) * circle_nodes);
  Tuple mean(m + 1), residue(m + 1);
  for (const Index k : cycle)
    for (Index j = 0; j < circle_nodes; ++j) {
      const Tuple z = on_patch(tracks[k].stations[j], m);
      axpy<Complex>(share, z, mean);
      axpy<Complex>(share * circle_node(j + 1), z, residue);
    }
  double spread = 0, noise = 0;
  for (const Index k : cycle) {
    spread = std::max(spread, separation(on_patch(tracks[k].point, m), mean));
    noise = std::max(noise, ball_at(tracks[k].point, tracks[k].error, m).error[0]);
  }
  Vector<double> error(m + 1, extent(residue) + noise + clear_margin * epsilon * extent(mean));
  return {std::move(cycle), {std::move(mean), std::move(error)}, spread};
}

Vector<Bundle> united(Vector<Bundle> cycles) {
  Vector<Ball> means;
  for (const Bundle &cycle : cycles)
    means.push_back(cycle.mean);
  Vector<Index> first(cycles.size());
  std::iota(first.begin(), first.end(), 0);
  for_each_overlap(means, [&](Index a, Index b) { first[b] = std::min(first[b], a); });
  for (Index k = length(cycles) - 1; k >= 0; --k)
    if (Bundle &into = cycles[first[k]]; first[k] != k) {
      into.tracks.insert(into.tracks.end(), cycles[k].tracks.begin(), cycles[k].tracks.end());
      into.spread = std::max(into.spread, cycles[k].spread);
      if (cycles[k].mean.error[0] < into.mean.error[0])
        into.mean = cycles[k].mean;
      cycles[k].tracks.clear();
    }
  std::erase_if(cycles, [](const Bundle &bundle) { return bundle.tracks.empty(); });
  return cycles;
}

} // namespace

Vector<Bundle> cauchy_endgame(const Homotopy &homotopy, Vector<Track> tracks, double radius,
                              Control &control, Index found) {
  const Index m = homotopy.parameters();
  Vector<Ball> starts;
  for (const Track &track : tracks)
    starts.push_back(ball_at(track.point, 0, m));
  Vector<Complex> circle;
  for (Index j = 1; j <= circle_nodes; ++j)
    circle.push_back(radius * circle_node(j));
  follow_all(homotopy, radius, circle, Care::close, tracks, control, "endgame", found);

  Vector<Index> next = successors(std::move(starts), tracks, m);
  Vector<Bundle> cycles;
  for (Index first = 0; first < length(tracks); ++first) {
    Vector<Index> cycle;
    Index k = first;
    for (; k >= 0 && (cycle.empty() || k != first); k = std::exchange(next[k], -1))
      cycle.push_back(k);
    if (k == first)
      cycles.push_back(mean_of(std::move(cycle), tracks, m));
  }
  // A mean that is as uncertain as its paths are far from it would unite unrelated ones.
  std::erase_if(cycles, [](const Bundle &cycle) {
    return cycle.mean.error[0] > half_precision * extent(cycle.mean.value);
  });
  return united(std::move(cycles));
}

} // namespace meptt::paths
