// Exact arithmetic modulo a prime.
#pragma once

#include "support/scalar.hpp"

namespace meptt {

/// An integer modulo a prime p below 2^24. A double is an integer times a power of 2, and -1 has
/// a square root modulo p, so every finite Complex has a residue, and sums and products of residues
/// are those of the exact numbers. What is zero stays zero; what is not becomes zero by a chance of
/// 1 / p. The representative is a double, so that the BLAS can multiply matrices of them.
class Residue {
public:
  /// Graded entries must not cancel, as 2^24 and 3 would modulo 2^24 - 3. Modulo this one, a 2^k =
  /// +-b has no solution with k up to 256 and a b below 100,000.
  static constexpr double prime = 16'411'541;
  /// So many products of representatives add up without rounding.
  static constexpr Index exact_terms = 64;

  Residue() = default;
  Residue(double number); // NOLINT(google-explicit-constructor): it is a scalar type
  explicit Residue(Complex number);

  /// The representative of an integer below 2^53. It is at most about p / 2 in size.
  static double reduced(double integer) {
    constexpr double rounder = 0x1.8p52;
    return integer - prime * ((integer * (1 / prime) + rounder) - rounder);
  }
  static Residue of_integer(double integer) {
    Residue result;
    result.value_ = reduced(integer);
    return result;
  }
  double representative() const { return value_; }

  friend Residue operator+(Residue a, Residue b) { return of_integer(a.value_ + b.value_); }
  friend Residue operator-(Residue a, Residue b) { return of_integer(a.value_ - b.value_); }
  friend Residue operator*(Residue a, Residue b) { return of_integer(a.value_ * b.value_); }
  friend bool operator==(Residue a, Residue b) { return (a - b).value_ == 0; }
  Residue operator-() const { return of_integer(-value_); }
  Residue &operator+=(Residue other) { return *this = *this + other; }
  Residue &operator*=(Residue other) { return *this = *this * other; }
  Residue inverse() const;

private:
  double value_ = 0;
};

template <>
inline constexpr bool keeps_imaginary_part<Residue> = true;

} // namespace meptt
