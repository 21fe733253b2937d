#include "mep/paths/tracker.hpp"

#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "mep/work.hpp"

namespace meptt::paths {
namespace {

/// The size of the last Taylor term at the end of a step, and the share of the series' radius that
/// a step may take (Telen, Van Barel and Verschelde; Timme).
struct Pace {
  double last_term, radius_share;
};
constexpr Pace usual_pace{2e-3, 0.65}, close_pace{1e-7, 0.25};

/// Newton's second step is about h / 2 times the first, where h <= 1 / 2 is Kantorovich's condition
/// for convergence to the nearest solution. This leaves a margin of 5.
constexpr double least_contraction = 0.05;
/// Steps below this are rounding errors of a point that is still told from its neighbours.
constexpr double noise_step = 1e-9;
/// Each one quarters the step, so the fault does not lie with the predictor.
constexpr Index most_rejections = 5;
/// Near a singular point each step gains a fixed factor, of 2 or more at the usual pace. Entries of
/// very different sizes give regular paths such stretches too, for each digit between them.
constexpr double nearest_approach = epsilon * epsilon;
constexpr Index most_steps_to_station = 1500;

class Lane {
public:
  bool is_busy() const { return track_ != nullptr; }

  void begin(Track &track, Complex from) {
    *this = Lane();
    track_ = &track;
    track.stations.clear();
    track.error = 0;
    here_ = there_ = from;
  }

  /// Chooses the next s, and returns the step to it.
  Complex plan(const Vector<Complex> &stations) {
    if (!is_busy() || !has_series_)
      return 0;
    const Complex station = stations[track_->stations.size()];
    const double distance = std::abs(station - here_);
    there_ = distance <= stride_ ? station : here_ + (station - here_) * (stride_ / distance);
    return there_ - here_;
  }
  Complex there() const { return there_; }

  /// Judges the step that the stepper has taken.
  void judge(Stepper &stepper, int lane, const Vector<Complex> &stations, const Pace &pace,
             Index m) {
    const double first = stepper.newton_step(lane, 0), second = stepper.newton_step(lane, 1);
    const bool is_good = second <= std::max(least_contraction * first, noise_step) &&
                         (!has_series_ || first < least_contraction) &&
                         is_finite(stepper.coefficient_size(lane, series_order));
    ++track_->steps;
    if (is_good) {
      stepper.accept(lane);
      here_ = there_;
      stride_ = next_stride(stepper, lane, pace);
      rejections_ = 0;
      has_series_ = true;
      if (here_ == stations[track_->stations.size()]) {
        track_->stations.push_back(stepper.coefficient(lane, 0, m + 1));
        track_->error = std::max(track_->error, second * std::fmin(second / first, 1) + epsilon);
        steps_ = 0;
      }
    } else {
      stride_ = std::abs(there_ - here_) / 4;
      ++rejections_;
    }
    if (track_->has_reached(length(stations)) || !has_series_ || rejections_ > most_rejections ||
        ++steps_ > most_steps_to_station ||
        !(stride_ > std::max(clear_margin * epsilon * std::abs(here_), nearest_approach))) {
      track_->point = stepper.coefficient(lane, 0, length(track_->point));
      track_->tangent = stepper.coefficient(lane, 1, m + 1);
      track_ = nullptr;
    }
  }

private:
  static double next_stride(const Stepper &stepper, int lane, const Pace &pace) {
    const auto size = [&](Index back) {
      return stepper.coefficient_size(lane, series_order - back) + least_normal;
    };
    // Each estimate takes two coefficients, since a symmetry may make every second one vanish.
    const double radius = std::sqrt((size(2) + size(3)) / (size(0) + size(1)));
    const double last = std::max(size(0), std::min(size(1) / radius, size(0) * clear_margin));
    return std::min(std::pow(pace.last_term / last, 1.0 / series_order),
                    pace.radius_share * radius);
  }

  Track *track_ = nullptr;
  Complex here_, there_;
  double stride_ = 0;
  bool has_series_ = false;
  Index rejections_ = 0, steps_ = 0;
};

void follow_range(const Homotopy &homotopy, Complex from, const Vector<Complex> &stations,
                  Care care, Track *next, Track *end, const Control &control) {
  Stepper stepper(homotopy);
  std::array<Lane, lanes> all;
  Pack step, s;
  for (int lane = 0; lane < lanes && next != end; ++lane) { // An idle lane still needs numbers.
    stepper.load(lane, next->point);
    s.set(lane, from);
  }
  for (;;) {
    control.check_time();
    for (int lane = 0; lane < lanes; ++lane) {
      if (!all[lane].is_busy() && next != end) {
        stepper.load(lane, next->point);
        all[lane].begin(*next++, from);
      }
      step.set(lane, all[lane].plan(stations));
      if (all[lane].is_busy())
        s.set(lane, all[lane].there());
    }
    if (std::none_of(all.begin(), all.end(), [](const Lane &lane) { return lane.is_busy(); }))
      return;
    count_work(lanes * homotopy.seconds() * work_per_second);
    stepper.advance(step, s);
    for (int lane = 0; lane < lanes; ++lane)
      if (all[lane].is_busy())
        all[lane].judge(stepper, lane, stations, care == Care::usual ? usual_pace : close_pace,
                        homotopy.parameters());
  }
}

} // namespace

void follow(const Homotopy &homotopy, Complex from, const Vector<Complex> &stations, Care care,
            Vector<Track> &tracks, const Control &control) {
  follow_range(homotopy, from, stations, care, tracks.data(), tracks.data() + tracks.size(),
               control);
}

void in_tasks(Control &control, std::string_view phase, Index count, Index found,
              const std::function<Index(Index, Index)> &task) {
  // Lanes are idle at the end of a task, and threads at the end of the last ones.
  constexpr Index least_size = 4 * lanes, largest_size = 32 * lanes, tasks = 64;
  const Index size = std::clamp(count / tasks, least_size, largest_size);
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<Index> total = found;
  std::atomic<bool> has_failed = false;
  control.pool.for_each((count + size - 1) / size, [&](Index k) {
    if (has_failed)
      return;
    try {
      total += task(k * size, std::min((k + 1) * size, count));
      if (std::this_thread::get_id() == caller)
        control.step(phase, total);
    } catch (...) {
      has_failed = true;
      throw;
    }
  });
}

void follow_all(const Homotopy &homotopy, Complex from, const Vector<Complex> &stations, Care care,
                Vector<Track> &tracks, Control &control, std::string_view phase, Index found) {
  in_tasks(control, phase, length(tracks), found, [&](Index first, Index end) {
    follow_range(homotopy, from, stations, care, &tracks[first], tracks.data() + end, control);
    return 0;
  });
}

Tuple on_patch(const Point &point, Index m) {
  Tuple z(point.begin(), point.begin() + m + 1);
  const Complex height = dot<Complex>(Random(23).vector<Complex>(m + 1), z);
  scale<Complex>(1.0 / height, z);
  return z;
}

} // namespace meptt::paths
