#include "tests/capi/client.hpp"

namespace meptt::client {
namespace {

template <class Get>
Values read(Index n, Get get) {
  Vector<double> re(n, not_a_number);
  Vector<double> im(n, not_a_number);
  get(re.data(), im.data(), n);
  Values values(n);
  for (Index k = 0; k < n; ++k)
    values[k] = {re[k], im[k]};
  return values;
}

} // namespace

void require_ok(meptt_status status) {
  REQUIRE_MESSAGE(status == MEPTT_OK, std::string(meptt_last_error()));
}

bool refused(Index status, const char *words, meptt_status expected) {
  const std::string message = meptt_last_error();
  const bool matches = status == expected && message.find(words) != std::string::npos;
  if (!matches)
    MESSAGE("status ", status, ", latest message: ", message);
  return matches;
}

Problem empty_problem(const Vector<Index> &sizes) {
  meptt_problem *problem = nullptr;
  require_ok(meptt_problem_create(length(sizes), sizes.data(), &problem));
  return {problem, meptt_problem_destroy};
}

Options nearest(Index count, Complex target, const std::string &method) {
  meptt_options *options = nullptr;
  require_ok(meptt_options_create(&options));
  require_ok(meptt_options_set_int(options, "count", count));
  require_ok(meptt_options_set_real(options, "target", target.real()));
  require_ok(meptt_options_set_real(options, "target_imag", target.imag()));
  require_ok(meptt_options_set_string(options, "method", method.c_str()));
  if (method == "tt-paper")
    require_ok(meptt_options_set_int(options, "sweeps", 3));
  return {options, meptt_options_destroy};
}

Result solve(const Problem &problem, const Options &options, meptt_status *status) {
  meptt_result *result = nullptr;
  const meptt_status ending = meptt_solve(problem.get(), options.get(), &result);
  REQUIRE_MESSAGE(ending >= 0, std::string(meptt_last_error()));
  if (status)
    *status = ending;
  return {result, meptt_result_destroy};
}

meptt_status failure(const Problem &problem, const Options &options) {
  char stale = 0;
  auto *result = reinterpret_cast<meptt_result *>(&stale);
  const meptt_status status = meptt_solve(problem.get(), options.get(), &result);
  CHECK(result == nullptr);
  if (status >= 0)
    meptt_result_destroy(result);
  return status;
}

double statistic(const Result &result, const char *name) {
  double value = not_a_number;
  require_ok(meptt_result_statistic(result.get(), name, &value));
  return value;
}

Pairs pairs_of(const meptt_result *result) {
  const Index m = meptt_result_parameters(result);
  Pairs pairs;
  for (Index k = 0; k < meptt_result_count(result); ++k) {
    Pair &pair = pairs.emplace_back();
    pair.value = read(m, [&](auto... out) { meptt_result_eigenvalue(result, k, out...); });
    for (Index i = 0; i < m; ++i)
      for (const int32_t side : {MEPTT_RIGHT, MEPTT_LEFT})
        (side == MEPTT_RIGHT ? pair.right : pair.left)
            .push_back(read(meptt_result_size(result, i), [&](auto... out) {
              meptt_result_eigenvector(result, k, i, side, out...);
            }));
    pair.backward_error = not_a_number;
    meptt_result_backward_error(result, k, &pair.backward_error);
    pair.errors.assign(m, not_a_number);
    meptt_result_error_estimate(result, k, pair.errors.data(), m);
  }
  return pairs;
}

} // namespace meptt::client
