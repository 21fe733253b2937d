// Making the eigenfunctions of close eigenvalues orthogonal. Each is shot on its own, and so holds
// as much of the other as its error is of their gap.
#pragma once

#include "ode/eigenfunction.hpp"

namespace meptt::oscillation {

/// The weight of the inner product at these ascending points, times their `widths`.
using Weights =
    std::function<Vector<double>(const Vector<double> &t, const Vector<double> &widths)>;

/// Removes from a real function its parts along the `others`, which are orthogonal.
std::shared_ptr<const Eigenfunction>
orthogonalised(std::shared_ptr<const Eigenfunction> function,
               const Vector<std::shared_ptr<const Eigenfunction>> &others, const Weights &weights);

} // namespace meptt::oscillation
