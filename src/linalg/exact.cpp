#include "linalg/exact.hpp"

#include "linalg/products.hpp"
#include "support/random.hpp"

#include <array>
#include <utility>

namespace meptt {
namespace {

using Integers = Matrix<double>;
using Step = std::function<void()>;
constexpr Index none = -1;

Residue power(Residue base, Index exponent) {
  Residue result = Residue::of_integer(1);
  for (; exponent > 0; exponent /= 2, base *= base)
    if (exponent % 2 == 1)
      result *= base;
  return result;
}

double inverse_of(double x) { return Residue::of_integer(x).inverse().representative(); }

void reduce(View<double> a) {
  for (Index j = 0; j < a.cols; ++j)
    for (double *entry = &a(0, j), *end = entry + a.rows; entry != end; ++entry)
      *entry = Residue::reduced(*entry);
}

/// Column `to` += factor * column `from`.
void add_column(Integers &a, Index to, double factor, Index from) {
  double *y = a.column(to).data;
  const double *x = a.column(from).data;
  for (Index i = 0, n = factor == 0 ? 0 : a.rows(); i < n; ++i)
    y[i] = Residue::reduced(y[i] + factor * x[i]);
}

void divide_column(Integers &a, Index j, double divisor) {
  scale<double>(inverse_of(divisor), a.column(j));
  reduce(a.column(j));
}

/// c -= a b
void subtract_product(In<double> a, In<double> b, Out<double> c) {
  for (Index first = 0; first < a.cols; first += Residue::exact_terms) {
    const Index width = std::min(Residue::exact_terms, a.cols - first);
    gemm<double>(-1, a.columns(first, width), Op::none, b.block(first, 0, width, b.cols), Op::none,
                 1, c);
    reduce(c);
  }
}

/// Reduced column echelon form of the first `rows` rows, by operations on whole columns. It halves
/// the columns, so that the BLAS does most.
struct ColumnEchelon {
  Integers &a;
  Index rows;
  const Step &step;
  Vector<Index> pivots = Vector<Index>(a.cols(), none);

  void reduce_columns(Index first, Index end) {
    if (end - first == 1) {
      const double *column = a.column(first).data;
      const Index row =
          std::find_if(column, column + rows, [](double x) { return x != 0; }) - column;
      if (row < rows)
        divide_column(a, first, column[pivots[first] = row]);
    } else if (end > first) {
      const Index middle = (first + end) / 2;
      reduce_columns(first, middle);
      clear(first, middle, middle, end);
      reduce_columns(middle, end);
      clear(middle, end, first, middle);
    }
  }

  /// Clears the pivot rows of the columns first..end in the columns from..to. Only those with an
  /// entry there change, which are few if `a` is sparse.
  void clear(Index first, Index end, Index from, Index to) {
    for (; first < end; first += Residue::exact_terms) {
      const Index width = std::min(Residue::exact_terms, end - first);
      if (width == Residue::exact_terms)
        step();
      Integers factors(width, to - from);
      for (Index j = from; j < to; ++j)
        for (Index k = 0; k < width; ++k)
          factors(k, j - from) = pivots[first + k] == none ? 0 : a(pivots[first + k], j);
      const auto is_changed = [&](Index j) {
        return std::any_of(&factors(0, j), &factors(0, j) + width, [](double x) { return x != 0; });
      };
      for (Index j = 0, run = 0; j < factors.cols(); j += run + 1) {
        for (run = 0; j + run < factors.cols() && is_changed(j + run);)
          ++run;
        if (run > 0)
          subtract_product(a.columns(first, width), factors.columns(j, run),
                           a.columns(from + j, run));
      }
    }
  }
};

/// Returns the pivot row of each column, or none for one that has become zero in those rows.
Vector<Index> column_echelon(Integers &a, Index rows, const Step &step) {
  ColumnEchelon echelon{a, rows, step};
  echelon.reduce_columns(0, a.cols());
  return std::move(echelon.pivots);
}

void copy_representatives(const Matrix<Residue> &from, Out<double> to) {
  for (Index j = 0; j < from.cols(); ++j)
    for (Index i = 0; i < from.rows(); ++i)
      to(i, j) = from(i, j).representative();
}

Vector<Index> inverted(const Vector<Index> &pivots, Index rows) {
  Vector<Index> owners(rows, none);
  for (Index j = 0; j < length(pivots); ++j)
    if (pivots[j] != none)
      owners[pivots[j]] = j;
  return owners;
}

/// A pencil K - t E in which E has a 1 at (pivots[j], j), and no other entry.
struct ReducedPencil {
  Integers k;
  Vector<Index> pivots;

