// Complex arithmetic and Gaussian elimination on several problems at once, one in each lane of a
// vector register. No lane's result depends on another's. All is inlined, so that the caller's
// instruction set, which is chosen at run time, applies.
#pragma once

#include "support/scalar.hpp"

#include <array>

#define MEPTT_INLINE [[gnu::always_inline]] inline

namespace meptt::paths {

inline constexpr int lanes = 4;

/// A complex number in each lane.
struct Pack {
  using Part = double __attribute__((vector_size(8 * lanes), aligned(8 * lanes)));
  Part re{}, im{};

  Complex get(int lane) const { return {re[lane], im[lane]}; }
  void set(int lane, Complex z) {
    re[lane] = z.real();
    im[lane] = z.imag();
  }
  MEPTT_INLINE void add(const Pack &a) {
    re += a.re;
    im += a.im;
  }
  MEPTT_INLINE void add(Complex a, const Pack &b) {
    re = re + a.real() * b.re - a.imag() * b.im;
    im = im + a.real() * b.im + a.imag() * b.re;
  }
  MEPTT_INLINE void add(const Pack &a, const Pack &b) {
    re = re + a.re * b.re - a.im * b.im;
    im = im + a.re * b.im + a.im * b.re;
  }
  MEPTT_INLINE void subtract(const Pack &a, const Pack &b) {
    re = re - a.re * b.re + a.im * b.im;
    im = im - a.re * b.im - a.im * b.re;
  }
  MEPTT_INLINE Pack operator*(const Pack &b) const {
    return {re * b.re - im * b.im, re * b.im + im * b.re};
  }
  MEPTT_INLINE Pack operator-() const { return {-re, -im}; }
  MEPTT_INLINE Pack conjugate() const { return {re, -im}; }
  MEPTT_INLINE Pack reciprocal() const {
    const Part inverse = 1 / (re * re + im * im);
    return {re * inverse, -im * inverse};
  }
};

/// The sum of the squared moduli, as a real part.
MEPTT_INLINE Pack squared_norm(const Pack *x, Index n) {
  Pack sum;
  for (Index k = 0; k < n; ++k)
    sum.re += x[k].re * x[k].re + x[k].im * x[k].im;
  return sum;
}

MEPTT_INLINE void normalize(Pack *x, Index n) {
  Pack factor = squared_norm(x, n);
  for (int lane = 0; lane < lanes; ++lane)
    factor.re[lane] = 1 / std::sqrt(factor.re[lane]);
  for (Index k = 0; k < n; ++k)
    x[k] = {x[k].re * factor.re, x[k].im * factor.re};
}

/// A matrix that is the same in all lanes, stored in panels of four rows.
class SharedMatrix {
public:
  static constexpr Index panel = 4;

  SharedMatrix() = default;
  SharedMatrix(Index rows, Index columns, bool is_real)
      : rows_((rows + panel - 1) / panel * panel), columns_(columns), re_(rows_ * columns),
        im_(is_real ? 0 : rows_ * columns) {}

  /// Rounded up to whole panels.
  Index rows() const { return rows_; }
  void set(Index i, Index j, Complex value) {
    const Index position = (i / panel * columns_ + j) * panel + i % panel;
    re_[position] = value.real();
    if (!im_.empty())
      im_[position] = value.imag();
  }

  /// y = this x
  MEPTT_INLINE void apply(const Pack *__restrict x, Pack *__restrict y) const {
    for (Index i = 0; i < rows_; i += panel) {
      Pack a, b, c, d;
      const double *entry = re_.data() + i * columns_;
      for (Index j = 0; j < columns_; ++j, entry += panel) {
        a = {a.re + entry[0] * x[j].re, a.im + entry[0] * x[j].im};
        b = {b.re + entry[1] * x[j].re, b.im + entry[1] * x[j].im};
        c = {c.re + entry[2] * x[j].re, c.im + entry[2] * x[j].im};
        d = {d.re + entry[3] * x[j].re, d.im + entry[3] * x[j].im};
      }
      for (Index j = 0, k = i * columns_; j < columns_ && !im_.empty(); ++j, k += panel) {
        a = {a.re - im_[k] * x[j].im, a.im + im_[k] * x[j].re};
        b = {b.re - im_[k + 1] * x[j].im, b.im + im_[k + 1] * x[j].re};
        c = {c.re - im_[k + 2] * x[j].im, c.im + im_[k + 2] * x[j].re};
        d = {d.re - im_[k + 3] * x[j].im, d.im + im_[k + 3] * x[j].re};
      }
      y[i] = {a.re, a.im};
      y[i + 1] = {b.re, b.im};
      y[i + 2] = {c.re, c.im};
      y[i + 3] = {d.re, d.im};
    }
  }

private:
  Index rows_ = 0, columns_ = 0;
  Vector<double> re_, im_;
};

/// P A = L U in each lane. Rows are exchanged lane by lane, which is slow, so the diagonal entry
/// stays the pivot unless it is far below the largest, as in sparse elimination.
class LaneLu {
public:
  explicit LaneLu(Index n) : n_(n), a_(n * n + SharedMatrix::panel) {
    exchanges_.reserve(lanes * n);
  }

