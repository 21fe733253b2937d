// What the core's opaque handles hold.
#pragma once

#include "capi/guard.hpp"
#include "meptt/meptt.h"
#include "solve/solve.hpp"

struct meptt_problem {
  meptt::Problem value;
};
struct meptt_options {
  meptt::Options value;
};
struct meptt_result {
  meptt::Result value;
};

namespace meptt::capi {

/// A copy, so that a callback may change or destroy the handle. NULL means the defaults.
inline Options options_or_defaults(const meptt_options *options) {
  Options copy = options ? options->value : Options{};
  // Callers write INT64_MAX for "all". No solve gets this far, and sums and products still fit.
  for (Index *amount : {&copy.settings.count, &copy.settings.sweeps, &copy.settings.idle_sweeps})
    *amount = std::min(*amount, Index{1} << 30);
  return copy;
}

inline const Eigenpair &pair_of(const meptt_result *result, Index k) {
  const Vector<Eigenpair> &pairs = deref(result, "result").value.pairs;
  require_index(k, length(pairs), "the pair index k");
  return pairs[k];
}

} // namespace meptt::capi
