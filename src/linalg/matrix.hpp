// Column-major matrices and views of them. Nearly every file includes this one, so it stays free of
// xtensor's headers; linalg/tensor.hpp has the operations on arrays with more indices.
#pragma once

#include "support/scalar.hpp"

#include <algorithm>

namespace meptt {

/// Borrowed entries: (i, j) is data[i + j * ld]. A vector converts to one column.
template <class T>
struct View {
  using Value = std::remove_const_t<T>;
  T *data = nullptr;
  Index rows = 0, cols = 0, ld = 1;

  View() = default;
  View(T *first, Index row_count, Index col_count, Index stride)
      : data(first), rows(row_count), cols(col_count), ld(std::max<Index>(stride, 1)) {}
  View(T *first, Index row_count, Index col_count) : View(first, row_count, col_count, row_count) {}
  View(Vector<Value> &x) : View(x.data(), length(x), 1) {}
  View(const Vector<Value> &x) requires std::is_const_v<T> : View(x.data(), length(x), 1) {}
  template <class U>
  View(const View<U> &other) requires std::is_same_v<const U, T>
      : View(other.data, other.rows, other.cols, other.ld) {}

  T &operator()(Index i, Index j = 0) const { return data[i + j * ld]; }
  View block(Index i, Index j, Index row_count, Index col_count) const {
    return {data + i + j * ld, row_count, col_count, ld};
  }
  View columns(Index first, Index count) const { return block(0, first, rows, count); }
  View column(Index j) const { return columns(j, 1); }
};

/// Parameter types that accept matrices, views and vectors alike. Name T in the call: norm<T>(x).
template <class T>
using In = std::type_identity_t<View<const T>>;
template <class T>
using Out = std::type_identity_t<View<T>>;

template <class T>
class Matrix {
public:
  Matrix() = default;
  /// Zero.
  Matrix(Index rows, Index cols) : rows_(rows), cols_(cols), entries_(rows * cols) {}
  Matrix(Index rows, Index cols, Vector<T> entries)
      : rows_(rows), cols_(cols), entries_(std::move(entries)) {}
  explicit Matrix(View<const T> source) : rows_(source.rows) { append(source); }

  static Matrix identity(Index n) {
    Matrix result(n, n);
    for (Index i = 0; i < n; ++i)
      result(i, i) = 1;
    return result;
  }

  Index rows() const { return rows_; }
  Index cols() const { return cols_; }
  T *data() { return entries_.data(); }
  const T *data() const { return entries_.data(); }
  const Vector<T> &entries() const { return entries_; }
  T &operator()(Index i, Index j) { return entries_[i + j * rows_]; }
  const T &operator()(Index i, Index j) const { return entries_[i + j * rows_]; }

  View<T> view() { return {data(), rows_, cols_}; }
  View<const T> view() const { return {data(), rows_, cols_}; }
  operator View<T>() { return view(); }
  operator View<const T>() const { return view(); }
  View<T> column(Index j) { return view().column(j); }
  View<const T> column(Index j) const { return view().column(j); }
  View<T> columns(Index first, Index count) { return view().columns(first, count); }
  View<const T> columns(Index first, Index count) const { return view().columns(first, count); }
  Vector<T> column_vector(Index j) const { return {data() + j * rows_, data() + (j + 1) * rows_}; }

  /// The same entries under another shape.
  void reshape(Index rows, Index cols) {
    rows_ = rows;
    cols_ = cols;
  }
  /// Adds columns on the right. They must not belong to this matrix.
  void append(View<const T> more) {
    if (entries_.empty())
      entries_.reserve(rows_ * more.cols);
    for (Index j = 0; j < more.cols; ++j)
      entries_.insert(entries_.end(), more.data + j * more.ld, more.data + j * more.ld + rows_);
    cols_ += more.cols;
  }
  /// Keeps the storage.
  void clear_columns() {
    entries_.clear();
    cols_ = 0;
  }
  void reserve_columns(Index cols) { entries_.reserve(rows_ * cols); }

private:
  Index rows_ = 0, cols_ = 0;
  Vector<T> entries_;
};

template <class T>
void copy(In<T> from, Out<T> to) {
  for (Index j = 0; j < from.cols; ++j)
    std::copy_n(from.data + j * from.ld, from.rows, to.data + j * to.ld);
}

/// The conjugate transpose.
template <class T>
Matrix<T> adjoint(In<T> a) {
  Matrix<T> result(a.cols, a.rows);
  for (Index j = 0; j < a.cols; ++j)
    for (Index i = 0; i < a.rows; ++i)
      result(j, i) = conjugate(a(i, j));
  return result;
}

inline Matrix<Complex> conjugate(Matrix<Complex> a) {
  std::transform(a.data(), a.data() + a.entries().size(), a.data(),
                 [](Complex z) { return std::conj(z); });
  return a;
}

template <class T, class S>
Matrix<T> matrix_cast(const Matrix<S> &a) {
  return {a.rows(), a.cols(), vector_cast<T>(a.entries())};
}

template <class T>
bool all_finite(In<T> a) {
  for (Index j = 0; j < a.cols; ++j)
    for (Index i = 0; i < a.rows; ++i)
      if (!is_finite(a(i, j)))
        return false;
  return true;
}

/// How a matrix enters a product or a solve.
enum class Op { none, transpose, adjoint };

} // namespace meptt
