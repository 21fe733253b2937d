// A step of Newton's method on complex shots, which measures the error of a collocated pair.
#pragma once

#include "ode/shooting/shot_modes.hpp"
#include "support/control.hpp"

namespace meptt::oscillation {

using ComplexMedia = Vector<std::shared_ptr<const Medium<Complex>>>;

class Polisher {
public:
  Polisher(const ComplexMedia &media, const Control &control)
      : shooters_(media.begin(), media.end()), control_(control) {}

  struct Newton {
    Vector<double> step;  ///< the length for each parameter
    Vector<double> error; ///< that, and the errors of the shots
    Vector<double> scale; ///< of the terms that cancel in each parameter
  };
  /// Nothing if a solution does not decay, or has far more zeros than its aim. May throw Stop.
  std::optional<Newton> step(const Tuple &value, const Vector<Aim<Complex>> &aims);

private:
  Vector<Shooter<Complex>> shooters_;
  const Control &control_;
};

/// Where values at these ascending points are not small.
Core core_of(const Vector<double> &t, const Vector<Complex> &values);

} // namespace meptt::oscillation
