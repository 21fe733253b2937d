// One matrix of a problem: real or complex, dense or sparse.
#pragma once

#include "linalg/sparse.hpp"

#include <variant>

namespace meptt {

/// The storage follows the values, not the way in which they came: a complex matrix without
/// imaginary parts is real, and a dense one that is mostly zero is sparse. A template argument T
/// may be double only if the matrix is real.
class Coefficient {
public:
  explicit Coefficient(Matrix<double> entries);
  explicit Coefficient(Matrix<Complex> entries);
  explicit Coefficient(Sparse<double> entries) : storage_(std::move(entries)) {}
  explicit Coefficient(Sparse<Complex> entries);
  static Coefficient zero(Index n);
  static Coefficient from_diagonal(const Vector<double> &entries);

  Index size() const;
  Index stored_entries() const;
  double bytes() const;
  bool is_real() const { return storage_.index() % 2 == 0; }
  bool is_sparse() const { return storage_.index() >= 2; }
  bool is_zero() const { return stored_entries() == 0; }
  bool is_diagonal() const;
  /// Up to rounding errors in the entries.
  bool is_hermitian() const;
  Vector<Complex> diagonal() const;
  /// The larger of the 1-norm and the infinity norm, which bounds the 2-norm.
  double norm_bound() const;

  /// Calls visit(i, j, value) for the stored entries, column by column.
  template <class Visit>
  void for_each(Visit visit) const {
    std::visit([&](const auto &entries) { visit_entries(entries, visit); }, storage_);
  }

  /// y = op(this) x, for Op::none or Op::adjoint.
  template <class T>
  void apply(Op op, In<T> x, Out<T> y) const;
  /// y += alpha op(|this|) x
  void add_envelope(double alpha, Op op, const Vector<double> &x, Vector<double> &y) const;
  /// sum += alpha this
  template <class T>
  void add_to(T alpha, Matrix<T> &sum) const;
  template <class T>
  Matrix<T> dense() const {
    Matrix<T> result(size(), size());
    if constexpr (std::is_same_v<T, double> || is_complex<T>)
      add_to<T>(1, result);
    else
      for_each([&](Index i, Index j, auto value) { result(i, j) = T(value); });
    return result;
  }
  /// Calls change(value) for the stored entries.
  template <class Change>
  void change_entries(Change change) {
    std::visit(
        [&](auto &a) { visit_entries(a, [&](Index, Index, auto &value) { change(value); }); },
        storage_);
  }
  /// Becomes factor diag(rows) this diag(columns).
  void rescale(double factor, const Vector<double> &rows, const Vector<double> &columns);

private:
  template <class Storage, class Visit>
  static void visit_entries(Storage &a, Visit visit) {
    if constexpr (requires { a.pattern; }) {
      for (Index j = 0; j < a.pattern.size(); ++j)
        for (Index k = a.pattern.starts[j]; k < a.pattern.starts[j + 1]; ++k)
          visit(a.pattern.rows[k], j, a.values[k]);
    } else {
      for (Index j = 0; j < a.cols(); ++j)
        for (Index i = 0; i < a.rows(); ++i)
          visit(i, j, a(i, j));
    }
  }
  template <class T>
  void store(Matrix<T> entries);
  Complex entry(Index i, Index j) const;

  std::variant<Matrix<double>, Matrix<Complex>, Sparse<double>, Sparse<Complex>> storage_;
};

} // namespace meptt
