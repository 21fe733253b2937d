// From the end of a path to an eigenvalue, whose error and multiplicity come from the matrices.
#pragma once

#include "mep/paths/endgame.hpp"
#include "verify/paths/bezout.hpp"

#include <variant>

namespace meptt::paths {

/// Nothing, if the end is not explained.
using End = std::variant<std::monostate, Eigenvalue, verify::InfiniteValue>;

/// The simple, well-conditioned pair that the corrector reaches from a guess, if it does.
std::optional<Eigenpair> regular_pair(const System &system, const Guess &guess, double tolerance);

/// Gives a simple eigenvalue that has only its tuple its vectors again.
void restore_vectors(const System &system, Eigenvalue &value);

/// Threads may call its members at once.
class Ends {
public:
  explicit Ends(const System &system);

  /// The simple eigenvalue that doubled precision finds near z, however huge or ill-conditioned.
  End simple(const Point &z) const;
  /// A finite eigenvalue near z, simple or not, but none of the `known` ones.
  End another(const Point &z, const Vector<Tuple> &known, Index most_vectors) const;
  /// The eigenvalue at the mean of these paths, if the determinants vanish there to their number.
  End multiple(const Bundle &bundle, Index most_vectors) const;
  /// Sheets that touch have more eigenvalues in common than those orders show. This takes the
  /// paths' word for it, if their mean solves the equations, and so is not marked as isolated.
  End touching(const Bundle &bundle, Index most_vectors) const;
  /// Whether the finite point z lies on a curve of solutions.
  bool is_on_curve(const Point &z) const;

private:
  /// The problem in the parameters z_k / z_j, with z_0 / z_j in the place of lambda_j.
  System chart(Index j) const;
  /// The j of the largest z_j, and z in that chart; or nothing if z is far from infinity.
  std::optional<std::pair<Index, Tuple>> far_chart(const Point &z) const;
  End finite_simple(const Tuple &start) const;
  End finite_multiple(Ball centre, Index least, Index most_vectors) const;
  End far_end(Index j, const Eigenvalue &value, const Vector<double> &accuracy) const;

  const System &system_;
  Index m_;
};

} // namespace meptt::paths
