#include "solve/scaling.hpp"

#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/function.hpp"
#include "mep/rounding.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

#include <numeric>
#include <utility>

namespace meptt {
namespace {

using Matrices = Vector<const Coefficient *>;

/// Ordinary discretisations stay within these, and are left with smooth vectors: the size of a
/// column beside the rows' 1, the spread of A / B over the rows, and that of the best scales.
constexpr double small_column = 1e-3, usual_ratios = 0x1p16, usual_scales = 0x1p12;

/// Column l holds the largest magnitude in each row of matrix l, with its columns scaled.
Matrix<double> row_sizes(const Matrices &matrices, const Vector<double> &columns) {
  Matrix<double> sizes(length(columns), length(matrices));
  for (Index l = 0; l < sizes.cols(); ++l)
    matrices[l]->for_each([&](Index row, Index column, auto value) {
      sizes(row, l) = std::max(sizes(row, l), magnitude(value) * columns[column]);
    });
  return sizes;
}

/// An equation's say in the units. Where they disagree, most values have the sizes that the largest
/// one gives them. The cap keeps the fit well conditioned.
double influence(const Matrix<double> &sizes) {
  constexpr Index large_order = 64;
  return static_cast<double>(std::min(sizes.rows(), large_order));
}

/// Fits log2 |M_il| = e_i - c_l over the nonzero matrices, and returns c_l - c_0 for l = 1..m. A
/// change of units shifts the fit by just that change.
Vector<double> fit_exponents(const Vector<Matrix<double>> &sizes) {
  const Index m = length(sizes);
  Matrix<double> normal(m + 1, m + 1); // the normal equations, with the e_i eliminated
  Vector<double> right_side(m + 1);
  for (const Matrix<double> &equation : sizes) {
    Vector<std::pair<Index, double>> logs;
    for (Index l = 0; l <= m; ++l)
      if (const double largest = extent(equation.column_vector(l)); largest > 0)
        logs.emplace_back(l, std::log2(largest));
    const double share =
        influence(equation) / static_cast<double>(std::max<Index>(1, length(logs)));
    for (const auto &[l, own] : logs)
      for (const auto &[k, other] : logs) {
        normal(l, l) += share;
        normal(l, k) -= share;
        right_side[l] += share * (other - own);
      }
  }
  const Vector<double> c = least_squares(std::move(normal), right_side, 1e-10);
  Vector<double> exponents(m);
  for (Index j = 0; j < m; ++j)
    exponents[j] = c[j + 1] - c[0];
  return exponents;
}

/// The fit heeds a tiny matrix as much as any other, although it acts like a zero. Sinkhorn's
/// iteration does not: it gives every equation, and every parameter, the same sum of terms. Then
/// all Delta matrices have about one size. It replaces the fit where the two clearly disagree.
void level_terms(const Vector<Matrix<double>> &sizes, Vector<double> &exponents) {
  constexpr double agreeing_bits = 4, settled_bits = 1e-3;
  const Index m = length(sizes);
  const Index most_sweeps = 100 * (m + 1); // Far from the goal, each gains a factor of 1 + 1/m.
  Matrix<double> logs(m + 1, m);
  for (Index i = 0; i < m; ++i)
    for (Index l = 0; l <= m; ++l)
      logs(l, i) = std::log2(extent(sizes[i].column_vector(l))) + (l > 0 ? exponents[l - 1] : 0);
  Vector<double> shifts(m + 1);
  for (Index sweep = 0; sweep < most_sweeps; ++sweep) {
    Vector<double> sums(m + 1);
    for (Index i = 0; i < m; ++i) {
      Vector<double> terms = logs.column_vector(i);
      axpy<double>(1, shifts, terms);
      const double top = *std::max_element(terms.begin(), terms.end());
      for (double &term : terms)
        term = std::exp2(term - top);
      axpy<double>(1 / std::accumulate(terms.begin(), terms.end(), 0.0), terms, sums);
    }
    for (double &sum : sums)
      sum = std::log2(sum * static_cast<double>(m + 1) / static_cast<double>(m));
    if (!all_finite<double>(sums))
      return;
    axpy<double>(-1, sums, shifts);
    if (extent(sums) < settled_bits) {
      const auto [least, most] = std::minmax_element(shifts.begin(), shifts.end());
      if (*most - *least > agreeing_bits)
        for (Index j = 0; j < m; ++j)
          exponents[j] += shifts[j + 1] - shifts[0];
      return;
    }
  }
}

double b_row_size(const Matrix<double> &sizes, Index row, const Vector<double> &units) {
  double largest = 0;
  for (Index j = 0; j < length(units); ++j)
    largest = std::max(largest, units[j] * sizes(row, j + 1));
  return largest;
}

/// Quantiles of |row of A| / |row of B| over the rows that have both; none if no row has.
Vector<double> ratio_quantiles(const Matrix<double> &sizes, const Vector<double> &units,
                               Vector<double> shares) {
  Vector<double> ratios;
  for (Index row = 0; row < sizes.rows(); ++row)
    if (const double b = b_row_size(sizes, row, units); b > 0 && sizes(row, 0) > 0)
      ratios.push_back(sizes(row, 0) / b);
  if (ratios.empty())
    return {};
  for (double &share : shares) {
    const auto place =
        ratios.begin() + static_cast<Index>(share * static_cast<double>(ratios.size()));
    std::nth_element(ratios.begin(), place, ratios.end());
    share = *place;
  }
  return shares;
}

/// The largest entries of a collocation matrix lie in a few rows, so the typical row sets the
/// level.
Vector<double> units_by_typical_rows(const Vector<Matrix<double>> &sizes) {
  Vector<double> exponents = fit_exponents(sizes);
  level_terms(sizes, exponents);
  Vector<double> units(exponents.size());
  std::transform(exponents.begin(), exponents.end(), units.begin(), power_of_two);
  double sum = 0;
  double count = 0;
  for (const Matrix<double> &equation : sizes)
    if (const auto median = ratio_quantiles(equation, units, {0.5}); !median.empty()) {
      sum += influence(equation) * std::log2(median[0]);
      count += influence(equation);
    }
  for (double &unit : units)
    unit *= power_of_two(count > 0 ? sum / count : 0);
  return units;
}

/// A penalty may set the unit of a parameter that only its own equation has. The common level then
/// leaves another equation with values that pass for 0 or infinity. In that case the units are
/// chosen again, with each row of A cut down to little more than a typical one.
Vector<double> choose_units(Vector<Matrix<double>> sizes) {
  constexpr double typical_spread = 16;
  Vector<double> units = units_by_typical_rows(sizes);
  bool is_lopsided = false;
  for (Matrix<double> &equation : sizes) {
    const Vector<double> median = ratio_quantiles(equation, units, {0.5});
    if (median.empty())
      continue;
    is_lopsided = is_lopsided || std::min(median[0], 1 / median[0]) < half_precision;
    for (Index row = 0; row < equation.rows(); ++row)
      if (const double b = b_row_size(equation, row, units); b > 0)
        equation(row, 0) = std::min(equation(row, 0), typical_spread * median[0] * b);
  }
  return is_lopsided ? units_by_typical_rows(sizes) : units;
}

/// The scales of one equation.
class Balance {
public:
  Balance(const Problem &problem, Index i) {
    for (Index l = 0; l <= problem.parameters(); ++l) {
      matrices.push_back(&problem.matrix(i, l));
      hermitian_ = hermitian_ && matrices[l]->is_hermitian();
    }
    sides.columns.assign(problem.sizes()[i], 1.0);
    sizes = row_sizes(matrices, sides.columns);
  }

