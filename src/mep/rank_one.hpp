// From an eigenvector of the Delta matrices to its factors.
#pragma once

#include "linalg/matrix.hpp"
#include "mep/eigenpair.hpp"

namespace meptt {

/// The fibres of a tensor through its largest entry; the first index runs fastest. These are the
/// factors of a rank-one tensor, and null vectors of the W_i for any vector of an eigenspace.
inline Factors largest_fibres(View<const Complex> tensor, const Vector<Index> &sizes) {
  const Index peak =
      std::max_element(tensor.data, tensor.data + tensor.rows,
                       [](Complex a, Complex b) { return std::norm(a) < std::norm(b); }) -
      tensor.data;
  Factors factors;
  Index stride = 1;
  for (const Index n : sizes) {
    const Index first = peak - peak / stride % n * stride;
    Vector<Complex> &fibre = factors.emplace_back(n);
    for (Index k = 0; k < n; ++k)
      fibre[k] = tensor(first + k * stride);
    stride *= n;
  }
  return factors;
}

} // namespace meptt
