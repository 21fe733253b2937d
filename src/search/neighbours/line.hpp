// The eigenvalues of one equation along a line of tuples.
#pragma once

#include "mep/eigenpair.hpp"
#include "mep/equation.hpp"
#include "support/random.hpp"

#include <functional>
#include <memory>

namespace meptt::neighbours {

/// The eigenpairs (t, z) of W(origin) z = t B(direction) z near t = 0 and near t = aim. The outer
/// ones are rough, but they still point to the right region.
class Line {
public:
  struct Mode {
    Complex step;  ///< t
    Tuple forms;   ///< y^H B_j z for the left vector y with y^H B(direction) z = 1
    bool accurate; ///< whether the Ritz pair has converged
    Index space, column;
  };

  /// `real` asks for real arithmetic. The mode at t = 0 whose vector is `own` is left out.
  Line(const Equation &equation, const Tuple &origin, const Tuple &direction, Complex aim,
       const Vector<Complex> &own, bool real, Random random);

  const Vector<Mode> &modes() const { return modes_; }
  /// The unit vector z of mode k.
  std::shared_ptr<const Vector<Complex>> vector(Index k);

private:
  template <class T>
  double add_space(const Equation &equation, const Tuple &origin, const Tuple &direction,
                   Complex shift, Random &random);

  Vector<Mode> modes_;
  Vector<std::function<Vector<Complex>(Index)>> lifts_; ///< for each Krylov space, by column
  Vector<std::shared_ptr<const Vector<Complex>>> vectors_;
};

} // namespace meptt::neighbours
