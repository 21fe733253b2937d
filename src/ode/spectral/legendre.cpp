#include "ode/spectral/legendre.hpp"

#include "linalg/products.hpp"
#include "mep/eigenpair.hpp"
#include "ode/clenshaw.hpp"

#include <array>
#include <atomic>
#include <numbers>
#include <utility>

namespace meptt::spectral {
namespace {

/// Beyond the degree. They are exact for a coefficient of degree 23 times a weight of degree 12.
constexpr Index further_points = 18;

/// P_0(x), ..., P_{count-1}(x)
Vector<double> legendre_values(Index count, double x) {
  Vector<double> p(count, 1.0);
  for (Index k = 1; k < count; ++k) {
    const auto n = static_cast<double>(k);
    p[k] = ((2 * n - 1) * x * p[k - 1] - (k > 1 ? (n - 1) * p[k - 2] : 0)) / n;
  }
  return p;
}

/// The polynomial of degree 2 order - 1 whose derivative d is 1 at `end`. By Taylor's theorem it is
/// s^d / d! (1 - s / 2)^order sum_k binomial(order - 1 + k, k) (s / 2)^k, with s = 1 + x for the
/// lower end. The products are taken on Legendre series, in extended precision.
Vector<double> hermite_series(Index order, Index end, Index d) {
  using Series = Vector<long double>;
  const auto times = [](const Series &f, long double constant, long double slope) {
    Series g(f.size() + 1);
    for (Index k = 0; k < length(f); ++k) {
      g[k] += constant * f[k];
      g[k + 1] += slope * f[k] * (k + 1) / (2 * k + 1);
      if (k > 0)
        g[k - 1] += slope * f[k] * k / (2 * k + 1);
    }
    return g;
  };
  Series f{1};
  for (Index k = order - 1 - d; k > 0; --k) { // Horner's rule
    const long double ratio = 0.5L * (order - 1 + k) / k;
    f = times(f, ratio, ratio);
    f[0] += 1;
  }
  for (Index k = 0; k < order; ++k)
    f = times(f, 0.5L, -0.5L);
  for (Index k = 1; k <= d; ++k)
    f = times(f, 1.0L / k, 1.0L / k);
  Vector<double> series(f.begin(), f.end());
  for (Index k = 0; k < length(series) && end == 1; ++k)
    series[k] *= (k + d) % 2 == 0 ? 1 : -1;
  return series;
}

/// A list that only grows. It has no lock, which a fork might find taken, and no destructor, since
/// a thread may still solve while its process exits.
template <class Table>
class KeptTables {
public:
  using Key = std::array<Index, 3>;

