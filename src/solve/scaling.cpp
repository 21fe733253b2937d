#include "solve/scaling.hpp"

#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

namespace meptt {
namespace {

double power_of_two(double exponent) {
  return std::ldexp(1.0, static_cast<int>(std::lround(std::clamp(exponent, -1000.0, 1000.0))));
}

/// Column l holds the largest magnitude in each row of matrix l.
Matrix<double> row_sizes(const Problem &problem, Index i) {
  Matrix<double> sizes(problem.sizes()[i], problem.parameters() + 1);
  for (Index l = 0; l < sizes.cols(); ++l)
    problem.matrix(i, l).for_each([&](Index row, Index, auto value) {
      sizes(row, l) = std::max(sizes(row, l), magnitude(value));
    });
  return sizes;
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
    const double share = 1 / static_cast<double>(std::max<Index>(1, length(logs)));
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

double b_row_size(const Matrix<double> &sizes, Index row, const Vector<double> &units) {
  double largest = 0;
  for (Index j = 0; j < length(units); ++j)
    largest = std::max(largest, units[j] * sizes(row, j + 1));
  return largest;
}

/// The median over the rows of log2(|row of A| / |row of B|), if any row has both.
std::optional<double> typical_ratio(const Matrix<double> &sizes, const Vector<double> &units) {
  Vector<double> ratios;
  for (Index row = 0; row < sizes.rows(); ++row)
    if (const double b = b_row_size(sizes, row, units); b > 0 && sizes(row, 0) > 0)
      ratios.push_back(sizes(row, 0) / b);
  if (ratios.empty())
    return std::nullopt;
  const auto middle = ratios.begin() + length(ratios) / 2;
  std::nth_element(ratios.begin(), middle, ratios.end());
  return std::log2(*middle);
}

/// The largest entries of a collocation matrix lie in a few rows, so the typical row sets the
/// level.
Vector<double> choose_units(const Vector<Matrix<double>> &sizes) {
  const Vector<double> exponents = fit_exponents(sizes);
  Vector<double> units(exponents.size());
  std::transform(exponents.begin(), exponents.end(), units.begin(), power_of_two);
  double sum = 0;
  double count = 0;
  for (const Matrix<double> &equation : sizes)
    if (const auto ratio = typical_ratio(equation, units)) {
      sum += *ratio;
      ++count;
    }
  for (double &unit : units)
    unit *= power_of_two(count > 0 ? sum / count : 0);
  return units;
}

/// An unknown in very different units would otherwise look like a null vector. Ordinary columns
/// stay, so that the vectors of a differential equation stay smooth.
void lift_small_columns(const Problem &problem, Index i, const Vector<double> &units,
                        const Vector<double> &rows, Vector<double> &columns) {
  Vector<double> sizes(rows.size());
  for (Index l = 0; l <= length(units); ++l) {
    const double unit = l > 0 ? units[l - 1] : 1;
    problem.matrix(i, l).for_each([&](Index row, Index column, auto value) {
      sizes[column] = std::max(sizes[column], magnitude(value) * unit * rows[row]);
    });
  }

  for (Index k = 0; k < length(sizes); ++k)
    if (sizes[k] > 0 && sizes[k] < 1e-3)
      columns[k] = power_of_two(-std::log2(sizes[k]) - 1);
}

void fix_phase(Vector<Complex> &x) {
  normalize<Complex>(x);
  double largest = 0;
  for (const Complex &entry : x)
    largest = std::max(largest, std::norm(entry));
  // The margin keeps rounding from choosing between the equal entries of a symmetric vector.
  Complex &first = *std::find_if(x.begin(), x.end() - 1, [&](Complex entry) {
    return std::norm(entry) >= (1 - 1e-8) * largest;
  });
  const Complex phase = std::conj(first) / std::abs(first);
  for (Complex &entry : x)
    entry = entry * phase + Complex(0, 0); // The sum turns -0 into 0.
  first.imag(0);
}

} // namespace

ScaledProblem::ScaledProblem(const Problem &problem, Control &control)
    : rows_(problem.parameters()), columns_(problem.parameters()) {
  const Index m = problem.parameters();
  double bytes = 0;
  for (Index i = 0; i < m; ++i)
    for (Index l = 0; l <= m; ++l)
      bytes += problem.matrix(i, l).bytes() + 64 * static_cast<double>(problem.sizes()[i]);
  require_memory(bytes, control.memory_limit(), "the scaled copy of the problem and its vectors");

  Vector<Matrix<double>> sizes(m);
  control.pool.for_each(m, [&](Index i) { sizes[i] = row_sizes(problem, i); });
  units_ = choose_units(sizes);

  Vector<std::optional<Equation>> equations(m);
  control.pool.for_each(m, [&](Index i) { equations[i] = scale_equation(problem, i, sizes[i]); });
  for (std::optional<Equation> &equation : equations)
    bytes += sizeof(Complex) * system_.emplace_back(std::move(equation.value())).factor_entries();
  require_memory(bytes, control.memory_limit(), "the scaled problem and its LU factors");
}

/// Sets rows_[i] and columns_[i].
Equation ScaledProblem::scale_equation(const Problem &problem, Index i,
                                       const Matrix<double> &sizes) {
  const Index m = problem.parameters();
  const Index n = problem.sizes()[i];
  bool hermitian = true;
  for (Index l = 0; l <= m && hermitian; ++l)
    hermitian = problem.matrix(i, l).is_hermitian();
  Vector<double> &rows = rows_[i] = Vector<double>(n, 1.0);
  Vector<double> &columns = columns_[i] = rows;
  for (Index row = 0; row < n; ++row)
    if (const double size = sizes(row, 0) + b_row_size(sizes, row, units_); size > 0) {
      rows[row] = power_of_two(-std::log2(size) / (hermitian ? 2 : 1));
      columns[row] = hermitian ? rows[row] : 1;
    }
  if (!hermitian)
    lift_small_columns(problem, i, units_, rows, columns);
  Vector<Coefficient> matrices;
  for (Index l = 0; l <= m; ++l)
    matrices.emplace_back(problem.matrix(i, l)).rescale(l > 0 ? units_[l - 1] : 1, rows, columns);
  Equation equation(std::move(matrices));
  require(is_finite(equation.bound(Vector<double>(m + 1, 1.0))), "the entries of equation ", i,
          " span more than floating point can scale; choose other units");
  return equation;
}

Guess ScaledProblem::scaled(Guess guess) const {
  for (Index j = 0; j < length(guess.value); ++j)
    guess.value[j] /= units_[j];
  for (Index i = 0; i < length(guess.right); ++i) {
    if (guess.right[i].size() != columns_[i].size())
      return {std::move(guess.value), {}};
    for (Index k = 0; k < length(columns_[i]); ++k)
      guess.right[i][k] /= columns_[i][k];
  }
  return guess;
}

Eigenpair ScaledProblem::unscaled(Eigenpair pair) const {
  for (Index i = 0; i < length(units_); ++i) {
    pair.value[i] *= units_[i];
    pair.error[i] *= units_[i];
    for (Index k = 0; k < length(rows_[i]); ++k) {
      pair.right[i][k] *= columns_[i][k];
      pair.left[i][k] *= rows_[i][k];
    }
    fix_phase(pair.right[i]);
    fix_phase(pair.left[i]);
  }
  return pair;
}

} // namespace meptt
