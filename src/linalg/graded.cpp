#include "linalg/graded.hpp"

#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "support/order.hpp"

#include <bit>

namespace meptt {
namespace {

/// A product of a scale from each side must not overflow.
constexpr Index widest_exponent = 500;
constexpr Index no_entry = std::numeric_limits<Index>::max() / 4;

/// The Hungarian method, by shortest augmenting paths. It keeps cost(i, j) >= rows[i] + columns[j],
/// with equality on the matched entries.
struct Matching {
  explicit Matching(const Matrix<double> &sizes)
      : cost(sizes.rows(), sizes.cols()), rows(sizes.rows()), columns(sizes.cols()),
        owners(sizes.rows(), -1) {
    for (Index j = 0; j < cost.cols(); ++j)
      for (Index i = 0; i < cost.rows(); ++i)
        cost(i, j) =
            sizes(i, j) > 0 && is_finite(sizes(i, j)) ? -std::ilogb(sizes(i, j)) : no_entry;
    // With spare rows, the optimum leaves out those whose duals stay at the common start.
    if (cost.rows() == cost.cols())
      raise_rows();
    for (Index j = 0; j < cost.cols(); ++j)
      match(j);
    raise_rows();
  }

  /// Until the largest entry of each row is 1.
  void raise_rows() {
    Vector<Index> least(cost.rows(), no_entry);
    for (Index j = 0; j < cost.cols(); ++j)
      for (Index i = 0; i < cost.rows(); ++i)
        if (cost(i, j) != no_entry)
          least[i] = std::min(least[i], cost(i, j) - columns[j]);
    for (Index i = 0; i < cost.rows(); ++i)
      rows[i] = least[i] == no_entry ? 0 : least[i];
  }

  /// A column of a structurally singular matrix may find no row, and stays unmatched.
  void match(Index first) {
    const Index n = cost.rows();
    Vector<Index> distance(n, no_entry), before(n, -1), settled;
    Vector<char> is_settled(n);
    Index row = -1;
    Index reached = 0;
    for (Index j = first; j >= 0; j = owners[row]) {
      Index next = -1;
      for (Index i = 0; i < n; ++i) {
        if (is_settled[i] != 0)
          continue;
        if (const Index d = reached + cost(i, j) - rows[i] - columns[j];
            cost(i, j) != no_entry && d < distance[i]) {
          distance[i] = d;
          before[i] = row;
        }
        if (distance[i] != no_entry && (next < 0 || distance[i] < distance[next] ||
                                        (distance[i] == distance[next] && owners[i] < 0)))
          next = i;
      }
      if (next < 0) {
        columns[first] = settled.empty() ? 0 : distance[settled[0]];
        return;
      }
      row = settled.emplace_back(next);
      is_settled[row] = 1;
      reached = distance[row];
    }
    columns[first] += reached;
    for (const Index i : settled) {
      rows[i] -= reached - distance[i];
      if (owners[i] >= 0)
        columns[owners[i]] += reached - distance[i];
    }
    for (; row >= 0; row = before[row])
      owners[row] = before[row] < 0 ? first : owners[before[row]];
  }

