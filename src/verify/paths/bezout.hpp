// Counting by Bezout's theorem: a problem has no more isolated eigenvalues than the product of its
// degrees. So the count needs only a list of distinct ones, and not how they were found.
#pragma once

#include "mep/eigenvalue.hpp"
#include "verify/census/exact_count.hpp"
#include "verify/verdict.hpp"

namespace meptt::verify {

/// The degree of det W in exact arithmetic, which is below path_count() if the leading terms are
/// singular. Only that bound for a rectangular equation, and 0 if det W vanishes everywhere.
double exact_degree(const Equation &equation, const Control &control);

/// An eigenvalue at infinity, as z on the patch.
struct InfiniteValue {
  Tuple value;
  Vector<double> error;
  Index multiplicity = 1;
  bool is_exact = false; ///< z_0 vanishes in doubled precision, and not just up to rounding
};

class BezoutCount {
public:
  BezoutCount(const System &system, const Control &control) : system_(system), control_(control) {}

  /// Whether these are all the eigenvalues. May throw Stop.
  Verdict examine(const Vector<Eigenvalue> &finite, const Vector<InfiniteValue> &infinite);
  /// Whether an exact count was made, and leaves room for curves of solutions.
  bool may_have_curves() { return exact_ && exact_->corank() > 0; }

private:
  double degree_bound();
  /// The finite eigenvalues in exact arithmetic, unless that takes far longer than the paths.
  std::optional<Index> exact_finite();

  const System &system_;
  const Control &control_;
  std::optional<double> degree_bound_;
  bool has_tried_exact_ = false;
  std::optional<Index> exact_finite_;
  std::optional<linearize::Formulation> formulation_;
  std::optional<ExactCount> exact_;
};

} // namespace meptt::verify
