// Algorithm 4 of the paper: whether a Ritz pair has converged, and whether it is new.
#pragma once

#include "mep/context.hpp"
#include "methods/sweep/local_pencil.hpp"

namespace meptt {

/// What Algorithm 3 learns about one Ritz pair.
struct Acceptance {
  double residual = infinity; ///< projected on the pair's own frame at the next mode
  Vector<Complex> factor;     ///< its estimated factor at this mode
  Vector<Complex> next;       ///< and at the next
  bool converged = false;     ///< every projected residual is below epsilon_1
};

class PaperConvergence {
public:
  explicit PaperConvergence(Context &context) : context_(context) {}

  /// Also refines a converged pair, and keeps it if it is new and among the nearest.
  template <class T>
  Acceptance check(const RitzPair &pair, const Frame<T> &frame, Direction direction,
                   Index max_rank);

  /// The paper's p: it keeps 4 b pairs. Here, at least as many as are wanted.
  Index capacity() const;

private:
  void consider(Complex value, Factors right);
  bool is_among_nearest(Complex value) const;
  bool is_new(const Factors &right);
  double largest_residual(const Eigenpair &pair) const;

  Context &context_;
  Vector<double> weights_; ///< |y^H Delta_0 x| of each found pair
};

} // namespace meptt
