// The files that pass between the processes of the comparison. They hold native doubles only.
#pragma once

#include "mep/eigenpair.hpp"
#include "mep/problem.hpp"

#include <filesystem>

namespace meptt::bench {

/// The target, m, the m sizes, then A_i, B_i0, .. of each equation, dense and by columns. The
/// problem must be real.
void write_problem(const std::filesystem::path &path, const Problem &problem, double target);
Problem read_problem(const std::filesystem::path &path);

/// What one solver made of one problem.
struct Outcome {
  double seconds = 0;
  double kibibytes = 0; ///< the peak resident memory of its process
  Vector<Tuple> tuples;
};

/// The seconds, the kibibytes, the number of tuples, m, then the real and imaginary part of each
/// entry of each tuple.
void write_outcome(const std::filesystem::path &path, const Outcome &outcome);
Outcome read_outcome(const std::filesystem::path &path);

} // namespace meptt::bench
