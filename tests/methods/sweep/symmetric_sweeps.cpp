// Algorithm 1, through the C interface.
#include "linalg/eigen.hpp"
#include "tests/common/families.hpp"
#include "tests/tt/handles.hpp"

#include <map>
#include <thread>

using namespace meptt;
using namespace meptt::test;

namespace {

struct Solved {
  meptt_status status;
  Owned<meptt_spectrum> spectrum;
  Vector<double> values, residuals;

  TrainHandle vector(Index k) const {
    return make<meptt_train>(meptt_spectrum_eigenvector, spectrum, k);
  }
  double statistic(const char *name) const {
    double value = 0;
    require_ok(meptt_spectrum_statistic(spectrum.get(), name, &value));
    return value;
  }
};

Owned<meptt_options> options_with(const std::map<std::string, Index> &values) {
  auto options = make<meptt_options>(meptt_options_create);
  for (const auto &[name, value] : values)
    require_ok(meptt_options_set_int(options.get(), name.c_str(), value));
  return options;
}

Solved lowest(const OperatorHandle &a, const Owned<meptt_options> &options) {
  meptt_spectrum *spectrum = nullptr;
  const meptt_status status = meptt_operator_eigenpairs(a.get(), options.get(), &spectrum);
  Solved solved{status, Owned<meptt_spectrum>(spectrum), {}, {}};
  for (Index k = 0; spectrum && k < meptt_spectrum_count(spectrum); ++k) {
    require_ok(meptt_spectrum_eigenvalue(spectrum, k, &solved.values.emplace_back()));
    require_ok(meptt_spectrum_residual(spectrum, k, &solved.residuals.emplace_back()));
  }
  return solved;
}

Vector<Matrix<Complex>> identities(Index d, Index n) {
  return Vector<Matrix<Complex>>(d, Matrix<Complex>::identity(n));
}

OperatorHandle compact(const KroneckerTerms &terms) {
  return make<meptt_operator>(meptt_operator_round, from_kronecker(terms), 1e-14, 0);
}

KroneckerTerms laplacian(Index d, Index n) {
  KroneckerTerms terms(d, identities(d, n));
  for (Index k = 0; k < d; ++k)
    for (Index i = 0; i < n; ++i)
      for (Index j = std::max<Index>(i - 1, 0); j <= std::min(i + 1, n - 1); ++j)
        terms[k][k](i, j) = i == j ? 2 : -1;
  return terms;
}

Vector<double> laplacian_values(Index d, Index n, Index count) {
  Vector<double> sums{0};
  for (Index k = 0; k < d; ++k) {
    Vector<double> next;
    for (const double sum : sums)
      for (Index j = 1; j <= n; ++j)
        next.push_back(sum + 2 - 2 * std::cos(std::numbers::pi * j / (n + 1)));
    std::sort(next.begin(), next.end());
    next.resize(std::min(length(next), count));
    sums = next;
  }
  return sums;
}

/// The sum of S_k . S_{k+1} for spins of 1/2, in real matrices.
KroneckerTerms heisenberg(Index spins) {
  const Matrix<Complex> z(2, 2, {0.5, 0, 0, -0.5});
  const Matrix<Complex> up(2, 2, {0, 0, std::sqrt(0.5), 0});
  const Matrix<Complex> down = adjoint<Complex>(up);
  KroneckerTerms terms;
  for (Index k = 0; k + 1 < spins; ++k)
    for (const auto &[first, second] : {std::pair{z, z}, {up, down}, {down, up}}) {
      terms.push_back(identities(spins, 2));
      terms.back()[k] = first;
      terms.back()[k + 1] = second;
    }
  return terms;
}

void check_values(const Solved &solved, const Vector<double> &expected) {
  REQUIRE(solved.values.size() == expected.size());
  for (Index k = 0; k < length(expected); ++k)
    CHECK(std::abs(solved.values[k] - expected[k]) < 1e-9);
}

/// The vectors, and a check that the reported residuals are theirs.
Matrix<Complex> checked_vectors(const Solved &solved, const Matrix<Complex> &matrix) {
  Matrix<Complex> vectors(matrix.rows(), 0);
  for (Index k = 0; k < length(solved.values); ++k) {
    const Vector<Complex> x = full(solved.vector(k));
    Vector<Complex> residual = multiply_vector<Complex>(matrix, x);
    axpy<Complex>(-solved.values[k], x, residual);
    CHECK(std::abs(norm<Complex>(x) - 1) < 1e-12);
    CHECK(std::abs(norm<Complex>(residual) - solved.residuals[k]) < 1e-12);
    vectors.append(x);
  }
  return vectors;
}

void check_pairs(const Solved &solved, const Matrix<Complex> &matrix,
                 const Vector<double> &values) {
  CHECK(solved.status == MEPTT_OK);
  check_values(solved, values);
  const Matrix<Complex> vectors = checked_vectors(solved, matrix);
  CHECK(extent(solved.residuals) < 1.1e-10 * extent(values));
  CHECK(error(multiply<Complex>(vectors, vectors, Op::adjoint),
              Matrix<Complex>::identity(length(values))) < 1e-8);
}

} // namespace

