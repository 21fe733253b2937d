#include "linearize/linearisation.hpp"

#include "linalg/products.hpp"

namespace meptt::linearize {
namespace {

/// Collects the entries of L = sum_v variable_v L_v.
class LinearEquation {
public:
  explicit LinearEquation(const Plan &plan) : entries_(plan.variables.size()) {}

  void add(Index variable, Index row, Index column, Complex value) {
    entries_[variable].push_back({row, column, variable == 0 ? value : -value});
  }

  Equation finish(Index columns, Index extra_rows) && {
    Vector<Coefficient> matrices;
    for (Vector<Entry<Complex>> &entries : entries_) {
      const Index n = columns + extra_rows;
      const bool is_full = length(entries) > n * n / 4; // Its storage then follows its values.
      Coefficient matrix(compress(n, std::move(entries)));
      matrices.push_back(is_full ? Coefficient(matrix.dense<Complex>()) : std::move(matrix));
    }
    if (extra_rows == 0)
      return Equation(std::move(matrices));
    Vector<Term> terms(1);
    while (terms.size() < matrices.size())
      terms.push_back(Term::linear(length(terms) - 1));
    return {std::move(matrices), std::move(terms), length(entries_) - 1, extra_rows};
  }

private:
  Vector<Vector<Entry<Complex>>> entries_;
};

Equation linear_form(const Equation &p, const Plan &plan, const Plan::Form &form) {
  LinearEquation result(plan);
  Vector<Index> first{0};
  for (const Plan::Node &node : form.nodes)
    first.push_back(first.back() + length(node.columns));
  const auto unknown = [&](Index node, Index column) {
    if (!form.factors.empty())
      return node;
    const Vector<Index> &columns = form.nodes[node].columns;
    return first[node] +
           (std::lower_bound(columns.begin(), columns.end(), column) - columns.begin());
  };
  for (Index l = 0; l < p.terms(); ++l)
    p.matrix(l).for_each([&](Index row, Index column, auto value) {
      const Plan::Place place = form.places[l];
      if (magnitude(value) > 0)
        result.add(place.variable, row, unknown(place.node, column), l == 0 ? value : -value);
    });
  for (Index k = 1; k < length(form.nodes); ++k)
    for (const Index column : form.nodes[k].columns) {
      const Index row = unknown(k, column) + (p.conditions() - 1);
      result.add(0, row, unknown(k, column), 1);
      result.add(form.nodes[k].variable, row, unknown(form.nodes[k].parent, column), -1);
    }
  if (!form.factors.empty()) {
    result.add(form.factors[1], 1, 0, -1);
    result.add(form.factors[0], 1, 1, 1);
  }
  return std::move(result).finish(form.columns, p.conditions() - 1);
}

/// [nu, a; b, 1]
Equation tie_equation(const Plan &plan, Index k) {
  LinearEquation result(plan);
  result.add(length(plan.variables) - length(plan.ties) + k, 0, 0, 1);
  result.add(plan.ties[k].first, 0, 1, 1);
  result.add(plan.ties[k].second, 1, 0, 1);
  result.add(0, 1, 1, 1);
  return std::move(result).finish(2, 0);
}

} // namespace

System linearise(const System &system, const Plan &plan) {
  System linear;
  for (Index i = 0; i < length(system); ++i)
    linear.push_back(linear_form(system[i], plan, plan.forms[i]));
  for (Index k = 0; k < length(plan.ties); ++k)
    linear.push_back(tie_equation(plan, k));
  return linear;
}

Tuple extended(const Plan &plan, const Tuple &value) {
  Tuple all;
  for (Index v = 1; v < length(plan.variables); ++v)
    all.push_back(Term(plan.variables[v]).value(value));
  return all;
}

void restrict_vectors(const System &system, Factors &vectors) {
  vectors.resize(std::min(vectors.size(), system.size()));
  for (Index i = 0; i < length(vectors); ++i) {
    Vector<Complex> &x = vectors[i];
    x.resize(system[i].size());
    if (x.size() == 1 || !(normalize<Complex>(x) > 0))
      x[0] = 1;
  }
}

} // namespace meptt::linearize
