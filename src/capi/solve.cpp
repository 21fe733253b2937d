#include "solve/solve.hpp"
#include "capi/handles.hpp"

#include <numeric>

namespace {

using namespace meptt;
using namespace meptt::capi;

Factors read_factors(const Vector<Index> &sizes, const double *re, const double *im, Index given) {
  const Index total = std::accumulate(sizes.begin(), sizes.end(), Index{0});
  require_length(given, total);
  const Vector<Complex> all = read_complex(re, im, total, "vectors_re");
  Factors factors;
  auto next = all.begin();
  for (const Index n : sizes) {
    factors.emplace_back(next, next + n);
    require(extent(factors.back()) > 0, "vector ", length(factors) - 1, " of the guess is zero");
    next += n;
  }
  return factors;
}

} // namespace

meptt_status meptt_solve(const meptt_problem *problem, const meptt_options *options,
                         meptt_result **result) {
  const meptt_status status = create(result, "result", [&] {
    return solve(deref(problem, "problem").value, options_or_defaults(options));
  });
  return status < 0 ? status : static_cast<meptt_status>((*result)->value.ending);
}

meptt_status meptt_refine(const meptt_problem *problem, const meptt_options *options,
                          const double *value_re, const double *value_im, int64_t value_length,
                          const double *vectors_re, const double *vectors_im,
                          int64_t vectors_length, meptt_result **result) {
  const meptt_status status = create(result, "result", [&] {
    const Problem &value = deref(problem, "problem").value;
    require(value_re || vectors_re, "the guess has neither a tuple nor vectors: both are NULL");
    Guess guess;
    if (value_re) {
      require_length(value_length, value.parameters());
      guess.value = read_complex(value_re, value_im, value.parameters(), "value_re");
    }
    if (vectors_re)
      guess.right = read_factors(value.sizes(), vectors_re, vectors_im, vectors_length);
    return refine(value, options_or_defaults(options), guess);
  });
  return status < 0 ? status : static_cast<meptt_status>((*result)->value.ending);
}

int64_t meptt_path_count(const meptt_problem *problem) {
  return guard([&] { return path_count(deref(problem, "problem").value); });
}

meptt_status meptt_follow_paths(const meptt_problem *problem, const meptt_options *options,
                                int64_t first, int64_t count, double *re, double *im,
                                int64_t length) {
  return guard([&] {
    const Problem &value = deref(problem, "problem").value;
    const Index m = value.parameters();
    const Index paths = path_count(value);
    require(first >= 0 && count >= 0 && first <= paths && count <= paths - first, "the share of ",
            count, " paths from number ", first, " does not lie among the problem's ", paths);
    require(length / m >= count, "the length is ", length, ", but a share of ", count,
            " paths has ", m, " numbers for each");
    require(count == 0 || (re && im), "'re' or 'im' is NULL; the ends of paths are complex");
    PathEnds ends = follow_paths(value, options_or_defaults(options), first, count);
    for (Index k = 0; k < count; ++k) {
      constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
      ends.tuples[k].resize(m, {unknown, unknown});
      write_complex(ends.tuples[k], re + k * m, im + k * m, m);
    }
    return static_cast<meptt_status>(ends.ending);
  });
}

meptt_status meptt_merge_paths(const meptt_problem *problem, const meptt_options *options,
                               const double *ends_re, const double *ends_im, int64_t ends_length,
                               meptt_result **result) {
  const meptt_status status = create(result, "result", [&] {
    const Problem &value = deref(problem, "problem").value;
    const Index m = value.parameters();
    require(ends_re != nullptr, "'ends_re' is NULL");
    require(ends_length >= 0 && ends_length % m == 0, "the length of the ends is ", ends_length,
            ", but each has ", m, " numbers");
    Vector<Tuple> ends(ends_length / m);
    for (Index k = 0; k < ends_length; ++k)
      ends[k / m].emplace_back(ends_re[k], ends_im ? ends_im[k] : 0);
    for (Tuple &end : ends)
      if (!all_finite<Complex>(end))
        end.clear();
    return merge_paths(value, options_or_defaults(options), ends);
  });
  return status < 0 ? status : static_cast<meptt_status>((*result)->value.ending);
}
