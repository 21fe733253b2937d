// Problems whose tuples have a closed form, and checks of results against them.
#pragma once

#include "linalg/matrix.hpp"
#include "tests/capi/client.hpp"

namespace meptt::client {

/// The first two are definite. A rotating problem is real with complex pairs.
enum class Kind { symmetric, hermitian, rotating, complex };

struct Model {
  Vector<Index> sizes;
  Vector<Vector<Matrix<Complex>>> matrices; ///< [i][0] is A_i, and [i][j + 1] is B_ij
  Vector<Values> tuples;                    ///< all of them, correctly rounded or nearly so
};

/// A_i is a tridiagonal Toeplitz matrix, and each B_ij a polynomial in it.
Model chain(const Vector<Index> &sizes, Kind kind = Kind::symmetric);
/// The same tuples, with the unknowns renumbered so that no band is left.
Model scrambled(Model model);
Problem to_problem(const Model &model);

/// The largest difference between two tuples.
double difference(const Values &a, const Values &b);
/// Checks that the pairs are distinct tuples of the model, with right and left vectors.
void check_valid(const Model &model, const Pairs &pairs);
/// Checks too that they are the `count` nearest, in order. A parameter of -1 is the last.
void check_nearest(const Model &model, const Pairs &pairs, Index count, Complex target = 0,
                   Index parameter = -1);

} // namespace meptt::client
