// Shift-and-invert on the Delta pencil, for the problems whose structure makes it cheap.
#pragma once

#include "mep/tiny_equations.hpp"
#include "support/thread_pool.hpp"

namespace meptt {

/// The operator (Delta_mu - sigma Delta_0)^-1 Delta_0 of order N, for a coordinate mu, in a basis
/// of its own. Its eigenvalues are 1 / (mu - sigma).
template <class T>
class ShiftedPencil {
public:
  virtual ~ShiftedPencil() = default;
  /// With Op::adjoint, which only one large equation among tiny ones offers, both Delta matrices
  /// are replaced by their adjoints. Every n entries of an eigenvector are then a left vector of
  /// the large equation.
  virtual void apply(Vector<T> &x, Op op) const = 0;
  /// A vector in the basis of the equations; the index of the first runs fastest.
  virtual Vector<Complex> tensor(In<Complex> x) const = 0;
  /// Takes the rounding errors of a sum out of the vectors of a guess, if its factors allow that.
  virtual bool purify(Guess &) const { return false; }
};

/// For m = 2, or one large equation among tiny ones. Throws Fault::unsuitable.
template <class T>
std::unique_ptr<ShiftedPencil<T>> shifted_pencil(const System &system, const Coordinate &coordinate,
                                                 T sigma, ThreadPool &pool);

/// The bytes that it needs.
double shifted_pencil_bytes(const System &system);

/// The parameter itself, unless the problem may have an infinite eigenvalue at which that stays
/// finite. Its pencil is then singular, and a little of the other parameters makes it regular.
Coordinate regular_coordinate(const System &system, Index parameter);

} // namespace meptt
