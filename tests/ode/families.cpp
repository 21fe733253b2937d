// The gallery's matrix problems.
#include "tests/ode/handles.hpp"

using namespace ode_test;

TEST_CASE("the random family's smallest last parameter is 1") {
  for (int64_t seed = 0; seed < 5; ++seed) {
    const auto problem = make(meptt_problem_destroy, meptt_gallery_random, 3, 5, seed);
    const auto all =
        make(meptt_result_destroy, meptt_solve, problem.get(), nearest(125, -1e6, "dense").get());
    REQUIRE(meptt_result_count(all.get()) == 125);
    CHECK(relative_error(tuple_of(all.get(), 0).back(), 1) < 1e-9);
  }
}

TEST_CASE("the coupled family is symmetric, definite and seeded") {
  const auto matrix = [](int64_t seed, int32_t layout) {
    Values entries(16);
    const auto problem = make(meptt_problem_destroy, meptt_gallery_coupled, 3, 4, seed);
    ok(meptt_problem_get_matrix(problem.get(), 1, 2, layout, entries.data(), nullptr, 4));
    return entries;
  };
  CHECK(matrix(7, MEPTT_ROW_MAJOR) == matrix(7, MEPTT_COL_MAJOR));
  CHECK(matrix(7, MEPTT_ROW_MAJOR) != matrix(8, MEPTT_ROW_MAJOR));
  const auto problem = make(meptt_problem_destroy, meptt_gallery_coupled, 3, 4, 7);
  const auto all =
      make(meptt_result_destroy, meptt_solve, problem.get(), nearest(64, 0, "dense").get());
  for (int64_t k = 0; k < 64; ++k)
    CHECK(tuple_of(all.get(), k).back() > 0);
}
