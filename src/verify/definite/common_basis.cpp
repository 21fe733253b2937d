#include "verify/definite/common_basis.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/eigen.hpp"
#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "support/random.hpp"

namespace meptt::definite {
namespace {

/// Of the entries off the diagonals, relative to their rows.
constexpr double most_neglected = 1e-8;
/// B entries that together are below this share of their row are taken for 0. The count then
/// vouches for no values that such a row could have, with a margin of 100.
constexpr double vanishing_b = 1e-12, largest_finite = 0.01 / vanishing_b;
/// Rounding splits a Jordan block by about 4 times the first-order error of its values.
constexpr double separating_errors = 100;
/// The vectors of a double eigenvalue come at any angle, and those of a Jordan block at none.
constexpr double parallel_cosine = 0.999;

/// Matrices with a common basis commute once they are divided by one of their combinations. This
/// probe spares the others an eigendecomposition.
bool commute(const Equation &equation, const Factorization<double> &divisor, Random &random) {
  const Vector<double> first = random.vector<double>(equation.parameters() + 1);
  const Vector<double> second = random.vector<double>(equation.parameters() + 1);
  const Matrix<double> probe(equation.size(), 1, random.vector<double>(equation.size()));
  const auto times = [&](const Vector<double> &weights, const Matrix<double> &x) {
    Matrix<double> y = equation.apply(weights, x);
    divisor.solve(y);
    return y;
  };
  Matrix<double> difference = times(first, times(second, probe));
  const double size = norm<double>(difference);
  axpy<double>(-1, times(second, times(first, probe)), difference);
  return norm<double>(difference) <= 100 * most_neglected * size;
}

/// Rounding may split a double eigenvalue into a conjugate pair.
Matrix<double> real_basis(const Eigensystem &modes) {
  const Index n = length(modes.values);
  Matrix<double> right(n, n);
  for (Index k = 0; k < n; ++k) {
    for (Index row = 0; row < n; ++row)
      right(row, k) =
          modes.values[k].imag() < 0 ? modes.right(row, k).imag() : modes.right(row, k).real();
    normalize<double>(right.column(k));
  }
  return right;
}

/// The first-order error of each eigenvalue of divisor^-1 numerator, where left divisor right = I.
Vector<double> value_errors(const Eigensystem &modes, const Matrix<double> &left, double numerator,
                            double divisor) {
  Vector<double> errors(left.rows());
  for (Index k = 0; k < left.rows(); ++k)
    errors[k] = epsilon * norm<double>(left.view().block(k, 0, 1, left.cols())) *
                (numerator + modulus(modes.values[k]) * divisor);
  return errors;
}

bool has_complex_value(const Eigensystem &modes, const Vector<double> &errors) {
  for (Index k = 0; k < length(errors); ++k)
    if (!(std::abs(modes.values[k].imag()) <= separating_errors * errors[k]))
      return true;
  return false;
}

bool may_be_defective(const Eigensystem &modes, const Vector<double> &errors) {
  for (Index k = 0; k < length(errors); ++k)
    for (Index j = 0; j < k; ++j)
      if (magnitude(modes.values[j] - modes.values[k]) <=
              separating_errors * (errors[j] + errors[k]) &&
          std::abs(dot<Complex>(modes.right.column(j), modes.right.column(k))) > parallel_cosine)
        return true;
  return false;
}

std::optional<Transformed> diagonal_form(const Equation &equation, const Matrix<double> &left,
                                         const Matrix<double> &right) {
  const Index n = equation.size();
  Vector<Matrix<double>> forms(equation.parameters() + 1, Matrix<double>(n, n));
  Vector<double> row_size(n);
  Vector<double> b_size(n);
  for (Index l = 0; l < length(forms); ++l) {
    equation.matrix(l).apply<double>(Op::none, right, forms[l]);
    forms[l] = multiply<double>(left, forms[l]);
    for (Index k = 0; k < n; ++k) {
      row_size[k] += std::abs(forms[l](k, k));
      b_size[k] += l > 0 ? std::abs(forms[l](k, k)) : 0;
    }
  }
  const Vector<double> ones(n, 1.0);
  Coordinates coordinates{matrix_cast<Complex>(right), ones, ones};
  Transformed result{{}, std::move(coordinates), Structure::diagonal};
  double neglected_square = 0;
  Vector<bool> has_b(n);
  for (Index l = 0; l < length(forms); ++l) {
    Vector<double> diagonal(n);
    for (Index k = 0; k < n; ++k) {
      for (Index j = 0; j < k; ++j) {
        const double size = row_size[j] * row_size[k];
        const double upper = std::abs(forms[l](j, k));
        const double lower = std::abs(forms[l](k, j));
        if (!(upper * upper + lower * lower <= most_neglected * most_neglected * size))
          return std::nullopt;
        // An entry moves eigenvalues only together with its mirror image.
        neglected_square = std::max(neglected_square, upper * lower / size);
      }
      // The sign of a rounding error must not make the problem definite.
      const double entry = std::abs(forms[l](k, k));
      const double terms = equation.norm(l) * norm<double>(left.view().block(k, 0, 1, left.cols()));
      if (l == 0)
        result.summed[k] = terms;
      const double small = vanishing_b * row_size[k];
      if (l == 0 || entry > small || (b_size[k] > small && is_clear(entry, epsilon * terms))) {
        diagonal[k] = forms[l](k, k);
        has_b[k] = l > 0;
      }
    }
    result.matrices.push_back(Coefficient::from_diagonal(diagonal));
  }
  if (std::find(has_b.begin(), has_b.end(), false) != has_b.end())
    result.largest_finite = largest_finite;
  result.neglected = std::sqrt(neglected_square);
  return result;
}

} // namespace

std::optional<Transformed> in_common_basis(const Equation &equation) {
  Random random(7);
  // The combinations are random, and another pair is cheaper than a lost count.
  for (int attempt = 0; attempt < 3; ++attempt) {
    const Vector<double> denominator = random.vector<double>(equation.parameters() + 1);
    const auto divisor = equation.factor(denominator);
    if (!commute(equation, *divisor, random))
      continue;
    const Vector<double> numerator = random.vector<double>(equation.parameters() + 1);
    Matrix<double> quotient = equation.dense(numerator);
    divisor->solve(quotient);
    const Eigensystem modes = eigen(std::move(quotient));
    const Matrix<double> right = real_basis(modes);
    const Matrix<double> left = DenseLu<double>(equation.apply(denominator, right)).inverse();
    const Vector<double> errors =
        value_errors(modes, left, equation.bound(numerator), equation.bound(denominator));
    if (has_complex_value(modes, errors))
      break;
    if (may_be_defective(modes, errors))
      continue;
    if (std::optional<Transformed> result = diagonal_form(equation, left, right))
      return result;
  }
  return std::nullopt;
}

} // namespace meptt::definite
