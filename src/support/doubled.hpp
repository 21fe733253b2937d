// Sums and products in twice the working precision (Ogita, Rump and Oishi, "Accurate sum and dot
// product"). Their errors are about epsilon^2 times the sum of the terms' magnitudes.
#pragma once

#include "support/scalar.hpp"

namespace meptt {

/// The unevaluated sum high + low.
struct Doubled {
  double high = 0, low = 0;

  /// Adds a b.
  void add_product(double a, double b) {
    const double product = a * b;
    const double sum = high + product;
    const double part = sum - high;
    low += (high - (sum - part)) + (product - part) + std::fma(a, b, -product);
    high = sum;
  }
  void add_product(Doubled a, Doubled b) {
    add_product(a.high, b.high);
    low += a.high * b.low + a.low * (b.high + b.low);
  }
  Doubled operator-() const { return {-high, -low}; }
};

struct DoubledComplex {
  Doubled re, im;

  DoubledComplex() = default;
  explicit DoubledComplex(Complex z) : re{z.real()}, im{z.imag()} {}

  void add_product(double a, Complex b) {
    re.add_product(a, b.real());
    im.add_product(a, b.imag());
  }
  void add_product(Complex a, Complex b) {
    add_product(a.real(), b);
    add_product(a.imag(), Complex(-b.imag(), b.real()));
  }
  void add_product(const DoubledComplex &a, const DoubledComplex &b) {
    re.add_product(a.re, b.re);
    re.add_product(-a.im, b.im);
    im.add_product(a.re, b.im);
    im.add_product(a.im, b.re);
  }
  DoubledComplex &operator*=(const DoubledComplex &other) {
    DoubledComplex product;
    product.add_product(*this, other);
    return *this = product;
  }
  Complex rounded() const { return {re.high + re.low, im.high + im.low}; }
};

} // namespace meptt
