// The Delta operators, through the C interface.
#include "tests/common/oracle.hpp"
#include "tests/tt/handles.hpp"

using namespace meptt;
using namespace meptt::test;

namespace {

Owned<meptt_problem> problem_of(const Matrices &matrices) {
  Vector<Index> sizes;
  for (const auto &equation : matrices)
    sizes.push_back(equation[0].rows());
  auto problem = make<meptt_problem>(meptt_problem_create, length(sizes), sizes.data());
  for (Index i = 0; i < length(sizes); ++i)
    for (Index l = 0; l <= length(sizes); ++l)
      require_ok(meptt_problem_set_matrix_complex(
          problem.get(), i, l - 1, MEPTT_COL_MAJOR,
          reinterpret_cast<const double *>(matrices[i][l].data()), sizes[i]));
  return problem;
}

OperatorHandle delta(const Owned<meptt_problem> &problem, Index l) {
  return make<meptt_operator>(meptt_operator_delta, problem, l);
}

/// |x - factor y| / |x|
double mismatch(const TrainHandle &x, Complex factor, const TrainHandle &y) {
  const auto multiple = make<meptt_train>(meptt_train_scale, y, -factor.real(), -factor.imag());
  double size = 0, difference = 0;
  require_ok(meptt_train_norm(x.get(), &size));
  require_ok(meptt_train_norm(make<meptt_train>(meptt_train_add, x, multiple).get(), &difference));
  return difference / size;
}

TrainHandle times(const OperatorHandle &a, const TrainHandle &x) {
  return make<meptt_train>(meptt_operator_apply, a, x);
}

} // namespace

TEST_CASE("every Delta is the sum over permutations, with Pascal's ranks") {
  const Vector<Vector<Index>> shapes{{3}, {2, 3}, {3, 1, 2}, {2, 3, 2, 2}, {2, 1, 3, 2, 2}};
  const Vector<Vector<Index>> pascal{
      {1, 1}, {1, 2, 1}, {1, 3, 3, 1}, {1, 4, 6, 4, 1}, {1, 5, 10, 10, 5, 1}};
  for (Index m = 1; m <= 5; ++m)
    for (const bool complex : {false, true}) {
      const Matrices matrices = gaussian(shapes[m - 1], m, complex);
      const auto problem = problem_of(matrices);
      for (Index l = 0; l <= m; ++l) {
        CAPTURE(m);
        CAPTURE(l);
        const OperatorHandle op = delta(problem, l);
        CHECK(meptt_operator_is_real(op.get()) == (complex ? 0 : 1));
        CHECK(ranks(op) == pascal[m - 1]);
        CHECK(error(full(op), full_delta(matrices, l)) < 1e-13);
      }
    }
}

TEST_CASE("a rounded Delta keeps the error bound") {
  const Matrices matrices = hidden(random_family(5, 3, 1), 1);
  const OperatorHandle exact = delta(problem_of(matrices), 5);
  const Matrix<Complex> expected = full_delta(matrices, 5);
  for (const double tolerance : {1e-12, 1e-6, 1e-2}) {
    const auto rounded = make<meptt_operator>(meptt_operator_round, exact, tolerance, 0);
    CHECK(error(full(rounded), expected) <= tolerance);
    CHECK(largest(ranks(rounded)) <= (tolerance > 1e-3 ? 9 : 10));
  }
}

TEST_CASE("returned pairs are eigenpairs of every Delta, in the user's units") {
  for (const bool complex : {false, true}) {
    Matrices matrices = gaussian({3, 4, 2}, 7, complex);
    for (auto &equation : matrices)
      scale<Complex>(1e6, equation[2]);
    for (Matrix<Complex> &matrix : matrices[0])
      scale<Complex>(1e-5, matrix);
    const auto problem = problem_of(matrices);
    const auto result = make<meptt_result>(meptt_solve, problem, nullptr);
    const OperatorHandle delta_0 = delta(problem, 0);
    const auto adjoint_0 = make<meptt_operator>(meptt_operator_adjoint, delta_0);
    REQUIRE(meptt_result_count(result.get()) == 10);
    for (Index k = 0; k < 10; ++k) {
      Parts tuple(3);
      require_ok(meptt_result_eigenvalue(result.get(), k, tuple.re.data(), tuple.im.data(), 3));
      const auto x = make<meptt_train>(meptt_train_from_result, result, k, MEPTT_RIGHT);
      const auto y = make<meptt_train>(meptt_train_from_result, result, k, MEPTT_LEFT);
      CHECK(largest(ranks(x)) == 1);
      CHECK(meptt_train_is_real(x.get()) == meptt_result_is_real(result.get(), k));
      for (Index j = 0; j < 3; ++j) {
        const Complex value = tuple.joined()[j];
        const OperatorHandle op = delta(problem, j + 1);
        const auto adjoint = make<meptt_operator>(meptt_operator_adjoint, op);
        CHECK(mismatch(times(op, x), value, times(delta_0, x)) < 1e-9);
        CHECK(mismatch(times(adjoint, y), std::conj(value), times(adjoint_0, y)) < 1e-9);
      }
    }
  }
}

TEST_CASE("rounding takes the random family with m = 11 from rank 462 to at most 100") {
  const auto problem = make<meptt_problem>(meptt_gallery_random, 11, 10, 0);
  for (const Index l : {0, 11}) {
    const OperatorHandle exact = delta(problem, l);
    const auto rounded = make<meptt_operator>(meptt_operator_round, exact, 1e-13, 0);
    CHECK(largest(ranks(exact)) == 462);
    CHECK(largest(ranks(rounded)) <= 100);
  }
}
