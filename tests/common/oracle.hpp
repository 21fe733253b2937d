// Expected values that share no method with the solvers, and comparisons with them.
#pragma once

#include "solve/result.hpp"
#include "tests/common/families.hpp"

namespace meptt::test {

/// Delta_l as the sum over permutations: l = 0 is Delta_0, and l = j + 1 has A in column j. The
/// index of the first equation runs fastest.
Matrix<Complex> full_delta(const Matrices &matrices, Index l);

/// All finite tuples, by QZ on the full Delta matrices. The pencil must be regular.
Vector<Tuple> all_tuples(const Matrices &matrices);

/// The tuples by ascending distance of one parameter (-1: the last) from the target.
Vector<Tuple> sorted_by_distance(const Vector<Tuple> &tuples, Complex target, Index parameter = -1);

struct Score {
  Index wanted = 0; ///< pairs among the `count` nearest; of those that tie for last, any will do
  Index false_pairs = 0; ///< pairs that match no tuple, or one that another pair has taken
};
/// Matches each pair to a tuple within `tolerance`, relative to the tuple's largest entry (or 1).
Score score(const Result &result, const Vector<Tuple> &tuples, Index count, Complex target,
            Index parameter = -1, double tolerance = 1e-7);

/// The largest relative residual of the pair's right and left vectors.
double residual(const Matrices &matrices, const Eigenpair &pair);

} // namespace meptt::test
