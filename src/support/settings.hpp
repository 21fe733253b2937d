// The values of the named options. solve/option_table.cpp gives their defaults and meanings.
#pragma once

#include "support/scalar.hpp"

#include <functional>
#include <string_view>

namespace meptt {

struct Settings {
  Index count{}, parameter{}, seed{}, threads{}, verbosity{}, contour_count{}, certify{};
  Index real_only{}, slopes{}, events{};
  double target{}, target_imag{}, tolerance{}, time_limit{}, memory_limit{};
  std::string_view method; ///< points into the option table

  Index block_size{}, kick_rank{}, max_rank{}, sweeps{}, idle_sweeps{}, neighbour_search{};
  double rounding_tolerance{}, residual_tolerance{}, projected_tolerance{}, novelty_tolerance{};
  double tracking_cosine{};

  /// (step, pairs found, seconds); true stops the solve. May be empty.
  std::function<bool(Index, Index, double)> progress;
};

} // namespace meptt
