// The index type and the two scalar types.
#pragma once

#include <cmath>
#include <complex>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <vector>

namespace meptt {

using Index = std::int64_t;
using Complex = std::complex<double>;
template <class T>
using Vector = std::vector<T>;

inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
inline constexpr double least_normal = std::numeric_limits<double>::min();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

template <class T>
inline constexpr bool is_complex = std::is_same_v<std::remove_const_t<T>, Complex>;

inline double conjugate(double x) { return x; }
inline Complex conjugate(Complex x) { return std::conj(x); }

/// |re| + |im|: a size that needs no square root.
inline double magnitude(double x) { return std::abs(x); }
inline double magnitude(Complex x) { return std::abs(x.real()) + std::abs(x.imag()); }

/// std::abs, without the slow hypot on the real axis.
inline double modulus(Complex x) { return x.imag() == 0 ? std::abs(x.real()) : std::abs(x); }

inline bool is_finite(double x) { return std::isfinite(x); }
inline bool is_finite(Complex x) { return std::isfinite(x.real()) && std::isfinite(x.imag()); }

template <class T>
inline constexpr bool keeps_imaginary_part = is_complex<T>;

/// x as a T; a real T drops the imaginary part.
template <class T, class S>
T scalar_cast(S x) {
  if constexpr (keeps_imaginary_part<T>)
    return T(x);
  else
    return std::real(x);
}

template <class T, class S>
Vector<T> vector_cast(const Vector<S> &x) {
  Vector<T> result(x.size());
  for (std::size_t k = 0; k < x.size(); ++k)
    result[k] = scalar_cast<T>(x[k]);
  return result;
}

inline bool is_real(const Vector<Complex> &x) {
  for (const Complex &entry : x)
    if (entry.imag() != 0)
      return false;
  return true;
}

template <class Container>
Index length(const Container &container) {
  return static_cast<Index>(container.size());
}

} // namespace meptt
