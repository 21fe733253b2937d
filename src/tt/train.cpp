#include "tt/train.hpp"

#include "linalg/products.hpp"

namespace meptt {

template <class T>
Train<T> rank_one_train(const Vector<Vector<T>> &factors) {
  Train<T> x;
  for (const Vector<T> &factor : factors)
    x.push_back({1, length(factor), 1, factor});
  return x;
}

template <class T>
Train<T> random_train(const Vector<Index> &sizes, const Vector<Index> &ranks, Random &random) {
  const double variance = (is_complex<T> ? 2.0 : 1.0) / 3;
  Train<T> x;
  for (Index k = 0; k < length(sizes); ++k) {
    const Index row_length = sizes[k] * ranks[k + 1];
    x.push_back({ranks[k], sizes[k], ranks[k + 1], random.vector<T>(ranks[k] * row_length)});
    scale<T>(1 / std::sqrt(variance * static_cast<double>(row_length)), x.back().tall());
  }
  return x;
}

Train<Complex> complex_copy(const Train<double> &x) {
  Train<Complex> result;
  for (const Core<double> &core : x)
    result.push_back({core.left, core.size, core.right, vector_cast<Complex>(core.entries)});
  return result;
}

template <class T>
T entry(const Train<T> &x, const Vector<Index> &indices) {
  Vector<T> row{1};
  for (Index k = 0; k < length(x); ++k)
    row = multiply_vector<T>(x[k].tall().block(indices[k] * x[k].left, 0, x[k].left, x[k].right),
                             row, Op::transpose);
  return row[0];
}

template <class T>
Vector<T> full_array(const Train<T> &x) {
  Core<T> part = x[0];
  for (Index k = 1; k < length(x); ++k)
    part = times_left<T>(part.tall(), x[k]);
  return std::move(part.entries);
}

template <class T>
Train<T> sum(const Train<T> &x, const Train<T> &y) {
  Train<T> result;
  for (Index k = 0; k < length(x); ++k) {
    const Index a = k > 0 ? x[k].left : 0;
    const Index b = k + 1 < length(x) ? x[k].right : 0;
    result.push_back(Core<T>::zero(a + y[k].left, x[k].size, b + y[k].right));
    add_block<T>(1, x[k], 0, 0, result.back());
    add_block<T>(1, y[k], a, b, result.back());
  }
  return result;
}

template <class T>
Train<T> scaled(T factor, Train<T> x) {
  scale<T>(factor, x[0].tall());
  return x;
}

template <class T>
T inner_product(const Train<T> &x, const Train<T> &y) {
  Matrix<T> gram = Matrix<T>::identity(1);
  for (Index k = 0; k < length(x); ++k) {
    const Core<T> half = times_left<T>(gram, y[k]);
    gram = multiply<T>(x[k].tall(), half.tall(), Op::adjoint);
  }
  return gram(0, 0);
}

#define MEPTT_INSTANTIATE(T)                                                                       \
  template Train<T> random_train(const Vector<Index> &, const Vector<Index> &, Random &);          \
  template T entry(const Train<T> &, const Vector<Index> &);                                       \
  template Vector<T> full_array(const Train<T> &);                                                 \
  template Train<T> sum(const Train<T> &, const Train<T> &);                                       \
  template Train<T> scaled(T, Train<T>);                                                           \
  template T inner_product(const Train<T> &, const Train<T> &);
MEPTT_INSTANTIATE(double)
MEPTT_INSTANTIATE(Complex)
template Train<double> rank_one_train(const Vector<Vector<double>> &);
template Train<Complex> rank_one_train(const Vector<Vector<Complex>> &);

} // namespace meptt
