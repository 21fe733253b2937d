// Polynomials through samples at the Chebyshev points of the first kind.
#pragma once

#include "verify/oscillation/normal_form.hpp"

namespace meptt::oscillation {

inline constexpr Index fit_points = 24;
/// The last terms, which show whether a series has converged. Symmetry may cancel every other one.
inline constexpr Index tail_terms = 4;

/// Values at the points, or the coefficients of T_0, T_1, ...
template <class T>
using Series = std::array<T, fit_points>;

/// Ascending in (-1, 1).
const Series<double> &fit_nodes();

template <class T>
Series<T> to_series(const Series<T> &values);

template <class T>
double tail_of(const Series<T> &series);

/// The variable x of a polynomial: that of the series, or one that runs from 0 to 1.
enum class FitInterval { centred, one_sided };

/// Drops the last terms while their sum is below `slack`, and adds that sum to `error`.
template <class T>
Polynomial<T> to_polynomial(const Series<T> &series, FitInterval range, double slack,
                            double &error);

/// f(shift + factor x)
template <class T>
Polynomial<T> substituted(Polynomial<T> f, double shift, double factor);

} // namespace meptt::oscillation
