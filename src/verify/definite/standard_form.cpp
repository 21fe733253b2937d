#include "verify/definite/standard_form.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/products.hpp"
#include "mep/eigenpair.hpp"
#include "verify/definite/collocated.hpp"
#include "verify/definite/refusal.hpp"

#include <numeric>

namespace meptt::definite {
namespace {

/// Fewer points show too few modes to tell a differential operator from any other matrix.
constexpr Index fewest_collocation_points = 8;

[[noreturn]] void refuse_indefinite(Index i) {
  refuse(
      "it is not definite: the determinant of the B forms vanishes or changes sign along equation ",
      i);
}

/// Row i holds the means of the columns of diagonals(i).
template <class Diagonals>
Matrix<double> mean_rows(Index m, Diagonals diagonals_of) {
  Matrix<double> rows(m, m + 1);
  for (Index i = 0; i < m; ++i) {
    const Matrix<double> &diagonals = diagonals_of(i);
    const Vector<double> mean(diagonals.rows(), 1 / static_cast<double>(diagonals.rows()));
    for (Index l = 0; l <= m; ++l)
      rows(i, l) = dot<double>(mean, diagonals.column(l));
  }
  return rows;
}

/// Column i combines the B matrices of equation i into one that is definite, if the problem is: it
/// holds the cofactors of row i.
Matrix<double> cofactor_weights(const Matrix<double> &rows) {
  Matrix<double> forms = adjoint<double>(rows.columns(1, rows.rows()));
  for (Index i = 0; i < forms.cols(); ++i)
    normalize<double>(forms.column(i)); // The row of a penalty is tiny.
  return balanced_inverse(adjoint<double>(forms));
}

Vector<double> weight_diagonal(const Transformed &equation, In<double> weights) {
  return multiply<double>(equation.diagonals().columns(1, weights.rows), weights).entries();
}

/// Divides by the diagonal of the weight. Only rows that stand alone may differ in its sign.
void divide_by_diagonal(Transformed &equation, In<double> weights, Index i) {
  Vector<double> left = weight_diagonal(equation, weights);
  Vector<double> right(left.size(), 1.0);
  const auto [least, most] = std::minmax_element(left.begin(), left.end());
  if (*least < 0 && *most > 0 && equation.structure != Structure::diagonal)
    refuse_indefinite(i);
  for (Index k = 0; k < length(left); ++k) {
    left[k] = 1 / left[k];
    if (!is_finite(left[k]) || left[k] == 0)
      refuse_indefinite(i);
    if (equation.structure != Structure::collocated) {
      right[k] = std::sqrt(std::abs(left[k]));
      left[k] = std::copysign(right[k], left[k]);
    }
  }
  equation.rescale(left, right);
}

Coefficient weight_matrix(const Transformed &equation, In<double> weights) {
  const Index n = equation.size();
  if (!std::all_of(equation.matrices.begin() + 1, equation.matrices.end(),
                   [](const Coefficient &b) { return b.is_sparse(); })) {
    Matrix<Complex> sum(n, n);
    for (Index j = 0; j < weights.rows; ++j)
      equation.matrices[j + 1].add_to<Complex>(weights(j), sum);
    return Coefficient(std::move(sum));
  }
  Vector<Entry<Complex>> entries;
  for (Index j = 0; j < weights.rows; ++j)
    equation.matrices[j + 1].for_each([&](Index row, Index column, Complex value) {
      entries.push_back({row, column, weights(j) * value});
    });
  return Coefficient(compress(n, std::move(entries)));
}

/// The trace of G^-1 A. For a sparse G its diagonal stands in, which for a differential equation
/// gives the same sign.
double trace(const Coefficient &a, const std::optional<Coefficient> &metric) {
  Vector<Complex> diagonal = a.diagonal();
  if (metric && !metric->is_sparse() && metric->is_real()) {
    Matrix<double> quotient = matrix_cast<double>(a.dense<Complex>());
    DenseLu<double>(metric->dense<double>()).solve(quotient);
    for (Index k = 0; k < a.size(); ++k)
      diagonal[k] = quotient(k, k);
  } else if (metric && !metric->is_sparse()) {
    Matrix<Complex> quotient = a.dense<Complex>();
    DenseLu<Complex>(metric->dense<Complex>()).solve(quotient);
    for (Index k = 0; k < a.size(); ++k)
      diagonal[k] = quotient(k, k);
  }
  return std::accumulate(diagonal.begin(), diagonal.end(), Complex()).real();
}

Equation with_metric(Vector<Coefficient> matrices, std::optional<Coefficient> metric) {
  matrices.push_back(metric ? std::move(*metric)
                            : Coefficient::from_diagonal(Vector<double>(matrices[0].size(), 1.0)));
  return Equation(std::move(matrices));
}

std::unique_ptr<const StandardForm> standard_form(Transformed equation, In<double> weights,
                                                  Index i) {
  const Index n = equation.size();
  const Vector<double> weight = weight_diagonal(equation, weights);
  if (!(*std::min_element(weight.begin(), weight.end()) > 0))
    refuse_indefinite(i);
  divide_by_diagonal(equation, weights, i);
  std::optional<Coefficient> metric;
  if (!equation.has_diagonal_b())
    metric = weight_matrix(equation, weights);
  if (trace(equation.matrices[0], metric) < 0)
    equation.rescale(Vector<double>(n, -1.0), Vector<double>(n, 1.0));
  if (equation.structure == Structure::collocated) {
    if (n < fewest_collocation_points)
      refuse("A of equation ", i, " is not symmetric, and cannot be a collocation matrix");
    const Equation shiftable = with_metric(equation.matrices, std::nullopt);
    balance(equation, shiftable, positive_shift(shiftable, i));
  }
  auto form = std::make_unique<const StandardForm>(std::move(equation), std::move(metric));
  if (!form->has_diagonal_b && !form->solver().is_positive(weights.rows + 1))
    refuse_indefinite(i);
  return form;
}

/// A diagonal D with |z|^T |A| |z| <= z^H D z for all z. Any positive s gives one, as D_i = sum_j
/// |a_ij| s_i / s_j. These equilibrate A, so that a large row does not spill into a small one.
Vector<double> dominant_diagonal(const Coefficient &a) {
  Vector<double> largest(a.size()), s(a.size()), sums(a.size());
  const auto for_nonzeros = [&](auto visit) {
    a.for_each([&](Index i, Index j, auto value) {
      if (value != 0.0)
        visit(i, j, magnitude(value));
    });
  };
  for_nonzeros([&](Index i, Index j, double size) {
    largest[i] = std::max(largest[i], size);
    largest[j] = std::max(largest[j], size);
  });
  for_nonzeros([&](Index i, Index j, double size) {
    s[i] = std::max(s[i], size / std::sqrt(largest[j]));
    s[j] = std::max(s[j], size / std::sqrt(largest[i]));
  });
  for_nonzeros([&](Index i, Index j, double size) { sums[i] += size * (s[i] / s[j]); });
  return sums;
}

} // namespace

StandardForm::StandardForm(Transformed transformed, std::optional<Coefficient> metric)
    : structure(transformed.structure), has_diagonal_b(!metric), diagonals(transformed.diagonals()),
      equation(with_metric(std::move(transformed.matrices), std::move(metric))),
      coordinates(std::move(transformed.coordinates)), largest_finite(transformed.largest_finite),
      neglected_(transformed.neglected), summed_(std::move(transformed.summed)),
      solver_(structure == Structure::hermitian ? std::make_unique<HermitianSolver>(equation)
                                                : nullptr) {}

std::optional<Index> StandardForm::count_below(const Point &lambda, double shift) const {
  if (structure != Structure::diagonal)
    return solver_ ? solver_->negative(shifted_at(lambda, shift)) : std::nullopt;
  const Vector<double> values = multiply_vector<double>(diagonals, at(lambda));
  Index count = 0;
  for (Index k = 0; k < size(); ++k) {
    if (!(std::abs(values[k] - shift) > off_diagonal(lambda, k)))
      return std::nullopt;
    count += values[k] < shift ? 1 : 0;
  }
  return count;
}

double StandardForm::off_diagonal(const Point &lambda, Index k) const {
  if (neglected_ == 0)
    return 0;
  double row_size = 0;
  for (Index l = 0; l < diagonals.cols(); ++l)
    row_size += std::abs(diagonals(k, l));
  return neglected_ * std::max(1.0, extent(lambda)) * row_size;
}

std::optional<Index> StandardForm::bound_below(const Point &lambda, double shift, int side) const {
  std::call_once(has_dominant_, [&] { dominant_ = dominant_diagonal(equation.matrix(0)); });
  Vector<double> change = dominant_;
  axpy<double>(1, summed_, change);
  scale<double>(-side * entry_error, change);
  if (structure != Structure::diagonal)
    return solver_ ? solver_->negative(shifted_at(lambda, shift), change) : std::nullopt;
  const Vector<double> values = multiply_vector<double>(diagonals, at(lambda));
  Index count = 0;
  for (Index k = 0; k < size(); ++k)
    count += values[k] + change[k] - side * off_diagonal(lambda, k) < shift ? 1 : 0;
  return count;
}

double StandardForm::error_near_zero(const Point &lambda, const Vector<Complex> &z) const {
  const Vector<Complex> weights = shifted_at<Complex>(lambda, 0);
  const Matrix<Complex> residual = equation.apply(weights, z);
  Vector<double> sizes(z.size());
  double sum = 0;
  for (Index k = 0; k < size(); ++k) {
    sizes[k] = modulus(z[k]);
    sum += sizes[k] * (modulus(residual(k, 0)) + entry_error * summed_[k] * sizes[k]);
  }
  for (Index l = 0; l <= parameters(); ++l) {
    double form = 0;
    equation.matrix(l).for_each(
        [&](Index i, Index j, auto value) { form += sizes[i] * magnitude(value) * sizes[j]; });
    sum += entry_error * magnitude(weights[l]) * form;
  }
  return sum / dot<Complex>(z, times(metric(), z)).real();
}

/// |z|^T |A| |z| exceeds z^H A z by at most twice the sum without the positive diagonal.
double StandardForm::largest_error() const {
  Vector<double> sums = summed_;
  equation.matrix(0).for_each([&](Index i, Index j, auto value) {
    sums[i] += i == j && std::real(value) > 0 ? 0 : magnitude(value);
  });
  return 2 * entry_error * extent(sums);
}

Matrix<double> central_rows(const StandardForms &equations) {
  return mean_rows(length(equations),
                   [&](Index i) -> const Matrix<double> & { return equations[i]->diagonals; });
}

double ordinary_row(const Coefficient &a) {
  constexpr double widest_spread = 1e4; // between the smallest row and an ordinary one
  Vector<double> sizes(a.size());
  a.for_each([&](Index i, Index, auto value) { sizes[i] = std::max(sizes[i], magnitude(value)); });
  std::erase(sizes, 0.0);
  if (sizes.empty())
    return 1;
  const auto middle = sizes.begin() + length(sizes) / 2;
  std::nth_element(sizes.begin(), middle, sizes.end());
  return std::min(*middle, widest_spread * *std::min_element(sizes.begin(), sizes.end()));
}

double positive_shift(const Equation &equation, Index i, const HermitianSolver *solver) {
  const auto is_positive = [&](double shift) {
    const Vector<double> weights = shifted_at(Point(equation.parameters() - 1), -shift);
    return solver ? solver->negative(weights) == 0 : equation.negative_pivots(weights) == 0;
  };
  // For a second-order operator, the lowest gap is a typical diagonal entry over n^2.
  const auto n = static_cast<double>(equation.size());
  double shift = 4 * ordinary_row(equation.matrix(0)) / (n * n);
  for (; !is_positive(shift); shift *= 4)
    if (!(shift * epsilon < equation.norm(0)))
      refuse("no shift makes equation ", i, " positive");
  return 2 * shift;
}

StandardForms standard_forms(const System &system, ThreadPool &pool) {
  const Index m = length(system);
  Vector<Transformed> equations(m);
  pool.for_each(m, [&](Index i) { equations[i] = reveal_structure(system[i], i); });
  const auto means = [&] {
    return mean_rows(m, [&](Index i) { return equations[i].diagonals(); });
  };

  // The rows of diagonal matrices may come with any sign, so their mean says nothing yet. One row
  // from the middle of each equation settles the signs first.
  Matrix<double> sample = means();
  for (Index i = 0; i < m; ++i)
    for (Index l = 0; l <= m && equations[i].has_diagonal_b(); ++l)
      sample(i, l) = equations[i].matrices[l].diagonal()[equations[i].size() / 2].real();
  const Matrix<double> first_weights = cofactor_weights(sample);
  pool.for_each(m, [&](Index i) {
    if (equations[i].has_diagonal_b())
      divide_by_diagonal(equations[i], first_weights.column(i), i);
  });

  const Matrix<double> weights = cofactor_weights(means());
  StandardForms forms(m);
  pool.for_each(
      m, [&](Index i) { forms[i] = standard_form(std::move(equations[i]), weights.column(i), i); });
  return forms;
}

} // namespace meptt::definite
