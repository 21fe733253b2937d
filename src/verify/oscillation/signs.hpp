// Whether Klein's oscillation theorem applies.
//
// Let w_ij = -b_{j+1} of equation i. If det [w_ij(t_i)] keeps its sign for all t_0..t_{m-1}, the
// eigenvalues are real, and each multi-index of zeros has at most one. If the cofactors of column p
// keep theirs too, lambda_p is monotone in each index.
#pragma once

#include "linalg/matrix.hpp"
#include "verify/oscillation/normal_form.hpp"

namespace meptt::oscillation {

using Equations = Vector<const NormalForm<double> *>;

struct Signs {
  bool definite = false;
  /// 1 if lambda_p rises with every index, -1 if it falls with every one, and otherwise 0.
  int trend = 0;
  Matrix<double> typical; ///< m x m: row i is a mean of w_i, so the matrix is regular if definite
};

/// Holds on the whole of every piece, up to the errors of its fit.
Signs find_signs(const Equations &equations, Index p);

} // namespace meptt::oscillation
