// Counters and phase timers of one solve.
#pragma once

#include "support/scalar.hpp"

#include <array>
#include <chrono>

namespace meptt {

struct Statistics {
  double seconds = 0;
  double seconds_project = 0, seconds_eigensolve = 0, seconds_select = 0, seconds_update = 0;
  double seconds_search = 0;
  double sweeps = 0, local_solves = 0, refinements = 0, factorizations = 0, expansions = 0;
  double indices_visited = 0, pairs_found = 0, pairs_from_sweeps = 0, pairs_from_search = 0;
  double estimated_share = 0;
  Vector<Index> exact_ranks, rounded_ranks; ///< m + 1 each, or empty if no sweep ran
};

struct StatisticEntry {
  const char *name;
  double Statistics::*member;
  const char *description;
};

inline constexpr std::array<StatisticEntry, 16> statistic_table{{
    {"seconds", &Statistics::seconds, "wall time of the solve"},
    {"seconds_project", &Statistics::seconds_project, "sweeps: forming the projected operators"},
    {"seconds_eigensolve", &Statistics::seconds_eigensolve, "sweeps: solving the local problems"},
    {"seconds_select", &Statistics::seconds_select,
     "sweeps: selecting Ritz pairs and testing their convergence"},
    {"seconds_update", &Statistics::seconds_update, "sweeps: moving the block core"},
    {"seconds_search", &Statistics::seconds_search, "the neighbour search or the index search"},
    {"sweeps", &Statistics::sweeps, "sweeps there and back"},
    {"local_solves", &Statistics::local_solves, "local eigenvalue problems solved"},
    {"refinements", &Statistics::refinements, "guesses given to TRQI"},
    {"factorizations", &Statistics::factorizations, "LU factorisations of a whole equation"},
    {"expansions", &Statistics::expansions, "pairs whose neighbours were predicted"},
    {"indices_visited", &Statistics::indices_visited, "multi-indices whose tuple was computed"},
    {"pairs_found", &Statistics::pairs_found, "distinct pairs found, wanted or not"},
    {"pairs_from_sweeps", &Statistics::pairs_from_sweeps, "tt: returned pairs that a sweep found"},
    {"pairs_from_search", &Statistics::pairs_from_search, "tt: the other returned pairs"},
    {"estimated_share", &Statistics::estimated_share,
     "auto, without a claim: the share of the wanted pairs that the list is estimated to hold; 0 "
     "if there is no estimate"},
}};

class Stopwatch {
public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// Adds its lifetime to a total.
class PhaseTimer {
public:
  explicit PhaseTimer(double &total) : total_(total) {}
  ~PhaseTimer() { total_ += watch_.seconds(); }
  PhaseTimer(const PhaseTimer &) = delete;
  PhaseTimer &operator=(const PhaseTimer &) = delete;

private:
  double &total_;
  Stopwatch watch_;
};

} // namespace meptt
