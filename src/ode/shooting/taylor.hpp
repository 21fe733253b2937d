// Power series solutions on one cell or zone.
#pragma once

#include "ode/shooting/cells.hpp"

namespace meptt::oscillation {

/// The largest sum of |b|'s terms on a cell. A series then loses a factor of exp(4) to cancellation
/// at most, and zeros are pi / 4 apart at least, twice as far as the nodes.
inline constexpr double stiffest = 16;

template <class T>
using Pair = std::array<T, 2>;

/// Appends the series of the solutions of u'' = b u that have (u, u') = (1, 0) and (0, 1) at x = 0.
/// Their number of terms is even.
template <class T>
void expand(const Polynomial<T> &b, Vector<Pair<T>> &terms);

/// Each term waits for those before it, so several cells side by side take little longer than one.
inline constexpr Index cells_at_once = 4;
template <class T>
using CellGroup = std::array<T, cells_at_once>;

/// The same series, bit for bit, for the first `cells` of a group. Returns their numbers of terms.
template <class T>
CellGroup<Index> expand(const CellGroup<Polynomial<T>> &b, Index cells, Vector<Pair<T>> &terms);

/// Whether the solution in a zone is sure to have no zero, and its series to converge at once.
template <class T>
bool is_short(const Polynomial<T> &b, T exponent);

/// The series s with s(0) = 1 for which x^exponent s(x) solves x^2 u'' = b u.
template <class T>
Polynomial<T> frobenius(const Polynomial<T> &b, T exponent);

} // namespace meptt::oscillation
