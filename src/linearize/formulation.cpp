#include "linearize/formulation.hpp"

#include "linalg/residue.hpp"
#include "linearize/compressed.hpp"
#include "linearize/linearisation.hpp"
#include "linearize/macaulay.hpp"
#include "mep/full_delta.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

namespace meptt::linearize {
namespace {

using Kind = Formulation::Kind;

/// The null space of a matrix takes at most this share of the time of its eigenvalues.
constexpr double null_space_share = 0.04;
/// For each entry of a Delta matrix, beside those matrices: the Schur form, its vectors and their
/// left factor, and the bases on both sides with their copies.
constexpr double work_bytes = 7 * sizeof(Complex);

Formulation of_linear(const System &system, double scalar) {
  Vector<Index> sizes;
  for (const Equation &equation : system)
    sizes.push_back(equation.size());
  const double order = tensor_size(system);
  return {Kind::determinants,
          {},
          order,
          static_cast<double>(system.size() + 1) * scalar * order * order +
              std::max(operator_determinant_bytes(sizes, scalar), work_bytes * order * order)};
}

} // namespace

System Formulation::linear_form(const System &system) const {
  if (!plan.forms.empty())
    return linearise(system, plan);
  System copy;
  for (const Equation &equation : system)
    copy.push_back(equation.with(equation.matrices()));
  return copy;
}

template <class T>
Deltas<T> Formulation::deltas(const System &system, const Control &control) const {
  if (kind == Kind::macaulay)
    return macaulay_deltas<T>(system, control);
  const System linear = linear_form(system);
  if (kind == Kind::compressed)
    return compressed_deltas<T>(linear);
  Deltas<T> result;
  for (Index l = 0; l <= length(linear); ++l)
    result.matrices.push_back(full_delta<T>(linear, l));
  return result;
}

std::string Formulation::description(const System &system) const {
  if (kind == Kind::macaulay)
    return "a Macaulay matrix gives the Delta matrices";
  if (kind == Kind::compressed)
    return "the Delta matrices are compressed operator determinants";
  if (is_linear(system))
    return "";
  std::string sizes;
  for (const Plan::Form &form : plan.forms)
    sizes += text(sizes.empty() ? "" : ", ", form.columns);
  for (Index k = 0; k < length(plan.ties); ++k)
    sizes += ", 2";
  return text("linearised to the sizes (", sizes, ")");
}

Vector<Formulation> formulations(const System &system, double memory_limit) {
  const double scalar = is_real(system) ? sizeof(double) : sizeof(Complex);
  if (is_linear(system))
    return {of_linear(system, scalar)};
  // A polynomial of degree d has d roots at about one distance, which a method must hold apart.
  for (Index i = 0; i < length(system); ++i)
    require_memory(work_bytes * least_columns(system[i]) * static_cast<double>(degree(system[i])),
                   memory_limit,
                   text("the linearisation of equation ", i, ", which has the degree ",
                        degree(system[i]), ","));
  const auto bytes = [&](double order, Index matrices) {
    return order * order * (work_bytes + scalar * static_cast<double>(matrices));
  };
  const Plan plan = plan_linearisation(system);
  const double linear_bytes = bytes(plan.order, length(plan.variables));
  Vector<Formulation> all;
  if (system[0].conditions() == 1)
    all.push_back({Kind::determinants, plan, plan.order, linear_bytes});
  // With many parameters and few columns, the minors on the way outnumber the final ones.
  const double minor = largest_minor(plan.forms[0].columns, system[0].conditions());
  all.push_back({Kind::compressed, plan, std::max(plan.order, std::sqrt(minor)),
                 linear_bytes + 2 * scalar * minor});
  const MacaulayShape shape(system);
  all.push_back(
      {Kind::macaulay,
       {},
       std::cbrt(std::pow(shape.nullity, 3) +
                 null_space_share * shape.rows * shape.columns * shape.columns),
       bytes(shape.nullity, system[0].parameters() + 1) + 3 * scalar * shape.rows * shape.columns});
  std::stable_sort(all.begin(), all.end(),
                   [](const Formulation &a, const Formulation &b) { return a.order < b.order; });
  return all;
}

template Deltas<double> Formulation::deltas(const System &, const Control &) const;
template Deltas<Complex> Formulation::deltas(const System &, const Control &) const;
template Deltas<Residue> Formulation::deltas(const System &, const Control &) const;

} // namespace meptt::linearize
