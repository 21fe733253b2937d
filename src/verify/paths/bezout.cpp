#include "verify/paths/bezout.hpp"

#include "linalg/products.hpp"
#include "mep/paths/overlaps.hpp"
#include "mep/paths/tracker.hpp"
#include "support/error.hpp"
#include "verify/grant.hpp"
#include "verify/paths/groebner.hpp"

namespace meptt::verify {
namespace {

/// An exact count may take this many times the paths, or this many seconds, as predicted.
constexpr double exact_share = 4, least_exact_seconds = 2;
constexpr double exact_seconds_per_cube = 1e-9;

/// The coefficients in t of a monomial on the line a + t b.
Vector<Residue> on_line(const Exponents &exponents, const Vector<double> &a,
                        const Vector<double> &b) {
  Vector<Residue> product{1};
  for (Index j = 0; j < length(exponents); ++j)
    for (Index factor = 0; factor < exponents[j]; ++factor) {
      product.emplace_back(0);
      for (Index k = length(product) - 1; k >= 0; --k)
        product[k] = product[k] * a[j] + (k > 0 ? product[k - 1] * b[j] : 0);
    }
  return product;
}

/// No huge finite value may stand for an infinite one too.
bool are_apart_at_infinity(const Vector<Eigenvalue> &finite, Vector<InfiniteValue> points) {
  double widest = 0;
  for (const InfiniteValue &point : points)
    widest = std::max(widest, point.error[0] / extent(point.value));
  for (const Eigenvalue &value : finite)
    if (!is_clear(1 / extent(value.value), clear_margin * widest)) {
      const Index m = length(value.value);
      points.push_back(
          {paths::on_patch(joined<Complex>(1, 1, value.value), m), Vector<double>(m + 1)});
    }
  return paths::are_all_distinct(points);
}

} // namespace

/// It counts the finite eigenvalues of the companion pencil on a random line.
double exact_degree(const Equation &equation, const Control &control) {
  const Index n = equation.size(), d = paths::total_degree(equation);
  if (equation.conditions() > 1)
    return paths::path_count(equation);
  Random random(26);
  const Vector<double> a = random.vector<double>(equation.parameters());
  const Vector<double> b = random.vector<double>(equation.parameters());
  Matrix<Residue> k(n * d, n * d), e(n * d, n * d);
  const Index last = n * (d - 1);
  for (Index r = 0; r < last; ++r)
    k(r, r + n) = e(r, r) = 1;
  for (Index l = 0; l < equation.terms(); ++l) {
    if (equation.matrix(l).is_zero())
      continue;
    const Vector<Residue> factors = on_line(equation.term(l).exponents(length(a)), a, b);
    equation.matrix(l).for_each([&](Index i, Index j, auto entry) {
      const Residue own(l == 0 ? entry : -entry);
      for (Index power = 0; power < length(factors); ++power)
        if (power == d)
          e(last + i, last + j) += -own * factors[power];
        else
          k(last + i, power * n + j) += own * factors[power];
    });
  }
  const RegularPart part = regular_part(k, e, [&] { control.check_time(); });
  return part.corank > 0 ? 0 : static_cast<double>(part.count());
}

double BezoutCount::degree_bound() {
  if (!degree_bound_) {
    double product = 1;
    for (const Equation &equation : system_)
      product *= exact_degree(equation, control_);
    degree_bound_ = product;
  }
  return *degree_bound_;
}

std::optional<Index> BezoutCount::exact_finite() {
  if (std::exchange(has_tried_exact_, true))
    return exact_finite_;
  const double allowed =
      std::max(least_exact_seconds, exact_share * paths::path_count(system_) *
                                        paths::path_seconds(paths::all_equations(system_)));
  try {
    formulation_ = linearize::formulations(system_, control_.memory_limit())[0];
  } catch (const Error &) { // The degree is too high for any linear form.
    formulation_.reset();
  }
  if (formulation_ && formulation_->bytes <= control_.memory_limit() &&
      exact_seconds_per_cube * std::pow(formulation_->order, 3) <= allowed)
    exact_finite_ = exact_.emplace(system_, *formulation_, control_).finite();
  else if (is_scalar(system_))
    exact_finite_ = count_roots(system_, allowed, control_);
  return exact_finite_;
}

Verdict BezoutCount::examine(const Vector<Eigenvalue> &finite,
                             const Vector<InfiniteValue> &infinite) {
  const auto bound = static_cast<Index>(paths::path_count(system_));
  Index total = 0, at_infinity = 0;
  bool are_isolated = true, are_exact = true;
  for (const Eigenvalue &value : finite) {
    total += value.multiplicity;
    are_isolated = are_isolated && value.is_isolated;
  }
  for (const InfiniteValue &value : infinite) {
    at_infinity += value.multiplicity;
    are_exact = are_exact && value.is_exact;
  }
  if (!paths::are_all_distinct(finite) || !are_apart_at_infinity(finite, infinite))
    return {.reason = "rounding errors do not tell apart the ends of some paths", .missing = 1};
  const auto granted = [&](const auto &...evidence) {
    return Verdict{Grant::exhaustive(), text("the ", bound, " paths end at ", total,
                                             " finite eigenvalues, ", evidence...)};
  };
  if (are_isolated && total == bound)
    return granted("which is all that Bezout's theorem allows");
  if (are_isolated && total > 0 && static_cast<double>(total) == degree_bound())
    return granted("which is all that the degrees of the determinants allow");
  const std::optional<Index> exact = exact_finite();
  if (exact == total && (are_isolated || (exact_ && exact_->distinct() == length(finite))))
    return granted("which is their number in exact arithmetic");
  // Nothing is infinite just up to rounding if the entries are not rounded.
  if (are_isolated && total + at_infinity == bound &&
      (!has_exact_entries(system_) || (!exact && are_exact)))
    return granted("and at ", at_infinity, " infinite ones");
  const Index most = exact.value_or(bound - at_infinity);
  return {.reason = total < most ? text("the ", bound, " paths end at ", total,
                                        " finite eigenvalues, of ", exact ? "" : "at most ", most)
                                 : "exact arithmetic does not confirm the multiplicities that the "
                                   "paths give",
          .missing = std::max<Index>(most - total, 1)};
}

} // namespace meptt::verify
