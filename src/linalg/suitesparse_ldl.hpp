// SuiteSparse's LDL in the order of its AMD.
#pragma once

#include "linalg/ldl.hpp"

namespace meptt {

/// The analysis of a pattern that holds both triangles and the diagonal. Threads may use it at
/// once, and it must outlive its factorisations.
template <class T>
class LdlSolver {
public:
  virtual ~LdlSolver() = default;
  /// As SparseSolver::ldl, without pivoting.
  virtual std::unique_ptr<Ldl<T>> factor(const Vector<T> &values) const = 0;
};

template <class T>
std::unique_ptr<LdlSolver<T>> suitesparse_ldl(const Pattern &pattern);

} // namespace meptt