  template <class Make>
  const Table &find(const Key &key, Make make) {
    for (const Node *node = first_; node; node = node->next)
      if (node->key == key)
        return node->table;
    auto *const node = new Node{key, make(), first_};
    while (!first_.compare_exchange_weak(node->next, node))
      continue;
    return node->table;
  }

private:
  struct Node {
    Key key;
    Table table;
    const Node *next;
  };
  std::atomic<const Node *> first_ = nullptr;
};

} // namespace

template <class T>
Vector<T> legendre_derivative(const Vector<T> &series) {
  Vector<T> result(series.size());
  std::array<T, 2> sums{};
  for (Index k = length(series) - 1; k > 0; --k)
    result[k - 1] = static_cast<double>(2 * k - 1) * (sums[k % 2] += series[k]);
  return result;
}

template <class T>
Vector<T> legendre_integral(const Vector<T> &series) {
  Vector<T> result(series.size() + 1);
  for (Index k = 0; k < length(series); ++k) {
    const T share = series[k] / static_cast<double>(2 * k + 1);
    result[k + 1] += share;
    result[std::max<Index>(k - 1, 0)] += k == 0 ? share : -share;
  }
  return result;
}

template <class T>
T legendre_sum(const Vector<T> &series, double x) {
  T next = 0, after = 0;
  for (Index k = length(series) - 1; k >= 0; --k) { // Clenshaw's recurrence
    const auto n = static_cast<double>(k);
    after = std::exchange(next,
                          series[k] + (2 * n + 1) / (n + 1) * x * next - (n + 1) / (n + 2) * after);
  }
  return next;
}

Vector<Complex> legendre_sums(const Vector<Complex> &series, const Vector<double> &x) {
  Vector<std::array<double, 2>> factors(series.size());
  for (Index k = 0; k < length(series); ++k) {
    const auto n = static_cast<double>(k);
    factors[k] = {(2 * n + 1) / (n + 1), (n + 1) / (n + 2)};
  }
  return clenshaw_sums(series, x, [&](Index k) { return factors[k]; });
}

Complex legendre_end(const Vector<Complex> &series, Index end) {
  std::array<Complex, 2> sums{};
  for (Index k = length(series) - 1; k >= 0; --k)
    sums[k % 2] += series[k];
  return end == 0 ? sums[0] - sums[1] : sums[0] + sums[1];
}

template Vector<Complex> legendre_derivative(const Vector<Complex> &);
template Vector<Complex> legendre_integral(const Vector<Complex> &);
template Complex legendre_sum(const Vector<Complex> &, double);

GaussRule::GaussRule(Index points) : x(points), weights(points), legendre(points, points) {
  constexpr int newton_steps = 5; // The first guess has two digits.
  const auto n = static_cast<long double>(points);
  for (Index k = 0; 2 * k < points; ++k) {
    long double root = -std::cos(std::numbers::pi * (static_cast<double>(k) + 0.75) /
                                 (static_cast<double>(points) + 0.5));
    long double slope = 1;
    for (int step = 0; step < newton_steps; ++step) {
      long double before = 1, own = root;
      for (Index l = 2; l <= points; ++l)
        before = std::exchange(own, ((2 * l - 1) * root * own - (l - 1) * before) / l);
      slope = n * (before - root * own) / (1 - root * root);
      root -= own / slope;
    }
    x[points - 1 - k] = -(x[k] = static_cast<double>(root));
    weights[k] = weights[points - 1 - k] =
        static_cast<double>(2 / ((1 - root * root) * slope * slope));
  }
  for (Index k = 0; k < points; ++k) {
    const Vector<double> p = legendre_values(points, x[k]);
    for (Index l = 0; l < points; ++l)
      legendre(k, l) = p[l];
  }
}

Vector<Complex> GaussRule::series(const Vector<Complex> &values) const {
  const Complex base = values[values.size() / 2]; // A constant has no rounding errors.
  Vector<Complex> weighted(values.size()), terms(values.size());
  for (Index k = 0; k < length(values); ++k)
    weighted[k] = weights[k] * (values[k] - base);
  multiply_mixed(legendre, Op::transpose, weighted, terms);
  const double noise = 4 * epsilon * extent(values);
  while (terms.size() > 1 && magnitude(terms.back()) <= noise)
    terms.pop_back();
  for (Index k = 0; k < length(terms); ++k)
    terms[k] *= static_cast<double>(k) + 0.5;
  terms[0] += base;
  return terms;
}

ElementBasis::ElementBasis(Index order, Index degree, Index derivatives, const GaussRule &rule)
    : series(degree + 1, degree + 1) {
  Vector<Matrix<double>> all(derivatives + 1, series);
  for (Index k = 0; k <= degree; ++k) {
    // An inner function is built from its highest derivative, since integration loses nothing.
    const Index first = k < 2 * order ? 0 : order;
    Vector<Vector<double>> jet(std::max(derivatives, order) + 1);
    if (k < 2 * order) {
      jet[0] = hermite_series(order, k / order, k % order);
    } else {
      jet[order].resize(k - order + 1);
      jet[order].back() = 1;
    }
    for (Index d = first; d > 0; --d)
      jet[d - 1] = legendre_integral(jet[d]);
    for (Index d = first + 1; d < length(jet); ++d)
      jet[d] = legendre_derivative(jet[d - 1]);
    for (Index d = 0; d <= derivatives; ++d)
      std::copy(jet[d].begin(), jet[d].end(), all[d].column(k).data);
  }
  series = all[0];
  for (const Matrix<double> &own : all)
    values.push_back(multiply<double>(rule.legendre.columns(0, degree + 1), own));
}

const GaussRule &rule_for(Index degree) {
  static KeptTables<GaussRule> rules;
  return rules.find({degree}, [&] { return GaussRule(degree + further_points); });
}

const ElementBasis &basis_for(Index order, Index degree, Index derivatives) {
  static KeptTables<ElementBasis> bases;
  return bases.find({order, degree, derivatives},
                    [&] { return ElementBasis(order, degree, derivatives, rule_for(degree)); });
}

} // namespace meptt::spectral
