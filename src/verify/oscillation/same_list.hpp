// Whether a list from a discretisation is the one that was counted.
#pragma once

#include "verify/verdict.hpp"

namespace meptt::oscillation {

/// Whether two lists are the same up to ties, within a relative tolerance and their errors.
bool same_answer(const Query &query, const Vector<Eigenpair> &a, const Vector<Eigenpair> &b,
                 double tolerance);

/// Two methods agree on a value within this: ten times the default tolerance.
inline constexpr double agreement = 1e-9;

/// For the `listed` pairs, given the oscillation count of the `shot` ones for the same equations
/// and question. Counted if that is, and the lists agree.
Claim claim_for(const Vector<Eigenpair> &listed, const Query &query, const Vector<Eigenpair> &shot,
                const verify::Verdict &count);

/// The wanted pairs of the matrices of one discretisation, with the claim of those matrices.
struct CountedList {
  Vector<Eigenpair> pairs;
  Claim claim;
};

/// For two discretisations that both resolve every solution within the question. Counted if both
/// lists are, and they agree to the tolerance.
verify::Verdict count_on_two_grids(const Query &query, const CountedList &coarse,
                                   const CountedList &fine, double tolerance, bool by_inertia);

} // namespace meptt::oscillation
