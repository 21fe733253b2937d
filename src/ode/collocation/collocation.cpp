#include "ode/collocation/collocation.hpp"

#include "linalg/host_state.hpp"
#include "ode/collocation/chebyshev.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

namespace meptt {
namespace {

Condition condition_at(const Ode &ode, Index i, Index end) {
  const Domain &domain = ode.domain(i);
  return is_finite(end == 0 ? domain.lower : domain.upper) ? ode[i].ends[end] : dirichlet;
}

/// Column c holds coefficient c at the points of the unknowns.
Matrix<Complex> sample(const Ode &ode, Index i, const Grid &grid, const Vector<double> &x) {
  Matrix<Complex> values(grid.unknowns(), ode.parameters() + 3);
  for (Index c = 0; c < values.cols(); ++c)
    for (Index k = 0; k < values.rows(); ++k)
      values(k, c) = ode.coefficient(i, c, grid.domain().t_at(x[grid.first() + k]));
  return values;
}

/// Checks that p vanishes at the bounded ends, and removes its rounding error there.
void settle_bounded_ends(const Ode &ode, Index i, View<Complex> p) {
  const Domain &domain = ode.domain(i);
  double size = 0; // Far out on a half-line, p may be of any size.
  for (Index k = 0; k < (domain.is_half_line() ? (p.rows + 1) / 2 : p.rows); ++k)
    size = std::max(size, magnitude(p(k)));
  require(size > 0, "equation ", i, ": p is 0 throughout; the equation must be of second order");
  for (const Index end : {0, 1})
    if (condition_at(ode, i, end).is_bounded()) {
      Complex &value = p(end * (p.rows - 1));
      if (magnitude(value) > vanishing_share * size)
        refuse_bounded_end(i, end, end == 0 ? domain.lower : domain.upper, magnitude(value));
      value = 0;
    }
}

/// A half-line's last points lie millions of scales out, where a growing s would dwarf the rest of
/// its matrix. Dividing those rows by that growth changes no eigenvalue and no eigenfunction.
void level_far_rows(Matrix<Complex> &values) {
  double near = 0;
  for (Index k = 0; k < values.rows(); ++k) {
    double size = 0;
    for (Index c = 3; c < values.cols(); ++c)
      size = std::max(size, magnitude(values(k, c)));
    if (2 * k < values.rows())
      near = std::max(near, size);
    else if (near > 0 && size > near)
      for (Index c = 0; c < values.cols(); ++c)
        values(k, c) *= near / size;
  }
}

template <class T>
void set_matrices(const Matrix<T> &values, Index i, const Grid &grid, const Vector<double> &x,
                  Problem &problem) {
  const Differentiation differentiation(grid.points());
  Matrix<T> a(grid.unknowns(), grid.unknowns());
  for (Index k = 0; k < a.rows(); ++k) {
    const Index point = grid.first() + k;
    const auto [slope, curvature] = grid.domain().slopes(x[point]);
    const T of_second = values(k, 0) * slope * slope;
    const T of_first = values(k, 0) * curvature + values(k, 1) * slope;
    const DerivativeRow row = differentiation.row(point);
    const Vector<double> first = grid.restricted(row.first), second = grid.restricted(row.second);
    for (Index j = 0; j < a.cols(); ++j)
      a(k, j) = of_second * second[j] + of_first * first[j];
    a(k, k) += values(k, 2);
  }
  require(all_finite<T>(a), "equation ", i,
          ": the collocation matrix overflows; rescale the interval or the coefficients");
  problem.set(i, 0, Coefficient(std::move(a)));
  for (Index c = 3; c < values.cols(); ++c) {
    Vector<Entry<T>> diagonal;
    for (Index k = 0; k < values.rows(); ++k)
      diagonal.push_back({k, k, values(k, c)});
    problem.set(i, c - 2, Coefficient(compress(values.rows(), std::move(diagonal))));
  }
}

void set_matrices(const Ode &ode, Index i, const Grid &grid, Problem &problem) {
  const Vector<double> x = chebyshev_points(grid.points());
  Matrix<Complex> values = sample(ode, i, grid, x);
  settle_bounded_ends(ode, i, values.column(0));
  if (grid.domain().is_half_line())
    level_far_rows(values);
  if (is_real(values.entries()))
    set_matrices(matrix_cast<double>(values), i, grid, x, problem);
  else
    set_matrices(values, i, grid, x, problem);
}

/// The difference between the ends, of y (order 0) or of y'.
Vector<double> periodic_form(const Differentiation &differentiation, Index n, Index order) {
  Vector<double> form(n);
  if (order == 0) {
    form.front() = 1;
    form.back() = -1;
    return form;
  }
  const Vector<double> lower = differentiation.row(0).first,
                       upper = differentiation.row(n - 1).first;
  std::transform(lower.begin(), lower.end(), upper.begin(), form.begin(), std::minus());
  return form;
}

} // namespace

void require_collocation(const Ode &ode, Index i) {
  require(ode[i].is_plain(), "equation ", i, ": collocation on a given number of points needs one ",
          "unknown of second order, linear in the parameters, and real ends that are not Bloch's");
  require(ode.domain(i).has_map(), "equation ", i,
          ": collocation on a given number of points needs ",
          "a finite interval, or a half-line with a scale");
  require(!ode[i].flux_form, "equation ", i, ": collocation on a given number of points does not ",
          "take the flux form; add p' to q instead");
}

Index eliminated_points(const Ode &ode, Index i) {
  return (condition_at(ode, i, 0).is_bounded() ? 0 : 1) +
         (condition_at(ode, i, 1).is_bounded() ? 0 : 1);
}

Grid::Grid(const Ode &ode, Index i, Index n)
    : domain_(ode.domain(i)), points_(n), first_(condition_at(ode, i, 0).is_bounded() ? 0 : 1),
      end_weights_(2, n - eliminated_points(ode, i)) {
  // The conditions as linear forms, solved for the two end values. A bounded end stays out of it.
  const Differentiation differentiation(n);
  std::array<Vector<double>, 2> forms;
  std::array<std::array<double, 2>, 2> corner{{{1, 0}, {0, 1}}};
  for (const Index end : {0, 1}) {
    const Condition condition = condition_at(ode, i, end);
    forms[end] = differentiation.row(end * (n - 1)).first;
    for (double &entry : forms[end])
      entry *= condition.beta * domain_.slopes(end == 0 ? -1 : 1)[0];
    forms[end][end * (n - 1)] += condition.alpha;
    if (condition.is_periodic)
      forms[end] = periodic_form(differentiation, n, end);
    for (const Index other : {0, 1})
      if (!condition.is_bounded() && !condition_at(ode, i, other).is_bounded())
        corner[end][other] = forms[end][other * (n - 1)];
  }
  const double determinant = corner[0][0] * corner[1][1] - corner[0][1] * corner[1][0];
  require(determinant != 0, "equation ", i, ": on n = ", n,
          " points the conditions do not determine the end values; choose another n");
  for (Index k = 0; k < unknowns(); ++k) {
    const double left = forms[0][first_ + k];
    const double right = forms[1][first_ + k];
    end_weights_(0, k) = (corner[0][1] * right - corner[1][1] * left) / determinant;
    end_weights_(1, k) = (corner[1][0] * left - corner[0][0] * right) / determinant;
  }
}

Vector<double> Grid::restricted(const Vector<double> &form) const {
  Vector<double> result(unknowns());
  for (Index k = 0; k < unknowns(); ++k)
    result[k] =
        form[first_ + k] + form.front() * end_weights_(0, k) + form.back() * end_weights_(1, k);
  return result;
}

Vector<Complex> Grid::restored(const Vector<Complex> &unknowns) const {
  Vector<Complex> values(points_);
  for (Index k = 0; k < length(unknowns); ++k) {
    values[first_ + k] += unknowns[k];
    values.front() += end_weights_(0, k) * unknowns[k];
    values.back() += end_weights_(1, k) * unknowns[k];
  }
  return values;
}

Problem collocate(const Ode &ode, const Vector<Index> &points, double memory_limit) {
  const NumericalScope scope;
  const Index m = ode.parameters();
  Vector<Index> sizes(m);
  double bytes = 0;
  for (Index i = 0; i < m; ++i) {
    require_points(i, points[i]);
    require_collocation(ode, i);
    sizes[i] = points[i] - eliminated_points(ode, i);
    bytes += sizeof(double) * static_cast<double>(points[i] * (points[i] + 4 * m));
    require_memory(bytes, memory_limit,
                   text("collocation up to equation ", i, ", on ", points[i], " points,"));
  }
  Problem problem(sizes);
  for (Index i = 0; i < m; ++i)
    set_matrices(ode, i, Grid(ode, i, points[i]), problem);
  return problem;
}

Problem collocate(const Ode &ode, Index n) {
  Vector<Index> points(ode.parameters());
  for (Index i = 0; i < ode.parameters(); ++i)
    points[i] = ode[i].points > 0 ? ode[i].points : n;
  return collocate(ode, points, default_memory_limit());
}

} // namespace meptt
