// The pairs of the matrices on one set of meshes, and what their Legendre series say of them.
#pragma once

#include "ode/spectral/galerkin.hpp"
#include "solve/options.hpp"
#include "solve/result.hpp"

namespace meptt::spectral {

/// A pair of the matrices that may be a mode.
struct Candidate {
  Eigenpair pair;
  Tuple terms;                  ///< their values
  Vector<Vector<Decay>> decays; ///< [i][element]
  double tail = 0;              ///< the worst
  /// For each equation, as Mesh::reach.
  Vector<std::array<double, 2>> reaches{};
  /// Whether it lies within the question, or so near that a finer mesh may move it there.
  bool matters = false;
};

struct Round {
  /// Solves the `question`, which is wider than the user's. `before` may be null.
  Round(const Vector<Mesh> &meshes, const Options &question, const Round *before, Control &control);

  /// Whether the matrices are Hermitian and definite, and so were counted by inertia.
  bool is_self_adjoint() const;
  /// The nearest candidate, by the largest relative difference of a parameter. Those that are
  /// `taken` are passed over.
  std::optional<Index> nearest(const Eigenpair &pair, const Vector<bool> &taken = {}) const;
  Vector<Eigenpair> pairs() const;

  Vector<Galerkin> parts;
  Result result;                ///< without its pairs
  Vector<Candidate> candidates; ///< in the order of the question
  Index found = 0;              ///< pairs of the matrices
  /// Pairs that owe their being to the cut of an infinite end, or that no mesh resolves.
  Vector<Eigenpair> spurious;
};

/// Whether two tuples agree in each parameter to this share of it, or within their errors.
bool are_near(const Eigenpair &a, const Eigenpair &b, double share);

} // namespace meptt::spectral
