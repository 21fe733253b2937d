#include "tests/common/oracle.hpp"

#include "linalg/lapack.hpp"
#include "linalg/products.hpp"
#include "support/order.hpp"

#include <numeric>

namespace meptt::test {
namespace {

/// The index of a runs fastest.
Matrix<Complex> kronecker(const Matrix<Complex> &a, const Matrix<Complex> &b) {
  const Index n = a.rows();
  Matrix<Complex> result(n * b.rows(), n * b.rows());
  for (Index j = 0; j < b.rows(); ++j)
    for (Index i = 0; i < b.rows(); ++i)
      axpy<Complex>(b(i, j), a, result.view().block(i * n, j * n, n, n));
  return result;
}

} // namespace

Matrix<Complex> full_delta(const Matrices &matrices, Index l) {
  const Index m = length(matrices);
  Vector<Index> columns(m);
  std::iota(columns.begin(), columns.end(), 1);
  Matrix<Complex> sum;
  do {
    double sign = 1;
    Matrix<Complex> term = Matrix<Complex>::identity(1);
    for (Index i = 0; i < m; ++i) {
      term = kronecker(term, matrices[i][columns[i] == l ? 0 : columns[i]]);
      for (Index k = 0; k < i; ++k)
        sign *= columns[k] > columns[i] ? -1 : 1;
    }
    if (sum.rows() == 0)
      sum = Matrix<Complex>(term.rows(), term.rows());
    axpy<Complex>(sign, term, sum);
  } while (std::next_permutation(columns.begin(), columns.end()));
  return sum;
}

Vector<Tuple> all_tuples(const Matrices &matrices) {
  const Index m = length(matrices);
  Matrix<Complex> denominator = full_delta(matrices, 0);
  const lapack_int n = lapack::dim(denominator.rows());
  Vector<Matrix<Complex>> deltas{denominator};
  Matrix<Complex> mixture(n, n);
  Random random(0, 106);
  for (Index l = 1; l <= m; ++l)
    axpy<Complex>(random.uniform(0.5, 1.5), deltas.emplace_back(full_delta(matrices, l)), mixture);
  const double unit = norm<Complex>(mixture) / norm<Complex>(denominator);

  Vector<Complex> alpha(n);
  Vector<Complex> beta(n);
  Matrix<Complex> vectors(n, n);
  lapack::check(LAPACKE_zggev(lapack::layout, 'N', 'V', n, mixture.data(), n, denominator.data(), n,
                              alpha.data(), beta.data(), nullptr, 1, vectors.data(), n),
                "QZ");
  for (Matrix<Complex> &delta : deltas)
    delta = multiply<Complex>(delta, vectors);
  Vector<Tuple> tuples;
  for (Index k = 0; k < n; ++k) {
    if (std::abs(alpha[k]) > 1e11 * unit * std::abs(beta[k]))
      continue;
    const auto base = deltas[0].column(k);
    Tuple &tuple = tuples.emplace_back();
    for (Index l = 1; l <= m; ++l)
      tuple.push_back(dot<Complex>(base, deltas[l].column(k)) / dot<Complex>(base, base));
  }
  return tuples;
}

Vector<Tuple> sorted_by_distance(const Vector<Tuple> &tuples, Complex target, Index parameter) {
  Vector<Tuple> sorted;
  for (const Index k : order_by(length(tuples), [&](Index j) {
         return std::abs((parameter < 0 ? tuples[j].back() : tuples[j][parameter]) - target);
       }))
    sorted.push_back(tuples[k]);
  return sorted;
}

Score score(const Result &result, const Vector<Tuple> &tuples, Index count, Complex target,
            Index parameter, double tolerance) {
  const Vector<Tuple> sorted = sorted_by_distance(tuples, target, parameter);
  const auto selected = [&](const Tuple &t) { return parameter < 0 ? t.back() : t[parameter]; };
  const Complex last = sorted.empty() ? 0 : selected(sorted[std::min(count, length(sorted)) - 1]);
  const double reach = std::abs(last - target) + 1e-9 * (1 + std::abs(last));
  Vector<bool> taken(sorted.size());
  Score total;
  for (const Eigenpair &pair : result.pairs) {
    Index best = -1;
    double least = tolerance * std::max(1.0, extent(pair.value));
    for (Index k = 0; k < length(sorted); ++k)
      if (const double gap = separation(pair.value, sorted[k]); !taken[k] && gap < least) {
        best = k;
        least = gap;
      }
    if (best < 0) {
      ++total.false_pairs;
      continue;
    }
    taken[best] = true;
    total.wanted += std::abs(selected(sorted[best]) - target) <= reach ? 1 : 0;
  }
  return total;
}

double residual(const Matrices &matrices, const Eigenpair &pair) {
  double largest = 0;
  for (Index i = 0; i < length(matrices); ++i) {
    Matrix<Complex> w = matrices[i][0];
    double size = norm<Complex>(w) + std::numeric_limits<double>::min();
    for (Index j = 0; j < length(matrices); ++j) {
      axpy<Complex>(-pair.value[j], matrices[i][j + 1], w);
      size += std::abs(pair.value[j]) * norm<Complex>(matrices[i][j + 1]);
    }
    for (const double error : {norm<Complex>(multiply<Complex>(w, pair.right[i])),
                               norm<Complex>(multiply<Complex>(w, pair.left[i], Op::adjoint))})
      largest = std::isnan(error) ? infinity : std::max(largest, error / size);
  }
  return largest;
}

} // namespace meptt::test
