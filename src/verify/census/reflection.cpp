#include "verify/census/reflection.hpp"

#include "linalg/products.hpp"
#include "mep/parity.hpp"

namespace meptt::verify {

Vector<double> Reflection::even_part(Vector<double> weights) const {
  for (Index l = 0; l < length(weights); ++l)
    weights[l] = is_odd[l] != 0 ? 0 : weights[l];
  normalize<double>(weights);
  return weights;
}

template <class T>
std::optional<Reflection> find_reflection(const Vector<Matrix<T>> &deltas) {
  const Index n = deltas[0].rows(), m = length(deltas) - 1;
  if (m >= Parity::bits)
    return std::nullopt;
  Parity classes(2 * n);
  for (Index j = 0; j < n && classes.conditions() < m; ++j)
    for (Index l = 0; l <= m; ++l)
      for (Index i = 0; i < n; ++i)
        if (deltas[l](i, j) != T(0))
          classes.link(i, n + j, l == 0 ? 0 : Parity::Sum{1} << l);
  const Parity::Sum odd = classes.odd_bits(m + 1);
  if (odd == 0 || std::popcount(odd) == m)
    return std::nullopt;
  Reflection reflection;
  for (Index l = 0; l <= m; ++l)
    reflection.is_odd.push_back((odd >> l) % 2 == 1 ? 1 : 0);
  for (Index k = 0; k < n; ++k) {
    reflection.rows[classes.is_odd(k, odd) ? 1 : 0].push_back(k);
    reflection.columns[classes.is_odd(n + k, odd) ? 1 : 0].push_back(k);
  }
  const Index first = length(reflection.rows[0]);
  if (first != length(reflection.columns[0]) || first == 0 || first == n)
    return std::nullopt;
  return reflection;
}

template std::optional<Reflection> find_reflection(const Vector<Matrix<double>> &);
template std::optional<Reflection> find_reflection(const Vector<Matrix<Complex>> &);

} // namespace meptt::verify