  /// Brings the rows to size 1. Hermitian equations stay Hermitian.
  void level_rows(const Vector<double> &units) {
    if (hermitian_ && is_equilibrated_)
      return;
    sides.rows.assign(sizes.rows(), 1.0);
    for (Index row = 0; row < sizes.rows(); ++row)
      if (const double size = sizes(row, 0) + b_row_size(sizes, row, units); size > 0)
        sides.rows[row] = power_of_two(-std::log2(size) / (hermitian_ ? 2 : 1));
    if (hermitian_)
      sides.columns = sides.rows;
  }

  /// Unknowns in very different units would look like null vectors, and spoil the choice of the
  /// parameters' units. Returns whether it has scaled the columns, and so changed `sizes`.
  bool equilibrate_if_uneven(const Vector<double> &units) {
    if (!is_equilibrated_ && !has_uneven_ratios(units) && !has_small_column(units))
      return false;
    const Vector<double> weights = joined(1, 1, units);
    const Vector<double> columns = hermitian_ ? equilibrate_hermitian(matrices, weights)
                                              : equilibrate(matrices, weights).columns;
    const auto [least, most] = std::minmax_element(columns.begin(), columns.end());
    if (!is_equilibrated_ && *most <= usual_scales * *least)
      return false;
    is_equilibrated_ = true;
    sides = {columns, columns};
    sizes = row_sizes(matrices, columns);
    for (Index l = 0; l < sizes.cols() && hermitian_; ++l)
      for (Index row = 0; row < sizes.rows(); ++row)
        sizes(row, l) *= columns[row];
    return true;
  }

  Matrices matrices;
  SideScales sides;
  Matrix<double> sizes; ///< as row_sizes

private:
  bool has_uneven_ratios(const Vector<double> &units) const {
    const Vector<double> deciles = ratio_quantiles(sizes, units, {0.1, 0.9});
    return !deciles.empty() && deciles[1] > usual_ratios * deciles[0];
  }

