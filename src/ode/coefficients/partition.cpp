#include "ode/coefficients/partition.hpp"

namespace meptt::oscillation {
namespace {

/// A tail that halving does not shrink is noise in the user's function. It passes up to this many
/// times the tolerance, and enters the error estimates.
constexpr double tolerated_noise = 1e3, stalled_share = 0.25;
/// A kink may stall for a step too. It gets there only on a narrow range, where less passes.
constexpr double narrow_share = 1e-3, narrow_noise = 50;
/// Halving ends at this share of the stretch, or where the points run into each other.
constexpr double least_share = 1e-40, least_ulps = 64, least_ulps_at_end = 4096;
/// A range below this share has met a kink or a singularity.
constexpr double tiny_share = 1e-5;
/// The zones leave a plain piece between them.
constexpr double widest_zone_share = 0.4;
/// A piece that is forced to pass may change distance^2 b by this much at most.
constexpr double worst_piece = 1e-3;
/// No mode comes near a singular point where distance^2 b is this large.
constexpr double wall_strength = 1e30;
/// Two neighbours are tried as one piece if neither has more terms.
constexpr Index easy_terms = 14;

template <class T>
class Partitioner {
public:
  Partitioner(const DifferentialEquation &equation, Sampler<T> &sampler,
              const Standard<T> &standard, Index &fits_left, const Control &control)
      : equation_(equation), sampler_(sampler), standard_(standard), fits_left_(fits_left),
        control_(control) {}

  Partition<T> run(Extent whole) {
    Extent extent = whole;
    for (const double point : equation_.breakpoints)
      if (point > extent.lower && point < whole.upper) {
        split({extent.lower, point, {extent.at_end[0], false}}, infinity);
        first_mergeable_ = length(partition_.patches);
        extent = {point, whole.upper, {false, whole.at_end[1]}};
        partition_.smooth = false;
      }
    split(extent, infinity);
    return std::move(partition_);
  }

private:
  Patch<T> fit(Extent extent, double leniency, const Vector<const Samples<T> *> &witnesses = {}) {
    if (--fits_left_ < 0)
      throw TooRough{};
    if (fits_left_ % 256 == 0)
      control_.check_time();
    return fit_piece(sampler_, standard_, extent, leniency, witnesses);
  }

  void split(Extent extent, double parent_roughness) {
    const auto [middle, roughness] = settle(extent, parent_roughness);
    if (std::isnan(middle))
      return;
    split({extent.lower, middle, {extent.at_end[0], false}}, roughness);
    split({middle, extent.upper, {false, extent.at_end[1]}}, roughness);
  }

  /// Where to split a range, or NaN once it is covered; and its roughness.
  std::pair<double, double> settle(Extent extent, double parent_roughness) {
    const double done = std::nan("");
    const double width = extent.upper - extent.lower;
    const bool at_end = extent.at_end[0] || extent.at_end[1];
    Patch<T> patch = fit(extent, 1);
    const double roughness = patch.roughness;
    if (roughness > std::max(1.0, stalled_share * parent_roughness) &&
        roughness < (width < narrow_share * standard_.length ? narrow_noise : tolerated_noise))
      patch = fit(extent, tolerated_noise);
    if (patch.fit == Fit::good) {
      accept(std::move(patch), extent);
      return {done, 0};
    }
    const double reach = std::max(std::abs(extent.lower), std::abs(extent.upper));
    const bool is_least = width <= least_share * standard_.length ||
                          width <= (at_end ? least_ulps_at_end : least_ulps) * epsilon * reach;
    if (extent.at_end[0] != extent.at_end[1] && !equation_.ends[0].is_periodic &&
        close_singular_end(patch, extent, is_least))
      return {done, 0};
    if (is_least) {
      force(extent);
      return {done, 0};
    }
    const std::optional<double> jump = patch.fit == Fit::rough ? find_jump(patch) : std::nullopt;
    if (jump || (width < tiny_share * standard_.length && !at_end))
      partition_.smooth = false;
    return {jump.value_or(extent.lower + width / 2), jump ? infinity : roughness};
  }

