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
    Complex step; ///< t
    Tuple forms;  ///< y^H B_j z for the left vector y with y^H B(direction) z = 1
    double error; ///< an estimate for t
    Index space, column;
  };

  /// The line of equation `number` through a pair, along that column of `directions`. The pair's
  /// own mode is left out.
  Line(const Equation &equation, const Eigenpair &pair, Index number,
       const Matrix<Complex> &directions, Complex aim, Random random);

  const Vector<Mode> &modes() const { return modes_; }
  /// A step s along the other directions leaves the own mode's t at 0 to first order. To second
  /// order it is -s^T curvature s.
  const Matrix<Complex> &curvature() const { return curvature_; }
  /// The angle by which a unit step along each direction turns the own mode.
  const Vector<double> &turn() const { return turn_; }
  /// The unit vector z of mode k.
  std::shared_ptr<const Vector<Complex>> vector(Index k);

private:
  template <class T>
  double add_space(Complex shift, Random &random);
  template <class T>
  void measure_response(const Factorization<T> &lu);

  const Equation &equation_;
  const Eigenpair &pair_;
  Index number_;
  const Matrix<Complex> &directions_;
  Matrix<Complex> curvature_;
  Vector<double> turn_;

  Vector<Mode> modes_;
  Vector<std::function<Vector<Complex>(Index)>> lifts_; ///< for each Krylov space, by column
  Vector<std::shared_ptr<const Vector<Complex>>> vectors_;
};

} // namespace meptt::neighbours
