// One step of a path in each lane: the Taylor predictor, two Newton steps, and the next series.
#pragma once

#include "mep/paths/homotopy.hpp"

namespace meptt::paths {

inline constexpr Index series_order = 7;

/// With y^T H_i = 0 from the bordered matrix [H_i U; x^H 0], the Newton equations reduce to one
/// system of order m + 1 for z, and one solve for each x_i. Each Taylor coefficient of the path
/// solves the same equations with another right-hand side.
class Stepper {
public:
  explicit Stepper(const Homotopy &homotopy);

  /// Makes this point the lane's whole series.
  void load(int lane, const Point &point);
  /// Evaluates each lane's series at `step`, corrects that point at s, and expands the path there.
  void advance(const Pack &step, const Pack &s);
  /// Makes the new series the lane's own.
  void accept(int lane);
  /// The first entries of coefficient k of the lane's own series.
  Point coefficient(int lane, Index k, Index entries) const;

  /// The lengths of the two Newton steps and of the new coefficients, whose parts have the norm 1.
  double newton_step(int lane, int which) const { return std::sqrt(steps_[which].re[lane]); }
  double coefficient_size(int lane, Index k) const { return std::sqrt(sizes_[k].re[lane]); }

private:
  /// What one equation holds at the current point.
  struct Work {
    Work(const Part &own, Index position);

    const Part &part;
    Index offset; ///< of its vector in a point
    LaneLu lu;
    Vector<Pack> series;   ///< of each function, series_order + 1 coefficients
    Vector<Pack> changes;  ///< one number for each function
    Vector<Pack> products; ///< for each order, the M_l x and then [I; R] x
    Vector<Pack> left;     ///< y for each condition
    Vector<Pack> right_side, weights;
    Index stride; ///< of the orders in `products`
  };

  void advance_portable(const Pack &step, const Pack &s);
  void advance_avx2(const Pack &step, const Pack &s);
  MEPTT_INLINE void take_step(const Pack &step, const Pack &s);
  MEPTT_INLINE void evaluate(Work &work, Index k, const Pack &s) const;
  MEPTT_INLINE void multiply(Work &work, Index k) const;
  MEPTT_INLINE void factor(Work &work) const;
  MEPTT_INLINE void add_gradients(Work &work, Index first_row);
  MEPTT_INLINE void solve_order(Index k, Pack *result);
  MEPTT_INLINE void add_change(Work &work, Index k, const Pack *z) const;
  MEPTT_INLINE static void add_terms(Work &work, const Pack *values, Index stride, Index order);

  Index m_, size_;
  Vector<Work> works_;
  LaneLu jacobian_;
  Vector<Pack> own_, next_; ///< the coefficients of the series, one after another
  Vector<Pack> correction_;
  std::array<Pack, 2> steps_;
  std::array<Pack, series_order + 1> sizes_;
};

} // namespace meptt::paths
