#include "verify/terms/analytic.hpp"

#include "linalg/eigen.hpp"
#include "mep/rounding.hpp"

namespace meptt::verify {
namespace {

constexpr Index gauss_order = 10, first_panels = 2, most_panels = 400;
/// Relative to the integral of |f|: what rounding leaves of the integrals, and the largest error of
/// the quadrature at which they still mean something. A function may have only half of its digits.
constexpr double integral_rounding = 1e-13, loosest_integral = 1e-7;
/// Where |f| varies by more along the sides, its large values would hide a pole among the small
/// ones, so the halves are tested. Each halving takes the root of an exponential's range.
constexpr double widest_range = 1e4;
constexpr int most_halvings = 6;

struct GaussRule {
  /// On (0, 1), by Golub and Welsch.
  GaussRule() {
    Matrix<double> jacobi(gauss_order, gauss_order);
    for (Index k = 1; k < gauss_order; ++k)
      jacobi(k, k - 1) = 1 / std::sqrt(4 - 1 / static_cast<double>(k * k));
    const HermitianEigensystem<double> parts = hermitian_eigen(std::move(jacobi), 0, gauss_order);
    for (Index k = 0; k < gauss_order; ++k) {
      nodes[k] = (1 + parts.values[k]) / 2;
      weights[k] = parts.vectors(0, k) * parts.vectors(0, k);
    }
  }
  std::array<double, gauss_order> nodes{}, weights{};
};

/// For two points a, since residues may cancel at one.
struct Integrals {
  std::array<Complex, 2> values{};
  double size = 0; ///< of |f|

  void add(const Integrals &other, double sign) {
    values[0] += sign * other.values[0];
    values[1] += sign * other.values[1];
    size += other.size;
  }
  double largest() const { return std::max(std::abs(values[0]), std::abs(values[1])); }
};

class CauchyTest {
public:
  CauchyTest(const Box &box, const Outline::Function &f, const GaussRule &rule)
      : box_(box), f_(f), rule_(rule) {
    const std::array<Complex, 4> ends = corners(box);
    for (Index side = 0; side < 4; ++side)
      for (Index k = 0; k < first_panels; ++k) {
        const Complex step =
            (ends[(side + 1) % 4] - ends[side]) / static_cast<double>(first_panels);
        const Complex from = ends[side] + static_cast<double>(k) * step;
        panels_.push_back(panel(from, from + step, integrate(from, from + step)));
      }
  }

  /// Splits the worst panel until the integrals are clearly zero or clearly not.
  bool passes(Vector<Complex> &breaks) {
    for (;;) {
      Integrals total;
      double error = 0;
      for (const Panel &own : panels_) {
        total.add(own.parts[0], 1);
        total.add(own.parts[1], 1);
        error += own.error;
      }
      // The places are rounded too, which counts in a rectangle far from 0.
      const double rounding =
          total.size * (integral_rounding + epsilon * outer_size(box_) / longer_side(box_));
      if (!is_finite(total.size) || is_clear(total.largest(), clear_margin * error + rounding))
        return false;
      if (error <= rounding || length(panels_) >= most_panels)
        return error <= rounding + loosest_integral * total.size;
      Panel &worst = *std::max_element(panels_.begin(), panels_.end(),
                                       [](auto &a, auto &b) { return a.error < b.error; });
      const Panel old = worst;
      const Complex middle = (old.from + old.to) / 2.0;
      breaks.push_back(middle);
      worst = panel(old.from, middle, old.parts[0]);
      panels_.push_back(panel(middle, old.to, old.parts[1]));
    }
  }

  bool has_wide_range() const {
    double least = infinity, most = 0;
    for (const Panel &own : panels_) {
      const double mean = (own.parts[0].size + own.parts[1].size) / std::abs(own.to - own.from);
      least = std::min(least, mean);
      most = std::max(most, mean);
    }
    return most > widest_range * least;
  }

private:
  struct Panel {
    Complex from, to;
    std::array<Integrals, 2> parts;
    double error;
  };

  Integrals integrate(Complex from, Complex to) const {
    constexpr std::array<Complex, 2> outside{{{1.13, 0.41}, {-0.37, -1.29}}};
    const Complex centre = point_in(box_, 0.5, 0.5);
    Integrals sums;
    for (Index k = 0; k < gauss_order; ++k) {
      const Complex z = from + rule_.nodes[k] * (to - from);
      const Complex term = rule_.weights[k] * (to - from) * f_(z);
      for (Index j = 0; j < 2; ++j)
        sums.values[j] += term / ((z - centre) / longer_side(box_) - outside[j]);
      sums.size += std::abs(term);
    }
    return sums;
  }

  Panel panel(Complex from, Complex to, Integrals whole) const {
    const Complex middle = (from + to) / 2.0;
    const std::array<Integrals, 2> parts{integrate(from, middle), integrate(middle, to)};
    whole.add(parts[0], -1);
    whole.add(parts[1], -1);
    return {from, to, parts, whole.largest()};
  }

  Box box_;
  const Outline::Function &f_;
  const GaussRule &rule_;
  Vector<Panel> panels_;
};

} // namespace

bool is_analytic_in(const Box &box, const Outline::Function &f, Vector<Complex> &breaks) {
  const GaussRule rule;
  for (Vector<std::pair<Box, int>> open{{box, 0}}; !open.empty();) {
    const auto [part, halvings] = open.back();
    open.pop_back();
    CauchyTest test(part, f, rule);
    if (!test.passes(breaks))
      return false;
    if (halvings < most_halvings && test.has_wide_range())
      for (const Box &half : halves(part))
        open.emplace_back(half, halvings + 1);
  }
  return true;
}

} // namespace meptt::verify