  void force(Extent extent) {
    Patch<T> patch = fit(extent, infinity);
    if (patch.fit == Fit::not_finite)
      sampler_.refuse(extent.lower + (extent.upper - extent.lower) / 2);
    double worst = patch.piece.relative_error;
    for (Index c = 0; c < length(patch.piece.error); ++c)
      if (const double strength = standard_.strength[c + first_b_column]; strength > 0)
        worst = std::max(worst,
                         patch.piece.error[c] * standard_.length / (patch.piece.half() * strength));
    if (!(worst <= worst_piece))
      throw Declined{text("equation ", sampler_.equation(), " is singular at t = ", extent.lower,
                          extent.at_end[0] || extent.at_end[1] ? ", where its condition sets y'"
                                                               : ", inside its interval")};
    accept(std::move(patch), extent);
  }

  void accept(Patch<T> patch, Extent extent) {
    for (const Index side : {0, 1})
      if (extent.at_end[side])
        close_regular_end(side, extent);
    Vector<Patch<T>> &patches = partition_.patches;
    // Halving toward a kink leaves a row of ever smaller pieces on each side.
    while (length(patches) > first_mergeable_ && patch.terms <= easy_terms &&
           patches.back().terms <= easy_terms) {
      const Patch<T> &left = patches.back();
      const bool from_end = patches.size() == 1 && starts_at_end_;
      Patch<T> both = fit({left.piece.lower, extent.upper, {from_end, extent.at_end[1]}}, 1,
                          {&left.nodes, &patch.nodes});
      if (both.fit != Fit::good)
        break;
      patch = std::move(both);
      patches.pop_back();
    }
    patches.push_back(std::move(patch));
  }

  void close_regular_end(Index side, Extent extent) {
    starts_at_end_ = starts_at_end_ || side == 0;
    Condition condition = equation_.ends[side];
    if (condition.is_bounded()) {
      const double t = side == 0 ? extent.lower : extent.upper;
      const double inside = magnitude(sampler_.raw(0, (extent.lower + extent.upper) / 2));
      bool is_singular = !(magnitude(sampler_.raw(0, t)) > vanishing_share * inside);
      for (Index c = 1; c < sampler_.columns(); ++c)
        is_singular = is_singular || std::isinf(magnitude(sampler_.raw(c, t)));
      if (!is_singular)
        refuse_bounded_end(sampler_.equation(), side, t, magnitude(sampler_.raw(0, t)));
      condition = dirichlet;
    }
    partition_.closures[side].condition = condition;
  }

  bool close_singular_end(const Patch<T> &failed, Extent extent, bool is_least) {
    const Index side = extent.at_end[0] ? 0 : 1;
    const double share = (extent.upper - extent.lower) / standard_.length;
    const bool sets_slope = equation_.ends[side].beta != 0;
    Closure<T> &closure = partition_.closures[side];
    if (failed.fit == Fit::rough && share <= widest_zone_share) {
      Patch<T> zone = fit_zone(failed, sampler_, standard_, extent, side, 1);
      const bool is_mild = zone.fit == Fit::good && zone.power == T(0) && !has_pole(zone);
      if (zone.fit == Fit::good && (zone.singular || share < tiny_share) &&
          !(is_mild && sets_slope) && !(zone.singular && levels_off(extent, side))) {
        require_no_robin(sampler_.equation(), side, equation_.ends[side]);
        const double gap = lesser_gap(zone, side);
        if (gap > 0) // The other solution grows faster, and magnifies the errors of the zone.
          zone = fit_zone(failed, sampler_, standard_, extent, side, std::pow(share, gap));
        if (zone.fit == Fit::good) {
          closure = {EndKind::series, {}, std::move(zone), gap > 0};
          return true;
        }
      }
    }
    if ((is_least && !sets_slope) || is_wall(extent, side)) {
      if (is_least && failed.fit == Fit::rough && levels_off(extent, side))
        throw Declined{text("equation ", sampler_.equation(), " is nearly singular at an end")};
      require_no_robin(sampler_.equation(), side, equation_.ends[side]);
      closure.kind = EndKind::wall;
      return true;
    }
    return false;
  }

  /// Whether the coefficients, however large, stop growing within rounding errors of an end that
  /// has a condition. Their pole then lies outside, as that of 1 / t on (1e-16, 1).
  bool levels_off(Extent extent, Index side) {
    constexpr double near_ulps = 4, far_ulps = 64, level_share = 1e-3, least_growth = 16;
    const double edge = side == 0 ? extent.lower : extent.upper, sign = side == 0 ? 1 : -1;
    const double ulp =
        edge == 0 ? least_share * standard_.length / far_ulps : epsilon * std::abs(edge);
    Matrix<T> values(3, sampler_.columns());
    if (equation_.ends[side].is_bounded() ||
        !sampler_.read(edge + sign * near_ulps * ulp, values, 0) ||
        !sampler_.read(edge + sign * far_ulps * ulp, values, 1) ||
        !sampler_.read(edge + sign * standard_.length / 1024, values, 2))
      return false;
    bool has_grown = false;
    for (Index c = 0; c < values.cols(); ++c) {
      const double size = magnitude(values(0, c)), inside = magnitude(values(2, c));
      if (size > inside && magnitude(values(0, c) - values(1, c)) > level_share * size)
        return false;
      has_grown = has_grown || size > least_growth * inside;
    }
    return has_grown;
  }

