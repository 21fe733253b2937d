#include "methods/dense/curves.hpp"

#include "linearize/monomials.hpp"
#include "mep/kernel.hpp"
#include "methods/dense/dense_solver.hpp"
#include "support/order.hpp"
#include "support/random.hpp"

namespace meptt::dense {
namespace {

Equation hyperplane(Index m, Random &random) {
  Vector<Coefficient> matrices;
  for (Index l = 0; l <= m; ++l)
    matrices.push_back(
        Coefficient::from_diagonal({random.uniform(0.3, 1) * (l % 2 == 0 ? 1 : -1)}));
  return Equation(std::move(matrices));
}

/// A random multiple of the last row is added to each other one, and it goes.
Equation without_a_row(const Equation &rectangular, Random &random) {
  const Index n = rectangular.size() - 1;
  const Vector<double> shares = random.vector<double>(n);
  Vector<Coefficient> matrices;
  Vector<Term> terms;
  for (Index l = 0; l < rectangular.terms(); ++l) {
    const Matrix<Complex> whole = rectangular.matrix(l).dense<Complex>();
    Matrix<Complex> part(whole.view().block(0, 0, n, n));
    for (Index column = 0; column < n; ++column)
      for (Index row = 0; row < n; ++row)
        part(row, column) += shares[row] * whole(n, column);
    matrices.emplace_back(std::move(part));
    terms.push_back(rectangular.term(l));
  }
  return {std::move(matrices), std::move(terms), rectangular.parameters(),
          rectangular.conditions() - 2};
}

System section(const System &system, Index omitted, Random &random) {
  System rest;
  for (Index i = 0; i < length(system); ++i)
    if (i != omitted)
      rest.push_back(system[i].with(system[i].matrices()));
    else if (system[i].conditions() > 1)
      rest.push_back(without_a_row(system[i], random));
  rest.push_back(hyperplane(system[0].parameters(), random));
  return rest;
}

} // namespace

bool has_curves(const System &system, Control &control) {
  const Index m = system[0].parameters();
  const auto roots = [&](Index i) { return system[i].size() * linearize::degree(system[i]); };
  std::uint64_t stream = 0; // A section of a section needs another hyperplane.
  for (Index i = 0; i < length(system); ++i)
    stream += roots(i);
  Random random(11, stream);
  Query all;
  all.kind = Query::Kind::all;
  all.count = 0;
  all.box_reach = farthest;
  all.centre.resize(m);
  all.weights.assign(m, 1.0);
  // If the section has curves itself, another condition must give way.
  for (const Index omitted : order_by(length(system), [&](Index i) { return -roots(i); })) {
    if (roots(omitted) == 1)
      break; // It is a hyperplane already.
    const System rest = section(system, omitted, random);
    Context crossings(rest, all, control);
    const std::unique_ptr<Method> method = dense_method(crossings);
    method->find();
    for (bool goes_on = true; goes_on;) {
      const verify::Verdict verdict = method->evidence()->examine(crossings);
      method->finish(verdict);
      for (Index k = 0; k < crossings.found.size(); ++k)
        if (is_solved_near(system[omitted], crossings.found[k].value, crossings.found[k].error))
          return true;
      goes_on = !verdict.claim && method->find_rest(verdict);
    }
    if (!crossings.singular)
      return false;
  }
  return true;
}

} // namespace meptt::dense
