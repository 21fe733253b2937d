#include "mep/problem.hpp"

#include "mep/function.hpp"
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

Problem Problem::rectangular(Index m, Index columns) {
  require_parameter_count(m);
  require(columns >= 1 && columns <= max_order, "columns is ", columns, "; it must be 1 to ",
          max_order);
  Problem problem({columns});
  problem.extra_rows_ = m - 1;
  problem.matrices_.resize(m + 1);
  return problem;
}

Term Problem::term(Index l) const {
  const Index m = parameters();
  return l > m ? further_[l - m - 1] : l > 0 ? Term::linear(l - 1) : Term();
}

bool Problem::has_callers_term() const {
  return std::any_of(further_.begin(), further_.end(), [](const Term &term) {
    return term.function() && term.function()->kind() == TermFunction::Kind::callers;
  });
}

Index Problem::add_monomial(Exponents exponents) {
  for (Index j = 0; j < parameters(); ++j)
    require(exponents[j] >= 0 && exponents[j] <= max_exponent, "exponents[", j, "] is ",
            exponents[j], exponents[j] < 0 ? ", which is negative" : "",
            "; an exponent must be 0 to ", max_exponent);
  for (Index l = 0; l < terms(); ++l)
    if (term(l).is_monomial() && exponents == this->exponents(l))
      fail(Fault::argument, "these exponents are repeated: the problem has that monomial already, ",
           l == 0 ? "as the constant term A" : text("as the term j = ", l - 1));
  return add_term(Term(exponents));
}

Index Problem::add_function(TermFunction function) {
  require(function.parameter() < parameters(), "the term's parameter is ", function.parameter(),
          ", but the problem has the parameters 0 to ", parameters() - 1);
  function.set_name(length(further_), parameters());
  return add_term(Term(std::move(function)));
}

Index Problem::add_term(Term term) {
  further_.reserve(further_.size() + 1); // Nothing may fail between the two changes.
  matrices_.resize(matrices_.size() + sizes_.size());
  further_.push_back(std::move(term));
  return terms() - 1;
}

void Problem::set(Index i, Index l, Coefficient matrix) {
  matrix.for_each([&](Index row, Index column, auto value) {
    if (!is_finite(value))
      fail(Fault::argument, "matrix ", matrix_name(i, l), " has ",
           std::isnan(magnitude(value)) ? "a NaN" : "an infinity", " in row ", row, ", column ",
           column, " (counting from 0); all entries must be finite");
  });
  matrices_[l * equations() + i] = std::move(matrix);
}

const Coefficient &Problem::matrix(Index i, Index l) const {
  const std::optional<Coefficient> &slot = matrices_[l * equations() + i];
  if (!slot)
    fail(Fault::argument, "matrix ", matrix_name(i, l), " (equation ", i,
         ", counting from 0) is missing: it was never set; set it, with NULL values if it is zero");
  return *slot;
}

std::string matrix_name(Index i, Index l) {
  return l == 0 ? text("A[", i, "]") : text("B[", i, "][", l - 1, "]");
}

} // namespace meptt
