// Polynomial interpolation in Newton's form.
#pragma once

#include "support/scalar.hpp"

namespace meptt {

/// The products (x - nodes[0]) ... (x - nodes[k - 1]) for k = 0..count-1, and their derivatives.
template <class T>
struct NewtonBasis {
  NewtonBasis(const double *nodes, Index count, T x) : values(count, 1.0), slopes(count) {
    for (Index k = 1; k < count; ++k) {
      values[k] = values[k - 1] * (x - nodes[k - 1]);
      slopes[k] = slopes[k - 1] * (x - nodes[k - 1]) + values[k - 1];
    }
  }
  Vector<T> values, slopes;
};

class Interpolant {
public:
  struct Local {
    Complex value, slope;
  };

  Local at(Complex x) const {
    Local local{};
    for (Index k = length(nodes_) - 1; k >= 0; --k) {
      local.slope = local.slope * (x - nodes_[k]) + local.value;
      local.value = local.value * (x - nodes_[k]) + coefficients_[k];
    }
    return local;
  }

  /// The node must be new. Returns by how much the earlier ones had missed this value.
  Complex add(double node, Complex value) {
    const Complex miss = value - at(node).value;
    double product = 1;
    for (const double earlier : nodes_)
      product *= node - earlier;
    nodes_.push_back(node);
    coefficients_.push_back(miss / product);
    return miss;
  }

  /// The line through one point.
  static Interpolant tangent(double node, Complex value, Complex slope) {
    Interpolant line;
    line.nodes_ = {node, node};
    line.coefficients_ = {value, slope};
    return line;
  }

private:
  Vector<double> nodes_;
  Vector<Complex> coefficients_;
};

} // namespace meptt
