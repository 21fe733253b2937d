#include "solve/derivative.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/host_state.hpp"
#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "solve/solve.hpp"
#include "support/error.hpp"

namespace meptt {
namespace {

/// Y_i^H (dW_i / dt) X_i
Matrix<Complex> projected_rate(const Sensitivities::Eigenspace &space, Index i,
                               const Vector<Motion> &motions) {
  const Matrix<Complex> &right = space.right[i];
  Matrix<Complex> sum(space.left[i].cols(), right.cols());
  Matrix<Complex> image(right.rows(), right.cols());
  for (const Motion &motion : motions)
    if (motion.equation == i) {
      motion.matrix->apply<Complex>(Op::none, right, image);
      gemm<Complex>(motion.weights[space.pairs[0]], space.left[i], Op::adjoint, image, Op::none, 1,
                    sum);
    }
  return sum;
}

Tuple solved_slopes(const Matrix<Complex> &jacobian, Tuple rates) {
  scale<Complex>(-1, rates);
  if (length(rates) == 1)
    return {rates[0] / jacobian(0, 0)};
  return multiply_vector<Complex>(balanced_inverse(jacobian), rates);
}

Tuple rectangular_slopes(const Sensitivities::Eigenspace &space, const Vector<Motion> &motions) {
  Matrix<Complex> jacobian(space.left[0].cols(), 0);
  for (const Matrix<Complex> &column : space.slopes[0])
    jacobian.append(column);
  return solved_slopes(jacobian, projected_rate(space, 0, motions).entries());
}

/// The branches by ascending real part of their last slope, each as often as its multiplicity.
/// Empty if they cannot all be found.
Vector<Eigenpair> branches_of(const Sensitivities::Eigenspace &space,
                              const Vector<Motion> &motions) {
  const Index m = length(space.right);
  Vector<Index> sizes;
  Index order = 1;
  for (const Matrix<Complex> &basis : space.right)
    order *= sizes.emplace_back(basis.cols());
  Options options;
  options.question = Query::Kind::all;
  options.settings.threads = 1;
  Vector<Eigenpair> found;
  try {
    Problem small(sizes);
    for (Index i = 0; i < m; ++i) {
      Matrix<Complex> rate = projected_rate(space, i, motions);
      scale<Complex>(-1, rate);
      small.set(i, 0, Coefficient(std::move(rate)));
      for (Index j = 0; j < m; ++j)
        small.set(i, j + 1, Coefficient(space.slopes[i][j]));
    }
    found = solve(small, options).pairs;
  } catch (const Error &error) { // It is singular if the tuple is defective after all.
    if (error.fault() == Fault::memory)
      throw;
  }
  Vector<Eigenpair> branches;
  Index copies = 0;
  for (Index k = 0; k < length(found); ++k) {
    branches.push_back(found[k]);
    ++copies;
    if (k + 1 < length(found) && copies < found[k].multiplicity &&
        !are_distinct(found[k], found[k + 1]))
      continue;
    for (; copies < found[k].multiplicity; ++copies)
      branches.push_back(found[k]);
    copies = 0;
  }
  std::stable_sort(branches.begin(), branches.end(),
                   [](auto &a, auto &b) { return a.value.back().real() < b.value.back().real(); });
  return length(branches) == order ? branches : Vector<Eigenpair>{};
}

} // namespace

Tuple weights_at(const Term &term, Index l, const Vector<Eigenpair> &pairs) {
  Tuple weights(pairs.size(), 1.0);
  for (Index k = 0; k < length(pairs) && l > 0; ++k)
    weights[k] = -term.value(pairs[k].value);
  return weights;
}

Derivative derivative(const Result &result, const Vector<Motion> &motions) {
  constexpr double undefined = std::numeric_limits<double>::quiet_NaN();
  const Vector<Eigenpair> &pairs = result.pairs;
  const Sensitivities &known = result.sensitivities.value();
  const Index m = length(result.sizes) + result.extra_rows;
  Derivative found{Vector<Tuple>(pairs.size(), Tuple(m, {undefined, undefined})),
                   Vector<Factors>(pairs.size())};

  Vector<Index> simple;
  for (Index k = 0; k < length(pairs); ++k)
    if (known.jacobians[k].rows() > 0)
      simple.push_back(k);
  Matrix<Complex> rates(m, length(pairs));
  for (Index i = 0; i < length(result.sizes); ++i)
    in_blocks(pairs, simple, i, [&](auto &positions, auto &left, auto &right) {
      for (const Motion &motion : motions) {
        const Tuple forms =
            motion.equation == i ? column_forms(*motion.matrix, left, right) : Tuple{};
        for (Index k = 0; k < length(forms); ++k)
          rates(i, positions[k]) += motion.weights[positions[k]] * forms[k];
      }
    });
  for (const Index k : simple)
    found.slopes[k] = solved_slopes(known.jacobians[k], rates.column_vector(k));

  for (const Sensitivities::Eigenspace &space : known.eigenspaces) {
    if (result.extra_rows > 0) {
      found.slopes[space.pairs[0]] = rectangular_slopes(space, motions);
      continue;
    }
    const Vector<Eigenpair> branches = branches_of(space, motions);
    for (Index k = 0; k < std::min(length(branches), length(space.pairs)); ++k) {
      found.slopes[space.pairs[k]] = branches[k].value;
      for (Index i = 0; i < m; ++i)
        found.directions[space.pairs[k]].push_back(
            multiply_vector<Complex>(space.right[i], branches[k].right[i]));
    }
  }
  for (Tuple &slope : found.slopes)
    if (!all_finite<Complex>(slope))
      slope.assign(m, {undefined, undefined});
  return found;
}

Derivative derivative(const Result &result, const Problem &rates) {
  const NumericalScope scope;
  if (result.pairs.empty())
    return {};
  if (!result.sensitivities)
    fail(Fault::unsuitable, "only the result of a matrix problem can be differentiated; for "
                            "differential equations, scan with the option 'slopes'");
  const Index m = length(result.sizes) + result.extra_rows;
  require(rates.parameters() == m && rates.equations() == length(result.sizes), "the rates have ",
          rates.parameters(), " parameters in ", rates.equations(),
          " equations, but the result has ", m, " in ", length(result.sizes));
  for (Index i = 0; i < rates.equations(); ++i)
    require(rates.sizes()[i] == result.sizes[i], "the rates of equation ", i, " have ",
            rates.sizes()[i], " columns, but the result's vectors have ", result.sizes[i]);
  Vector<Motion> motions;
  for (Index l = 0; l < rates.terms(); ++l)
    for (Index i = 0; i < rates.equations(); ++i)
      if (rates.has(i, l) && !rates.matrix(i, l).is_zero())
        motions.push_back({i, &rates.matrix(i, l), weights_at(rates.term(l), l, result.pairs)});
  return derivative(result, motions);
}

} // namespace meptt
