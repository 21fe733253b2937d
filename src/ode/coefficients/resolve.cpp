#include "ode/coefficients/resolve.hpp"

#include "ode/coefficients/partition.hpp"
#include "ode/coefficients/unit.hpp"

#include <numbers>

namespace meptt::oscillation {
namespace {

/// The first is just above the rounding errors of a fit. The others serve noisy coefficients.
constexpr std::array tolerances{2e-14, 2e-11, 2e-8};
constexpr Index most_fits = 100'000;

/// Probes on a finite stretch. Beyond it they lie in shells, each twice as far out as the last.
constexpr Index stretch_probes = 2048, near_shell_probes = 1024, far_shell_probes = 32;
/// In the equation's unit of length.
constexpr double far_distance = 0x1p14, last_distance = 0x1p60;
/// A tail that oscillates for ever is followed until a shell takes more fits than this.
constexpr Index most_shell_fits = 500, least_shells = 6;
/// Probes also close in on each end, down to this share of the stretch.
constexpr double closest_share = 0x1p-40;
/// Or of so many times the end's own size, which keeps a probe millions of roundings from it.
constexpr double end_sizes = 1e3;
constexpr double finite_end_ratio = 2, origin_ratio = 1.03;
/// A tail ends where distance^2 b exceeds this.
constexpr double largest_strength = 1e100;
/// Keeps probes off the round numbers at which a formula may be 0 / 0.
constexpr double probe_offset = std::numbers::phi - 1;

template <class T>
class Resolver {
public:
  Resolver(const Ode &ode, Index i, double tolerance, const Control &control)
      : equation_(ode[i]), domain_(ode.domain(i)), sampler_(ode, i), control_(control) {
    standard_.tolerance = form_.accuracy = tolerance;
  }

  NormalForm<T> run() {
    const bool lower_finite = is_finite(domain_.lower), upper_finite = is_finite(domain_.upper);
    if (lower_finite && upper_finite) {
      append(partition_stretch({domain_.lower, domain_.upper, {true, true}}, finite_end_ratio));
    } else {
      // Features lie near 0 or near the finite end.
      const double origin = std::clamp(0.0, domain_.lower, domain_.upper);
      form_.unit = find_unit(sampler_, domain_, origin);
      if (!lower_finite)
        partition_tail(0, origin);
      else if (domain_.lower < origin)
        append(partition_stretch({domain_.lower, origin, {true, false}}, origin_ratio));
      anchor_ = length(patches_);
      if (!upper_finite)
        partition_tail(1, origin);
      else if (origin < domain_.upper)
        append(partition_stretch({origin, domain_.upper, {false, true}}, origin_ratio));
    }
    return assemble();
  }

private:
  /// Leaves out a point at which a coefficient is not finite, and returns the first such.
  std::optional<double> read(Vector<double> points, Samples<T> &samples) {
    std::optional<double> failure;
    samples = {std::move(points), {}};
    samples.values = Matrix<T>(length(samples.t), sampler_.columns());
    Index kept = 0;
    for (const double t : samples.t)
      if (sampler_.read(t, samples.values, kept))
        samples.t[kept++] = t;
      else if (!failure)
        failure = t;
    samples.t.resize(kept);
    return failure;
  }

  std::optional<double> probe_evenly(Extent extent, Index count) {
    Vector<double> points(count);
    const double step = (extent.upper - extent.lower) / static_cast<double>(count);
    for (Index k = 0; k < count; ++k)
      points[k] = extent.lower + (static_cast<double>(k) + probe_offset) * step;
    return read(std::move(points), standard_.probes);
  }

  template <class Distance>
  void raise_strengths(Distance distance) {
    // Far inside a large unit, the modes are that much longer than the stretch.
    standard_.strength[first_b_column] =
        form_.unit > 1 ? std::min(1.0, standard_.length / form_.unit) : 1;
    const auto &[t, values] = standard_.probes;
    for (Index c = first_b_column + 1; c < sampler_.columns(); ++c) {
      double strength = standard_.strength[c];
      for (Index k = 0; k < length(t); ++k)
        strength = std::max(strength, magnitude(values(k, c)) * distance(t[k]) * distance(t[k]));
      standard_.strength[c] = strength;
    }
  }