TEST_CASE("the Laplacian matches the closed form, with every copy") {
  Index seed = 0;
  const Index cases[][3] = {{1, 1, 1},  {1, 200, 4}, {2, 9, 12}, {3, 4, 64}, {4, 6, 17},
                            {8, 2, 30}, {10, 8, 12}, {25, 8, 4}, {40, 16, 1}};
  for (const auto &[d, n, count] : cases) {
    CAPTURE(seed);
    const Solved solved =
        lowest(compact(laplacian(d, n)), options_with({{"count", count}, {"seed", seed++}}));
    CHECK(solved.status == MEPTT_OK);
    check_values(solved, laplacian_values(d, n, count));
  }
}

TEST_CASE("a Heisenberg chain of 10 spins matches its full diagonalisation") {
  const KroneckerTerms terms = heisenberg(10);
  const Matrix<Complex> matrix = full_kronecker(terms);
  const Vector<double> values = hermitian_eigen(matrix_cast<double>(matrix), 0, 10).values;
  for (const Index count : {1, 3, 10}) { // 3 ends within a triplet.
    CAPTURE(count);
    const Solved solved = lowest(compact(terms), options_with({{"count", count}}));
    check_pairs(solved, matrix, {values.begin(), values.begin() + count});
    CHECK(largest(ranks(solved.vector(0))) > 8);
  }
}

TEST_CASE("a ferromagnetic chain of d spins has d + 1 ground states, and then d - 1 magnons") {
  for (const auto &[spins, count] : {std::pair<Index, Index>{6, 12}, {9, 4}, {10, 13}}) {
    const auto d = static_cast<double>(spins);
    CAPTURE(d);
    Vector<double> expected(spins + 1, -(d - 1) / 4);
    expected.resize(2 * spins, expected[0] + 1 - std::cos(std::numbers::pi / d));
    expected.resize(count);
    const auto a = make<meptt_operator>(meptt_operator_scale, compact(heisenberg(spins)), -1, 0);
    const Solved solved = lowest(a, options_with({{"count", count}}));
    CHECK(solved.status == MEPTT_OK);
    check_values(solved, expected);
  }
}

TEST_CASE("random Hermitian operators on unequal modes match their full diagonalisation") {
  for (Index seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    KroneckerTerms terms(3);
    for (auto &term : terms)
      for (const Index n : {3, 8, 1, 5, 2})
        term.push_back(hermitian_matrix(n, -1, 1, random, seed % 2 == 1));
    const Matrix<Complex> matrix = full_kronecker(terms);
    const Index count = 1 + random.below(6);
    check_pairs(lowest(from_kronecker(terms), options_with({{"count", count}, {"seed", seed}})),
                matrix, hermitian_eigen(matrix, 0, count).values);
  }
}

