#include "ode/coefficients/fit.hpp"

#include <algorithm>
#include <numbers>

namespace meptt::oscillation {
namespace {

using Table = std::array<Series<double>, fit_points>;

/// cos(n pi / (2 fit_points)), with exact symmetries.
double cosine(Index n) {
  n = std::abs(n % (4 * fit_points) - 2 * fit_points);
  return std::sin(std::numbers::pi * static_cast<double>(n - fit_points) / (2 * fit_points));
}

/// [j][k] is the share of value j in coefficient k.
const Table &transform() {
  static const Table table = [] {
    Table shares;
    for (Index j = 0; j < fit_points; ++j)
      for (Index k = 0; k < fit_points; ++k)
        shares[j][k] = (k == 0 ? 1 : 2) * cosine(k * (2 * (fit_points - j) - 1)) / fit_points;
    return shares;
  }();
  return table;
}

/// [k] is T_k(shift + factor x). Its entries are integers below 2^53 times a power of 2, so exact.
constexpr Table powers(double shift, double factor) {
  Table table{};
  table[0][0] = 1;
  table[1] = {shift, factor};
  for (Index k = 2; k < fit_points; ++k)
    for (Index n = 0; n <= k; ++n)
      table[k][n] = 2 * (shift * table[k - 1][n] + (n > 0 ? factor * table[k - 1][n - 1] : 0)) -
                    table[k - 2][n];
  return table;
}
constexpr Table centred_powers = powers(0, 1), one_sided_powers = powers(-1, 2);

} // namespace

const Series<double> &fit_nodes() {
  static const Series<double> nodes = [] {
    Series<double> x;
    for (Index j = 0; j < fit_points; ++j)
      x[j] = cosine(2 * (fit_points - j) - 1);
    return x;
  }();
  return nodes;
}

template <class T>
Series<T> to_series(const Series<T> &values) {
  const Table &shares = transform();
  const T base = values[fit_points / 2]; // A constant has no rounding errors.
  Series<T> series{};
  for (Index j = 0; j < fit_points; ++j)
    if (const T rest = values[j] - base; rest != T(0))
      for (Index k = 0; k < fit_points; ++k)
        series[k] += shares[j][k] * rest;
  series[0] += base;
  return series;
}

template <class T>
double tail_of(const Series<T> &series) {
  double tail = 0;
  for (Index k = fit_points - tail_terms; k < fit_points; ++k)
    tail = std::max(tail, magnitude(series[k]));
  return tail;
}

template <class T>
Polynomial<T> to_polynomial(const Series<T> &series, FitInterval range, double slack,
                            double &error) {
  Index terms = fit_points;
  double dropped = 0;
  while (terms > 0 && dropped + magnitude(series[terms - 1]) <= slack)
    dropped += magnitude(series[--terms]);
  error += dropped;
  const Table &table = range == FitInterval::centred ? centred_powers : one_sided_powers;
  Polynomial<T> f(std::max<Index>(terms, 1));
  for (Index k = terms - 1; k >= 0; --k)
    for (Index n = 0; n <= k; ++n)
      f[n] += table[k][n] * series[k];
  return f;
}

template <class T>
Polynomial<T> substituted(Polynomial<T> f, double shift, double factor) {
  for (Index first = 0; first + 1 < length(f) && shift != 0; ++first)
    for (Index k = length(f) - 2; k >= first; --k)
      f[k] += shift * f[k + 1];
  double power = 1;
  for (T &term : f) {
    term *= power;
    power *= factor;
  }
  return f;
}

template Series<double> to_series(const Series<double> &);
template Series<Complex> to_series(const Series<Complex> &);
template double tail_of(const Series<double> &);
template double tail_of(const Series<Complex> &);
template Polynomial<double> to_polynomial(const Series<double> &, FitInterval, double, double &);
template Polynomial<Complex> to_polynomial(const Series<Complex> &, FitInterval, double, double &);
template Polynomial<double> substituted(Polynomial<double>, double, double);
template Polynomial<Complex> substituted(Polynomial<Complex>, double, double);

} // namespace meptt::oscillation
