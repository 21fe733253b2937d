// Products, sums and norms, for T = double and T = Complex.
#pragma once

#include "linalg/matrix.hpp"

namespace meptt {

/// c = alpha op(a) op(b) + beta c
template <class T>
void gemm(T alpha, In<T> a, Op op_a, In<T> b, Op op_b, T beta, Out<T> c);

template <class T>
Matrix<T> multiply(In<T> a, In<T> b, Op op_a = Op::none, Op op_b = Op::none);

/// op(a) x
template <class T>
Vector<T> multiply_vector(In<T> a, const Vector<T> &x, Op op = Op::none);

/// y = op(a) x for a real a and a complex x, in real arithmetic.
void multiply_mixed(In<double> a, Op op, In<Complex> x, Out<Complex> y);

/// x = L^-1 x, where L is the part of a below its diagonal, with ones on the diagonal.
template <class T>
void solve_unit_lower(In<T> a, Out<T> x);

/// x^H y, summed over all columns.
template <class T>
T dot(In<T> x, In<T> y);

/// The Frobenius norm, safe from overflow.
template <class T>
double norm(In<T> x);

/// y += alpha x
template <class T>
void axpy(T alpha, In<T> x, Out<T> y);

/// A factor of 0 also clears a NaN, on which the versions of OpenBLAS disagree.
template <class T>
void scale(T alpha, Out<T> x);

/// Divides x by its norm, unless that is 0, and returns the norm.
template <class T>
double normalize(Out<T> x);

/// Removes from the columns of x their parts in the orthonormal `basis`, in two passes, and returns
/// those parts' coefficients.
template <class T>
Matrix<T> orthogonalize(In<T> basis, Out<T> x);

/// Appends x to the orthonormal `basis`, unless less than `threshold` of its norm is new.
template <class T>
bool extend_basis(Matrix<T> &basis, Vector<T> x, double threshold = 1e-10);

} // namespace meptt
