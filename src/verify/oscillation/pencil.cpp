#include "verify/oscillation/pencil.hpp"

#include "linalg/eigen.hpp"
#include "linalg/ldl.hpp"
#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "verify/grant.hpp"

namespace meptt::oscillation {

bool holds_question(const Query &query, const Vector<Eigenpair> &pairs, Window window) {
  const auto [lower, upper] = window;
  if (query.kind == Query::Kind::multi_index)
    return false;
  if (query.count == 0)
    return lower < query.box.re_min && query.box.re_max < upper;
  const double reach = std::min(is_finite(lower) ? query.distance({lower}) : infinity,
                                is_finite(upper) ? query.distance({upper}) : infinity);
  const auto is_nearer = [&](const Eigenpair &pair) { return query.distance(pair.value) < reach; };
  return lower < query.target.real() && query.target.real() < upper &&
         (reach == infinity || std::count_if(pairs.begin(), pairs.end(), is_nearer) >= query.count);
}

bool answers_in(const Query &query, const Vector<Eigenpair> &pairs, Window window) {
  const auto is_inside = [&](const Eigenpair &pair) {
    const double value = pair.value[0].real();
    return is_clear(std::min(value - window.lower, window.upper - value), pair.error[0]);
  };
  return std::all_of(pairs.begin(), pairs.end(), is_inside) && holds_question(query, pairs, window);
}

template <class T>
std::optional<DefinitePencil<T>> DefinitePencil<T>::of(Matrix<T> a, Matrix<T> b) {
  if (!all_finite<T>(a) || inverse_cholesky(b).rows() == 0)
    return std::nullopt;
  return DefinitePencil(std::move(a), std::move(b));
}

template <class T>
Matrix<T> DefinitePencil<T>::at(double lambda) const {
  Matrix<T> sum = a_;
  axpy<T>(-lambda, b_, sum);
  return sum;
}

template <class T>
std::optional<Index> DefinitePencil<T>::below(double lambda) const {
  if (std::abs(lambda) >= farthest)
    return lambda < 0 ? 0 : a_.rows();
  // The pivoting is stable in norm, so the large rows of high degrees are scaled down first.
  Matrix<T> w = at(lambda);
  Vector<double> factors(w.rows());
  for (Index k = 0; k < w.rows(); ++k)
    factors[k] = 1 / std::sqrt(magnitude(a_(k, k)) + magnitude(lambda * b_(k, k)));
  for (Index j = 0; j < w.rows(); ++j)
    for (Index i = j; i < w.rows(); ++i)
      w(i, j) *= factors[i] * factors[j];
  const auto ldl = dense_ldl(w);
  return ldl ? std::optional(ldl->negative()) : std::nullopt;
}

template <class T>
Claim DefinitePencil<T>::count(const Query &query, const Vector<Eigenpair> &pairs,
                               Window window) const {
  if (!answers_in(query, pairs, window))
    return {};
  const std::optional<Index> first = below(window.lower), last = below(window.upper);
  return first && last && *last - *first == length(pairs) ? verify::Grant::counted() : Claim();
}

template class DefinitePencil<double>;
template class DefinitePencil<Complex>;

} // namespace meptt::oscillation