TEST_CASE("the zero operator and the identity have only multiple values") {
  for (const double factor : {0, 1}) {
    const auto a =
        make<meptt_operator>(meptt_operator_scale, from_kronecker({identities(5, 4)}), factor, 0);
    const Solved solved = lowest(a, options_with({{"count", 6}}));
    CHECK(solved.status == MEPTT_OK);
    check_values(solved, Vector<double>(6, factor));
  }
}

TEST_CASE("more pairs than the order gives them all") {
  const Index most = std::numeric_limits<Index>::max();
  const Solved solved = lowest(compact(laplacian(3, 2)), options_with({{"count", most}}));
  CHECK(solved.status == MEPTT_FEWER_FOUND);
  check_values(solved, laplacian_values(3, 2, 8));
}

TEST_CASE("a solve that ends early says so, and gives true residuals") {
  const KroneckerTerms terms = heisenberg(8);
  const Matrix<Complex> matrix = full_kronecker(terms);
  const OperatorHandle a = compact(terms);

  const Solved narrow = lowest(a, options_with({{"count", 1}, {"max_rank", 4}, {"sweeps", 3}}));
  CHECK(narrow.status == MEPTT_STOPPED);
  CHECK(narrow.statistic("sweeps") == 3);
  CHECK(narrow.statistic("local_solves") == 3 * 14);
  CHECK(largest(ranks(narrow.vector(0))) <= 4);
  CHECK(narrow.residuals[0] > 1e-4);
  checked_vectors(narrow, matrix);

  const auto options = options_with({{"count", 2}});
  const auto stop_at_fifth = [](int64_t step, int64_t, double, void *) -> int32_t {
    return step == 5;
  };
  require_ok(meptt_options_set_progress(options.get(), stop_at_fifth, nullptr));
  const Solved stopped = lowest(a, options);
  CHECK(stopped.status == MEPTT_STOPPED);
  CHECK(stopped.statistic("local_solves") == 5);
  CHECK(checked_vectors(stopped, matrix).cols() == 2);

  const Solved late = lowest(a, options_with({{"time_limit", 0}}));
  CHECK(late.status == MEPTT_STOPPED);
  CHECK(late.statistic("local_solves") <= 1);

  const auto limited = options_with({{"count", 2}, {"time_limit", 1}});
  const auto outlast_limit = [](int64_t, int64_t, double, void *) -> int32_t {
    std::this_thread::sleep_for(std::chrono::milliseconds(1600));
    return 0;
  };
  require_ok(meptt_options_set_progress(limited.get(), outlast_limit, nullptr));
  const Solved overdue = lowest(a, limited);
  CHECK(overdue.status == MEPTT_STOPPED);
  CHECK(checked_vectors(overdue, matrix).cols() == 1);
}

TEST_CASE("the same seed gives the same pairs") {
  const OperatorHandle a = compact(heisenberg(6));
  const auto options = options_with({{"count", 3}, {"seed", 4}});
  CHECK(full(lowest(a, options).vector(2)) == full(lowest(a, options).vector(2)));
}

TEST_CASE("an operator that is not symmetric, or too large, is refused") {
  KroneckerTerms terms = laplacian(12, 4);
  CHECK(lowest(compact(terms), options_with({{"memory_limit", 200'000}})).status ==
        MEPTT_ERROR_MEMORY);
  CHECK(lowest(compact(terms), options_with({{"count", 10'000'000}})).status == MEPTT_ERROR_MEMORY);
  terms[7][7](0, 3) = 1e-6;
  CHECK(lowest(compact(terms), options_with({})).status == MEPTT_ERROR_UNSUITABLE);
  CHECK(std::string(meptt_last_error()).find("not symmetric") != std::string::npos);
}
