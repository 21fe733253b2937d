// Take W without the column of x's largest entry, and bordered by its left null vectors U: K. Where
// K is regular, W x + U g = 0 with that entry 1 defines g(lambda), which vanishes just where W is
// singular, and to the same order. So it is enough to show that K is regular on a polydisc, by
// |I - R K| < 1 for an approximate inverse R, and that lambda - C g(lambda) maps the polydisc into
// its interior. That is Krawczyk's test; an analytic map then has exactly one fixed point.
#include "verify/paths/certificate.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/products.hpp"
#include "mep/kernel.hpp"
#include "mep/paths/overlaps.hpp"
#include "mep/paths/tracker.hpp"
#include "support/error.hpp"
#include "verify/grant.hpp"

namespace meptt::verify {
namespace {

/// A proof takes a dense inverse. Beyond this order, that is far more than a sparse solve takes.
constexpr Index largest_sparse_order = 500;
/// The radii are this many times what the terms of first order need, which leaves room for those
/// of second order, and for the rounding of the bounds themselves.
constexpr double inflation = 1.25, bound_rounding = 1 + 0x1p-20;
constexpr int most_inflations = 4;
/// More than all underflows can add up to, whatever multiplies them afterwards.
constexpr double underflows = 1e-200;

/// The relative error of a complex sum of so many products (Higham, Accuracy and Stability, 3.6),
/// with epsilon at twice the unit roundoff.
double gamma(Index operations) { return static_cast<double>(operations + 4) * epsilon; }

/// |a| x
template <class T>
Vector<double> bound_product(const Matrix<T> &a, const Vector<double> &x) {
  Vector<double> image(a.rows());
  for (Index j = 0; j < a.cols(); ++j)
    for (Index i = 0; i < a.rows(); ++i)
      image[i] += magnitude(a(i, j)) * x[j];
  return image;
}

/// On the polydisc, each term changes by at most `first`, and differs from its tangent by at most
/// `second`.
struct Variation {
  Variation(const Equation &equation, const Tuple &value, const Vector<double> &radii) {
    Vector<double> outer = magnitudes(value);
    axpy<double>(1, radii, outer);
    for (Index l = 0; l < equation.terms(); ++l) {
      const Exponents exponents = equation.term(l).exponents(length(value));
      double singles = 0, doubles = 0;
      for (Index j = 0; j < length(value); ++j)
        for (Index factor = 0; factor < exponents[j]; ++factor) {
          doubles += singles * radii[j] / outer[j];
          singles += radii[j] / outer[j];
        }
      const double size = equation.term(l).value(outer);
      first.push_back(size * singles + underflows);
      second.push_back(size * doubles + underflows);
    }
  }
  Vector<double> first, second;
};

/// The conditions g of one equation: g = defects + slopes (lambda - centre) + a remainder.
class Conditions {
public:
  Conditions(const Equation &equation, const Tuple &centre, Vector<Complex> x,
             const Vector<Complex> &y)
      : equation_(equation), centre_(centre), count_(equation.conditions()) {
    const Index n = equation.size(), m = length(centre), columns = equation.columns();
    const Index fixed = order_by(columns, [&](Index k) { return -magnitude(x[k]); })[0];
    const Tuple weights = equation.weights(centre);
    const Matrix<Complex> w = equation.dense(weights);
    const Matrix<Complex> border =
        count_ == 1 ? Matrix<Complex>(n, 1, y) : Kernel(equation, centre).left;
    Matrix<Complex> k(border);
    k.append(w.columns(0, fixed));
    k.append(w.columns(fixed + 1, columns - fixed - 1));
    inverse_ = DenseLu<Complex>(k).inverse();

    // The sizes of the terms, and their rounding errors in any sum below.
    rounding_ = gamma(n + equation.terms() + 2 * paths::total_degree(equation));
    const Vector<double> sizes = magnitudes(equation.weights(magnitudes(centre)));
    free_.assign(n, 1);
    free_[fixed] = 0;
    Matrix<Complex> misfit = multiply<Complex>(inverse_, k);
    for (Index i = 0; i < n; ++i)
      misfit(i, i) -= 1;
    const Vector<double> ones(n, 1);
    Vector<double> rows = bound_product(k, ones);
    axpy<double>(1, equation.envelope(sizes, free_, Op::none), rows);
    misfit_ = bound_product(misfit, ones);
    axpy<double>(rounding_, bound_product(inverse_, rows), misfit_);

    // Column 0 is R W x, and the others are its derivatives.
    x_ = magnitudes(x);
    Matrix<Complex> all(length(weights), 1, weights);
    for (Index j = 0; j < m; ++j)
      all.append(equation.slopes(centre, j));
    const Matrix<Complex> residuals = multiply<Complex>(equation.products(x), all);
    steps_ = multiply<Complex>(inverse_, residuals);
    residual_errors_ = equation.envelope(sizes, x_, Op::none);
    axpy<double>(1, magnitudes(residuals.column_vector(0)), residual_errors_);
    scale<double>(rounding_, residual_errors_);
  }

  Index count() const { return count_; }
  /// Of -g: the defect for j = -1, and otherwise the slope.
  Complex coefficient(Index c, Index j) const { return steps_(c, j + 1); }

