// The operator determinants as tensor trains. Delta_0 is the determinant of the B_ij, with
// Kronecker products for products. Delta_{j+1} has the A_i in column j, so an eigenvector has
// Delta_{j+1} x = lambda_j Delta_0 x.
#pragma once

#include "tt/operator.hpp"

#include <functional>

namespace meptt {

/// matrix(i, l) is A_i for l = 0, and B_ij for l = j + 1.
template <class T>
using MatrixSource = std::function<Matrix<T>(Index, Index)>;

/// Delta_l, for l = 0..m. Bond k has one index for each set of k columns, so the ranks are a row of
/// Pascal's triangle. Check delta_bytes first: there are 2^m sets.
template <class T>
TtOperator<T> delta_operator(Index m, Index l, const MatrixSource<T> &matrix);

/// The memory of one operator, and of its environments in a frame of the given rank.
double delta_bytes(const Vector<Index> &sizes, bool complex, Index frame_rank = 0);

/// Rounds `delta` if that makes sweeps in a frame of this rank cheaper, and says whether it did.
/// Rounding shrinks the ranks but fills the sparse coefficients, and has a cost of its own, which
/// must pay off within so many `passes` over the cores.
template <class T>
bool round_if_cheaper(TtOperator<T> &delta, double tolerance, Index frame_rank, double passes,
                      double memory_limit);

} // namespace meptt