  Matrix<Index> cost;
  Vector<Index> rows, columns;
  Vector<Index> owners; ///< the column of each row
};

void scale_rows(const Vector<double> &scales, View<Complex> b) {
  for (Index j = 0; j < b.cols; ++j)
    for (Index i = 0; i < length(scales); ++i)
      b(i, j) *= scales[i];
}

SideScales scales_of(const Matching &duals) {
  const auto [least, most] = std::minmax_element(duals.columns.begin(), duals.columns.end());
  const Index middle = (*least + *most) / 2;
  SideScales scales;
  for (const Index exponent : duals.rows)
    scales.rows.push_back(std::exp2(static_cast<double>(exponent + middle)));
  for (const Index exponent : duals.columns)
    scales.columns.push_back(std::exp2(static_cast<double>(exponent - middle)));
  for (const Vector<double> *side : {&scales.rows, &scales.columns})
    for (const double scale : *side)
      if (!(std::abs(std::log2(scale)) <= widest_exponent))
        return {};
  return scales;
}

/// The rows in an order that makes a matched matrix block upper triangular: by the number of rows
/// that each reaches through the columns of its entries, which Warshall's algorithm gives.
Vector<Index> triangular_order(const Matching &matching) {
  constexpr Index bits = 64;
  const Index n = length(matching.owners);
  const Index words = (n + bits - 1) / bits;
  Matrix<std::uint64_t> reached(words, n);
  for (Index k = 0; k < n; ++k)
    for (Index i = 0; i < n; ++i)
      if (matching.cost(i, matching.owners[k]) != no_entry)
        reached(k / bits, i) |= std::uint64_t{1} << k % bits;
  for (Index k = 0; k < n; ++k)
    for (Index i = 0; i < n; ++i)
      if ((reached(k / bits, i) >> k % bits & 1U) != 0)
        for (Index word = 0; word < words; ++word)
          reached(word, i) |= reached(word, k);
  return order_by(n, [&](Index i) {
    double count = 0;
    for (Index word = 0; word < words; ++word)
      count += std::popcount(reached(word, i));
    return -count;
  });
}

/// Row k becomes what was row order[k], or the reverse.
void reorder_rows(const Vector<Index> &order, bool is_reversed, View<Complex> b) {
  for (Index j = 0; j < b.cols && !order.empty(); ++j) {
    const Vector<Complex> column(&b(0, j), &b(0, j) + b.rows);
    for (Index k = 0; k < b.rows; ++k)
      b(is_reversed ? order[k] : k, j) = column[is_reversed ? k : order[k]];
  }
}

} // namespace

NullBases null_bases(Matrix<Complex> a, Matrix<double> error, double margin, Index most) {
  const Index m = a.rows();
  const Index n = a.cols();
  // Each entry keeps the largest of the errors that reach it, since their sum would grow
  // exponentially. A step adds one more.
  margin *= static_cast<double>(n);
  SideScales scales = scales_of(Matching(error));
  scales.rows.resize(m, 1.0);
  scales.columns.resize(n, 1.0);
  // The operations on the columns and the rows of `a` are made on these too.
  Matrix<Complex> right(n, n), left(m, m);
  Vector<Index> columns(n), rows(m);
  for (Index i = 0; i < m; ++i)
    left(i, rows[i] = i) = scales.rows[i];
  for (Index j = 0; j < n; ++j) {
    right(j, columns[j] = j) = scales.columns[j];
    for (Index i = 0; i < m; ++i) {
      a(i, j) *= scales.rows[i] * scales.columns[j];
      error(i, j) *= scales.rows[i] * scales.columns[j];
    }
  }
  while (length(columns) > 1) {
    Index p = -1, q = -1;
    std::pair<bool, double> best{false, 0};
    for (const Index j : columns)
      for (const Index i : rows)
        if (const std::pair own(magnitude(a(i, j)) > margin * error(i, j), magnitude(a(i, j)));
            own > best) {
          best = own;
          p = i;
          q = j;
        }
    if (p < 0 || (!best.first && length(columns) <= most))
      break;
    std::erase(rows, p);
    std::erase(columns, q);
    const auto multiplier = [&](Index i, Index j) {
      return magnitude(a(i, j)) > best.second && !(magnitude(a(i, j)) > margin * error(i, j))
                 ? 0
                 : a(i, j) / a(p, q);
    };
    Vector<Complex> lower(m);
    for (const Index i : rows)
      axpy<Complex>(-std::conj(lower[i] = multiplier(i, q)), left.column(p), left.column(i));
    for (const Index j : columns) {
      const Complex upper = multiplier(p, j);
      axpy<Complex>(-upper, right.column(q), right.column(j));
      for (const Index i : rows) {
        const double l = magnitude(lower[i]), u = magnitude(upper);
        error(i, j) =
            std::max({error(i, j), l * error(p, j), u * error(i, q), l * u * error(p, q)});
        a(i, j) -= lower[i] * upper * a(p, q);
      }
    }
  }
  NullBases bases{Matrix<Complex>(n, 0), Matrix<Complex>(m, 0)};
  for (Index k = 0; k < std::min(most, length(columns)); ++k) {
    bases.right.append(right.column(columns[k]));
    bases.left.append(left.column(rows[k]));
  }
  return bases;
}

GradedFactorization::GradedFactorization(Matrix<Complex> a, const Matrix<double> &sizes) {
  if (sizes.rows() > 0) {
    const Matching matching(sizes);
    scales_ = scales_of(matching);
    if (std::count(matching.owners.begin(), matching.owners.end(), -1) == 0) {
      row_order_ = triangular_order(matching);
      for (const Index i : row_order_)
        column_order_.push_back(matching.owners[i]);
    }
  }
  scale_rows(scales_.rows, a);
  for (Index j = 0; j < length(scales_.columns); ++j) {
    scale<Complex>(scales_.columns[j], a.column(j));
    log_scales_ += std::log(scales_.rows[j] * scales_.columns[j]);
  }
  if (!row_order_.empty()) {
    Matrix<Complex> ordered(a.rows(), a.cols());
    for (Index j = 0; j < a.cols(); ++j)
      for (Index i = 0; i < a.rows(); ++i)
        ordered(i, j) = a(row_order_[i], column_order_[j]);
    a = std::move(ordered);
  }
  if (const Index n = a.cols(); a.rows() > n) {
    a.append(Matrix<Complex>(a.rows(), a.rows() - n));
    Qr<Complex> parts = qr(std::move(a));
    q_ = std::move(parts.q);
    a = Matrix<Complex>(parts.r.view().block(0, 0, n, n));
  }
  lu_ = std::make_unique<DenseLu<Complex>>(std::move(a));
}

void GradedFactorization::solve(View<Complex> b, Op op) const {
  const bool is_plain = op == Op::none;
  scale_rows(is_plain ? scales_.rows : scales_.columns, b);
  if (q_.rows() == 0) {
    reorder_rows(is_plain ? row_order_ : column_order_, false, b);
    lu_->solve(b, op);
    reorder_rows(is_plain ? column_order_ : row_order_, true, b);
  } else {
    const Index n = lu_->order();
    Matrix<Complex> x = is_plain ? multiply<Complex>(q_.columns(0, n), b, Op::adjoint)
                                 : Matrix<Complex>(b.block(0, 0, n, b.cols));
    lu_->solve(x, op);
    gemm<Complex>(1, (is_plain ? Matrix<Complex>::identity(b.rows) : q_).columns(0, n), Op::none, x,
                  Op::none, 0, b);
  }
  scale_rows(is_plain ? scales_.columns : scales_.rows, b);
}

Matrix<Complex> GradedFactorization::cokernel() const {
  if (q_.rows() == 0)
    return {};
  Matrix<Complex> basis(q_.columns(lu_->order(), q_.rows() - lu_->order()));
  scale_rows(scales_.rows, basis);
  return basis;
}

} // namespace meptt