  static bool has_pole(const Patch<T> &zone, Index first = 0) {
    return std::any_of(zone.piece.b.begin() + first, zone.piece.b.end(),
                       [](const Polynomial<T> &b) { return b[0] != T(0); });
  }

  /// The difference of the exponents of y if the condition picks the lesser one, or else 0. That
  /// is so if y is smooth with it, but not with the greater one.
  double lesser_gap(const Patch<T> &zone, Index side) const {
    const Complex root = std::sqrt(Complex(0.25 + zone.piece.b[0][0]));
    const Complex middle = 0.5 + zone.power;
    const Condition &condition = equation_.ends[side];
    const bool forbids_constant = condition.beta == 0 && !condition.is_bounded();
    if (has_pole(zone, 1) || !is_natural(middle - root) || is_natural(middle + root) ||
        (forbids_constant && magnitude(middle - root) < 0.5))
      return 0;
    if (2 * root.real() > 1)
      throw Declined{text("the smooth solutions of equation ", sampler_.equation(),
                          " are not square integrable at an end")};
    return 2 * root.real();
  }

  bool is_wall(Extent extent, Index side) {
    Matrix<T> values(1, sampler_.columns());
    const double width = extent.upper - extent.lower;
    if (4 * width > standard_.length ||
        !sampler_.read(side == 0 ? extent.upper : extent.lower, values, 0))
      return false;
    return magnitude(values(0, first_b_column)) * width * width > wall_strength;
  }

  /// Follows the steepest rise between two nodes. That of a continuous function soon fades.
  std::optional<double> find_jump(const Patch<T> &patch) {
    const auto &[t, values] = patch.nodes;
    for (Index c = 0; c < values.cols(); ++c) {
      Index best = 0;
      double height = 0, size = 0;
      for (Index j = 0; j + 1 < values.rows(); ++j) {
        size = std::max(size, magnitude(values(j, c)));
        if (const double rise = magnitude(values(j + 1, c) - values(j, c)); rise > height) {
          height = rise;
          best = j;
        }
      }
      if (height <= tolerated_noise * standard_.tolerance * size)
        continue;
      std::array<double, 2> ends{t[best], t[best + 1]};
      std::array<T, 2> at{values(best, c), values(best + 1, c)};
      Matrix<T> row(1, values.cols());
      const double resolution = least_share * patch.piece.half();
      while (magnitude(at[1] - at[0]) > height / 8 && magnitude(at[1] - at[0]) < 8 * height) {
        const double middle = ends[0] + (ends[1] - ends[0]) / 2;
        if (middle <= ends[0] || middle >= ends[1] || ends[1] - ends[0] < resolution)
          return ends[0] <= 0 && ends[1] >= 0 ? 0 : ends[1];
        if (!sampler_.read(middle, row, 0))
          break;
        const Index side = magnitude(row(0, c) - at[0]) > magnitude(row(0, c) - at[1]) ? 1 : 0;
        ends[side] = middle;
        at[side] = row(0, c);
      }
    }
    return std::nullopt;
  }

  const DifferentialEquation &equation_;
  Sampler<T> &sampler_;
  const Standard<T> &standard_;
  Index &fits_left_;
  const Control &control_;
  Partition<T> partition_;
  Index first_mergeable_ = 0;
  bool starts_at_end_ = false;
};

} // namespace

template <class T>
Partition<T> partition(const DifferentialEquation &equation, Sampler<T> &sampler,
                       const Standard<T> &standard, Extent extent, Index &fits_left,
                       const Control &control) {
  return Partitioner<T>(equation, sampler, standard, fits_left, control).run(extent);
}

template Partition<double> partition(const DifferentialEquation &, Sampler<double> &,
                                     const Standard<double> &, Extent, Index &, const Control &);
template Partition<Complex> partition(const DifferentialEquation &, Sampler<Complex> &,
                                      const Standard<Complex> &, Extent, Index &, const Control &);

} // namespace meptt::oscillation
