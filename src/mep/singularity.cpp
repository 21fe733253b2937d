#include "mep/singularity.hpp"

#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "support/error.hpp"
#include "support/random.hpp"

namespace meptt {
namespace {

/// Unit vectors near the null spaces of a combination, by inverse iteration.
template <class T>
struct NullVectors {
  Vector<T> right, left;

  NullVectors(const Equation &equation, const Vector<T> &weights)
      : right(Random(2).vector<T>(equation.size())) {
    const auto lu = equation.factor(weights);
    for (int step = 0; step < 2; ++step) {
      left = right;
      lu->solve(left, Op::adjoint);
      normalize<T>(left);
      right = left;
      lu->solve(right);
      normalize<T>(right);
    }
  }
};

template <class T>
bool is_always_singular(const Equation &equation) {
  Random random(3);
  for (int attempt = 0; attempt < 3; ++attempt) {
    Vector<T> weights = random.vector<T>(equation.parameters() + 1);
    for (Index l = 0; l < length(weights); ++l)
      weights[l] /= equation.norm(l) > 0 ? equation.norm(l) : 1;
    const NullVectors<T> null(equation, weights);
    if (norm<T>(equation.apply(weights, null.right)) > 4 * epsilon * equation.bound(weights))
      return false;
  }
  return true;
}

/// y^H Delta_0 x for random rank-one x and y is the determinant of [y_i^H B_ij x_i].
template <class T>
bool has_zero_delta_0(const System &system) {
  const Index m = length(system);
  Random random(4);
  for (int attempt = 0; attempt < 3; ++attempt) {
    Matrix<T> transposed(m, m);
    for (Index i = 0; i < m; ++i) {
      const Vector<T> y = random.vector<T>(system[i].size());
      const Matrix<T> products = system[i].products(random.vector<T>(system[i].size()));
      gemm<T>(1, products.columns(1, m), Op::adjoint, y, Op::none, 0, transposed.column(i));
      normalize<T>(transposed.column(i));
    }
    Matrix<T> rows = adjoint<T>(transposed);
    for (Index j = 0; j < m; ++j)
      normalize<T>(rows.column(j));
    const Vector<double> s = svd(std::move(rows)).s;
    if (s.back() > 30 * epsilon * s.front())
      return false;
  }
  return true;
}

/// Gauss-Newton on the m equations, across their weakest direction only. Returns that direction if
/// it reaches a solution, and nothing otherwise.
Tuple settle(const System &system, Tuple &value) {
  const Index m = length(system);
  for (int step = 0; step < 12 && extent(value) < 100; ++step) {
    const Tuple weights = at(value);
    Matrix<Complex> jacobian(m, m);
    Tuple defect(m);
    double residual = 0;
    for (Index i = 0; i < m; ++i) {
      const NullVectors<Complex> null(system[i], weights);
      const Matrix<Complex> products = system[i].products(null.right);
      const Vector<Complex> image = multiply_vector<Complex>(products, weights);
      residual = std::max(residual, norm<Complex>(image) / system[i].bound(weights));
      defect[i] = dot<Complex>(null.left, image);
      for (Index j = 0; j < m; ++j)
        jacobian(i, j) = dot<Complex>(null.left, products.column(j + 1));
    }
    if (!all_finite<Complex>(jacobian))
      break;
    const Svd<Complex> parts = svd(jacobian);
    if (residual < 16 * epsilon)
      return adjoint<Complex>(parts.vh).column_vector(m - 1);
    const double cutoff = std::max(1.0001 * parts.s.back() / parts.s.front(), 1e-14);
    axpy<Complex>(1, least_squares(std::move(jacobian), defect, cutoff), value);
  }
  return {};
}

} // namespace

void require_regular(const System &system, ThreadPool &pool) {
  const bool real = is_real(system);
  pool.for_each(length(system), [&](Index i) {
    require(!(real ? is_always_singular<double> : is_always_singular<Complex>)(system[i]),
            "the problem is singular: every tuple solves equation ", i,
            " (counting from 0), as it does when the matrices are zero or share a null vector");
  });
  require(!(real ? has_zero_delta_0<double> : has_zero_delta_0<Complex>)(system),
          "the problem is singular: the operator determinant of the B matrices is zero, as it is "
          "when two columns of B are equal or a row or column is zero, so no solution is isolated");
}

void require_isolated(const System &system, const Tuple &value) {
  if (length(system) == 1)
    return;
  Tuple start = value;
  const Tuple direction = settle(system, start);
  if (direction.empty())
    return;
  const double stride = 0.05 * std::max(extent(start), 0.1);
  Tuple moved = start;
  axpy<Complex>(stride, direction, moved);
  require(settle(system, moved).empty() || separation(moved, start) < 0.01 * stride,
          "the problem is singular: it has a curve of solutions, as it does when one equation "
          "repeats another, so they are not isolated");
}

} // namespace meptt
