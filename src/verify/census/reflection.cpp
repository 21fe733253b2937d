#include "verify/census/reflection.hpp"

#include "linalg/products.hpp"

#include <bit>
#include <numeric>

namespace meptt::verify {
namespace {

/// A sum, modulo 2, of the parities of the Deltas whose bits are set.
using Sum = std::uint64_t;
constexpr Index most_deltas = 64;

bool is_odd(Sum sum, Sum odd_deltas) { return std::popcount(sum & odd_deltas) % 2 == 1; }

/// The class of each row and column as a sum, and the sums that must be even for that to fit.
class Classes {
public:
  explicit Classes(Index count) : parents_(count), offsets_(count) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  Index conditions() const { return conditions_; }

  /// Afterwards its parent is a root.
  Sum of(Index i) {
    for (Index parent = parents_[i]; parents_[parent] != parent; parent = parents_[i]) {
      offsets_[i] ^= offsets_[parent];
      parents_[i] = parents_[parent];
    }
    return offsets_[i];
  }

  void link(Index i, Index j, Sum difference) {
    Sum sum = of(i) ^ of(j) ^ difference;
    if (const Index root = parents_[i]; root != parents_[j]) {
      parents_[root] = parents_[j];
      offsets_[root] = sum;
      return;
    }
    while (sum != 0 && even_sum_led_by(sum) != 0)
      sum ^= even_sum_led_by(sum);
    if (sum != 0) {
      even_sum_led_by(sum) = sum;
      ++conditions_;
    }
  }

  /// Makes the first Delta odd that is free to be, and whichever others must follow it.
  Sum odd_deltas(Index count) const {
    Sum odd = 0;
    for (Index l = 1; l < count; ++l)
      if (even_sums_[l] == 0 ? odd == 0 : is_odd(even_sums_[l], odd))
        odd |= Sum{1} << l;
    return odd;
  }

private:
  Sum &even_sum_led_by(Sum sum) { return even_sums_[std::bit_width(sum) - 1]; }

  Vector<Index> parents_;
  Vector<Sum> offsets_;
  std::array<Sum, most_deltas> even_sums_{}; ///< in echelon form, by their highest bits
  Index conditions_ = 0;
};

} // namespace

Vector<double> Reflection::even_part(Vector<double> weights) const {
  for (Index l = 0; l < length(weights); ++l)
    weights[l] = is_odd[l] != 0 ? 0 : weights[l];
  normalize<double>(weights);
  return weights;
}

template <class T>
std::optional<Reflection> find_reflection(const Vector<Matrix<T>> &deltas) {
  const Index n = deltas[0].rows(), m = length(deltas) - 1;
  if (m >= most_deltas)
    return std::nullopt;
  Classes classes(2 * n);
  for (Index j = 0; j < n && classes.conditions() < m; ++j)
    for (Index l = 0; l <= m; ++l)
      for (Index i = 0; i < n; ++i)
        if (deltas[l](i, j) != T(0))
          classes.link(i, n + j, l == 0 ? 0 : Sum{1} << l);
  const Sum odd = classes.odd_deltas(m + 1);
  if (odd == 0 || std::popcount(odd) == m)
    return std::nullopt;
  Reflection reflection;
  for (Index l = 0; l <= m; ++l)
    reflection.is_odd.push_back(is_odd(Sum{1} << l, odd) ? 1 : 0);
  for (Index k = 0; k < n; ++k) {
    reflection.rows[is_odd(classes.of(k), odd) ? 1 : 0].push_back(k);
    reflection.columns[is_odd(classes.of(n + k), odd) ? 1 : 0].push_back(k);
  }
  const Index first = length(reflection.rows[0]);
  if (first != length(reflection.columns[0]) || first == 0 || first == n)
    return std::nullopt;
  return reflection;
}

template std::optional<Reflection> find_reflection(const Vector<Matrix<double>> &);
template std::optional<Reflection> find_reflection(const Vector<Matrix<Complex>> &);

} // namespace meptt::verify
