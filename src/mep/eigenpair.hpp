// Eigenpairs, and guesses at them.
#pragma once

#include "support/scalar.hpp"

namespace meptt {

using Tuple = Vector<Complex>;           ///< lambda_0..lambda_{m-1}
using Factors = Vector<Vector<Complex>>; ///< one vector for each equation
using MultiIndex = Vector<Index>;

/// Either part may be empty. On a real problem, a guess with no imaginary parts is refined in real
/// arithmetic.
struct Guess {
  Tuple value;
  Factors right;
  Factors left{}; ///< optional; a guess that is accurate on both sides needs no factorisation
  Index multiplicity = 1; ///< of the pair of a nearby problem from which it comes
};

struct Eigenpair {
  Tuple value;
  Factors right, left;       ///< of unit norm
  Vector<double> error;      ///< the estimated absolute error of each lambda_j
  double backward_error = 0; ///< max_i |W_i x_i| / (|A_i| + sum_j |lambda_j| |B_ij|)
  bool real = false;         ///< every imaginary part, of the vectors too, is exactly 0
  Index multiplicity = 1;    ///< algebraic, of the tuple; each of its copies has the whole number
  bool from_sweeps = false;  ///< a sweep proposed it, and not the neighbour search
  MultiIndex multi_index;    ///< empty if unknown
  bool is_accurate = false;  ///< as for an Eigenvalue
};

/// The largest magnitude of an entry.
template <class T>
double extent(const Vector<T> &x) {
  double largest = 0;
  for (const T &entry : x)
    largest = std::max(largest, magnitude(entry));
  return largest;
}

template <class T>
Vector<double> magnitudes(const Vector<T> &x) {
  Vector<double> sizes(x.size());
  for (std::size_t k = 0; k < x.size(); ++k)
    sizes[k] = magnitude(x[k]);
  return sizes;
}

inline Tuple real_part(const Tuple &value) {
  return vector_cast<Complex>(vector_cast<double>(value));
}

/// The largest magnitude of an entry of a - b.
template <class T, class S>
double separation(const Vector<T> &a, const Vector<S> &b) {
  double largest = 0;
  for (std::size_t j = 0; j < a.size(); ++j)
    largest = std::max(largest, magnitude(a[j] - b[j]));
  return largest;
}

} // namespace meptt
