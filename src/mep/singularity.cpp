#include "mep/singularity.hpp"

#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/null_vectors.hpp"
#include "mep/rounding.hpp"
#include "support/error.hpp"
#include "support/random.hpp"

namespace meptt {
namespace {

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

} // namespace

bool is_always_singular(const Equation &equation) {
  Random random(3);
  const Index terms = equation.terms();
  const auto is_singular = [&](const auto &weights) {
    const NullVectors null(equation, weights);
    return null.residual(equation, weights) <= 4 * epsilon;
  };
  // A random real combination may lie in the wide pseudospectrum of a regular equation, but the
  // combinations in which one matrix dominates do not all. Those go first: an even mixture is
  // strongly indefinite, and its pivots fill a sparse factorisation many times over.
  for (Index attempt = 0; attempt < 2 * terms + 1; ++attempt) {
    Vector<double> sizes = random.vector<double>(terms);
    for (Index l = 0; l < terms; ++l) {
      sizes[l] /= equation.norm(l) > 0 ? equation.norm(l) : 1;
      if (attempt < 2 * terms && l != attempt / 2)
        sizes[l] *= attempt % 2 == 0 ? std::sqrt(half_precision) : half_precision;
    }
    if (!(equation.is_real() ? is_singular(sizes) : is_singular(vector_cast<Complex>(sizes))))
      return false;
  }
  return true;
}

void require_meaningful(const System &system) {
  for (Index i = 0; i < length(system); ++i)
    require(system[i].bound(Vector<double>(system.size() + 1, 1.0)) > 0,
            "the problem is singular: every tuple solves equation ", i,
            " (counting from 0), as its matrices are zero");
  require(!(is_real(system) ? has_zero_delta_0<double> : has_zero_delta_0<Complex>)(system),
          "the problem is singular: the operator determinant of the B matrices is zero, as it is "
          "when two columns of B are equal or a row or column is zero, so no solution is isolated");
}

} // namespace meptt
