#include "mep/coefficient.hpp"

#include "linalg/products.hpp"
#include "linalg/small_kernels.hpp"
#include "support/error.hpp"

namespace meptt {
namespace {

[[noreturn]] void refuse_real_arithmetic() {
  fail(Fault::internal, "a complex matrix was used in real arithmetic");
}

} // namespace

template <class T>
void Coefficient::store(Matrix<T> entries) {
  const Index zeros = std::count(entries.entries().begin(), entries.entries().end(), T(0));
  const Index n = entries.rows();
  if (n * n - zeros > std::max(n * n / 12, n > 1 ? n : 0)) {
    storage_ = std::move(entries);
    return;
  }
  Vector<Entry<T>> nonzeros;
  visit_entries(entries, [&](Index i, Index j, T value) {
    if (value != T(0))
      nonzeros.push_back({i, j, value});
  });
  storage_ = compress(n, std::move(nonzeros));
}

Coefficient::Coefficient(Matrix<double> entries) { store(std::move(entries)); }

Coefficient::Coefficient(Matrix<Complex> entries) {
  if (meptt::is_real(entries.entries()))
    store(matrix_cast<double>(entries));
  else
    store(std::move(entries));
}

Coefficient::Coefficient(Sparse<Complex> entries) {
  if (meptt::is_real(entries.values))
    storage_ = Sparse<double>{std::move(entries.pattern), vector_cast<double>(entries.values)};
  else
    storage_ = std::move(entries);
}

Coefficient Coefficient::zero(Index n) { return Coefficient(compress<double>(n, {})); }

Coefficient Coefficient::from_diagonal(const Vector<double> &entries) {
  Vector<Entry<double>> nonzeros(entries.size());
  for (Index k = 0; k < length(entries); ++k)
    nonzeros[k] = {k, k, entries[k]};
  return Coefficient(compress(length(entries), std::move(nonzeros)));
}

Index Coefficient::size() const {
  return std::visit(
      [](const auto &a) {
        if constexpr (requires { a.pattern; })
          return a.pattern.size();
        else
          return a.rows();
      },
      storage_);
}

Index Coefficient::stored_entries() const {
  return std::visit(
      [](const auto &a) {
        if constexpr (requires { a.pattern; })
          return length(a.values);
        else
          return length(a.entries());
      },
      storage_);
}

double Coefficient::bytes() const {
  const Index words = (is_real() ? 1 : 2) + (is_sparse() ? 1 : 0);
  return 8.0 * static_cast<double>(words * stored_entries() + size());
}

bool Coefficient::is_diagonal() const {
  bool diagonal = stored_entries() <= size();
  if (diagonal)
    for_each([&](Index i, Index j, auto) { diagonal = diagonal && i == j; });
  return diagonal;
}

Complex Coefficient::entry(Index i, Index j) const {
  return std::visit(
      [&](const auto &a) -> Complex {
        if constexpr (requires { a.pattern; }) {
          const auto rows = a.pattern.rows.begin();
          const auto end = rows + a.pattern.starts[j + 1];
          const auto at = std::lower_bound(rows + a.pattern.starts[j], end, i);
          return at != end && *at == i ? Complex(a.values[at - rows]) : Complex();
        } else {
          return a(i, j);
        }
      },
      storage_);
}

bool Coefficient::is_hermitian() const {
  const Vector<Complex> main = diagonal();
  double largest = 0;
  for_each([&](Index, Index, auto value) { largest = std::max(largest, magnitude(value)); });
  bool hermitian = true;
  for_each([&](Index i, Index j, auto value) {
    if (!hermitian)
      return;
    // Small rows are judged by their own size, not by that of the largest entry alone.
    const double local = magnitude(value) + magnitude(main[i]) + magnitude(main[j]);
    hermitian = magnitude(value - std::conj(entry(j, i))) <= 1e-13 * local + 4 * epsilon * largest;
  });
  return hermitian;
}

Vector<Complex> Coefficient::diagonal() const {
  Vector<Complex> entries(size());
  for (Index k = 0; k < length(entries); ++k)
    entries[k] = entry(k, k);
  return entries;
}

double Coefficient::norm_bound() const {
  const Index n = size();
  Vector<double> row_sums(n);
  double largest = 0;
  double column_sum = 0;
  Index column = 0;
  for_each([&](Index i, Index j, auto value) {
    column_sum = (j == column ? column_sum : 0) + magnitude(value);
    column = j;
    largest = std::max(largest, column_sum);
    row_sums[i] += magnitude(value);
  });
  return std::max(largest, *std::max_element(row_sums.begin(), row_sums.end()));
}

template <class T>
void Coefficient::apply(Op op, In<T> x, Out<T> y) const {
  std::visit(
      [&]<template <class> class Storage, class S>(const Storage<S> &a) {
        if constexpr (is_complex<S> && !is_complex<T>)
          refuse_real_arithmetic();
        else if constexpr (std::is_same_v<Storage<S>, Sparse<S>>)
          a.template apply<T>(op, x, y);
        else if constexpr (std::is_same_v<S, T>)
          gemm<T>(1, a, op, x, Op::none, 0, y);
        else
          multiply_mixed(a, op, x, y);
      },
      storage_);
}

void Coefficient::add_envelope(double alpha, Op op, const Vector<double> &x,
                               Vector<double> &y) const {
  const auto add_columns = [&](const auto &a) { // This loop is vectorised.
    double *sum = y.data();
    for (Index j = 0, n = a.rows(); j < n; ++j) {
      const double factor = alpha * x[j];
      const auto *column = a.column(j).data;
      for (Index i = 0; i < n; ++i)
        sum[i] += factor * magnitude(column[i]);
    }
  };
  if (op != Op::none)
    for_each([&](Index i, Index j, auto value) { y[j] += alpha * magnitude(value) * x[i]; });
  else if (is_sparse())
    for_each([&](Index i, Index j, auto value) { y[i] += alpha * magnitude(value) * x[j]; });
  else if (is_real())
    add_columns(std::get<Matrix<double>>(storage_));
  else
    add_columns(std::get<Matrix<Complex>>(storage_));
}

template <class T>
void Coefficient::add_to(T alpha, Matrix<T> &sum) const {
  if (!is_complex<T> && !is_real())
    refuse_real_arithmetic();
  if (const auto *same = std::get_if<Matrix<T>>(&storage_)) {
    axpy<T>(alpha, same->entries(), View<T>(sum.data(), length(sum.entries()), 1));
    return;
  }
  if (const auto *real = std::get_if<Matrix<double>>(&storage_)) {
    small::axpy(length(sum.entries()), alpha, real->data(), sum.data());
    return;
  }
  for_each([&](Index i, Index j, auto value) { sum(i, j) += scalar_cast<T>(alpha * value); });
}

void Coefficient::rescale(double factor, const Vector<double> &rows,
                          const Vector<double> &columns) {
  std::visit(
      [&](auto &a) {
        visit_entries(
            a, [&](Index i, Index j, auto &value) { value *= factor * rows[i] * columns[j]; });
      },
      storage_);
}

template void Coefficient::apply<double>(Op, In<double>, Out<double>) const;
template void Coefficient::apply<Complex>(Op, In<Complex>, Out<Complex>) const;
template void Coefficient::add_to(double, Matrix<double> &) const;
template void Coefficient::add_to(Complex, Matrix<Complex> &) const;

} // namespace meptt