  bool has_small_column(const Vector<double> &units) const {
    Vector<double> largest(sizes.rows());
    for (Index l = 0; l < length(matrices); ++l) {
      const double unit = l > 0 ? units[l - 1] : 1;
      matrices[l]->for_each([&](Index row, Index column, auto value) {
        largest[column] = std::max(largest[column], magnitude(value) * unit * sides.rows[row]);
      });
    }
    for (Index k = 0; k < length(largest); ++k)
      if (largest[k] > 0 && largest[k] * sides.columns[k] < small_column)
        return true;
    return false;
  }

  bool hermitian_ = true;
  bool is_equilibrated_ = false;
};

/// The units of the parameters and the scales of the columns depend on each other. Two rounds
/// settle them, and a third sees that.
Vector<double> balance(Vector<std::optional<Balance>> &equations, ThreadPool &pool) {
  constexpr int most_rounds = 4;
  const Index m = length(equations);
  Vector<double> units;
  for (int round = 0; round < most_rounds; ++round) {
    Vector<Matrix<double>> sizes;
    for (const std::optional<Balance> &equation : equations)
      sizes.push_back(equation.value().sizes);
    const Vector<double> before = std::exchange(units, choose_units(std::move(sizes)));
    if (units == before)
      break;
    Vector<char> changed(m);
    pool.for_each(m, [&](Index i) {
      Balance &equation = equations[i].value();
      equation.level_rows(units);
      changed[i] = equation.equilibrate_if_uneven(units) ? 1 : 0;
      equation.level_rows(units);
    });
    if (std::count(changed.begin(), changed.end(), 1) == 0)
      break;
  }
  return units;
}

/// Without the terms that are zero. Refuses a missing matrix, an equation of zeros, and a parameter
/// that occurs nowhere.
System terms_of(const Problem &problem, const Control &control) {
  double bytes = 0;
  for (Index i = 0; i < problem.equations(); ++i)
    for (Index l = 0; l < problem.terms(); ++l)
      bytes += problem.is_left_zero(i, l) ? 0 : 2 * problem.matrix(i, l).bytes();
  require_memory(bytes, control.memory_limit(), "the scaled copy of the problem");
  const Index m = problem.parameters();
  System system;
  Vector<char> occurs(m);
  for (Index i = 0; i < problem.equations(); ++i) {
    Vector<Term> terms;
    Vector<Coefficient> matrices;
    for (Index l = 0; l < problem.terms(); ++l)
      if (l == 0 || !(problem.is_left_zero(i, l) || problem.matrix(i, l).is_zero())) {
        const Exponents exponents = problem.exponents(l);
        matrices.push_back(problem.matrix(i, l));
        const TermFunction *function = terms.emplace_back(problem.term(l)).function();
        for (Index j = 0; j < m; ++j)
          if (function ? function->parameter() < 0 || function->parameter() == j : exponents[j] > 0)
            occurs[j] = 1;
      }
    require(length(matrices) > 1, "the problem is singular: equation ", i,
            " (counting from 0) does not depend on the parameters, as all its B matrices are zero");
    system.emplace_back(std::move(matrices), std::move(terms), m,
                        problem.rows(i) - problem.sizes()[i]);
  }
  for (Index j = 0; j < m; ++j)
    require(occurs[j] != 0, "the problem is singular: parameter ", j,
            " (counting from 0) occurs in no term, so no solution is isolated");
  return system;
}

} // namespace

ScaledProblem::ScaledProblem(const Problem &problem, Control &control) {
  if (!problem.is_linear()) {
    const System given = terms_of(problem, control);
    try {
      Rescaled own(given, fit_units(given));
      scaling_ = std::move(own.scaling);
      system_ = std::move(own.system);
    } catch (const Error &error) {
      fail(error.gives_way() ? Fault::argument : error.fault(), error.what());
    }
    return;
  }
  const Index m = problem.parameters();
  double bytes = 0;
  for (Index i = 0; i < m; ++i)
    for (Index l = 0; l <= m; ++l)
      bytes += problem.matrix(i, l).bytes() + 64 * static_cast<double>(problem.sizes()[i]);
  require_memory(bytes, control.memory_limit(), "the scaled copy of the problem and its vectors");

  Vector<std::optional<Balance>> balances(m);
  control.pool.for_each(m, [&](Index i) { balances[i].emplace(problem, i); });
  scaling_.units = balance(balances, control.pool);
  for (std::optional<Balance> &equation : balances)
    scaling_.sides.push_back(std::move(equation.value().sides));

  Vector<std::optional<Equation>> equations(m);
  control.pool.for_each(m, [&](Index i) {
    const Equation &equation =
        equations[i].emplace(scaling_.scaled(i, balances[i].value().matrices));
    require(is_finite(equation.bound(Vector<double>(m + 1, 1.0))), "the entries of equation ", i,
            " span more than floating point can scale; choose other units");
  });
  for (std::optional<Equation> &equation : equations)
    bytes += sizeof(Complex) * system_.emplace_back(std::move(equation.value())).factor_entries();
  require_memory(bytes, control.memory_limit(), "the scaled problem and its LU factors");
}

} // namespace meptt
