#include "verify/oscillation/bernstein.hpp"

#include <algorithm>

namespace meptt::oscillation {
namespace {

/// A part is left alone unless its bound is this many times the least value so far. The excess over
/// 1 ends the halving after some log4(size / margin) levels.
constexpr double worth_halving = 1.125;

struct Minimum {
  double value;
  std::optional<double> point{};
};

/// Branch and bound. The coefficients are those on [lower, upper].
void descend(Vector<double> f, double lower, double upper, Minimum &least) {
  if (f.front() < least.value)
    least = {f.front(), lower};
  if (f.back() < least.value)
    least = {f.back(), upper};
  if (!(*std::min_element(f.begin(), f.end()) < worth_halving * least.value))
    return;
  Vector<double> left(f.size()); // De Casteljau's algorithm leaves the right half in f.
  for (Index k = 0; k < length(f); ++k) {
    left[k] = f[0];
    for (Index j = 0; j + k + 1 < length(f); ++j)
      f[j] = (f[j] + f[j + 1]) / 2;
  }
  const double middle = (lower + upper) / 2;
  if (f[0] < least.value)
    least = {f[0], middle};
  descend(std::move(left), lower, middle, least);
  descend(std::move(f), middle, upper, least);
}

} // namespace

/// By Horner's rule. In this basis x is (lower, 1).
Vector<double> to_bernstein(const Polynomial<double> &f, double lower, Index terms) {
  Vector<double> sum(terms);
  for (Index degree = 0; degree < terms; ++degree) {
    const Index power = terms - 1 - degree;
    const double term = power < length(f) ? f[power] : 0;
    for (Index k = degree; k > 0; --k) {
      const double share = static_cast<double>(k) / static_cast<double>(degree);
      sum[k] = share * sum[k - 1] + (1 - share) * lower * sum[k] + term;
    }
    sum[0] = lower * sum[0] + term;
  }
  return sum;
}

std::optional<double> point_below(const Vector<double> &f, double margin) {
  Minimum least{-margin};
  descend(f, 0, 1, least);
  return least.point;
}

} // namespace meptt::oscillation
