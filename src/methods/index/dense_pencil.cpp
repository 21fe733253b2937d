#include "methods/index/dense_pencil.hpp"

#include "linalg/products.hpp"
#include "mep/parity.hpp"

namespace meptt::index {
namespace {

template <class T>
HermitianEigensystem<T> reduced_pairs(const Matrix<T> &a, Matrix<T> g, Index first, Index count) {
  const Matrix<T> root = inverse_cholesky(std::move(g));
  if (root.rows() == 0)
    return {};
  HermitianEigensystem<T> pairs =
      hermitian_eigen(multiply<T>(root, multiply<T>(a, root), Op::adjoint), first, count);
  pairs.vectors = multiply<T>(root, pairs.vectors);
  return pairs;
}

/// For each unknown 1 or i; or nothing.
Vector<Complex> realising_phases(const Coefficient &a, const Coefficient &g) {
  Parity parity(a.size());
  bool is_pure = true;
  for (const Coefficient *matrix : {&a, &g})
    matrix->for_each([&](Index i, Index j, Complex value) {
      is_pure = is_pure && (value.real() == 0 || value.imag() == 0);
      if (i > j && value != 0.0)
        parity.link(i, j, value.real() == 0 ? 1 : 0);
    });
  Vector<Complex> phases(is_pure && parity.is_free(0) ? a.size() : 0);
  for (Index k = 0; k < length(phases); ++k)
    phases[k] = parity.is_odd(k) ? Complex(0, 1) : 1.0;
  return phases;
}

Matrix<double> realised(const Coefficient &matrix, const Vector<Complex> &phases) {
  Matrix<double> real(matrix.size(), matrix.size());
  matrix.for_each([&](Index i, Index j, Complex value) {
    const double turn = phases[i].imag() - phases[j].imag();
    real(i, j) = turn == 0 ? value.real() : turn * value.imag();
  });
  return real;
}

} // namespace

template <class T>
HermitianEigensystem<T> dense_pencil_pairs(const Coefficient &a, const Coefficient &g, Index first,
                                           Index count) {
  if constexpr (is_complex<T>)
    if (const Vector<Complex> phases = realising_phases(a, g); !phases.empty()) {
      auto [values, real] = reduced_pairs(realised(a, phases), realised(g, phases), first, count);
      Matrix<Complex> vectors = matrix_cast<Complex>(real);
      for (Index k = 0; k < vectors.cols(); ++k)
        for (Index row = 0; row < vectors.rows(); ++row)
          vectors(row, k) *= phases[row];
      return {std::move(values), std::move(vectors)};
    }
  return reduced_pairs(a.dense<T>(), g.dense<T>(), first, count);
}

template HermitianEigensystem<double> dense_pencil_pairs(const Coefficient &, const Coefficient &,
                                                         Index, Index);
template HermitianEigensystem<Complex> dense_pencil_pairs(const Coefficient &, const Coefficient &,
                                                          Index, Index);

} // namespace meptt::index
