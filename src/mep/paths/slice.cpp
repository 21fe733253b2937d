#include "mep/paths/slice.hpp"

#include "linalg/products.hpp"
#include "mep/paths/overlaps.hpp"

namespace meptt::paths {
namespace {

/// lambda_p = mu
Equation fixing(Index m, Index parameter, Complex mu) {
  Vector<Coefficient> matrices(m + 1, Coefficient::zero(1));
  matrices[0] = Coefficient(Matrix<Complex>(1, 1, {mu}));
  matrices[parameter + 1] = Coefficient::from_diagonal({1});
  return Equation(std::move(matrices));
}

} // namespace

Vector<const Equation *> slice_equations(const System &system, Index dropped) {
  Vector<const Equation *> others = all_equations(system);
  others.erase(others.begin() + dropped);
  return others;
}

Slice::Slice(const System &system, Index dropped, Index parameter, Complex mu, Control &control)
    : equations_(slice_equations(system, dropped)), dropped_(system[dropped]), m_(length(system)),
      parameter_(parameter), mu_(mu) {
  const Equation last = fixing(m_, parameter, mu);
  Vector<const Equation *> all = equations_;
  all.push_back(&last);
  const Homotopy homotopy(all, Random(control.settings.seed, 25));
  const auto count = static_cast<Index>(std::round(path_count(system) / path_count(dropped_)));
  for (Index path = 0; path < count; ++path)
    tracks_.push_back({homotopy.start(path)});
  for (const Index k : follow_twice(homotopy, 1, {0}, tracks_, control, 0))
    tracks_[k].point.clear();
  std::erase_if(tracks_, [](const Track &track) { return track.point.empty(); });
  if (carry({}, {mu}, control, 0).empty()) // That gives the tangents.
    tracks_.clear();
}

/// z_0 = z_p / mu keeps its digits where it is small.
Tuple Slice::affine(const Point &z, Complex mu) const {
  Tuple point(z.begin() + 1, z.begin() + m_ + 1);
  scale<Complex>(std::abs(mu) > 1 ? mu / z[parameter_ + 1] : 1.0 / z[0], point);
  point[parameter_] = mu;
  return point;
}

Tuple Slice::slope(Index k) const {
  const Tuple &tangent = tracks_[k].tangent;
  Tuple slope(tangent.begin() + 1, tangent.end());
  axpy<Complex>(-tangent[0], point(k), slope);
  scale<Complex>(1.0 / slope[parameter_], slope);
  return slope;
}

Homotopy Slice::homotopy_in(const Chart &chart) const {
  Tuple one(m_ + 1), own(m_ + 1);
  one[0] = own[parameter_ + 1] = 1;
  own[0] = -chart.pole.value_or(0);
  return chart.pole ? Homotopy(equations_, one, own) : Homotopy(equations_, own, one);
}

Vector<Index> Slice::doubtful(const Vector<Track> &tracks, Index stations) const {
  // Paths end within the tracker's noise of a multiple point, whatever their last steps say.
  constexpr double least_gap = half_precision / clear_margin;
  Vector<char> is_doubtful(tracks.size());
  Vector<Index> arrived;
  for (Index k = 0; k < length(tracks); ++k)
    if (tracks[k].has_reached(stations))
      arrived.push_back(k);
    else
      is_doubtful[k] = 1;
  Vector<Ball> points(arrived.size());
  for (Index j = 0; j < stations; ++j) {
    for (Index a = 0; a < length(arrived); ++a) {
      const Track &track = tracks[arrived[a]];
      const Tuple &z = track.stations[j];
      const double error = std::max(track.error, least_gap);
      if (!is_clear(std::max(std::abs(z[0]), std::abs(z[parameter_ + 1])), error))
        is_doubtful[arrived[a]] = 1;
      points[a].value = on_patch(z, m_);
      points[a].error.assign(m_ + 1, error * std::pow(norm<Complex>(points[a].value), 2));
    }
    for_each_overlap(
        points, [&](Index a, Index b) { is_doubtful[arrived[a]] = is_doubtful[arrived[b]] = 1; });
  }
  Vector<Index> positions;
  for (Index k = 0; k < length(tracks); ++k)
    if (is_doubtful[k] != 0)
      positions.push_back(k);
  return positions;
}

Vector<Index> Slice::follow_twice(const Homotopy &homotopy, Complex from,
                                  const Vector<Complex> &stations, Vector<Track> &tracks,
                                  Control &control, Index found) const {
  const Vector<Track> starts = tracks;
  follow_all(homotopy, from, stations, Care::usual, tracks, control, "slice", found);
  const Vector<Index> positions = doubtful(tracks, length(stations));
  if (positions.empty())
    return {};
  Vector<Track> again;
  for (const Index k : positions)
    again.push_back(starts[k]);
  follow_all(homotopy, from, stations, Care::close, again, control, "slice", found);
  for (Index a = 0; a < length(positions); ++a)
    tracks[positions[a]] = std::move(again[a]);
  return doubtful(tracks, length(stations));
}

Vector<Vector<Tuple>> Slice::carry(const Chart &chart, const Vector<Complex> &values,
                                   Control &control, Index found) {
  Vector<Complex> stations;
  for (const Complex mu : values)
    stations.push_back(chart.of(mu));
  Vector<Track> tracks = tracks_;
  if (!follow_twice(homotopy_in(chart), chart.of(mu_), stations, tracks, control, found).empty())
    return {};
  Vector<Vector<Tuple>> points(values.size());
  for (Track &track : tracks) {
    for (Index j = 0; j < length(values); ++j)
      points[j].push_back(affine(track.stations[j], values[j]));
    track.stations = {};
  }
  tracks_ = std::move(tracks);
  mu_ = values.back();
  return points;
}

} // namespace meptt::paths
