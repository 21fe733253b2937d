#include "verify/contour/area.hpp"

#include "mep/rounding.hpp"

namespace meptt::verify {
namespace {

/// Beyond this, a circle about the target is a straight line to half of the digits.
constexpr double farthest_centre = 1e8;

/// The nodes must lie closer than the contour is wide, so a thinner one would need more of them.
constexpr double greatest_aspect = 8;

/// A contour is this many errors away from the pairs that it must enclose.
constexpr double clearance = 100;

/// An ellipse through the corners of a square. For a long box it is hardly longer, and wider.
Ellipse around(const Box &box, double aspect = greatest_aspect) {
  const double across = (box.re_max - box.re_min) / 2;
  const double up = (box.im_max - box.im_min) / 2;
  const double longer = std::max(across, up);
  const double shorter = std::min(across, up);
  const double major = std::sqrt(longer * (longer + shorter));
  const double minor = std::max(std::sqrt(shorter * (longer + shorter)), major / aspect);
  return {{box.re_min + across, box.im_min + up},
          across >= up ? major : minor,
          across >= up ? minor : major};
}

/// It gets half of its nodes by symmetry, and so can be twice as thin.
Ellipse around_both_signs(const Box &box) {
  const double across = std::max(-box.re_min, box.re_max), up = std::max(-box.im_min, box.im_max);
  return around({-across, across, -up, up}, 2 * greatest_aspect);
}

} // namespace

bool Ellipse::contains(Complex z) const {
  const Complex d = z - centre;
  return a == b ? std::abs(d) <= a : std::norm(Complex(d.real() / a, d.imag() / b)) <= 1;
}

double Ellipse::depth(Complex z) const {
  const Complex d = z - centre;
  return width() > 0 ? width() * std::max(0.0, 1 - std::hypot(d.real() / a, d.imag() / b)) : 0;
}

double Ellipse::gap(Complex z) const {
  constexpr int halvings = 30;
  if (contains(z))
    return 0;
  double upper = std::abs(z - centre) - width();
  double lower = std::max(0.0, upper - std::abs(a - b));
  for (int step = 0; step < halvings && a != b; ++step) {
    const double middle = (lower + upper) / 2;
    (grown(middle).contains(z) ? upper : lower) = middle;
  }
  return upper;
}

Index plane_parameter(const Query &query) {
  if (query.kind != Query::Kind::tuple)
    return query.parameter;
  return std::max_element(query.weights.begin(), query.weights.end()) - query.weights.begin();
}

std::optional<Ellipse> wanted_area(const Query &query, const FoundSet &found) {
  if (query.count == 0)
    return query.box.is_bounded() ? std::optional(around(query.box)) : std::nullopt;
  const Index p = plane_parameter(query);
  const Complex centre = query.centre[p];
  if (found.size() < query.count || std::abs(centre) > farthest_centre)
    return std::nullopt;
  const Tuple &last = found[found.ranking()[query.count - 1]].value;
  const double radius = query.kind == Query::Kind::tuple ? query.distance(last) / query.weights[p]
                                                         : std::abs(last[p] - centre);
  return Ellipse{centre, radius, radius};
}

std::optional<Reversal> useful_reversal(const System &system, const Query &query) {
  const Index p = plane_parameter(query);
  const Ellipse own = around(query.box), both = around_both_signs(query.box);
  const bool is_useful = query.count > 0
                             ? query.centre[p] == 0.0
                             : query.box.is_bounded() && both.a * both.b < 2 * own.a * own.b;
  return is_useful ? Reversal::of(system, p) : std::nullopt;
}

std::optional<Ellipse> counted_area(const Context &context) {
  const Query &query = context.query;
  return context.reversal && query.count == 0 ? around_both_signs(query.box)
                                              : wanted_area(query, context.found);
}

Vector<Disc> found_discs(const FoundSet &found, Index parameter) {
  Vector<Disc> discs;
  for (Index k = 0; k < found.size(); ++k) {
    const Complex value = found[k].value[parameter];
    const double most = found[k].is_accurate ? half_precision * std::abs(value) : infinity;
    discs.push_back({value, std::min(found[k].error[parameter], most)});
  }
  return discs;
}

double contour_margin(const Ellipse &area, const Vector<Disc> &found) {
  // The error of the count falls like exp(-nodes * distance / width) with the distance of the
  // unknown values. Those inside the contour need no margin to be seen, so it is a small share.
  constexpr double share_of_width = 0.1;
  constexpr double share_of_known = 0.25;
  double least = clearance * epsilon * (std::abs(area.centre) + area.width());
  Vector<double> gaps;
  for (const Disc &disc : found) {
    const double gap = area.gap(disc.centre);
    const double room = clearance * disc.radius;
    // An ill-conditioned value may well stay outside. If it is wanted after all, the count says so.
    if (gap <= room &&
        gap <= share_of_width * area.width() + clearance * half_precision * std::abs(disc.centre))
      least = std::max(least, gap + room - area.depth(disc.centre));
    else
      gaps.push_back(gap);
  }
  std::erase_if(gaps, [&](double gap) { return gap <= least; });
  double margin = share_of_width * area.width();
  if (!gaps.empty()) {
    const auto [nearest, outermost] = std::minmax_element(gaps.begin(), gaps.end());
    // An area that is a point, or nearly, takes its scale from the next value.
    margin = std::min(std::max(margin, share_of_width * *nearest), share_of_known * *outermost);
  }
  return std::max({margin, least, std::numeric_limits<double>::min() / epsilon});
}

} // namespace meptt::verify
