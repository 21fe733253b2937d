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
