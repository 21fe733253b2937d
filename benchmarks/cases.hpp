// The benchmark problems, with their known eigenvalues.
#pragma once

#include "solve/solve.hpp"
#include "tests/support/oracle.hpp"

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

Instance gaussian_instance(const Vector<Index> &sizes, Index seed);

} // namespace meptt::bench