  Partition<T> partition_stretch(Extent extent, double ratio) {
    const double width = standard_.length = extent.upper - extent.lower;
    if (!std::isnormal(width * width * least_scale))
      throw Declined{text("the interval of equation ", sampler_.equation(), " is out of scale")};
    // Next to a singular end a coefficient may overflow. The fits tell that from a fault.
    constexpr double end_share = 1.0 / 64;
    if (const std::optional<double> t = probe_evenly(extent, stretch_probes);
        t && std::min(*t - extent.lower, extent.upper - *t) > end_share * width)
      sampler_.refuse(*t);
    Vector<double> points;
    for (const Index side : {0, 1}) {
      const double edge = side == 0 ? extent.lower : extent.upper;
      const double closest = closest_share * std::max(width, end_sizes * std::abs(edge));
      double distance = probe_offset * width / (ratio == origin_ratio ? 32 : stretch_probes);
      for (; distance > closest && (extent.at_end[side] || edge == 0); distance /= ratio)
        points.push_back(side == 0 ? edge + distance : edge - distance);
    }
    std::sort(points.begin(), points.end());
    read(std::move(points), standard_.end_probes);
    standard_.probed_ends = {extent.lower, extent.upper};
    standard_.strength.assign(sampler_.columns(), 0);
    raise_strengths([&](double t) { return std::min(t - extent.lower, extent.upper - t); });
    return close(partition(equation_, sampler_, standard_, extent, fits_left_, control_), extent);
  }

  Partition<T> close(Partition<T> partition, Extent extent) {
    for (const Index side : {0, 1})
      if (extent.at_end[side])
        closures_[side] = std::move(partition.closures[side]);
    return partition;
  }

  void append(Partition<T> partition) {
    form_.smooth = form_.smooth && partition.smooth;
    std::move(partition.patches.begin(), partition.patches.end(), std::back_inserter(patches_));
  }

  void note_flaw(Index side, double t) {
    try {
      sampler_.refuse(t);
    } catch (const Error &error) {
      form_.ends[side].flaw = error.what();
      for (Index c = 0; c < sampler_.columns(); ++c)
        is_walled_[side] = is_walled_[side] || std::isinf(magnitude(sampler_.raw(c, t)));
    } catch (const Declined &) { // p has vanished, and the tail ends here.
    }
  }

  /// A large unit never thins the probes, so that a narrow feature is seen in any case.
  double first_width() const { return std::min(1.0, form_.unit); }

  /// How far from the origin the coefficients stay finite and moderate.
  double find_reach(double origin, Index side) {
    const double sign = side == 0 ? -1 : 1;
    Matrix<T> values(1, sampler_.columns());
    constexpr double ratio = 1.2;
    double reach = 0;
    double distance =
        probe_offset * closest_share * std::max(first_width(), end_sizes * std::abs(origin));
    const double furthest = std::max(last_distance * form_.unit, far_distance);
    for (; distance < 2 * furthest; distance *= ratio) {
      const bool finite = sampler_.read(origin + sign * distance, values, 0);
      double size = 0;
      for (Index c = first_b_column; c < values.cols(); ++c)
        size = std::max(size, magnitude(values(0, c)) * distance * distance);
      if (finite && size < largest_strength) {
        reach = distance;
      } else if (reach > 0) {
        if (!finite)
          note_flaw(side, origin + sign * distance);
        return reach;
      }
    }
    if (reach == 0)
      sampler_.refuse(origin + sign * form_.unit);
    return furthest;
  }

  void partition_tail(Index side, double origin) {
    End<T> &end = form_.ends[side];
    end.kind = EndKind::tail;
    end.origin = origin;
    const double reach = find_reach(origin, side);
    const auto between = [&](double near, double far) {
      const bool at_end = near == 0 && (origin == domain_.lower || origin == domain_.upper);
      return side == 0 ? Extent{origin - far, origin - near, {false, at_end}}
                       : Extent{origin + near, origin + far, {at_end, false}};
    };
    constexpr double least_unit = 0x1p-20; // of the origin, for the sake of rounding
    double near = std::min(std::max(first_width(), least_unit * std::abs(origin)), reach / 4);
    Vector<Partition<T>> covers{partition_stretch(between(0, near), origin_ratio)};
    standard_.end_probes = {};
    while (near < reach) {
      const double far = 3 * near > reach ? reach : 2 * near;
      const Extent shell = between(near, far);
      const bool is_near = near < far_distance * std::max(1.0, form_.unit);
      if (const auto t = probe_evenly(shell, is_near ? near_shell_probes : far_shell_probes)) {
        note_flaw(side, *t);
        break;
      }
      standard_.length = far;
      raise_strengths([&](double t) { return std::abs(t - origin); });
      const bool may_end = length(covers) > least_shells;
      Index shell_fits = most_shell_fits;
      try {
        covers.push_back(partition(equation_, sampler_, standard_, shell,
                                   may_end ? shell_fits : fits_left_, control_));
      } catch (const TooRough &) {
        if (!may_end)
          throw;
        is_restless_[side] = true;
        break;
      }
      near = far;
    }
    if (side == 0)
      std::reverse(covers.begin(), covers.end());
    for (Partition<T> &part : covers)
      append(std::move(part));
  }