  /// Appends a bound on each remainder. False if K may be singular on the polydisc.
  bool bound_remainders(const Vector<double> &radii, Vector<double> &bounds) const {
    const Variation variation(equation_, centre_, radii);
    Vector<double> misfit = misfit_;
    axpy<double>(1, bound_product(inverse_, equation_.envelope(variation.first, free_, Op::none)),
                 misfit);
    const double contraction = bound_rounding * extent(misfit);
    if (!(contraction < 1) || !all_finite<double>(misfit))
      return false;
    Vector<double> shares = variation.second;
    axpy<double>(3 * rounding_, variation.first, shares); // of the slopes, and their product with R
    Vector<double> rest = equation_.envelope(shares, x_, Op::none);
    axpy<double>(1, residual_errors_, rest);
    rest = bound_product(inverse_, rest);
    Vector<double> change = bound_product(steps_, joined<double>(1, 1, radii));
    axpy<double>(1, rest, change);
    const double largest = extent(change) / (1 - contraction);
    for (Index c = 0; c < count_; ++c)
      bounds.push_back(rest[c] + misfit[c] * largest + underflows);
    return all_finite<double>(change);
  }

private:
  const Equation &equation_;
  const Tuple &centre_;
  Index count_;
  double rounding_;
  Matrix<Complex> inverse_, steps_;
  Vector<double> free_;   ///< 1 for the columns of W that K has
  Vector<double> misfit_; ///< bounds the row sums of |I - R K| at the centre
  Vector<double> x_, residual_errors_;
};

bool may_be_dense(const Equation &equation) {
  return !equation.is_sparse() || equation.size() <= largest_sparse_order;
}

} // namespace

std::optional<Vector<double>> enclose(const System &system, const Eigenpair &pair) {
  if (pair.multiplicity > 1 || !std::all_of(system.begin(), system.end(), may_be_dense))
    return std::nullopt;
  const Index m = length(pair.value);
  Vector<Conditions> equations;
  Matrix<Complex> linear(m, m + 1); // the defects, and then the Jacobian
  for (Index i = 0, row = 0; i < length(system); ++i) {
    const Conditions &own =
        equations.emplace_back(system[i], pair.value, pair.right[i], pair.left[i]);
    for (Index c = 0; c < own.count(); ++c, ++row)
      for (Index j = -1; j < m; ++j)
        linear(row, j + 1) = own.coefficient(c, j);
  }
  if (!all_finite<Complex>(linear))
    return std::nullopt;
  const Matrix<Complex> inverse = balanced_inverse(Matrix<Complex>(linear.columns(1, m)));
  Matrix<Complex> misfit = multiply<Complex>(inverse, linear);
  for (Index j = 0; j < m; ++j)
    misfit(j, j + 1) -= 1;

  Vector<double> radii = magnitudes(pair.value);
  for (double &radius : radii)
    radius = epsilon * radius + least_size;
  for (int attempt = 0; attempt < most_inflations; ++attempt) {
    const Vector<double> point = joined<double>(1, 1, radii);
    Vector<double> remainders;
    for (const Conditions &own : equations)
      if (!own.bound_remainders(radii, remainders))
        return std::nullopt;
    axpy<double>(gamma(m), bound_product(linear, point), remainders);
    Vector<double> image = bound_product(inverse, remainders);
    axpy<double>(1, bound_product(misfit, point), image);
    if (std::equal(image.begin(), image.end(), radii.begin(),
                   [](double own, double radius) { return bound_rounding * own < radius; }))
      return radii;
    for (Index j = 0; j < m; ++j)
      radii[j] = std::max(radii[j], inflation * image[j]);
  }
  return std::nullopt;
}

Vector<char> certify(const System &system, Vector<Eigenpair> &pairs, Control &control) {
  Vector<char> is_proved(pairs.size());
  try {
    paths::in_tasks(control, "certify", length(pairs), length(pairs), [&](Index first, Index end) {
      for (Index k = first; k < end; ++k) {
        control.check_time();
        if (std::optional<Vector<double>> radii = enclose(system, pairs[k])) {
          pairs[k].error = std::move(*radii);
          is_proved[k] = 1;
        }
      }
      return 0;
    });
  } catch (const Stop &) { // The list itself is as complete as it was.
  }
  return is_proved;
}

Verdict proved_complete(const System &system, const Vector<Eigenpair> &pairs,
                        const Vector<char> &is_proved) {
  if (pairs.empty() || std::count(is_proved.begin(), is_proved.end(), 0) > 0 ||
      static_cast<double>(pairs.size()) != paths::path_count(system))
    return {};
  Vector<paths::Ball> balls; // Proved radii need none of the margin of estimates.
  for (const Eigenpair &pair : pairs)
    scale<double>(bound_rounding / clear_margin,
                  balls.emplace_back(paths::Ball{pair.value, pair.error}).error);
  if (!paths::are_all_distinct(balls))
    return {};
  return {Grant::exhaustive(),
          text("the list is proved complete: its ", length(pairs), " pairs have disjoint ",
               "enclosures, and Bezout's theorem allows no more")};
}

} // namespace meptt::verify
