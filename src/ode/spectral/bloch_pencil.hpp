// The matrices of a self-adjoint periodic equation on one mesh, for every phase of its multiplier.
//
// The phase only ties the unknowns of the upper end to those of the lower. So the modes with both
// ends clamped are found once, and in their basis each phase has an arrowhead matrix (Craig and
// Bampton, AIAA J. 6).
#pragma once

#include "ode/spectral/galerkin.hpp"
#include "verify/oscillation/arrowhead.hpp"

#include <optional>

namespace meptt::spectral {

class BlochPencil {
public:
  /// `open` has an open seam and one parameter. Nothing unless its pencil is definite, with the
  /// `pole` beyond the spectrum.
  static std::optional<BlochPencil> of(const Galerkin &open, oscillation::Pole pole);

  struct Solution {
    Vector<Eigenpair> pairs; ///< from the pole on, without vectors
    Matrix<Complex> vectors; ///< in the unknowns of the open seam
    Claim claim{};
  };
  /// For the multiplier of the mesh times `turn`, which has the modulus 1. It starts from the last
  /// solution. There is no claim if a wanted value is nearly multiple.
  Solution solve(Complex turn, const Query &query);

private:
  BlochPencil() = default;

  bool close(Complex turn);
  bool find(Index k, double upper);
  Solution measured(Index count, Complex turn) const;

  Index width_ = 0; ///< the unknowns of one end
  double rounding_factor_ = 0;
  std::array<Matrix<Complex>, 2> matrices_; ///< A and B, up to the sign that makes B positive
  std::array<Matrix<double>, 2> sizes_;     ///< of their entries
  std::array<double, 2> norms_{};
  Vector<Complex> seam_;
  /// The clamped modes, and then for each unknown of an end the solution at the pole that has it.
  Matrix<Complex> basis_;
  /// With K = trend (A - pole B), the clamped modes have the K 1 and are K-orthogonal to the rest.
  Matrix<Complex> end_stiffness_, end_mass_, couplings_;

  // These belong to the latest phase.
  Matrix<Complex> closure_; ///< from the last unknowns of the arrowhead to those of both ends
  oscillation::Arrowhead arrowhead_;
  double top_ = 0; ///< no height is larger
  Vector<double> heights_;
  Vector<Vector<Complex>> vectors_;
};

} // namespace meptt::spectral
