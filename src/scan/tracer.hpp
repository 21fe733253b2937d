// The branches between the points of a scan, and their slopes.
#pragma once

#include "scan/rates.hpp"
#include "scan/scan.hpp"

namespace meptt {

/// One branch at one value.
struct Sample {
  double at = 0;
  Tuple value, slope; ///< the slope is NaN if it is unknown
  Vector<double> error;
  Factors shape; ///< as in Solved

  bool has_slope() const { return all_finite<Complex>(slope); }
};

Sample sample_of(double at, const Solved &solved, Index pair);

/// cos^2 of the angle between the two tensors, over the factors whose sizes agree.
double likeness(const Sample &a, const Sample &b);

/// `step` is the distance to a neighbouring point of the scan. The members throw an Error if the
/// user's function fails or is not smooth, and may throw Stop.
class Tracer {
public:
  virtual ~Tracer() = default;
  /// Fills solved.slopes. The copies of a multiple tuple get the shapes of their branches.
  virtual void add_slopes(double at, double step, Solved &solved) = 0;
  /// For each guess, whose vectors are shapes, the pair to which it leads at that value, if any.
  virtual Vector<std::optional<Sample>> sample(double at, double step, const Vector<Guess> &guesses,
                                               bool wants_slopes) = 0;
};

/// By the corrector and by perturbation theory. It needs Solved::problem.
std::unique_ptr<Tracer> matrix_tracer(std::function<Problem(double)> problem_at, Range range);

/// By whole solves and by differences of their values, where there are no matrices.
std::unique_ptr<Tracer> difference_tracer(std::function<Solved(double)> solved_at, Range range);

} // namespace meptt