  /// By columns, with room for a last panel.
  Pack *entries() { return a_.data(); }
  Pack &operator()(Index i, Index j) { return a_[i + j * n_]; }

  /// The diagonal gets the reciprocals of the pivots.
  MEPTT_INLINE void factor() {
    exchanges_.clear();
    for (Index j = 0; j < n_; ++j) {
      Pack *column = &a_[j * n_];
      eliminate(column, j);
      choose_pivots(j);
      const Pack inverse = column[j].reciprocal();
      column[j] = {inverse.re, inverse.im};
      for (Index i = j + 1; i < n_; ++i)
        column[i] = column[i] * inverse;
    }
  }

  /// b = A^-1 b
  MEPTT_INLINE void solve(Pack *__restrict b) const {
    for (const Exchange &exchange : exchanges_)
      exchange.apply(b);
    eliminate(b, n_);
    Index k = n_ - 1;
    for (; k > 0; k -= 2) {
      const Pack *first = &a_[k * n_];
      const Pack *second = first - n_;
      const Pack u = b[k] * first[k];
      b[k - 1].subtract(first[k - 1], u);
      const Pack v = b[k - 1] * second[k - 1];
      b[k] = {u.re, u.im};
      b[k - 1] = {v.re, v.im};
      subtract_two(b, first, u, second, v, 0, k - 1);
    }
    if (k == 0)
      b[0] = b[0] * a_[0];
  }

  /// y becomes that row of A^-1.
  MEPTT_INLINE void inverse_row(Index row, Pack *__restrict y) const {
    for (Index k = 0; k < n_; ++k) {
      Pack sum;
      sum.re += k == row ? 1.0 : 0.0;
      for (Index i = row; i < k; ++i)
        sum.subtract(a_[i + k * n_], y[i]);
      y[k] = sum * a_[k + k * n_];
    }
    for (Index k = n_ - 2; k >= 0; --k) {
      Pack sum{y[k].re, y[k].im};
      for (Index i = n_ - 1; i > k; --i)
        sum.subtract(a_[i + k * n_], y[i]);
      y[k] = {sum.re, sum.im};
    }
    for (auto exchange = exchanges_.rbegin(); exchange != exchanges_.rend(); ++exchange)
      exchange->apply(y);
  }

private:
  /// Of the squared moduli. A tenth is the usual threshold of sparse solvers.
  static constexpr double pivot_share = 0.1 * 0.1;

  struct Exchange {
    Index first, second;
    int lane;
    MEPTT_INLINE void apply(Pack *column) const {
      const Complex own = column[first].get(lane);
      column[first].set(lane, column[second].get(lane));
      column[second].set(lane, own);
    }
  };

  MEPTT_INLINE static void subtract_two(Pack *__restrict b, const Pack *first, const Pack &u,
                                        const Pack *second, const Pack &v, Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      Pack sum{b[i].re, b[i].im};
      sum.subtract(first[i], u);
      sum.subtract(second[i], v);
      b[i] = {sum.re, sum.im};
    }
  }

  /// With the first `count` columns of L.
  MEPTT_INLINE void eliminate(Pack *__restrict b, Index count) const {
    Index k = 0;
    for (; k + 1 < count; k += 2) {
      const Pack *first = &a_[k * n_];
      const Pack u{b[k].re, b[k].im};
      b[k + 1].subtract(first[k + 1], u);
      const Pack v{b[k + 1].re, b[k + 1].im};
      subtract_two(b, first, u, first + n_, v, k + 2, n_);
    }
    for (Index i = k + 1; i < n_ && k < count; ++i)
      b[i].subtract(a_[i + k * n_], b[k]);
  }

  MEPTT_INLINE void choose_pivots(Index j) {
    const Pack *column = &a_[j * n_];
    Pack::Part largest{};
    for (Index i = j + 1; i < n_; ++i) {
      const Pack::Part size = squared_norm(column + i, 1).re;
      largest = size > largest ? size : largest;
    }
    const Pack own = squared_norm(column + j, 1);
    for (int lane = 0; lane < lanes; ++lane)
      if (own.re[lane] < pivot_share * largest[lane])
        exchange_rows(j, lane);
  }

  MEPTT_INLINE void exchange_rows(Index j, int lane) {
    Index best = j;
    double largest = 0;
    for (Index i = j; i < n_; ++i)
      if (const double size = magnitude(a_[i + j * n_].get(lane)); size > largest) {
        largest = size;
        best = i;
      }
    exchanges_.push_back({j, best, lane});
    for (Index k = 0; k < n_; ++k)
      exchanges_.back().apply(&a_[k * n_]);
  }

  Index n_;
  Vector<Pack> a_;
  Vector<Exchange> exchanges_;
};

} // namespace meptt::paths
