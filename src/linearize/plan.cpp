#include "linearize/plan.hpp"

#include "mep/problem.hpp"

#include <map>
#include <numeric>
#include <optional>
#include <set>

namespace meptt::linearize {
namespace {

using Form = Plan::Form;

/// Each trial of a tie builds all forms anew. This many visits of a term take about 0.1 s.
constexpr double most_visits = 3e6;

/// The columns in which each matrix has entries.
Vector<Vector<Index>> used_columns(const Equation &p) {
  Vector<Vector<Index>> used(p.terms());
  for (Index l = 0; l < p.terms(); ++l)
    p.matrix(l).for_each([&](Index, Index column, auto value) {
      if (magnitude(value) > 0 && (used[l].empty() || used[l].back() != column))
        used[l].push_back(column);
    });
  return used;
}

class Planner {
public:
  explicit Planner(const System &system) : system_(system) {
    for (const Equation &p : system) {
      used_.push_back(used_columns(p));
      for (Index l = 0; l < p.terms(); ++l)
        monomials_.insert(monomial_of(p, l));
    }
  }

  Plan run() {
    Plan best;
    best.variables = linear_monomials(system_[0].parameters());
    complete(best);
    // With one parameter, no linear problem is smaller than the companion form.
    for (bool gains = system_[0].parameters() > 1; gains;) {
      Plan next = with_best_tie(best);
      gains = next.order < best.order && length(next.variables) <= max_parameters + 1;
      if (gains)
        best = std::move(next);
    }
    return best;
  }

private:
  Plan with_best_tie(const Plan &base) {
    Plan best = base;
    std::set<Exponents> tried(base.variables.begin(), base.variables.end());
    for (Index a = 1; a < length(base.variables); ++a)
      for (Index b = 1; b <= a && visits_ < most_visits; ++b) {
        const Exponents monomial = product(base.variables[a], base.variables[b]);
        if (!occurs(monomial) || !tried.insert(monomial).second)
          continue;
        Plan trial{base.variables, base.ties, {}};
        trial.variables.push_back(monomial);
        trial.ties.push_back({a, b});
        complete(trial);
        if (trial.order < best.order)
          best = std::move(trial);
      }
    return best;
  }

  bool occurs(const Exponents &factor) const {
    return std::any_of(monomials_.begin(), monomials_.end(),
                       [&](const Exponents &term) { return divides(factor, term); });
  }

  void complete(Plan &plan) {
    plan.order = std::exp2(static_cast<double>(plan.ties.size()));
    for (Index i = 0; i < length(system_); ++i) {
      Form form = tree_form(i, plan.variables);
      if (system_[i].size() == 1 && form.columns > 2)
        form = factored_form(system_[i], plan.variables).value_or(form);
      plan.order *= monomial_count(form.columns, system_[i].conditions());
      plan.forms.push_back(std::move(form));
    }
  }

  /// Grows the tree greedily: by the node that places most terms, and else by the highest.
  Form tree_form(Index i, const Vector<Exponents> &variables) {
    const Equation &p = system_[i];
    Form form;
    form.places.resize(p.terms());
    std::map<Exponents, Index> open;
    for (Index l = 0; l < p.terms(); ++l)
      open[monomial_of(p, l)] = l;
    std::set<Exponents> seen{variables[0]};
    std::map<Exponents, Plan::Node> frontier{{variables[0], {}}};
    const auto merit = [&](const Exponents &monomial) {
      visits_ += static_cast<double>(variables.size() + open.size());
      const auto placed = std::count_if(variables.begin(), variables.end(), [&](auto &variable) {
        return open.contains(product(monomial, variable));
      });
      return std::pair(placed, degree(monomial));
    };
    while (!open.empty()) {
      const auto chosen = std::max_element(frontier.begin(), frontier.end(), [&](auto &a, auto &b) {
        return merit(a.first) < merit(b.first);
      });
      const Exponents monomial = chosen->first;
      const Index node = length(form.nodes);
      form.nodes.push_back(chosen->second);
      frontier.erase(chosen);
      for (Index v = 0; v < length(variables); ++v) {
        Exponents child = product(monomial, variables[v]);
        if (const auto term = open.extract(child))
          form.places[term.mapped()] = {node, v};
        if (seen.insert(child).second)
          frontier[std::move(child)] = {node, v};
      }
      std::erase_if(frontier, [&](const auto &entry) {
        return std::none_of(open.begin(), open.end(),
                            [&](const auto &term) { return divides(entry.first, term.first); });
      });
    }
    choose_columns(form, i);
    return form;
  }

  /// A node holds only the entries that its terms and its children need.
  void choose_columns(Form &form, Index i) const {
    const auto add = [](Vector<Index> &columns, const Vector<Index> &more) {
      Vector<Index> both;
      std::set_union(columns.begin(), columns.end(), more.begin(), more.end(),
                     std::back_inserter(both));
      columns = std::move(both);
    };
    form.nodes[0].columns.resize(system_[i].columns());
    std::iota(form.nodes[0].columns.begin(), form.nodes[0].columns.end(), 0);
    for (Index l = 0; l < length(form.places); ++l)
      add(form.nodes[form.places[l].node].columns, used_[i][l]);
    for (Index k = length(form.nodes) - 1; k >= 0; --k) {
      form.columns += length(form.nodes[k].columns);
      add(form.nodes[form.nodes[k].parent].columns, form.nodes[k].columns);
    }
  }

  static std::optional<Form> factored_form(const Equation &p, const Vector<Exponents> &variables) {
    for (Index u = 1; u < length(variables) && p.norm(0) == 0; ++u)
      for (Index v = 1; v < u; ++v)
        if (std::optional<Form> form = factored_form(p, variables, {u, v}))
          return form;
    return std::nullopt;
  }

  /// One of f and g must be a nonzero constant where u = v = 0. The matrix is then nowhere zero,
  /// and so has no second null vector.
  static std::optional<Form> factored_form(const Equation &p, const Vector<Exponents> &variables,
                                           const Vector<Index> &factors) {
    Form form{{}, factors, {{0, 0}}, 2};
    Vector<Index> constants(2);
    Vector<Index> others(2);
    for (Index l = 1; l < p.terms(); ++l) {
      for (Index side = 0; side < 2; ++side)
        for (Index w = 0; w < length(variables) && length(form.places) == l; ++w)
          if (product(variables[factors[side]], variables[w]) == monomial_of(p, l)) {
            form.places.push_back({side, w});
            constants[side] += w == 0 ? 1 : 0;
            others[side] += w == 0 || w == factors[0] || w == factors[1] ? 0 : 1;
          }
      if (length(form.places) == l)
        return std::nullopt;
    }
    const bool is_nowhere_zero =
        (constants[0] > 0 && others[0] == 0) || (constants[1] > 0 && others[1] == 0);
    return is_nowhere_zero ? std::optional(form) : std::nullopt;
  }

  const System &system_;
  Vector<Vector<Vector<Index>>> used_;
  std::set<Exponents> monomials_; ///< of all equations
  double visits_ = 0;
};

} // namespace

Plan plan_linearisation(const System &system) { return Planner(system).run(); }

} // namespace meptt::linearize
