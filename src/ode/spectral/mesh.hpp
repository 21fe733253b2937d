// The elements of one equation: their edges and degrees, and the coefficients at their points.
#pragma once

#include "ode/spectral/ends.hpp"
#include "ode/spectral/legendre.hpp"
#include "ode/spectral/tails.hpp"
#include "support/control.hpp"

#include <memory>

namespace meptt::spectral {

struct Element {
  double lower = 0, upper = 0;
  Index degree = 0;
  Vector<double> x{};       ///< the points of its rule
  Matrix<Complex> values{}; ///< as Operator::sample

  double half() const { return (upper - lower) / 2; }
  double centre() const { return lower + half(); }
};

/// How the Legendre coefficients of a mode fall on one element, relative to its largest anywhere.
struct Decay {
  double last = 0;    ///< the last few
  double earlier = 0; ///< those at two thirds of the degree
  Index layer = -1;   ///< the edge to which the mode clings, if any
};

double worst_tail(const Vector<Decay> &decays);

/// A point of the parameters is given by the values of the terms there.
class Mesh {
public:
  /// Infinite ends are cut where solutions at the `points` have fallen to `goal`. There is room for
  /// `zeros`. The operator and the control outlive this and its copies.
  Mesh(const Operator &op, const Vector<Tuple> &points, double zeros, double goal,
       const Control &control);

  const Operator &op() const { return *op_; }
  const Ends &ends() const { return ends_; }
  const Vector<Element> &elements() const { return elements_; }
  const ElementBasis &basis(Index unknown, Index degree) const {
    return basis_for(op_->order(unknown), degree, op_->highest_derivative());
  }
  /// About the order of the matrices.
  Index order() const;
  double edge(Index end) const { return end == 0 ? elements_[0].lower : elements_.back().upper; }
  /// The relative error that noise in the coefficients leaves.
  double accuracy() const { return accuracy_; }
  /// Whether a weight makes the leading terms symmetric.
  bool has_weight() const;
  /// The derivative of its logarithm at the points of an element, less the poles at singular ends,
  /// and less that of 1 / p.
  Vector<Complex> drift(const Element &element) const;

  /// For each end, the distance from the origin that a mode at this point needs; 0 if the end is
  /// finite, and infinite on a continuous spectrum.
  std::array<double, 2> reach(const Tuple &point) const;
  /// Whether a solution at this point fails to decay at an infinite end.
  bool is_continuum(const Tuple &point) const;
  /// Whether the leading coefficient vanishes inside at this point, as in a critical layer.
  bool is_critical(const Tuple &point) const;
  /// Whether a solution is a wave that neither grows nor decays, anywhere.
  bool oscillates(const Tuple &point) const;
  /// To which solutions must fall at the cuts, from now on.
  void set_goal(double goal);
  double distance(Index end) const { return std::abs(edge(end) - op_->origin()); }

  /// No polynomial fits a power at a singular end, and its tail there counts less as the last
  /// element shrinks.
  Vector<Decay> weighed(Vector<Decay> decays) const;

  // Each of the next four says whether it changed anything.

  /// Moves an infinite end out to the `wanted` distance, as far as the coefficients are finite.
  bool extend(Index end, double wanted);
  /// Gives every wave of a solution at these points a few digits, and room to any that clings to an
  /// edge. If that needs an order above `most`, nothing changes, and the result is empty.
  std::optional<bool> suit(const Vector<Tuple> &points, Index most);
  /// Raises the degree of each element whose decay ends above `goal`, or splits it.
  bool refine(const Vector<Decay> &decays, double goal);
  /// Makes room for modes with so many zeros.
  bool hold(double zeros);
  /// Improves every element and every cut, for a second opinion.
  void raise();

private:
  Element make(double lower, double upper, Index degree) const;
  Vector<Element> cover(double lower, double upper, const Vector<double> &hints);
  bool touches(const Element &element, Index end) const;
  bool is_whole(const Element &element) const;
  bool can_split(const Element &element) const;
  Index most_degree(const Element &element) const;
  void grade(const Element &element, Index end, Index levels, Vector<Element> &into) const;
  void divide(const Element &element, double pieces, Index degree, Vector<Element> &into) const;
  double phase(const Element &element, const Vector<Tuple> &points, bool all_rates) const;
  bool may_bind(double x) const;
  bool has_rough_weight(const Element &element) const;
  void balance();

  const Operator *op_;
  const Control *control_;
  double depth_ = 0, accuracy_ = 0;
  Index least_degree_;
  std::array<std::shared_ptr<const Tail>, 2> tails_;
  Ends ends_;
  Vector<Element> elements_;
  Vector<double> jumps_; ///< the edges at which p jumps
  std::array<bool, 2> is_graded_{};
};

} // namespace meptt::spectral
