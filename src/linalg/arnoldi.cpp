#include "linalg/arnoldi.hpp"

#include "linalg/eigen.hpp"
#include "linalg/products.hpp"
#include "support/order.hpp"

namespace meptt {

template <class T>
Arnoldi<T>::Arnoldi(Operator apply, Vector<T> start, Random random)
    : apply_(std::move(apply)), random_(random), basis_(length(start), 0),
      remainder_(std::move(start)) {
  if (!(normalize<T>(remainder_) > 0))
    remainder_.clear();
}

template <class T>
void Arnoldi<T>::extend(Index dimension) {
  const Index n = basis_.rows();
  dimension = std::min(dimension, n);
  basis_.reserve_columns(dimension);
  while (basis_.cols() < dimension) {
    if (remainder_.empty()) {
      remainder_ = random_.vector<T>(n);
      orthogonalize<T>(basis_, remainder_);
      normalize<T>(remainder_);
    }
    basis_.append(remainder_);
    apply_(remainder_);
    const double before = norm<T>(remainder_);
    Vector<T> column = orthogonalize<T>(basis_, remainder_).entries();
    const double after = normalize<T>(remainder_);
    const bool invariant = !(after > 8 * epsilon * before);
    column.push_back(invariant ? 0 : after);
    columns_.push_back(std::move(column));
    if (invariant)
      remainder_.clear();
  }
}

template <class T>
Matrix<T> Arnoldi<T>::projection() const {
  const Index p = basis_.cols();
  Matrix<T> h(p, p);
  for (Index j = 0; j < p; ++j)
    std::copy_n(columns_[j].begin(), std::min(length(columns_[j]), p), &h(0, j));
  return h;
}

template <class T>
void Arnoldi<T>::restart(Index count) {
  const Index p = basis_.cols();
  Schur<T> form = schur(projection());
  const Index kept = move_largest_first(form, count);
  const T coupling = columns_.back().back();
  const Matrix<T> rotated = multiply<T>(basis_, form.q.columns(0, kept));
  basis_.clear_columns(); // The system is slow to give new pages.
  basis_.append(rotated);
  columns_.resize(kept);
  for (Index j = 0; j < kept; ++j) {
    columns_[j].assign(&form.t(0, j), &form.t(0, j) + kept);
    columns_[j].push_back(coupling * form.q(p - 1, j));
  }
}

template <class T>
void Arnoldi<T>::lock(Index count) {
  restart(count);
  for (Vector<T> &column : columns_)
    column.back() = 0;
  remainder_.clear();
}

template <class T>
RitzPairs Arnoldi<T>::ritz_pairs() const {
  const Index p = basis_.cols();
  const Eigensystem small = eigen(projection());
  RitzPairs pairs{{}, Matrix<Complex>(p, 0), {}};
  pairs.coordinates.reserve_columns(p);
  for (const Index k : order_by(p, [&](Index j) { return -std::abs(small.values[j]); })) {
    const double size = std::abs(small.values[k]);
    pairs.values.push_back(small.values[k]);
    pairs.coordinates.append(small.right.column(k));
    pairs.residuals.push_back(
        size > 0 ? std::abs(columns_.back().back() * small.right(p - 1, k)) / size : infinity);
  }
  return pairs;
}

template <class T>
Matrix<Complex> Arnoldi<T>::lift(In<Complex> coordinates) const {
  Matrix<Complex> vectors(basis_.rows(), coordinates.cols);
  if constexpr (is_complex<T>)
    gemm<T>(1, basis_, Op::none, coordinates, Op::none, 0, vectors);
  else
    multiply_mixed(basis_, Op::none, coordinates, vectors);
  return vectors;
}

template class Arnoldi<double>;
template class Arnoldi<Complex>;

} // namespace meptt
