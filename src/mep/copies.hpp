// The copies of a multiple eigenvalue.
#pragma once

#include "mep/eigenpair.hpp"
#include "mep/equation.hpp"

namespace meptt {

/// The eigenspace of a tuple is the tensor product of the null spaces of the W_i. Returns up to
/// `limit` pairs from an orthonormal basis of it, of which the first has the right vectors of
/// `pair`, and sets their multiplicity to its dimension. Unless the pair is known to be multiple,
/// their errors grow to cover the values that they stand for. The tuple may be `offset` away from
/// the eigenvalue.
Vector<Eigenpair> all_copies(const System &system, const Eigenpair &pair, Index limit,
                             double offset = 0);

/// Whether a curve of solutions passes through a tuple that has several eigenvectors. One of them
/// may then give a regular Jacobian, and the others belong to the curve.
bool lies_on_curve(const System &system, const Eigenpair &pair);

} // namespace meptt
