#include "sweep/lobpcg.hpp"

#include "linalg/products.hpp"

namespace meptt {

template <class T>
HermitianEigensystem<T> lowest_pairs(const LocalHermitian<T> &h, const Matrix<T> &start,
                                     Index count, Index wanted, double tolerance,
                                     const Control &control) {
  constexpr Index most_steps = 60;
  const Index n = h.size();
  if (n <= std::max<Index>(128, 6 * count))
    return hermitian_eigen(h.apply(Matrix<T>::identity(n)), 0, std::min(count, n));

  // The start may span an invariant space that misses a lower value, which the guesses then bring.
  Matrix<T> basis(n, 0);
  Matrix<T> candidates = start;
  candidates.append(h.lowest_guesses(count));
  for (Index c = 0; c < candidates.cols(); ++c)
    extend_basis(basis, candidates.column_vector(c));
  Matrix<T> image = h.apply(basis);

  for (Index step = 0;; ++step) {
    control.check_time();
    HermitianEigensystem<T> small =
        hermitian_eigen(multiply<T>(basis, image, Op::adjoint), 0, count);
    Matrix<T> x = multiply<T>(basis, small.vectors);
    image = multiply<T>(image, small.vectors);
    // The part of each vector that came from outside the previous block.
    const Index fresh = basis.cols() - count;
    const Matrix<T> momentum = multiply<T>(basis.columns(count, fresh),
                                           small.vectors.view().block(count, 0, fresh, count));
    basis = x;
    bool converged = true;
    for (Index c = 0; c < count; ++c) {
      Vector<T> residual = image.column_vector(c);
      axpy<T>(-small.values[c], x.column(c), residual);
      if (norm<T>(residual) <= tolerance)
        continue;
      converged = converged && c >= wanted;
      if (converged)
        break;
      extend_basis(basis, h.precondition(std::move(residual), count));
      extend_basis(basis, momentum.column_vector(c));
    }
    if (converged || step == most_steps || basis.cols() == count)
      return {std::move(small.values), std::move(x)};
    image.append(h.apply(basis.columns(count, basis.cols() - count)));
  }
}

template HermitianEigensystem<double> lowest_pairs(const LocalHermitian<double> &,
                                                   const Matrix<double> &, Index, Index, double,
                                                   const Control &);
template HermitianEigensystem<Complex> lowest_pairs(const LocalHermitian<Complex> &,
                                                    const Matrix<Complex> &, Index, Index, double,
                                                    const Control &);

} // namespace meptt
