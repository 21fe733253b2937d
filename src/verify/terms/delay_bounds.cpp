#include "verify/terms/delay_bounds.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/eigen.hpp"
#include "linalg/products.hpp"
#include "mep/function.hpp"
#include "mep/rounding.hpp"
#include "support/error.hpp"

#include <map>

namespace meptt::verify {
namespace {

/// Up to the first order, dense eigenvalues take milliseconds; up to the second, an inverse
/// seconds.
constexpr Index quick_dense_range = 128, largest_inverted = 2000;
/// Relative to a matrix's norm, more than the rounding errors of any bound here.
constexpr double range_rounding = 1e-12;

/// (turn M + conj(turn M)^T) / 2
Coefficient hermitian_part(const Coefficient &matrix, Complex turn) {
  Vector<Entry<Complex>> entries;
  matrix.for_each([&](Index i, Index j, auto value) {
    entries.push_back({i, j, turn * value / 2.0});
    entries.push_back({j, i, std::conj(turn * value) / 2.0});
  });
  return Coefficient(compress(matrix.size(), std::move(entries)));
}

/// At least the largest eigenvalue, by Gershgorin's discs if the matrix is large.
double top_eigenvalue(const Coefficient &h) {
  const Index n = h.size();
  if (n <= quick_dense_range)
    return hermitian_eigen(h.dense<Complex>(), n - 1, 1).values[0];
  Vector<double> ends(n);
  h.for_each([&](Index i, Index j, auto x) { ends[i] += i == j ? std::real(x) : std::abs(x); });
  return *std::max_element(ends.begin(), ends.end());
}

bool is_positive_definite(const Equation &pencil, double first, double second) {
  return (pencil.is_real() ? pencil.negative_pivots<double>({first, second})
                           : pencil.negative_pivots<Complex>({first, second})) == 0;
}

/// The least power of 2 above the eigenvalues of h x = c p x, by inertia.
double top_eigenvalue(const Coefficient &h, const Coefficient &p) {
  constexpr int widest = 64;
  const double typical = h.norm_bound() / p.norm_bound();
  if (typical == 0)
    return 0;
  const Equation pencil({h, p});
  int lower = -widest, upper = widest;
  while (upper - lower > 1)
    if (const int middle = (lower + upper) / 2;
        is_positive_definite(pencil, -1, std::ldexp(typical, middle)))
      upper = middle;
    else
      lower = middle;
  return upper == widest ? infinity : std::ldexp(typical, upper);
}

/// Holds x^H M x / x^H P x. Without P it is the identity.
Box numerical_range(const Coefficient &matrix, const Coefficient *p) {
  const auto top = [&](Complex turn) {
    const Coefficient h = hermitian_part(matrix, turn);
    return p ? top_eigenvalue(h, *p) : top_eigenvalue(h) + range_rounding * matrix.norm_bound();
  };
  return {-top(-1), top(1), -top({0, 1}), top({0, -1})};
}

double range_radius(const Box &range) {
  return std::hypot(std::max(-range.re_min, range.re_max), std::max(-range.im_min, range.im_max));
}

/// The d for which d_i |a_ij| / d_j is symmetric on a spanning tree. It undoes a scaling that has
/// taken the symmetry from a stiff matrix, whose skew part would then be huge.
Vector<double> symmetrising_scales(const Coefficient &a) {
  constexpr double widest = 1e100;
  const Index n = a.size();
  Vector<std::map<Index, double>> rows(n);
  a.for_each([&](Index i, Index j, auto x) { rows[i][j] = std::abs(x); });
  Vector<double> scales(n);
  for (Index root = 0; root < n; ++root) {
    Vector<Index> reached(scales[root] == 0 ? 1 : 0, root);
    scales[root] = reached.empty() ? scales[root] : 1;
    for (Index next = 0; next < length(reached); ++next)
      for (const Index i = reached[next]; const auto &[j, size] : rows[i])
        if (const auto back = rows[j].find(i);
            scales[j] == 0 && back != rows[j].end() && size * back->second > 0) {
          scales[j] = std::clamp(scales[i] * std::sqrt(size / back->second), 1 / widest, widest);
          reached.push_back(j);
        }
  }
  return scales;
}

/// Of the matrices L^-1 M_l, under the better of two diagonal similarities.
Vector<Box> similar_ranges(Vector<Coefficient> matrices) {
  const auto ranges_of = [&] {
    std::pair<double, Vector<Box>> ranges;
    for (const Coefficient &matrix : matrices) {
      const Box &own = ranges.second.emplace_back(numerical_range(matrix, nullptr));
      ranges.first +=
          ranges.second.size() == 1 ? height(own) + std::max(own.re_max, 0.0) : range_radius(own);
    }
    return ranges;
  };
  const auto plain = ranges_of();
  const Vector<double> rows = symmetrising_scales(matrices[0]);
  Vector<double> columns = rows;
  for (double &entry : columns)
    entry = 1 / entry;
  for (Coefficient &matrix : matrices)
    matrix.rescale(1, rows, columns);
  const auto symmetrised = ranges_of();
  return symmetrised.first < plain.first ? symmetrised.second : plain.second;
}

/// Those of all matrices, relative to the leading one.
Vector<Box> relative_ranges(const Equation &equation, Index leading) {
  const Coefficient &lead = equation.matrix(leading);
  const Index n = equation.size();
  const auto refuse_singular = [] {
    fail(Fault::unsuitable, "the matrix of the highest power is singular, so the equation may be "
                            "of neutral or advanced type");
  };
  Vector<Coefficient> divided;
  if (lead.is_diagonal()) {
    const Vector<Complex> diagonal = lead.diagonal();
    if (std::count(diagonal.begin(), diagonal.end(), 0.0) > 0)
      refuse_singular();
    for (const Coefficient &matrix : equation.matrices()) {
      Vector<Entry<Complex>> entries;
      matrix.for_each([&](Index i, Index j, auto x) {
        entries.push_back({i, j, x / diagonal[i]});
      });
      divided.emplace_back(compress(n, std::move(entries)));
    }
    return similar_ranges(std::move(divided));
  }
  const double sign = lead.diagonal()[0].real() < 0 ? -1 : 1;
  if (n > quick_dense_range && lead.is_hermitian() &&
      is_positive_definite(
          Equation({lead, Coefficient::from_diagonal(magnitudes(lead.diagonal()))}), sign,
          -half_precision)) {
    const Coefficient p = hermitian_part(lead, sign);
    Vector<Box> ranges;
    for (Index l = 0; l < equation.terms(); ++l) {
      Coefficient matrix = equation.matrix(l);
      matrix.change_entries([&](auto &x) { x *= sign; });
      ranges.push_back(l == leading ? Box{1, 1, 0, 0} : numerical_range(matrix, &p));
    }
    return ranges;
  }
  if (n > largest_inverted)
    fail(Fault::unsuitable, "the matrix of the highest power is neither diagonal nor definite, and "
                            "too large to invert");
  const DenseLu<Complex> lu(lead.dense<Complex>());
  if (!is_finite(lu.log_determinant()) ||
      !(lu.reciprocal_condition(lead.norm_bound()) > range_rounding))
    refuse_singular();
  for (const Coefficient &matrix : equation.matrices()) {
    Matrix<Complex> quotient = matrix.dense<Complex>();
    lu.solve(quotient);
    divided.emplace_back(std::move(quotient));
  }
  return similar_ranges(std::move(divided));
}

/// The point in (lower, upper] from which `holds` is true, or a little beyond.
template <class Test>
double threshold(double lower, double upper, Test holds) {
  constexpr int halvings = 100;
  for (int count = 0; count < halvings; ++count) {
    const double middle = (lower + upper) / 2;
    (holds(middle) ? upper : lower) = middle;
  }
  return upper;
}

} // namespace

DelayBounds::DelayBounds(const System &system) {
  const Equation &equation = system[0];
  if (equation.parameters() > 1)
    fail(Fault::unsuitable, "roots are bounded only for one parameter");
  Index leading = 0;
  for (Index l = 1; l < equation.terms(); ++l) {
    const TermFunction *f = equation.term(l).function();
    if (f && !(f->kind() == TermFunction::Kind::exponential && f->rate().imag() == 0 &&
               f->rate().real() <= 0))
      fail(Fault::unsuitable,
           "roots are bounded only if all terms are monomials or exp(-tau z) "
           "with tau >= 0, which ",
           f->name(), " is not");
    if (const Index degree = equation.term(l).exponents(1)[0]; degree > degree_) {
      degree_ = degree;
      leading = l;
    }
  }
  if (degree_ == 0)
    fail(Fault::unsuitable, "the equation has no power of the parameter, and so is not retarded");
  const Vector<Box> ranges = relative_ranges(equation, leading);
  constant_ = ranges[0];
  if (equation.is_real()) // The two halves of a contour then share their nodes.
    constant_.im_min = -(constant_.im_max = std::max(constant_.im_max, -constant_.im_min));
  for (Index l = 1; l < equation.terms(); ++l)
    if (const Term &term = equation.term(l); l != leading)
      parts_.push_back({term.exponents(1)[0], term.function() ? term.function()->rate().real() : 0,
                        range_radius(ranges[l])});
  const double at_zero = enclosure(0).re_max;
  if (!(std::abs(at_zero) < farthest))
    fail(Fault::unsuitable, "the bound on the roots overflows");
  rightmost_ = threshold(std::min(at_zero, 0.0), std::max(at_zero, 0.0),
                         [&](double x) { return enclosure(x).re_max <= x; });
}

Box DelayBounds::enclosure(double lower) const {
  // Every bound is attained by some scalar equation, whose root must lie clearly inside.
  constexpr double slack = 1.01;
  const auto sum = [&](double modulus) {
    double total = 0;
    for (const Part &part : parts_)
      total += slack * part.radius * std::exp(part.rate * lower) * std::pow(modulus, part.degree);
    return std::min(total, farthest);
  };
  if (degree_ == 1)
    return grown(constant_, sum(0), sum(0));
  const double radius = range_radius(constant_);
  return square(0, threshold(0, 1 + radius + sum(1), [&](double modulus) {
                  return std::pow(modulus, degree_) >= slack * radius + sum(modulus);
                }));
}

Box DelayBounds::right_of(double lower) const {
  const Box all = enclosure(lower);
  return {lower, rightmost_, all.im_min, all.im_max};
}

} // namespace meptt::verify
