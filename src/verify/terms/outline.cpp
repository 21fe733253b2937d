#include "verify/terms/outline.hpp"

#include "linalg/eigen.hpp"
#include "support/random.hpp"

#include <bit>
#include <numbers>

namespace meptt::verify {
namespace {

constexpr double whole_turn = 2 * std::numbers::pi;

/// Of a prediction of g. One zero between two nodes is off by pi in the phase, and a pair of them
/// by more than 3 in the modulus, from one end at least.
constexpr double allowed_misfit = 0.75;
/// Nodes of a prediction. For logarithmic singularities, more than four allow no longer steps.
constexpr Index stencil_size = 4;
/// Nodes that are closer than this share of the step would only magnify noise.
constexpr double least_spacing = 1.0 / 64;
/// The first step, as a share of the side. Its phase has no prediction, and must be small.
constexpr double first_step = 0x1p-8;
/// Of a step to the one before or after. Zeros near the end of a step may fit one prediction by
/// chance, but they shorten the next step, and so this one.
constexpr double largest_step_ratio = 5;
/// Of the longer side, so that a few predictions cannot all be right by chance.
constexpr double longest_step = 0.2;
/// In rounding errors of the place.
constexpr double shortest_step = 256;
/// A walk that needs more new nodes is following noise, or should be made on a smaller rectangle.
constexpr Index most_new_nodes = 20'000;

/// The polynomial through some nodes, in Newton's form.
class Interpolant {
public:
  bool is_full() const { return size_ == stencil_size; }
  Complex last() const { return nodes_[size_ - 1]; }
  void add(Complex z, Complex value) {
    for (Index k = 0; k < size_; ++k)
      value = (value - differences_[k]) / (z - nodes_[k]);
    nodes_[size_] = z;
    differences_[size_++] = value;
  }
  Complex at(Complex z) const {
    Complex sum = 0;
    for (Index k = size_ - 1; k >= 0; --k)
      sum = sum * (z - nodes_[k]) + differences_[k];
    return sum;
  }

private:
  std::array<Complex, stencil_size> nodes_, differences_;
  Index size_ = 0;
};

/// Adds the nodes from node k on, in the direction +-1, for a prediction at `target`. None may lie
/// nearer to it than the one before: the far side of a thin rectangle would predict the
/// phase without the turns of the zeros between. Only a settled trace goes on past its ends.
void add_stencil(const Trace &trace, Index k, Index direction, Complex target, Interpolant &curve) {
  const Index period = length(trace.nodes) - 1;
  const double spacing = least_spacing * std::abs(trace.nodes[k] - target);
  double reached = 0;
  for (Index j = k; j >= 0 && j < k + period && !curve.is_full(); j += direction) {
    const Index own = j > period ? j - period : j;
    const double distance = std::abs(trace.nodes[own] - target);
    const double apart = j == k ? infinity : magnitude(trace.nodes[own] - curve.last());
    if (distance < reached - spacing)
      return;
    if (apart >= spacing || j == 0) {
      curve.add(trace.nodes[own],
                trace.logs[own] + (j > period ? trace.logs[period] - trace.logs[0] : 0));
      reached = distance;
    }
  }
}

} // namespace

class Outline::Walk {
public:
  Walk(Outline &outline, const Box &box, const Divisor &divisor, double resolution)
      : outline_(outline), divisor_(divisor),
        shortest_(resolution * std::min(width(box), height(box))) {
    trace_.box = box;
    const std::array<Complex, 4> ends = corners(box);
    const Line &first_side = outline.line(true, box.re_max);
    const double first =
        std::max(first_step * height(box), shortest_step * epsilon * outer_size(box));
    if (const auto near = first_side.upper_bound(box.im_min);
        first < height(box) && (near == first_side.end() || near->first > box.im_min + first))
      outline.at({box.re_max, box.im_min + first});
    for (const Complex end : ends)
      outline.at(end);
    for (const Complex z : divisor.nodes)
      if (box.excess(z) == 0)
        outline.at(z);
    for (Index side = 0; side < 4; ++side)
      add_side(ends[side], ends[(side + 1) % 4], side % 2 == 0);
    trace_.nodes.push_back(trace_.nodes[0]);
    trace_.logs.push_back(trace_.logs[0]);
  }

