// Pencils with known spectra, alone or as the first of several equations.
#pragma once

#include "linalg/dense_lu.hpp"
#include "tests/common/checks.hpp"

namespace meptt::test {

using Entries = Vector<Entry<double>>;

/// A x = mu B x
struct Pencil {
  Index n;
  Entries a, b;
  Vector<Complex> values;
};

inline Entries tridiagonal(Index n, double diagonal, double off) {
  Entries entries;
  for (Index k = 0; k < n; ++k) {
    entries.push_back({k, k, diagonal});
    if (k > 0)
      entries.insert(entries.end(), {{k, k - 1, off}, {k - 1, k, off}});
  }
  return entries;
}

/// -y'' = mu y with fixed ends, on n inner nodes a distance h apart. The mass matrix has `share`
/// off its diagonal: 0 for differences, and 1/6 for linear elements.
inline Pencil line(Index n, double h = 1, double share = 0) {
  Pencil pencil{
      n, tridiagonal(n, 2 / (h * h), -1 / (h * h)), tridiagonal(n, 1 - 2 * share, share), {}};
  for (Index k = 1; k <= n; ++k) {
    const double t = std::pow(
        2 * std::sin(std::numbers::pi * static_cast<double>(k) / static_cast<double>(2 * n + 2)),
        2);
    pencil.values.emplace_back(t / (h * h) / (1 - share * t));
  }
  return pencil;
}

inline Pencil linear_elements(Index n) { return line(n, 1 / static_cast<double>(n + 1), 1.0 / 6); }

/// The tensor product with itself.
inline Pencil square(const Pencil &side) {
  Pencil pencil{side.n * side.n, {}, {}, {}};
  const auto add = [&](Entries &sum, const Entries &outer, const Entries &inner) {
    for (const Entry<double> &p : outer)
      for (const Entry<double> &q : inner)
        sum.push_back({p.row * side.n + q.row, p.column * side.n + q.column, p.value * q.value});
  };
  add(pencil.a, side.a, side.b);
  add(pencil.a, side.b, side.a);
  add(pencil.b, side.b, side.b);
  for (const Complex first : side.values)
    for (const Complex second : side.values)
      pencil.values.push_back(first + second);
  return pencil;
}

inline Pencil cycle(Index n) {
  Pencil pencil = line(n);
  pencil.a.insert(pencil.a.end(), {{0, n - 1, -1}, {n - 1, 0, -1}});
  for (Index k = 0; k < n; ++k)
    pencil.values[k] =
        std::pow(2 * std::sin(std::numbers::pi * static_cast<double>(std::min(k, n - k)) /
                              static_cast<double>(n)),
                 2);
  return pencil;
}

/// The pencil with m - 1 equations of order 2, whose values are 0 and about `spacing`. Every
/// equation has every parameter, and lambda_0 is near mu.
struct Embedded {
  Embedded(const Pencil &pencil, Index m, double spacing) : problem(sizes(pencil.n, m)) {
    Matrix<double> coupling(m, m);
    for (Index i = 0; i < m; ++i) {
      const double link = spacing / std::sqrt(static_cast<double>(i + 4));
      const Pencil own =
          i == 0 ? pencil
                 : Pencil{2, tridiagonal(2, link, -link), tridiagonal(2, 1, 0), {0, 2 * link}};
      problem.set(i, 0, Coefficient(compress(own.n, own.a)));
      for (Index j = 0; j < m; ++j) {
        coupling(i, j) = i == j ? 1 : -0.125;
        Entries b = own.b;
        for (Entry<double> &entry : b)
          entry.value *= coupling(i, j);
        problem.set(i, j + 1, Coefficient(compress(own.n, b)));
      }
      Vector<Tuple> longer;
      for (const Tuple &start : tuples)
        for (const Complex value : own.values)
          longer.emplace_back(start).push_back(value);
      tuples = std::move(longer);
    }
    const DenseLu<Complex> lu(matrix_cast<Complex>(coupling));
    for (Tuple &tuple : tuples)
      lu.solve(tuple);
  }

  static Vector<Index> sizes(Index n, Index m) {
    Vector<Index> result(m, 2);
    result[0] = n;
    return result;
  }

  /// Those whose lambda_0 lies in a rectangle.
  Vector<Tuple> within(const Box &box) const {
    Vector<Tuple> inside = tuples;
    std::erase_if(inside, [&](const Tuple &tuple) { return box.excess(tuple[0]) > 0; });
    return inside;
  }

  Problem problem;
  Vector<Tuple> tuples{Tuple()};
};

/// For lambda_0. A box without height is an interval.
inline Options ask_for(std::string_view method, const Box &box) {
  Options options = ask(method, 1, 0, 0);
  options.question = box.im_min == box.im_max ? Query::Kind::interval : Query::Kind::region;
  options.lower = box.re_min;
  options.upper = box.re_max;
  options.im_lower = box.im_min;
  options.im_upper = box.im_max;
  return options;
}

/// The result holds just these tuples, and claims so.
inline void check_list(const Result &result, const Vector<Tuple> &tuples,
                       Completeness claim = Completeness::counted) {
  INFO(result.method << ": " << result.reason);
  CHECK(result.claim == claim);
  CHECK(result.pairs.size() == tuples.size());
  CHECK(score(result, tuples, length(tuples), 0, 0, 1e-8).false_pairs == 0);
}

} // namespace meptt::test
