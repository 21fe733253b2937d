// The part of the plane of the selected parameter that a question covers.
#pragma once

#include "ode/spectral/round.hpp"

namespace meptt::spectral {

class Scope {
public:
  /// Both outlive it.
  Scope(const Ode &ode, const Options &options);

  /// Whether it ends in every direction.
  bool is_bounded() const;
  /// For the matrices, whose values are not yet exact: a slightly wider range, or `count` pairs.
  Options widened(Index count, bool is_hermitian) const;
  /// Sets Candidate::matters, and says how many of them the question lacks.
  Index select(Round &round) const;
  /// Whether a pair lies no further out than the selected candidates.
  bool covers(const Round &round, const Eigenpair &pair) const;

  /// The values of the terms at the target, or on the border of the range.
  Vector<Tuple> first_points() const;
  /// The same at about `count` points round the selected candidates. Other parameters are taken
  /// from these. Only real points count for a self-adjoint problem.
  Vector<Tuple> border(const Round &round, Index count) const;
  /// The same far toward each end that the question lacks.
  Vector<Tuple> open_ends() const;

private:
  /// The distance from the target of the last wanted candidate.
  std::optional<double> last_distance(const Round &round) const;
  Vector<Complex> range_border(Index count) const;
  void add_point(Tuple lambda, Complex selected, Vector<Tuple> &points) const;

  const Ode &ode_;
  const Options &options_;
  Query query_;
  Index p_;
};

} // namespace meptt::spectral
