#include "mep/problem.hpp"

#include "support/error.hpp"

namespace meptt {

void require_parameter_count(Index m) {
  require(m >= 1 && m <= max_parameters, "m is ", m, "; the number of parameters must be 1 to ",
          max_parameters);
}

Problem::Problem(Vector<Index> sizes) : sizes_(std::move(sizes)) {
  const Index m = parameters();
  require_parameter_count(m);
  for (Index i = 0; i < m; ++i)
    require(sizes_[i] >= 1 && sizes_[i] <= max_order, "sizes[", i, "] is ", sizes_[i],
            "; the order of an equation must be 1 to ", max_order);
  matrices_.resize(m * (m + 1));
}

void Problem::set(Index i, Index l, Coefficient matrix) {
  matrix.for_each([&](Index row, Index column, auto value) {
    if (!is_finite(value))
      fail(Fault::argument, "matrix ", matrix_name(i, l), " has ",
           std::isnan(magnitude(value)) ? "a NaN" : "an infinity", " in row ", row, ", column ",
           column, " (counting from 0); all entries must be finite");
  });
  matrices_[i * (parameters() + 1) + l] = std::move(matrix);
}

const Coefficient &Problem::matrix(Index i, Index l) const {
  const std::optional<Coefficient> &slot = matrices_[i * (parameters() + 1) + l];
  if (!slot)
    fail(Fault::argument, "matrix ", matrix_name(i, l), " (equation ", i,
         ", counting from 0) is missing: it was never set; set it, with NULL values if it is zero");
  return *slot;
}

std::string matrix_name(Index i, Index l) {
  return l == 0 ? text("A[", i, "]") : text("B[", i, "][", l - 1, "]");
}

} // namespace meptt
