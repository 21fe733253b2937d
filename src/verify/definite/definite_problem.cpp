#include "verify/definite/definite_problem.hpp"

#include "linalg/dense_lu.hpp"
#include "mep/rounding.hpp"
#include "support/order.hpp"
#include "verify/definite/refusal.hpp"

namespace meptt::definite {
namespace {

using Kind = Query::Kind;

/// The relative error of a tuple from a reduced basis, whose vectors are accurate to 1e-5.
constexpr double model_error = 2e-10;

Query real_query(Query query) {
  query.target.imag(0);
  for (Complex &entry : query.centre)
    entry.imag(0);
  if (query.kind == Kind::tuple && query.centre.size() == 1) {
    query.kind = Kind::nearest;
    query.target = query.centre[0];
  }
  if (query.kind == Kind::region || query.kind == Kind::interval) {
    const Box &box = query.box;
    query.kind = Kind::interval;
    query.target = (box.re_min + box.re_max) / 2;
    query.box_reach = query.target.real() < 0 ? box.re_max : -box.re_min;
  }
  return query;
}

bool has_complex_target(const Query &query) {
  return query.count > 0 && (query.target.imag() != 0 || !is_real(query.centre));
}

/// The nearest pairs, as many as are wanted.
Vector<Index> nearest_pairs(const Query &query, const FoundSet &found) {
  Vector<Index> order =
      order_by(found.size(), [&](Index k) { return query.distance(found[k].value); });
  order.resize(std::min(query.count, found.size()));
  return order;
}

Vector<double> worst_errors(const StandardForms &equations) {
  const Index m = length(equations);
  Vector<double> errors(m);
  for (Index i = 0; i < m; ++i)
    if (equations[i]->structure != Structure::collocated)
      errors[i] = equations[i]->largest_error();
  return propagated(balanced_inverse(Matrix<double>(central_rows(equations).columns(1, m))),
                    errors);
}

double as_end(double value) { return std::abs(value) < farthest ? value : value * infinity; }

} // namespace

DefiniteProblem::DefiniteProblem(Context &context)
    : query(real_query(context.query)),
      wants_nothing(context.query.kind == Kind::region &&
                    (context.query.box.im_min > 0 || context.query.box.im_max < 0)),
      equations(standard_forms(context.system, context.control.pool)),
      largest_errors(worst_errors(equations)) {
  if (is_collocated() && (wants_nothing || has_complex_target(context.query)))
    refuse("it is not symmetric, and the question is about complex values");
  const Definiteness definiteness(equations, context.control);
  if (!wants_nothing && (query.kind == Kind::nearest || query.kind == Kind::interval))
    trends = definiteness.trends(query.parameter);
  else
    definiteness.require_definite();
  if (query.kind == Kind::tuple)
    largest_forms_ = definiteness.largest_forms();
  for (Index i = 0; i < length(equations) && query.kind == Kind::multi_index; ++i)
    if (query.multi_index[i] >= equations[i]->size())
      refuse("equation ", i, " has only ", equations[i]->size(), " finite modes");
}

bool DefiniteProblem::is_collocated() const {
  return std::any_of(equations.begin(), equations.end(),
                     [](const auto &form) { return form->structure == Structure::collocated; });
}

Vector<Index> DefiniteProblem::sizes() const {
  Vector<Index> result;
  result.reserve(equations.size());
  for (const auto &form : equations)
    result.push_back(form->size());
  return result;
}

double DefiniteProblem::slope(Index i) const {
  constexpr double margin = 1.01; // for the shrinkage of the forms, and for two-sided ones
  double sum = 0;
  for (Index j = 0; j < length(equations); ++j)
    sum = std::hypot(sum, margin * largest_forms_(i, j) / query.weights[j]);
  return sum;
}

Interval wanted_interval(const Query &query, const FoundSet &found) {
  if (query.kind == Kind::interval)
    return {as_end(query.box.re_min), as_end(query.box.re_max)};
  if (query.kind == Kind::all || found.size() < query.count)
    return {};
  const double last = found[nearest_pairs(query, found).back()].value[query.parameter].real();
  const double mirrored = as_end(2 * query.target.real() - last);
  return {std::min(last, mirrored), std::max(last, mirrored)};
}

double tie_width(const Query &query, const FoundSet &found) {
  if (query.count == 0 || found.size() == 0)
    return 0;
  const Eigenpair &last = found[nearest_pairs(query, found).back()];
  if (query.kind == Kind::tuple)
    return model_error * query.sensitivity(last.value) +
           clear_margin * query.sensitivity(vector_cast<Complex>(last.error));
  return model_error * extent(last.value) + clear_margin * last.error[query.parameter];
}

} // namespace meptt::definite