  Trace run() && {
    while (go_forward())
      if (const Index before = added_; !check_backward()) {
        break;
      } else if (added_ == before) {
        trace_.is_settled = true;
        trace_.turns = std::lround((trace_.logs.back() - trace_.logs[0]).imag() / whole_turn);
        break;
      }
    return std::move(trace_);
  }

private:
  /// With the nodes that it has already, but not its end.
  void add_side(Complex from, Complex to, bool is_upright) {
    const Line &line = outline_.line(is_upright, is_upright ? from.real() : from.imag());
    const auto add = [&](Line::const_iterator node) {
      const Complex z =
          is_upright ? Complex(from.real(), node->first) : Complex(node->first, from.imag());
      trace_.nodes.push_back(z);
      trace_.logs.push_back(node->second - divisor_.log(z));
    };
    const double start = is_upright ? from.imag() : from.real();
    const double end = is_upright ? to.imag() : to.real();
    for (auto node = line.find(start); node->first != end; start < end ? ++node : --node)
      add(node);
  }

  /// One that has a value already, as a mirror image may. Otherwise one off the middle, so that no
  /// period fits all steps.
  Complex point_between(Complex a, Complex b) {
    constexpr double scatter = 0.06;
    const bool is_upright = a.real() == b.real();
    const Line &line = outline_.line(is_upright, is_upright ? a.real() : a.imag());
    const auto [from, to] =
        is_upright ? std::minmax({a.imag(), b.imag()}) : std::minmax({a.real(), b.real()});
    const double middle = (from + to) / 2;
    const double above = line.lower_bound(middle)->first,
                 below = std::prev(line.lower_bound(middle))->first;
    double place = above - middle < middle - below ? above : below;
    if (place == from || place == to)
      place = std::lerp(
          from, to,
          Random(std::bit_cast<std::uint64_t>(middle)).uniform(0.5 - scatter, 0.5 + scatter));
    return is_upright ? Complex(a.real(), place) : Complex(place, a.imag());
  }

  /// Puts a node between nodes k and k + 1.
  bool split(Index k) {
    const Complex a = trace_.nodes[k], b = trace_.nodes[k + 1];
    const double size = magnitude(a) + epsilon * longer_side(trace_.box);
    trace_.rough_at = (a + b) / 2.0;
    if (magnitude(b - a) < std::max(shortest_, shortest_step * epsilon * size) ||
        ++added_ > most_new_nodes)
      return false;
    const Complex z = point_between(a, b);
    trace_.nodes.insert(trace_.nodes.begin() + k + 1, z);
    trace_.logs.insert(trace_.logs.begin() + k + 1, outline_.at(z) - divisor_.log(z));
    return true;
  }

  /// From node k to the next, round the rectangle.
  double step_length(Index k) const {
    const Index period = length(trace_.nodes) - 1;
    k = (k + period) % period;
    return magnitude(trace_.nodes[k + 1] - trace_.nodes[k]);
  }

  bool keeps_distance(Complex a, Complex b) const {
    const Box step{std::min(a.real(), b.real()), std::max(a.real(), b.real()),
                   std::min(a.imag(), b.imag()), std::max(a.imag(), b.imag())};
    return longer_side(step) <= longest_step * longer_side(trace_.box) &&
           std::all_of(divisor_.singular_points.begin(), divisor_.singular_points.end(),
                       [&](Complex z) { return step.excess(z) >= longer_side(step); });
  }

  /// Makes the phase continuous. False if it has to give up.
  bool go_forward() {
    const Vector<Complex> &nodes = trace_.nodes;
    for (Index k = 0; k + 1 < length(nodes);) {
      Interpolant curve;
      add_stencil(trace_, k, -1, nodes[k + 1], curve);
      Complex &log = trace_.logs[k + 1];
      if (!is_finite(log) || !is_finite(trace_.logs[k])) {
        trace_.rough_at = nodes[is_finite(log) ? k : k + 1];
        return false;
      }
      const Complex misfit = log - curve.at(nodes[k + 1]);
      const Complex turns(0, whole_turn * std::round(misfit.imag() / whole_turn));
      if (std::abs(misfit - turns) <= allowed_misfit && keeps_distance(nodes[k], nodes[k + 1])) {
        log -= turns;
        ++k;
      } else if (!split(k)) {
        return false;
      }
    }
    return true;
  }