  /// y and p y' are continuous, where p is 1 unless the equation has the flux form.
  static Joint<T> join(const Patch<T> &left, const Patch<T> &right) {
    const T gain = std::exp((right.flux[0] - left.flux[1]) / 2.0);
    return {gain, (left.drift[1] / gain - right.drift[0] * gain) / 2.0};
  }

  NormalForm<T> assemble() {
    const Index count = length(patches_);
    form_.joints.resize(count + 1);
    for (Index n = 1; n < count; ++n)
      form_.joints[n] = join(patches_[n - 1], patches_[n]);
    // The gauge is summed outward from the origin, as it may be huge far out.
    const auto step = [&](Index n) {
      return horner(patches_[n - 1].piece.gauge, 1) - std::log(form_.joints[n].gain) -
             horner(patches_[n].piece.gauge, -1);
    };
    anchor_ = std::min(anchor_, count - 1);
    for (Index n = anchor_ + 1; n < count; ++n)
      patches_[n].piece.gauge[0] += step(n);
    for (Index n = anchor_; n > 0; --n)
      patches_[n - 1].piece.gauge[0] -= step(n);
    if (equation_.ends[0].is_periodic) {
      form_.ends[0].kind = form_.ends[1].kind = EndKind::periodic;
      form_.joints[0] = join(patches_.back(), patches_[0]);
      form_.multiplier = form_.joints[0].gain * std::exp(horner(patches_[0].piece.gauge, -1) -
                                                         horner(patches_.back().piece.gauge, 1));
    } else {
      for (const Index side : {0, 1})
        finish_end(side);
    }
    for (Patch<T> &patch : patches_)
      form_.pieces.push_back(std::move(patch.piece));
    return std::move(form_);
  }

  void finish_end(Index side) {
    End<T> &end = form_.ends[side];
    Closure<T> &closure = closures_[side];
    const Patch<T> &last = side == 0 ? patches_[0] : patches_.back();
    const double inward = side == 0 ? 1 : -1;
    if (end.kind != EndKind::tail) {
      end.kind = closure.kind;
      end.origin = side == 0 ? domain_.lower : domain_.upper;
    }
    if (end.kind == EndKind::regular) {
      const Condition &condition = closure.condition;
      end.state = {condition.beta,
                   -inward * (condition.alpha + condition.beta * last.drift[side] / 2.0)};
      if (condition.beta <= 0)
        end.state = {-end.state.u, condition.beta == 0 ? 1 : -end.state.slope};
    } else if (end.kind == EndKind::series) {
      const Joint<T> joint = side == 0 ? join(closure.zone, last) : join(last, closure.zone);
      (side == 0 ? form_.joints[0] : form_.joints.back()) = joint;
      end.zone = std::move(closure.zone.piece);
      end.zone.gauge[0] = horner(last.piece.gauge, -inward) + inward * std::log(joint.gain) -
                          horner(end.zone.gauge, 1);
      end.power = closure.zone.power;
      end.lesser = closure.lesser;
      for (const Polynomial<T> &b : end.zone.b)
        end.limit.push_back(b[0]);
      end.limit[0] += 0.25;
      if (weight(end.limit, 1) > 0)
        end.threshold = end.limit;
    } else {
      measure_limit(end, last.piece, -inward, !is_restless_[side] && !is_walled_[side]);
      for (Index c = 0; c < length(end.doubt) && is_walled_[side]; ++c)
        end.doubt[c] += magnitude(end.limit[c]);
    }
  }

