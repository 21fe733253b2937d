// The matrices of one equation on a mesh.
//
// The trial functions are piecewise polynomials that are as smooth as the order asks, and satisfy
// the conditions that have no parameters. The equation is tested as it stands, with no integration
// by parts. For even orders the test functions are the trial functions times a weight, so a
// self-adjoint problem gives Hermitian matrices, however it was written. For odd orders, where that
// admits spurious modes, they are all polynomials of a lower degree: the tau method. That also
// serves an irregular singular end, where the adjoint solution is rough, and would lose its digits
// in the trial functions.
#pragma once

#include "mep/coefficient.hpp"
#include "ode/spectral/mesh.hpp"

namespace meptt::spectral {

/// A function on a mesh. On element n, unknown u is exp(scales[n]) times series[n][u].
struct Expansion {
  Vector<Vector<Vector<Complex>>> series;
  Vector<double> scales;

  /// In the norm of the weight, so without the scales.
  Vector<Decay> decays() const;
  /// The largest value at an end, relative to the largest coefficient.
  double share_at(Index end) const;
};

/// An open seam leaves out the conditions of a periodic equation. The unknowns of its lower end
/// then come first and those of the upper last, and the entries among these need not be Hermitian.
enum class Seam { closed, open };

class Galerkin {
public:
  explicit Galerkin(Mesh mesh, Seam seam = Seam::closed);

  const Mesh &mesh() const { return mesh_; }
  Index order() const { return order_; }
  /// Of W(lambda) = A - sum_l f_l(lambda) B_l, as the problem type numbers them.
  const Vector<Coefficient> &matrices() const { return matrices_; }
  bool is_hermitian() const { return is_hermitian_; }
  /// An entry errs by up to this many roundings.
  double rounding_factor() const { return rounding_factor_; }
  /// The same for the entries that decide a pair. Those of the tau method may be the small
  /// remainders of their integrals.
  double rounding_factor(const Tuple &terms, const Vector<Complex> &left,
                         const Vector<Complex> &right) const;
  /// Of the integral of conj(v) y times the size of the weight and of the leading coefficient.
  Coefficient gram() const;
  /// Of a periodic equation: each unknown of the upper end is this times that of the lower.
  Vector<Complex> seam_factors() const;

  Expansion right(const Vector<Complex> &vector) const;
  /// The adjoint eigenfunction.
  Expansion left(const Vector<Complex> &vector) const;

private:
  /// A part of a raw unknown in an unknown of the matrices.
  struct Link {
    Index index;
    Complex share;
  };
  struct Item {
    Index row, column;
    Complex value;
    double envelope; ///< the sum without cancellation
  };
  /// What the weight and the neighbours make of an element.
  struct Local {
    Vector<Complex> weights; ///< at its points
    double log_weight = 0;   ///< which is left out of them
    Vector<Complex> leading; ///< the Legendre series of p, in the flux form
    Index first = 0;         ///< the raw unknown at which those of its lower edge begin
    Index first_test = 0;    ///< the same for the rows of the tau method
  };
  struct Vertex {
    double log_weight = 0, unit = infinity; ///< of length, for its derivatives
  };

  void weigh();
  void number();
  Index raw(Index end, Index u, Index derivative) const;
  /// The raw unknown of each basis function, and the factor with which it enters.
  Vector<Link> trial_links(Index n, Index u) const;
  Index test_count(Index n, Index u) const;
  Vector<Link> condition_form(const Vector<Summand> &condition, Index term) const;
  void eliminate();
  Vector<Item> integrate(Index term, bool is_gram) const;
  void add_conditions(Vector<Vector<Item>> &items);
  std::optional<Link> natural_row(const Vector<Summand> &condition) const;
  Vector<Item> merged(Vector<Item> items) const;
  bool symmetrise(Vector<Item> &items);
  Coefficient to_matrix(const Vector<Item> &items, double sign) const;

  Mesh mesh_;
  Seam seam_;
  bool is_tau_ = false, is_hermitian_ = true;
  Index order_ = 0, raw_count_ = 0, tau_rows_ = 0, spare_tests_ = 0;
  double rounding_factor_;
  Vector<Index> offsets_; ///< of each unknown within a vertex
  Vector<Local> locals_;
  Vector<Vertex> vertices_;
  Vector<Vector<Link>> links_; ///< of each raw unknown
  Vector<Coefficient> matrices_;
  Vector<Coefficient> envelopes_; ///< of the tau method
};

} // namespace meptt::spectral
