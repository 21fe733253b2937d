#include "mep/diagonal_form.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/eigen.hpp"
#include "linalg/products.hpp"
#include "support/random.hpp"

namespace meptt {
namespace {

/// A hundredth of the paper's epsilon_1, so that its test of convergence does not see the change.
constexpr double allowed_change = 1e-10;
/// The probe only spares work, so it allows for two solves with a condition of 1e5.
constexpr double commutator_tolerance = 1e-6;
/// A dense eigenproblem of this order takes about a second.
constexpr Index largest_densified = 1000;

/// If there is an X, it holds the eigenvectors of a pencil of two generic combinations. Empty if
/// the matrices, divided by the `denominator`, do not commute.
template <class T>
Matrix<Complex> common_vectors(const Equation &equation, const Vector<T> &denominator,
                               Random &random) {
  const auto divisor = equation.factor(denominator);
  const auto times = [&](const Vector<T> &weights, In<T> x) {
    Matrix<T> y = equation.apply<T>(weights, x);
    divisor->solve(y);
    return y;
  };
  const Vector<T> first = random.vector<T>(length(denominator));
  const Vector<T> second = random.vector<T>(length(denominator));
  const Vector<T> probe = random.vector<T>(equation.size());
  Matrix<T> commutator = times(first, times(second, probe));
  const double size = norm<T>(commutator);
  axpy<T>(-1, times(second, times(first, probe)), commutator);
  if (!is_finite(size) || !(norm<T>(commutator) <= commutator_tolerance * size))
    return {};
  return eigen(times(first, Matrix<T>::identity(equation.size()))).right;
}

} // namespace

std::optional<DiagonalForm> diagonal_form(const Equation &equation) {
  const Index n = equation.size();
  if (equation.is_sparse() && n > largest_densified)
    return std::nullopt;
  Random random(13);
  const Vector<double> weights = random.vector<double>(equation.parameters() + 1);
  const Vector<Complex> denominator = vector_cast<Complex>(weights);
  DiagonalForm form;
  form.right = equation.is_real() ? common_vectors(equation, weights, random)
                                  : common_vectors(equation, denominator, random);
  if (form.right.cols() == 0)
    return std::nullopt;

  const Matrix<Complex> images = equation.apply(denominator, form.right); // Y^-H
  form.left = adjoint<Complex>(DenseLu<Complex>(images).inverse());
  form.diagonals = Matrix<Complex>(n, length(weights));
  const DenseLu<Complex> right(form.right);
  for (Index l = 0; l < length(weights); ++l) {
    Matrix<Complex> defect(n, n);
    equation.matrix(l).apply<Complex>(Op::none, form.right, defect);
    for (Index k = 0; k < n; ++k) {
      form.diagonals(k, l) = dot<Complex>(form.left.column(k), defect.column(k));
      axpy<Complex>(-form.diagonals(k, l), images.column(k), defect.column(k));
    }
    defect = adjoint<Complex>(defect);
    right.solve(defect, Op::adjoint);
    if (!(norm<Complex>(defect) <= allowed_change * equation.norm(l)))
      return std::nullopt;
  }
  return form;
}

} // namespace meptt
