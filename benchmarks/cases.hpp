// The benchmark problems, with their known eigenvalues.
#pragma once

#include "solve/solve.hpp"
#include "tests/common/oracle.hpp"

#include <functional>

namespace meptt::bench {

struct Instance {
  Problem problem;
  /// Every tuple that could be returned, from a table, the diagonals or the full Delta matrices.
  std::function<Vector<Tuple>(const Result &)> tuples;
};

struct Case {
  const char *name;
  double target;
  Index count;
  std::function<Instance(Index seed)> make;

  Options options(std::string_view method, Index seed = 0) const;
  test::Score score(const Instance &instance, const Result &result) const;
};

const Case &find_case(std::string_view name);

/// The paper's random family.
Case random_case(const char *name, Index m, Index n, double target);

Instance gaussian_instance(const Vector<Index> &sizes, Index seed);
/// Normal diagonals, between two random orthogonal matrices for each equation.
Instance hidden_indefinite_instance(const Vector<Index> &sizes, Index seed);
/// With the tuples near the question's target, from the method `index`.
Instance counted_instance(const Problem &problem, const Case &question);

} // namespace meptt::bench
