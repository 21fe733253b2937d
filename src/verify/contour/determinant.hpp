// The characteristic polynomial of one parameter, at the cost of the small matrices.
#pragma once

#include "mep/eigenpair.hpp"
#include "mep/equation.hpp"
#include "support/control.hpp"

namespace meptt::verify {

/// A polynomial f(mu) that vanishes at parameter p of every finite eigenvalue, as often as its
/// algebraic multiplicity. It is det(Delta_p - mu Delta_0), less any factor that solutions at
/// infinity make zero for all mu. It has no poles, so a further zero can only lower a claim.
class Determinant {
public:
  virtual ~Determinant() = default;

  struct Value {
    Complex log;     ///< on any branch; not finite if a matrix was singular
    Index solutions; ///< the finite ones that entered. Values of one polynomial agree in it.
  };
  /// Threads may call these at once. They may throw Fault::unsuitable.
  virtual Value at(Complex mu) const = 0;

  /// det W of one equation at a finite solution of the others. Near any mu, f is the product of
  /// these and of a function without zeros. Solutions that meet may come as one, with their mean.
  struct Factor {
    Tuple point;
    Complex log;
  };
  virtual Vector<Factor> factors(Complex mu) const = 0;

  /// Starts for an eigenvalue whose parameter p is near mu.
  virtual Vector<Guess> guesses(Complex mu) const;
};

/// The position of the factor whose solution is nearest to a point. There must be one.
Index nearest_factor(const Vector<Determinant::Factor> &factors, const Tuple &point);

/// Whether m = 2, or one equation is large among tiny ones, which includes m = 1.
bool has_determinant(const System &system);

/// Whether the solutions that the determinant leaves out at mu are infinite, exactly or up to the
/// rounding of each entry. Its norms alone would also leave out huge ones. May throw Stop.
bool has_clear_ranks(const System &system, Index parameter, Complex mu, const Control &control);

/// For values of mu of about the size `typical`.
std::unique_ptr<Determinant> determinant_of(const System &system, Index parameter, double typical);

} // namespace meptt::verify
