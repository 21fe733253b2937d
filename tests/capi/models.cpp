#include "tests/capi/models.hpp"

#include "support/random.hpp"

#include <numeric>

namespace meptt::client {
namespace {

using Precise = std::complex<long double>;

/// B_ij = constant(i, j) I + slope(i, j) A_i. Short binary fractions keep the entries exact.
double constant(Index i, Index j) { return i == j ? 1 : (i < j ? 0.28125 : -0.171875); }
double slope(Index i, Index j) { return i == j ? 0.0625 : 0; }

/// The entries below and above the diagonal, which is 3.
std::pair<Complex, Complex> off_diagonal(Kind kind) {
  if (kind == Kind::symmetric)
    return {-1, -1};
  if (kind == Kind::hermitian)
    return {{-0.75, 0.5}, {-0.75, -0.5}};
  if (kind == Kind::rotating)
    return {-1, 0.875};
  return {{-1, 0.25}, {-0.75, 0.5}};
}

/// Solves sum_j (constant + slope a_i) lambda_j = a_i, which is diagonally dominant.
Values tuple_for(Vector<Precise> a) {
  const Index m = length(a);
  Matrix<Precise> b(m, m);
  for (Index i = 0; i < m; ++i)
    for (Index j = 0; j < m; ++j)
      b(i, j) = Precise(constant(i, j)) + Precise(slope(i, j)) * a[i];
  for (Index k = 0; k < m; ++k)
    for (Index i = 0; i < m; ++i) {
      const Precise multiple = i == k ? Precise(0) : b(i, k) / b(k, k);
      for (Index j = 0; j < m; ++j)
        b(i, j) -= multiple * b(k, j);
      a[i] -= multiple * a[k];
    }
  Values tuple;
  for (Index k = 0; k < m; ++k)
    tuple.emplace_back(a[k] / b(k, k));
  return tuple;
}

/// The largest entry of W_i x and of y^H W_i.
double residual(const Model &model, const Pair &pair, Index i) {
  const Index n = model.sizes[i];
  Values right(n);
  Values left(n);
  for (Index l = 0; l < length(model.matrices[i]); ++l)
    for (Index c = 0; c < n; ++c)
      for (Index r = 0; r < n; ++r) {
        const Complex entry = (l == 0 ? 1.0 : -pair.value[l - 1]) * model.matrices[i][l](r, c);
        right[r] += entry * pair.right[i][c];
        left[c] += std::conj(pair.left[i][r]) * entry;
      }
  return std::max(difference(right, Values(n)), difference(left, Values(n)));
}

double norm(const Values &x) {
  double sum = 0;
  for (const Complex entry : x)
    sum += std::norm(entry);
  return std::sqrt(sum);
}

} // namespace

Model chain(const Vector<Index> &sizes, Kind kind) {
  const Index m = length(sizes);
  const auto [below, above] = off_diagonal(kind);
  Model model{sizes, Vector<Vector<Matrix<Complex>>>(m), {}};
  Index total = 1;
  for (Index i = 0; i < m; ++i) {
    total *= sizes[i];
    for (Index j = -1; j < m; ++j) {
      Matrix<Complex> &matrix = model.matrices[i].emplace_back(sizes[i], sizes[i]);
      const double share = j < 0 ? 1 : slope(i, j);
      for (Index k = 0; k < sizes[i]; ++k) {
        matrix(k, k) = 3 * share + (j < 0 ? 0 : constant(i, j));
        if (k > 0) {
          matrix(k, k - 1) = share * below;
          matrix(k - 1, k) = share * above;
        }
      }
    }
  }
  const Precise amplitude = 2.0L * std::sqrt(Precise(below) * Precise(above));
  for (Index position = 0; position < total; ++position) {
    Vector<Precise> a;
    for (Index i = 0, rest = position; i < m; rest /= sizes[i++])
      a.push_back(3.0L + amplitude * std::cos(std::numbers::pi_v<long double> *
                                              (rest % sizes[i] + 1) / (sizes[i] + 1)));
    model.tuples.push_back(tuple_for(a));
  }
  return model;
}

Model scrambled(Model model) {
  Random random(1);
  for (Vector<Matrix<Complex>> &equation : model.matrices) {
    const Index n = equation[0].rows();
    Vector<Index> order(n);
    std::iota(order.begin(), order.end(), 0);
    for (Index k = 1; k < n; ++k)
      std::swap(order[k], order[random.below(k + 1)]);
    for (Matrix<Complex> &matrix : equation) {
      const Matrix<Complex> old = matrix;
      for (Index k = 0; k < n * n; ++k)
        matrix(k % n, k / n) = old(order[k % n], order[k / n]);
    }
  }
  return model;
}

Problem to_problem(const Model &model) {
  Problem problem = empty_problem(model.sizes);
  for (Index i = 0; i < length(model.sizes); ++i)
    for (Index j = -1; j < length(model.sizes); ++j)
      require_ok(meptt_problem_set_matrix_complex(
          problem.get(), i, j, MEPTT_COL_MAJOR,
          reinterpret_cast<const double *>(model.matrices[i][j + 1].data()), model.sizes[i]));
  return problem;
}

double difference(const Values &a, const Values &b) {
  double largest = 0;
  for (Index k = 0; k < length(a); ++k)
    largest = is_finite(a[k] - b[k]) ? std::max(largest, std::abs(a[k] - b[k])) : infinity;
  return largest;
}

void check_valid(const Model &model, const Pairs &pairs) {
  Vector<Values> unclaimed = model.tuples;
  for (const Pair &pair : pairs) {
    const auto match = std::find_if(unclaimed.begin(), unclaimed.end(), [&](const Values &tuple) {
      return difference(tuple, pair.value) < 1e-9;
    });
    REQUIRE(bool(match != unclaimed.end()));
    unclaimed.erase(match);
    for (Index i = 0; i < length(model.sizes); ++i) {
      CHECK(std::abs(norm(pair.right[i]) - 1) < 1e-14);
      CHECK(std::abs(norm(pair.left[i]) - 1) < 1e-14);
      CHECK(residual(model, pair, i) < 1e-9);
    }
  }
}

void check_nearest(const Model &model, const Pairs &pairs, Index count, Complex target,
                   Index parameter) {
  check_valid(model, pairs);
  REQUIRE(length(pairs) == count);
  const Index p = parameter < 0 ? length(model.sizes) - 1 : parameter;
  Vector<double> distances;
  for (const Values &tuple : model.tuples)
    distances.push_back(std::abs(tuple[p] - target));
  std::sort(distances.begin(), distances.end());
  for (Index k = 0; k < count; ++k)
    CHECK(std::abs(std::abs(pairs[k].value[p] - target) - distances[k]) < 1e-9);
}

} // namespace meptt::client