  /// Splits the steps that the nodes after them do not predict, or that are far longer than a
  /// neighbour. False if it has to give up.
  bool check_backward() {
    const double least = std::max(shortest_, shortest_step * epsilon * outer_size(trace_.box));
    Vector<Index> rough;
    for (Index k = length(trace_.nodes) - 2; k >= 0; --k) {
      Interpolant curve;
      add_stencil(trace_, k + 1, 1, trace_.nodes[k], curve);
      if (!(std::abs(trace_.logs[k] - curve.at(trace_.nodes[k])) <= allowed_misfit) ||
          step_length(k) > largest_step_ratio *
                               std::max(least, std::min(step_length(k - 1), step_length(k + 1))))
        rough.push_back(k);
    }
    return std::all_of(rough.begin(), rough.end(), [&](Index k) { return split(k); });
  }

  Outline &outline_;
  const Divisor &divisor_;
  double shortest_;
  Trace trace_;
  Index added_ = 0;
};

Trace Outline::trace(const Box &box, const Divisor &divisor, double resolution) {
  return Walk(*this, box, divisor, resolution).run();
}

Complex Outline::at(Complex z) {
  const Line &own = line(true, z.real());
  if (const auto known = own.find(z.imag()); known != own.end())
    return known->second;
  const Complex log = log_(z);
  record(z, log);
  if (is_mirrored_ && z.imag() != 0)
    record(std::conj(z), std::conj(log));
  return log;
}

void Outline::record(Complex z, Complex log) {
  line(true, z.real())[z.imag()] = log;
  line(false, z.imag())[z.real()] = log;
}

/// The power sum p is the integral of w^p dg / (2 pi i). By parts, it needs only g, which Simpson's
/// rule takes from the cubic through the nearest nodes.
Vector<Complex> Trace::zeros() const {
  const Complex centre = point_in(box, 0.5, 0.5);
  const double radius = longer_side(box) / 2;
  Vector<Complex> sums(turns + 1);
  for (Index k = 0; k + 1 < length(nodes); ++k) {
    const Complex a = nodes[k], b = nodes[k + 1];
    Interpolant curve;
    if (k > 0 && magnitude(a - nodes[k - 1]) >= least_spacing * magnitude(b - a))
      curve.add(nodes[k - 1], logs[k - 1]);
    curve.add(a, logs[k]);
    add_stencil(*this, k + 1, 1, a, curve);
    for (const auto &[z, weight] : {std::pair{a, 1.0}, {(a + b) / 2.0, 4.0}, {b, 1.0}}) {
      Complex term =
          weight / 6 * (b - a) / radius * (curve.at(z) - logs[0]) / Complex(0, whole_turn);
      for (Index p = 1; p <= turns; ++p, term *= (z - centre) / radius)
        sums[p] -= static_cast<double>(p) * term;
    }
  }
  Vector<Complex> coefficients{1}; // by Newton's identities, from the highest power down
  Matrix<Complex> companion(turns, turns);
  for (Index p = 1; p <= turns; ++p) {
    sums[p] +=
        static_cast<double>(turns) * std::pow((nodes[0] - centre) / radius, static_cast<int>(p));
    Complex sum = 0;
    for (Index d = 1; d <= p; ++d)
      sum += coefficients[p - d] * sums[d];
    companion(0, p - 1) = -coefficients.emplace_back(-sum / static_cast<double>(p));
    if (p < turns)
      companion(p, p - 1) = 1;
  }
  if (!all_finite<Complex>(companion))
    return {};
  Vector<Complex> roots = eigen(std::move(companion), Vectors::none).values;
  for (Complex &root : roots)
    root = centre + radius * root;
  return roots;
}

} // namespace meptt::verify
