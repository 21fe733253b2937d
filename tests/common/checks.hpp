// Assertions that the suites of the solvers share.
#pragma once

#include "solve/solve.hpp"
#include "support/error.hpp"
#include "tests/common/oracle.hpp"

#include <doctest/doctest.h>

namespace meptt::test {

/// A few long solves take minutes under AddressSanitizer, so only the release build runs them.
#ifdef __SANITIZE_ADDRESS__
inline constexpr bool is_sanitized = true;
#else
inline constexpr bool is_sanitized = false;
#endif

inline Options ask(std::string_view method, Index count, Complex target = 0, Index parameter = -1) {
  Options options;
  set_option(options.settings, "method", method);
  options.settings.count = count;
  options.settings.target = target.real();
  options.settings.target_imag = target.imag();
  options.settings.parameter = parameter;
  return options;
}

/// The result holds just the wanted ones of `tuples`, each once.
inline void check_wanted(const Result &result, const Vector<Tuple> &tuples, const Options &options,
                         double tolerance = 1e-7) {
  const Settings &asked = options.settings;
  const Index expected = std::min(asked.count, length(tuples));
  const Score total = score(result, tuples, asked.count, {asked.target, asked.target_imag},
                            asked.parameter, tolerance);
  INFO(asked.method << " ran " << result.method << ": " << result.reason);
  CHECK(length(result.pairs) == expected);
  CHECK(total.wanted == expected);
  CHECK(total.false_pairs == 0);
  CHECK(result.ending == (expected < asked.count ? Ending::fewer_found : Ending::complete));
}

/// Solves, and checks the tuples and the vectors.
inline Result check_solve(const Matrices &matrices, const Vector<Tuple> &tuples,
                          const Options &options, double tolerance = 1e-7) {
  Result result = solve(to_problem(matrices), options);
  check_wanted(result, tuples, options, tolerance);
  for (const Eigenpair &pair : result.pairs)
    CHECK(residual(matrices, pair) < 1e-11);
  return result;
}

/// The message with which the solve is refused, or nothing.
inline std::string refusal(const Problem &problem, const Options &options, Fault fault) {
  try {
    solve(problem, options);
  } catch (const Error &error) {
    return error.fault() == fault ? error.what() : "";
  }
  return "";
}

} // namespace meptt::test