  /// `outer` is the x of the piece's outer edge.
  static void measure_limit(End<T> &end, const Piece<T> &piece, double outer, bool may_settle) {
    const auto distance = [&](double x) {
      return std::abs(piece.centre() + x * piece.half() - end.origin);
    };
    end.distance = distance(outer);
    const double factor = std::pow(end.distance / piece.half(), 2);
    Vector<double> powers; // distance^2 b grows like this power of the distance, toward the end
    for (const Polynomial<T> &b : piece.b) {
      const T last = horner(b, outer);
      end.limit.push_back(factor * last);
      double from_constant = 0, from_euler = 0;
      for (const double x : {0.0, -outer}) {
        const double share = distance(x) / end.distance;
        from_constant = std::max(from_constant, magnitude(last - horner(b, x)));
        from_euler = std::max(from_euler, magnitude(last - share * share * horner(b, x)));
      }
      end.doubt.push_back(factor * std::min(from_constant, from_euler));
      const double share = end.distance / distance(-outer);
      powers.push_back(last == T(0) ? -infinity
                                    : std::log(share * share * std::abs(last / horner(b, -outer))) /
                                          std::abs(std::log(share)));
    }
    const T plain = end.limit[0];
    end.limit[0] += 0.25;
    // A continuum needs weights that do not fade, and a b_0 that does not outgrow them.
    constexpr double same_power = 0.01, lower_power = 0.1;
    const double leading = *std::max_element(powers.begin() + 1, powers.end());
    if (!may_settle || !(leading > -same_power) || powers[0] > leading + same_power)
      return;
    end.threshold = end.limit;
    if (leading > lower_power)
      end.threshold[0] = plain;
    for (Index c = 0; c < length(powers); ++c)
      if (powers[c] < leading - lower_power && (c > 0 || leading > lower_power))
        end.threshold[c] = 0;
  }

  /// The square of the narrowest piece, relative to that of its stretch.
  static constexpr double least_scale = 1e-100;

  const DifferentialEquation &equation_;
  const Domain &domain_;
  Sampler<T> sampler_;
  const Control &control_;
  Standard<T> standard_;
  Index fits_left_ = most_fits;
  Vector<Patch<T>> patches_;
  Index anchor_ = 0; ///< the patch at the origin
  std::array<Closure<T>, 2> closures_;
  std::array<bool, 2> is_restless_{};
  /// A formula that overflows gives NaN, and is taken to go on as it was. An infinity may be meant.
  std::array<bool, 2> is_walled_{};
  NormalForm<T> form_;
};

Piece<Complex> complexified(const Piece<double> &piece) {
  Piece<Complex> result{piece.lower, piece.upper,         {}, vector_cast<Complex>(piece.gauge),
                        piece.error, piece.relative_error};
  for (const Polynomial<double> &b : piece.b)
    result.b.push_back(vector_cast<Complex>(b));
  return result;
}

End<Complex> complexified(const End<double> &end) {
  return {end.kind,
          {end.state.u, end.state.slope},
          complexified(end.zone),
          end.power,
          end.lesser,
          vector_cast<Complex>(end.limit),
          end.origin,
          end.distance,
          end.doubt,
          vector_cast<Complex>(end.threshold),
          end.flaw};
}

} // namespace

template <class T>
NormalForm<T> resolve(const Ode &ode, Index i, const Control &control) {
  for (const double tolerance : tolerances)
    try {
      return Resolver<T>(ode, i, tolerance, control).run();
    } catch (const TooRough &) {
      continue;
    }
  throw Declined{text("the coefficients of equation ", i, " are too rough to be resolved")};
}

template NormalForm<double> resolve(const Ode &, Index, const Control &);
template NormalForm<Complex> resolve(const Ode &, Index, const Control &);

NormalForm<Complex> complexified(const NormalForm<double> &form) {
  NormalForm<Complex> result{{},
                             {},
                             {complexified(form.ends[0]), complexified(form.ends[1])},
                             form.multiplier,
                             form.accuracy,
                             form.smooth,
                             form.unit};
  for (const Piece<double> &piece : form.pieces)
    result.pieces.push_back(complexified(piece));
  for (const Joint<double> &joint : form.joints)
    result.joints.push_back({joint.gain, joint.kick});
  return result;
}

} // namespace meptt::oscillation
