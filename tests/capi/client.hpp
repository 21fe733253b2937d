// The C API with handles that destroy themselves, and results as plain values.
#pragma once

#include "meptt/meptt.h"
#include "support/scalar.hpp"

#include <doctest/doctest.h>

#include <array>
#include <memory>
#include <string>

namespace meptt::client {

using Values = Vector<Complex>;
using Problem = std::shared_ptr<meptt_problem>;
using Options = std::shared_ptr<meptt_options>;
using Result = std::shared_ptr<meptt_result>;

inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
inline constexpr std::array methods{"auto",  "tt",     "tt-paper", "index",
                                    "dense", "krylov", "slices",   "paths"};

void require_ok(meptt_status status);
/// Whether the call had this status, and left a message with these words.
bool refused(Index status, const char *words, meptt_status expected = MEPTT_ERROR_ARGUMENT);

Problem empty_problem(const Vector<Index> &sizes);
/// tt-paper, which never stops by itself, gets 3 sweeps.
Options nearest(Index count, Complex target = 0, const std::string &method = "auto");
Result solve(const Problem &problem, const Options &options, meptt_status *status = nullptr);
/// The status of a solve that must fail and null its handle.
meptt_status failure(const Problem &problem, const Options &options);
double statistic(const Result &result, const char *name);

struct Pair {
  Values value;
  Vector<Values> right, left;
  double backward_error = 0;
  Vector<double> errors;
  bool operator==(const Pair &) const = default;
};
using Pairs = Vector<Pair>;
/// Asserts nothing, so any thread may call it. A getter that fails leaves NaN.
Pairs pairs_of(const meptt_result *result);
inline Pairs pairs_of(const Result &result) { return pairs_of(result.get()); }

} // namespace meptt::client
