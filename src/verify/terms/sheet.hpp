// One rectangle without branch points inside, with one continuation of the terms over it.
#pragma once

#include "mep/context.hpp"
#include "verify/terms/characteristic.hpp"
#include "verify/terms/outline.hpp"

namespace meptt::verify {

/// The characteristic function of a sheet is meromorphic in its box. It has its own found pairs,
/// of which those are eigenvalues at which the continued terms are the given ones.
class Sheet {
public:
  /// `continued` is empty if the given terms are analytic in the box. May throw Stop.
  Sheet(const Context &given, Index parameter, const Box &box, System continued);
  Sheet(const Sheet &) = delete;
  Sheet &operator=(const Sheet &) = delete;

  const Box &box() const { return box_; }
  Index parameter() const { return parameter_; }
  Context &context() { return context_; }
  const Context &context() const { return context_; }
  const Characteristic &characteristic() const { return characteristic_; }

  /// log f without its poles and the found values.
  Outline::Function quotient();
  /// Counts the zeros in a part of the box that have not been found.
  Trace trace(const Box &part, double resolution = 0);
  /// Points near zeros. Those outside a contour are divided out, which saves nodes and cannot
  /// change the count.
  void add_hints(const Vector<Complex> &points);

  /// The name of a caller's function that has a pole or a cut in this part, or nothing.
  std::string irregular_term(const Box &part);
  /// Whether the pair cannot be told from a pole.
  bool lies_at_pole(const Eigenpair &pair) const;
  /// The pair as one of the given problem, if it is one. A value on a cut belongs to the side that
  /// the term gives it, and is moved there within its error.
  std::optional<Eigenpair> as_given(Eigenpair pair) const;
  /// Why a count would not show that the values in this area are complete, or nothing.
  std::string doubt(const Box &area) const;

private:
  /// f is about (z - at)^order there.
  struct Singularity {
    Complex at;
    double order = 0;
    double radius = 0; ///< at which that was measured
    double inward = 0; ///< for a branch point, the side on which the box lies: +-1
    std::string doubt{};
  };

  Complex log_at(Complex z);
  Outline::Function log_divisor(Vector<Complex> zeros) const;
  double least_radius(Complex point) const;
  std::optional<double> order_on_circle(Complex centre, double radius);
  bool is_blurred(Complex pole, double radius) const;
  void measure_pole(Complex pole, const std::string &name);
  void measure_branch_point(Complex point, const TermFunction &term);

  Box box_;
  Index parameter_;
  System continued_;
  Query query_;
  Context context_;
  Characteristic characteristic_;
  Outline outline_;
  Vector<Complex> poles_;             ///< all of them
  Vector<Singularity> singularities_; ///< in the box
  Vector<Complex> outer_points_;      ///< the poles and branch points outside it
  Vector<Complex> hints_;
  Vector<Complex> nodes_; ///< where the terms ask for them
};

/// Calls visit(i, l, function) for each term that is no monomial.
template <class Visit>
void for_each_function(const System &system, Visit visit) {
  for (Index i = 0; i < length(system); ++i)
    for (Index l = 1; l < system[i].terms(); ++l)
      if (const TermFunction *function = system[i].term(l).function())
        visit(i, l, *function);
}

} // namespace meptt::verify
