#include "mep/full_delta.hpp"

#include "linalg/residue.hpp"

#include <bit>
#include <map>

namespace meptt {

template <class T>
Matrix<T> operator_determinant(const Vector<Vector<Matrix<T>>> &blocks, double odd) {
  // Laplace expansion by rows. A minor of the rows so far is keyed by the set of its columns.
  using Columns = std::uint64_t;
  const Index m = length(blocks);
  std::map<Columns, Matrix<T>> minors{{0, Matrix<T>::identity(1)}};
  Index order = 1;
  for (const Vector<Matrix<T>> &row : blocks) {
    const Index n = row[0].rows();
    order *= n;
    Columns zeros = 0; // Tiny equations have few of the parameters.
    for (Index l = 0; l < m; ++l)
      if (std::count(row[l].entries().begin(), row[l].entries().end(), T(0)) == n * n)
        zeros |= Columns{1} << l;
    std::map<Columns, Matrix<T>> next;
    for (const auto &[columns, minor] : minors)
      for (Index l = 0; l < m; ++l) {
        if (((columns | zeros) >> l & 1U) != 0)
          continue;
        const Index inner = minor.rows();
        const T sign = std::popcount(columns >> l) % 2 == 0 ? 1 : odd;
        Matrix<T> &sum =
            next.try_emplace(columns | Columns{1} << l, inner * n, inner * n).first->second;
        for (Index b = 0; b < n; ++b)
          for (Index j = 0; j < inner; ++j)
            for (Index a = 0; a < n; ++a) {
              const T factor = sign * row[l](a, b);
              if (factor == T(0))
                continue;
              T *out = &sum(a * inner, b * inner + j);
              for (Index i = 0; i < inner; ++i)
                out[i] += factor * minor(i, j);
            }
      }
    minors = std::move(next);
  }
  return minors.empty() ? Matrix<T>(order, order) : std::move(minors.begin()->second);
}

double operator_determinant_bytes(const Vector<Index> &sizes, double scalar_bytes) {
  const Index m = length(sizes);
  double minors = 1;
  double order = 1;
  double largest = 0;
  for (Index k = 0; k < m; ++k) {
    minors *= static_cast<double>(m - k) / static_cast<double>(k + 1);
    order *= static_cast<double>(sizes[k]);
    largest = std::max(largest, minors * (order * order * scalar_bytes + 128));
  }
  return 2 * largest;
}

template Matrix<double> operator_determinant(const Vector<Vector<Matrix<double>>> &, double);
template Matrix<Residue> operator_determinant(const Vector<Vector<Matrix<Residue>>> &, double);
template Matrix<Complex> operator_determinant(const Vector<Vector<Matrix<Complex>>> &, double);

} // namespace meptt
