// Small equations with any terms, for the tests of the core.
#pragma once

#include "mep/equation.hpp"

#include <map>

namespace meptt::test {

/// Row by row.
inline Matrix<Complex> by_rows(const Vector<Vector<double>> &rows) {
  Matrix<Complex> a(length(rows), length(rows));
  for (Index i = 0; i < a.rows(); ++i)
    for (Index j = 0; j < length(rows[i]); ++j)
      a(i, j) = rows[i][j];
  return a;
}

/// A x = sum_j lambda_j B_j x, from A, B_0, ...
inline Equation linear_equation(const Vector<Matrix<Complex>> &matrices) {
  return Equation(Vector<Coefficient>(matrices.begin(), matrices.end()));
}

/// sum coefficient lambda^exponents = 0
inline Equation polynomial(const std::map<Exponents, double> &coefficients) {
  const Index m = length(coefficients.begin()->first);
  Vector<Coefficient> matrices{Coefficient::zero(1)};
  Vector<Term> terms(1);
  for (const auto &[exponents, coefficient] : coefficients)
    if (exponents == Exponents(m)) {
      matrices[0] = Coefficient::from_diagonal({coefficient});
    } else {
      matrices.push_back(Coefficient::from_diagonal({-coefficient}));
      terms.emplace_back(exponents);
    }
  return {std::move(matrices), std::move(terms), m, 0};
}

/// The product of the (lambda - root), multiplied out.
inline Equation with_roots(const Vector<double> &roots) {
  std::map<Exponents, double> coefficients{{{0}, 1.0}};
  for (const double root : roots)
    for (Index k = length(coefficients); k >= 0; --k)
      coefficients[{k}] = (k > 0 ? coefficients[{k - 1}] : 0) - root * coefficients[{k}];
  return polynomial(coefficients);
}

template <class... Equations>
System system_of(Equations... equations) {
  System system;
  (system.push_back(std::move(equations)), ...);
  return system;
}

} // namespace meptt::test
