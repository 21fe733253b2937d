// What the process's control groups allow it, as Slurm, systemd and containers set them, and what
// its user allows it through OMP_NUM_THREADS.
#pragma once

#include "support/scalar.hpp"

#include <cstdlib>
#include <string>

namespace meptt {

/// Infinite where there is no limit.
struct GroupLimits {
  double bytes = infinity;
  double cores = infinity;
};

/// The least limits of the process's own groups and of those above them, in versions 1 and 2.
/// `root` stands before /proc and /sys. A valid `omp_num_threads` limits the cores too.
GroupLimits read_group_limits(const std::string &root = "",
                              const char *omp_num_threads = std::getenv("OMP_NUM_THREADS"));

} // namespace meptt
