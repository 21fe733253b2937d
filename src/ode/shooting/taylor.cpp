#include "ode/shooting/taylor.hpp"

#include <algorithm>
#include <numeric>

namespace meptt::oscillation {
namespace {

constexpr Index most_terms = 128;
constexpr double negligible = epsilon / 16;

/// 1 / (k (k - 1))
constexpr std::array<double, most_terms> reciprocals = [] {
  std::array<double, most_terms> table{};
  for (Index k = 2; k < most_terms; ++k)
    table[k] = 1.0 / static_cast<double>(k * (k - 1));
  return table;
}();

/// A bound on what the terms before `count` still add to later ones. A b such as x^8 leaves gaps in
/// a series, so small terms alone do not end it.
template <class T, class Size>
double pending(const Polynomial<T> &b, Index count, Index lag, Size size) {
  double sum = 0, later = 0;
  for (Index i = length(b) - 1; i > 0; --i) {
    later += magnitude(b[i]);
    if (const Index k = count - lag - i; k >= 0)
      sum += later * size(k);
  }
  return sum / static_cast<double>(count * count);
}

/// One number of each of `width` cells. Compilers keep a Register in one vector register.
template <class T, Index width>
struct Lanes {
  using RealPair = double __attribute__((vector_size(2 * sizeof(double))));
  static constexpr Index each = !is_complex<T> && width % 2 == 0 ? 2 : 1;
  using Register = std::conditional_t<each == 2, RealPair, T>;
  std::array<Register, width / each> parts;

  T operator[](Index lane) const {
    if constexpr (each == 2)
      return parts[lane / 2][lane % 2];
    else
      return parts[lane];
  }
  void set(Index lane, T value) {
    if constexpr (each == 2)
      parts[lane / 2][lane % 2] = value;
    else
      parts[lane] = value;
  }
  void add_product(const Lanes &a, const Lanes &b) {
    for (Index n = 0; n < width / each; ++n)
      parts[n] += a.parts[n] * b.parts[n];
  }
  Lanes times(double factor) const {
    Lanes product;
    for (Index n = 0; n < width / each; ++n)
      product.parts[n] = factor * parts[n];
    return product;
  }
};

template <class T, Index width>
std::array<Index, width> expand_lanes(const Polynomial<T> *b, Index cells, Vector<Pair<T>> &terms) {
  using Term = Pair<Lanes<T, width>>;
  std::array<Lanes<T, width>, most_terms> factors;
  std::array<Term, most_terms + 1> storage;
  Term *c = storage.data() + 1;
  Index degree = 0;
  for (Index lane = 0; lane < cells; ++lane)
    degree = std::clamp(length(b[lane]) - 1, degree, most_terms - 1);
  std::fill_n(factors.begin(), degree + 1, Lanes<T, width>{});
  c[-1] = c[0] = c[1] = {};
  for (Index lane = 0; lane < cells; ++lane) {
    for (Index i = 0; i < std::min(length(b[lane]), most_terms); ++i)
      factors[i].set(lane, b[lane][i]);
    for (const Index s : {0, 1})
      c[s][s].set(lane, 1);
  }
  std::array<Index, width> counts{}; // 0 while a series goes on
  for (Index count = 2, open = cells; open > 0;) {
    Term even{}, odd{}; // Two terms at once, with the latest ones last, keep the pipeline full.
    for (Index i = std::min(degree, count - 1); i >= 0; --i)
      for (const Index s : {0, 1}) {
        even[s].add_product(factors[i], c[count - 2 - i][s]);
        odd[s].add_product(factors[i], c[count - 1 - i][s]);
      }
    for (const Index s : {0, 1}) {
      c[count][s] = even[s].times(reciprocals[count]);
      c[count + 1][s] = odd[s].times(reciprocals[count + 1]);
    }
    count += 2;
    for (Index lane = 0; lane < cells; ++lane) {
      const auto size = [&](Index k) {
        return magnitude(c[k][0][lane]) + magnitude(c[k][1][lane]);
      };
      if (counts[lane] == 0 &&
          (count == most_terms || (size(count - 1) + size(count - 2) <= negligible &&
                                   pending(b[lane], count, 2, size) <= negligible))) {
        counts[lane] = count;
        --open;
      }
    }
  }
  Index next = length(terms);
  terms.resize(std::accumulate(counts.begin(), counts.end(), next));
  for (Index lane = 0; lane < cells; ++lane)
    for (Index k = 0; k < counts[lane]; ++k)
      terms[next++] = {c[k][0][lane], c[k][1][lane]};
  return counts;
}

} // namespace

template <class T>
void expand(const Polynomial<T> &b, Vector<Pair<T>> &terms) {
  expand_lanes<T, 1>(&b, 1, terms);
}

template <class T>
CellGroup<Index> expand(const CellGroup<Polynomial<T>> &b, Index cells, Vector<Pair<T>> &terms) {
  if (!is_complex<T> && cells > 1)
    return expand_lanes<T, cells_at_once>(b.data(), cells, terms);
  CellGroup<Index> counts{};
  for (Index n = 0; n < cells; ++n)
    counts[n] = expand_lanes<T, 1>(&b[n], 1, terms)[0];
  return counts;
}

template <class T>
bool is_short(const Polynomial<T> &b, T exponent) {
  // The terms after the first then sum to less than 0.45 / (1 - 0.45) < 1.
  constexpr double limit = 0.45;
  double sum = 0;
  for (Index k = 1; k < length(b); ++k) {
    const auto n = static_cast<double>(k);
    sum += magnitude(b[k]) / (n * (n - 1 + 2 * std::real(exponent)));
  }
  return !(sum > limit);
}

template <class T>
Polynomial<T> frobenius(const Polynomial<T> &b, T exponent) {
  Polynomial<T> s{1};
  s.reserve(most_terms / 4);
  const auto size = [&](Index k) { return magnitude(s[k]); };
  for (Index k = 1; k < most_terms; ++k) {
    T sum = 0;
    for (Index i = std::min(k, length(b) - 1); i > 0; --i)
      sum += b[i] * s[k - i];
    const auto n = static_cast<double>(k);
    s.push_back(sum / (n * (n - 1 + 2.0 * exponent)));
    if (size(k) <= negligible && pending(b, k + 1, 0, size) <= negligible)
      break;
  }
  return s;
}

template void expand(const Polynomial<double> &, Vector<Pair<double>> &);
template void expand(const Polynomial<Complex> &, Vector<Pair<Complex>> &);
template CellGroup<Index> expand(const CellGroup<Polynomial<double>> &, Index,
                                 Vector<Pair<double>> &);
template CellGroup<Index> expand(const CellGroup<Polynomial<Complex>> &, Index,
                                 Vector<Pair<Complex>> &);
template bool is_short(const Polynomial<double> &, double);
template bool is_short(const Polynomial<Complex> &, Complex);
template Polynomial<double> frobenius(const Polynomial<double> &, double);
template Polynomial<Complex> frobenius(const Polynomial<Complex> &, Complex);

} // namespace meptt::oscillation
