// A problem that is proved definite.
#pragma once

#include "mep/context.hpp"
#include "verify/definite/definiteness.hpp"

namespace meptt::definite {

/// A closed range of the selected parameter. An end may be infinite.
struct Interval {
  double lower = -infinity, upper = infinity;
};

/// The standard forms of a context's equations, with the proofs that its question needs. The tuples
/// are then real, and each multi-index has one.
class DefiniteProblem {
public:
  /// Refuses a problem for which a proof fails.
  explicit DefiniteProblem(Context &context);

  bool is_collocated() const;
  /// For each equation, the number of its indices.
  Vector<Index> sizes() const;
  /// For a target tuple: no eigenvalue of W_i changes by more than this per unit of distance.
  double slope(Index i) const;

  /// The question as it reads for real tuples: a region is an interval, a target is real, and for
  /// m = 1 a target tuple is a target.
  const Query query;
  /// Whether the question is for a region that holds no real number.
  const bool wants_nothing;
  const StandardForms equations;
  /// For each parameter, about the most that rounding does to any tuple of ordinary size. An
  /// eigenvalue that was not found may be this ill-conditioned. Collocated equations add nothing:
  /// their large rows lie at the ends, where the wanted modes do not feel them.
  const Vector<double> largest_errors;
  Trends trends; ///< of the selected parameter, for a target or an interval

private:
  Matrix<double> largest_forms_;
};

/// A key for sorting tuples, in which those that share a parameter differ. Its weights are
/// positive.
template <class T>
double mixture(const Vector<T> &tuple) {
  double sum = 0;
  for (Index j = 0; j < length(tuple); ++j)
    sum += std::real(tuple[j]) / std::sqrt(static_cast<double>(j + 2));
  return sum;
}

/// For a real target or an interval: the range in which no value may be missing, given the pairs.
Interval wanted_interval(const Query &query, const FoundSet &found);

/// Values that differ from the last wanted one by less than this tie with it, and need not all be
/// found.
double tie_width(const Query &query, const FoundSet &found);

} // namespace meptt::definite
