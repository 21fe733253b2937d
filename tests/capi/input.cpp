// Every way to give a matrix, and every way to get that wrong.
#include "support/random.hpp"
#include "tests/capi/models.hpp"

using namespace meptt;
using namespace meptt::client;

namespace {

struct Format {
  int32_t layout;
  bool complex, sparse;
  int32_t base;
};

void push(Vector<double> &values, Complex value, bool complex) {
  values.push_back(value.real());
  if (complex)
    values.push_back(value.imag());
}

/// Dense input is padded with NaN. Sparse input is shuffled, with each entry in two halves.
void set(const Problem &problem, Index i, Index j, const Matrix<Complex> &a, Format format) {
  const Index n = a.rows();
  Random random(i, j + 1);
  Vector<double> values;
  Vector<Index> starts{format.base};
  Vector<Index> indices;
  for (Index outer = 0; outer < n; ++outer) {
    const auto at = [&](Index k) {
      return format.layout == MEPTT_COL_MAJOR ? a(k, outer) : a(outer, k);
    };
    Vector<Index> line;
    for (Index k = 0; k < n + 3; ++k)
      if (!format.sparse)
        push(values, k < n ? at(k) : not_a_number, format.complex);
      else
        for (int half = 0; half < 2 && k < n && at(k) != 0.0; ++half)
          line.insert(line.begin() + random.below(length(line) + 1), k);
    for (const Index k : line) {
      indices.push_back(k + format.base);
      push(values, at(k) / 2.0, format.complex);
    }
    starts.push_back(length(indices) + format.base);
  }
  if (format.sparse)
    require_ok((format.complex ? meptt_problem_set_matrix_sparse_complex
                               : meptt_problem_set_matrix_sparse)(
        problem.get(), i, j, format.layout, format.base, starts.data(), indices.data(),
        values.data()));
  else
    require_ok((format.complex ? meptt_problem_set_matrix_complex : meptt_problem_set_matrix)(
        problem.get(), i, j, format.layout, values.data(), n + 3));
  std::fill(values.begin(), values.end(), not_a_number); // Setters copy.
}

/// The entries by columns, read in this layout with a padding that must stay untouched.
Values get(const Problem &problem, Index i, Index j, int32_t layout = MEPTT_COL_MAJOR) {
  const Index n = meptt_problem_size(problem.get(), i);
  Matrix<double> re(n + 1, n, Vector<double>((n + 1) * n, 7));
  Matrix<double> im = re;
  require_ok(meptt_problem_get_matrix(problem.get(), i, j, layout, re.data(), im.data(), n + 1));
  Values entries;
  for (Index c = 0; c < n; ++c) {
    CHECK(re(n, c) == 7);
    for (Index r = 0; r < n; ++r)
      entries.push_back(layout == MEPTT_COL_MAJOR ? Complex(re(r, c), im(r, c))
                                                  : Complex(re(c, r), im(c, r)));
  }
  return entries;
}

Format format_number(Index k, const Matrix<Complex> &a) {
  return {k % 2 == 0 ? MEPTT_ROW_MAJOR : MEPTT_COL_MAJOR, k % 12 >= 6 || !is_real(a.entries()),
          k % 6 >= 2, k % 6 >= 4};
}

} // namespace

TEST_CASE("each format gives the same matrices and pairs, alone or mixed") {
  for (const Kind kind : {Kind::rotating, Kind::complex})
    for (Index format = 0; format <= 12; ++format) {
      CAPTURE(format);
      const Model model = chain({4, 5}, kind);
      const Problem problem = empty_problem(model.sizes);
      for (Index i = 0; i < 2; ++i)
        for (Index j = -1; j < 2; ++j) {
          const Matrix<Complex> &a = model.matrices[i][j + 1];
          set(problem, i, j, a, format_number(format < 12 ? format : 5 * i + 3 * j + 3, a));
          CHECK(get(problem, i, j, MEPTT_COL_MAJOR) == a.entries());
          CHECK(get(problem, i, j, MEPTT_ROW_MAJOR) == a.entries());
        }
      check_nearest(model, pairs_of(solve(problem, nearest(4, {2, 0.3}))), 4, {2, 0.3});
    }
}

TEST_CASE("sparse problems solve with a band and without one") {
  for (const Kind kind : {Kind::symmetric, Kind::hermitian, Kind::complex})
    for (const Model &model : {chain({60, 7}, kind), scrambled(chain({60, 7}, kind))})
      for (const char *method : {"auto", "tt"}) {
        INFO(std::string(method), ", kind ", int(kind));
        check_nearest(model, pairs_of(solve(to_problem(model), nearest(3, 0, method))), 3);
      }
}

TEST_CASE("NULL values set a zero matrix, and a later matrix replaces an earlier one") {
  const Problem problem = empty_problem({2});
  meptt_problem *p = problem.get();
  const double ones[] = {1, 1, 1, 1};
  const Index none[] = {0, 0, 0};
  const auto clears = [&](auto setter, auto... arguments) {
    require_ok(meptt_problem_set_matrix(p, 0, 0, MEPTT_ROW_MAJOR, ones, 2));
    require_ok(setter(p, 0, 0, MEPTT_ROW_MAJOR, arguments...));
    return get(problem, 0, 0) == Values(4);
  };
  CHECK(clears(meptt_problem_set_matrix, nullptr, 0));
  CHECK(clears(meptt_problem_set_matrix_complex, nullptr, 0));
  CHECK(clears(meptt_problem_set_matrix_sparse, 0, nullptr, nullptr, nullptr));
  CHECK(clears(meptt_problem_set_matrix_sparse_complex, 1, nullptr, nullptr, nullptr));
  CHECK(clears(meptt_problem_set_matrix_sparse, 0, +none, nullptr, +ones));
}