  /// Deflates the columns in which E is zero, until there is none. Each holds an infinite
  /// eigenvalue, or is zero and ends a singular block. Returns the number of the latter.
  Index deflate_columns(const Step &step) {
    Vector<Index> owners = inverted(pivots, k.rows());
    Vector<char> is_row_cut(k.rows()), is_column_cut(k.cols());
    Vector<Index> open;
    for (Index j = 0; j < k.cols(); ++j)
      if (pivots[j] == none)
        open.push_back(j);
    Index zero_columns = 0;
    for (Index next = 0; next < length(open); ++next) {
      step();
      const Index j = open[next];
      is_column_cut[j] = 1;
      Index row = none; // One in which E is zero leaves E as it is.
      for (Index i = 0; i < k.rows(); ++i)
        if (k(i, j) != 0 && (row == none || owners[i] == none))
          row = i;
      if (row == none) {
        ++zero_columns;
        continue;
      }
      is_row_cut[row] = 1;
      divide_column(k, j, k(row, j));
      for (Index other = 0; other < k.cols(); ++other)
        if (is_column_cut[other] == 0)
          add_column(k, other, -k(row, other), j);
      // The same row operations fill the column of E that had its 1 here. The others clear it.
      if (const Index filled = std::exchange(owners[row], none); filled != none) {
        for (Index i = 0; i < k.rows(); ++i)
          if (owners[i] != none)
            add_column(k, filled, k(i, j), owners[i]);
        pivots[filled] = none;
        open.push_back(filled);
      }
    }
    keep_transposed(owners, is_row_cut);
    return zero_columns;
  }

private:
  /// Drops what was cut, and transposes the rest. Its E is then the identity, and zero columns.
  void keep_transposed(const Vector<Index> &owners, const Vector<char> &is_row_cut) {
    Vector<Index> columns;
    Vector<Index> rows;
    Vector<Index> kept_pivots;
    for (Index i = 0; i < k.rows(); ++i)
      if (is_row_cut[i] == 0) {
        rows.push_back(i);
        kept_pivots.push_back(owners[i] == none ? none : length(columns));
        if (owners[i] != none)
          columns.push_back(owners[i]);
      }
    Integers kept(length(columns), length(rows));
    for (Index j = 0; j < length(columns); ++j)
      for (Index i = 0; i < length(rows); ++i)
        kept(j, i) = k(rows[i], columns[j]);
    k = std::move(kept);
    pivots = std::move(kept_pivots);
  }
};

/// Of polynomials whose coefficients run upward, by Euclid's algorithm.
Index degree_of_common_factor(Vector<Residue> a, Vector<Residue> b) {
  for (;; std::swap(a, b)) {
    while (!b.empty() && b.back() == Residue())
      b.pop_back();
    if (b.empty())
      return length(a) - 1;
    for (const Residue divisor = b.back().inverse(); a.size() >= b.size(); a.pop_back()) {
      const Residue factor = -a.back() * divisor;
      for (std::size_t k = 0; k < b.size(); ++k)
        a[a.size() - b.size() + k] += factor * b[k];
    }
  }
}

} // namespace

Residue::Residue(double number) {
  constexpr int digits = std::numeric_limits<double>::digits;
  constexpr int least = std::numeric_limits<double>::min_exponent - 2 * digits;
  static const auto powers_of_two = [] {
    std::array<Residue, std::numeric_limits<double>::max_exponent - least> table;
    Residue next = power(of_integer((prime + 1) / 2), -least);
    for (Residue &entry : table)
      entry = std::exchange(next, next + next);
    return table;
  }();
  if (std::abs(number) < prime && number == static_cast<std::int32_t>(number)) {
    value_ = reduced(number);
    return;
  }
  int exponent = 0;
  const auto mantissa = static_cast<std::int64_t>(std::frexp(number, &exponent) * 0x1p53);
  *this = of_integer(static_cast<double>(mantissa % static_cast<std::int64_t>(prime))) *
          powers_of_two[exponent - digits - least];
}

Residue::Residue(Complex number) : Residue(number.real()) {
  // 2 is no square modulo a prime of the form 8 k + 5, so this is a root of -1.
  static const Residue i = power(of_integer(2), static_cast<Index>(prime - 1) / 4);
  *this += i * number.imag();
}

Residue Residue::inverse() const { return power(*this, static_cast<Index>(prime) - 2); }

NullBasis<Residue> exact_null_basis(const Matrix<Residue> &rows, const Step &step) {
  Integers a(rows.rows(), rows.cols());
  copy_representatives(rows, a);
  const Vector<Index> owners = inverted(column_echelon(a, a.rows(), step), a.rows());
  NullBasis<Residue> null;
  for (Index i = 0; i < a.rows(); ++i)
    if (owners[i] == none)
      null.free.push_back(i);
  null.basis = Matrix<Residue>(a.rows(), length(null.free));
  for (Index k = 0; k < length(null.free); ++k)
    for (Index i = 0; i < a.rows(); ++i)
      null.basis(i, k) = Residue::of_integer(owners[i] != none   ? -a(null.free[k], owners[i])
                                             : i == null.free[k] ? 1
                                                                 : 0);
  return null;
}

RegularPart regular_part(const Matrix<Residue> &k, const Matrix<Residue> &e, const Step &step) {
  const Index rows = e.rows();
  const Index columns = e.cols();
  Integers both(2 * rows, columns);
  copy_representatives(e, both);
  copy_representatives(k, both.view().block(rows, 0, rows, columns));
  ReducedPencil pencil{{}, column_echelon(both, rows, step)};
  pencil.k = Integers(both.view().block(rows, 0, rows, columns));

  // Row operations clear what E still has outside its pivot rows.
  const Vector<Index> owners = inverted(pencil.pivots, rows);
  Vector<Index> others;
  for (Index i = 0; i < rows; ++i)
    if (owners[i] == none)
      others.push_back(i);
  Integers factors(length(others), rows), cleared(length(others), columns);
  for (Index r = 0; r < length(others); ++r)
    for (Index j = 0; j < columns; ++j) {
      cleared(r, j) = pencil.k(others[r], j);
      if (pencil.pivots[j] != none)
        factors(r, pencil.pivots[j]) = both(others[r], j);
    }
  if (!others.empty() && columns > 0)
    subtract_product(factors, pencil.k, cleared);
  for (Index j = 0; j < columns; ++j)
    for (Index r = 0; r < length(others); ++r)
      pencil.k(others[r], j) = cleared(r, j);

  const Index corank = pencil.deflate_columns(step);
  pencil.deflate_columns(step);
  return {std::move(pencil.k), corank};
}

/// The minimal polynomial, here that of a random vector, has each distinct eigenvalue as a root.
Index RegularPart::distinct_values() const {
  const Index n = count();
  if (n == 0)
    return 0;
  Random random(14);
  Integers krylov(n, n + 1);
  for (Index i = 0; i < n; ++i)
    krylov(i, 0) = Residue::reduced(static_cast<double>(random.below(Index{1} << 40)));
  for (Index j = 0; j < n; ++j)
    subtract_product(matrix, krylov.column(j), krylov.column(j + 1));
  Integers tracked(2 * n + 1, n + 1);
  copy<double>(krylov, tracked);
  copy<double>(Integers::identity(n + 1), tracked.view().block(n, 0, n + 1, n + 1));
  const Vector<Index> pivots = column_echelon(tracked, n, [] {});
  const Index degree = std::find(pivots.begin(), pivots.end(), none) - pivots.begin();
  Vector<Residue> polynomial, derivative;
  for (Index k = 0; k <= degree; ++k) {
    polynomial.push_back(Residue::of_integer(tracked(n + k, degree)));
    if (k > 0)
      derivative.push_back(polynomial.back() * static_cast<double>(k));
  }
  return degree - degree_of_common_factor(std::move(polynomial), std::move(derivative));
}

} // namespace meptt
