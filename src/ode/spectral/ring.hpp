// A self-adjoint periodic equation inside a definite system. Shooting round a ring would take the
// difference of two huge numbers in a narrow band, so its eigenvalues come from Hermitian matrices.
#pragma once

#include "linalg/eigen.hpp"
#include "ode/eigenfunction.hpp"
#include "ode/spectral/galerkin.hpp"

namespace meptt::spectral {

/// A point is (1, lambda_0, ..., lambda_{m-1}), and a direction has 0 in place of the 1.
class Ring {
public:
  /// The equations and the control outlive it.
  Ring(const Ode &ode, Index i, const Control &control);

  /// An angle that rises by about pi for each zero stands in for Pruefer's.
  struct Level {
    double length = 0;       ///< along the line
    Vector<double> gradient; ///< of the angle
    double energy = 0;       ///< the size of the terms that cancel in the angle
    double noise = 0;        ///< its error
  };
  /// Where the line meets eigenvalue k. The angle must rise along it. May throw Stop.
  Level level(Index k, const Vector<double> &from, const Vector<double> &direction);

  /// The eigenfunctions of these eigenvalues, all on one line, and so orthogonal.
  Vector<std::shared_ptr<const Eigenfunction>> functions(const Vector<Index> &indices,
                                                         const Vector<double> &from,
                                                         const Vector<double> &direction);

private:
  void discretise(Mesh mesh);
  void decompose(const Vector<double> &from, const Vector<double> &direction);
  Level measure(Index k, const Vector<double> &from, const Vector<double> &direction) const;
  Expansion expansion(Index k) const;
  Matrix<double> combination(const Vector<double> &point) const;

  Operator op_;
  const Control &control_;
  std::optional<Galerkin> galerkin_;
  std::optional<Coefficient> gram_;
  Vector<double> line_;    ///< names that of `vectors_`; empty if there are none
  Matrix<double> vectors_; ///< by their eigenvalues
};

} // namespace meptt::spectral