TEST_CASE("a missing matrix is named, and the problem works once it is set") {
  const Model model = chain({3, 2});
  const Problem problem = empty_problem(model.sizes);
  const char *names[2][3] = {{"A[0]", "B[0][0]", "B[0][1]"}, {"A[1]", "B[1][0]", "B[1][1]"}};
  for (Index i = 0; i < 2; ++i)
    for (Index l = 0; l < 3; ++l) {
      CHECK(refused(failure(problem, nullptr), names[i][l]));
      set(problem, i, l - 1, model.matrices[i][l], {MEPTT_COL_MAJOR, false, false, 0});
    }
  check_nearest(model, pairs_of(solve(problem, nullptr)), 6);
}

TEST_CASE("a bad matrix is refused by name, and the earlier one stays") {
  const Model model = chain({3, 2});
  const Problem problem = to_problem(model);
  meptt_problem *p = problem.get();
  const auto dense = [&](Index i, Index j, int32_t layout, double entry, Index ld) {
    const double values[] = {1, entry, 3, 4};
    return meptt_problem_set_matrix(p, i, j, layout, values, ld);
  };
  CHECK(refused(dense(1, 0, MEPTT_ROW_MAJOR, not_a_number, 2), "B[1][0] has a NaN in row 0, co"));
  CHECK(refused(dense(1, 0, MEPTT_COL_MAJOR, -infinity, 2), "an infinity in row 1, column 0"));
  for (const Index bad : {Index{2}, Index{-2}, INT64_MAX, INT64_MIN}) {
    CHECK(refused(dense(bad, 0, MEPTT_ROW_MAJOR, 0, 2), "equation index"));
    CHECK(refused(dense(1, bad, MEPTT_ROW_MAJOR, 0, 2), "parameter index"));
    CHECK(refused(meptt_problem_size(p, bad), "equation index"));
  }
  for (const Index ld : {Index{1}, Index{0}, INT64_MAX, INT64_MIN})
    CHECK(refused(dense(1, 0, MEPTT_ROW_MAJOR, 0, ld), "leading dimension"));
  CHECK(refused(dense(1, 0, 0, 0, 2), "layout"));
  const double pairs[] = {1, 0, 0, 0, 0, 0, 1, not_a_number};
  CHECK(refused(meptt_problem_set_matrix_complex(p, 1, -1, MEPTT_ROW_MAJOR, pairs, 2), "A[1]"));
  CHECK(refused(meptt_problem_set_matrix(nullptr, 0, 0, MEPTT_ROW_MAJOR, pairs, 2), "'problem'"));

  const auto sparse = [&](int32_t base, Vector<Index> starts, Vector<Index> indices,
                          double entry = 1) {
    const double values[] = {entry, entry};
    return meptt_problem_set_matrix_sparse(p, 1, 0, MEPTT_COL_MAJOR, base, starts.data(),
                                           indices.data(), values);
  };
  CHECK(refused(sparse(2, {2, 3, 4}, {2, 3}), "base"));
  CHECK(refused(sparse(0, {1, 2, 3}, {0, 1}), "starts[0]"));
  CHECK(refused(sparse(1, {0, 1, 2}, {1, 2}), "starts[0]"));
  CHECK(refused(sparse(0, {0, 2, 1}, {0, 1}), "starts[2]"));
  CHECK(refused(sparse(0, {0, INT64_MAX, 2}, {0, 1}), "starts[2]"));
  CHECK(refused(sparse(1, {1, 1, INT64_MIN}, {1, 2}), "starts[2]"));
  CHECK(refused(sparse(0, {0, 1, INT64_MAX}, {0, 1}), "starts", MEPTT_ERROR_MEMORY));
  CHECK(refused(sparse(0, {0, 1, 2}, {0, 2}), "indices[1]"));
  CHECK(refused(sparse(1, {1, 2, 3}, {0, 1}), "indices[0]"));
  CHECK(refused(sparse(1, {1, 2, 3}, {1, INT64_MIN}), "indices[1]"));
  CHECK(refused(sparse(0, {}, {0, 1}), "'starts'"));
  CHECK(refused(sparse(0, {0, 1, 2}, {}), "'indices'"));
  CHECK(refused(sparse(0, {0, 1, 2}, {0, 1}, not_a_number), "NaN"));
  CHECK(refused(sparse(0, {0, 2, 2}, {1, 1}, 1e308), "infinity")); // The duplicates overflow.
  CHECK(pairs_of(solve(problem, nullptr)) == pairs_of(solve(to_problem(model), nullptr)));
}

TEST_CASE("a complex matrix is not read out without its imaginary parts") {
  const Problem problem = to_problem(chain({2}, Kind::complex));
  Vector<double> re(4, 7);
  CHECK(refused(
      meptt_problem_get_matrix(problem.get(), 0, MEPTT_A, MEPTT_COL_MAJOR, re.data(), nullptr, 2),
      "'im'"));
  CHECK(re == Vector<double>(4, 7));
}
