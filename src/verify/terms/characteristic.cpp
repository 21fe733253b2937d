#include "verify/terms/characteristic.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/eigen.hpp"
#include "linalg/products.hpp"
#include "mep/function.hpp"
#include "mep/kernel.hpp"
#include "mep/rounding.hpp"
#include "support/error.hpp"
#include "support/order.hpp"
#include "support/random.hpp"

#include <numbers>
#include <numeric>

namespace meptt::verify {
namespace {

/// Each value of f solves a dense eigenvalue problem of this order, in about a second.
constexpr double largest_slice = 600;
/// Beyond this condition of Delta_0, the points of a slice have lost most of their digits.
constexpr double worst_leading_condition = 1e10;

/// Beyond this exponent, a term's entries are scaled before they are summed.
constexpr double largest_plain_exponent = 200;

/// The logarithm of the part of each weight that is kept apart: that of a huge exponential.
Vector<double> split_exponents(const Equation &equation, const Tuple &value, Tuple &weights) {
  Vector<double> exponents(weights.size());
  for (Index l = 1; l < equation.terms(); ++l)
    if (const TermFunction *f = equation.term(l).function(); f && f->rate() != 0.0)
      if (const Complex exponent = f->rate() * value[f->parameter()];
          exponent.real() > largest_plain_exponent) {
        exponents[l] = exponent.real();
        weights[l] = -std::polar(1.0, exponent.imag());
      }
  return exponents;
}

/// W, with each row divided by the largest of those parts that it has. Adds their logarithms.
Matrix<Complex> divided_rows(const Equation &equation, const Tuple &weights,
                             const Vector<double> &exponents, double &log) {
  Vector<double> rows(equation.size());
  for (Index l = 1; l < equation.terms(); ++l)
    equation.matrix(l).for_each([&](Index i, Index, auto x) {
      rows[i] = std::max(rows[i], magnitude(x) > 0 ? exponents[l] : 0);
    });
  Matrix<Complex> w(equation.size(), equation.size());
  for (Index l = 0; l < equation.terms(); ++l)
    equation.matrix(l).for_each([&](Index i, Index j, auto x) {
      w(i, j) += weights[l] * std::exp(std::min(exponents[l] - rows[i], 0.0)) * x;
    });
  log = std::accumulate(rows.begin(), rows.end(), log);
  return w;
}

/// Terms such as exp(-z) make rows and columns differ widely, and differently at each point.
Complex balanced_log_determinant(const Equation &equation, const Tuple &value) {
  const Index n = equation.size();
  Tuple weights = equation.weights(value);
  const Vector<double> exponents = split_exponents(equation, value, weights);
  const double largest_exponent = extent(exponents);
  if (!all_finite<Complex>(weights))
    return infinity;
  if (equation.is_sparse()) {
    Tuple divided = weights;
    for (Index l = 0; l < equation.terms(); ++l)
      divided[l] *= std::exp(exponents[l] - largest_exponent);
    if (const Complex log = equation.factor(divided)->log_determinant();
        is_finite(log) || !is_rescaled_locally(equation))
      return log + static_cast<double>(n) * largest_exponent;
  }
  double log = 0;
  Matrix<Complex> w = largest_exponent > 0 ? divided_rows(equation, weights, exponents, log)
                                           : equation.dense(weights);
  if (!all_finite<Complex>(w))
    return infinity;
  double bits = 0;
  const auto inverse_scale = [&](double largest) {
    const int exponent = largest > least_normal ? std::ilogb(largest) : 0;
    bits += exponent;
    return std::ldexp(1.0, -exponent);
  };
  Vector<double> rows(n);
  for (Index j = 0; j < n; ++j)
    for (Index i = 0; i < n; ++i)
      rows[i] = std::max(rows[i], magnitude(w(i, j)));
  std::transform(rows.begin(), rows.end(), rows.begin(), inverse_scale);
  for (Index j = 0; j < n; ++j) {
    double largest = 0;
    for (Index i = 0; i < n; ++i)
      largest = std::max(largest, magnitude(w(i, j) *= rows[i]));
    const double factor = inverse_scale(largest);
    for (Index i = 0; i < n; ++i)
      w(i, j) *= factor;
  }
  return DenseLu<Complex>(std::move(w)).log_determinant() + log + bits * std::numbers::ln2;
}

} // namespace

Characteristic::Characteristic(const System &system, Index parameter, Complex sample,
                               const Control &control)
    : system_(system), parameter_(parameter), m_(system[0].parameters()), control_(control) {
  if (system[0].conditions() > 1)
    fail(Fault::unsuitable, "a rectangular problem has no determinant, so a search needs all its "
                            "terms to be monomials or quotients; refine takes any");
  if (m_ == 1)
    return;
  std::string obstacle;
  for (const Index i : order_by(m_, [&](Index k) { return -system[k].size(); })) {
    const std::string own = drop(i, sample);
    if (own.empty())
      return;
    obstacle = obstacle.empty() ? own : obstacle;
  }
  fail(Fault::unsuitable, "with parameter ", parameter, " selected, ", obstacle,
       ". Select the parameter that the terms depend on, or give refine a guess");
}

/// The caller's function is tried at a few points.
bool Characteristic::involves_others(const Term &term, Complex sample) const {
  constexpr int trials = 3;
  if (term.is_monomial()) {
    const Exponents exponents = term.exponents(m_);
    return std::accumulate(exponents.begin(), exponents.end(), Index{0}) > exponents[parameter_];
  }
  if (term.function()->parameter() >= 0)
    return term.function()->parameter() != parameter_;
  Random random(31);
  try {
    const Complex first = term.value(tuple_of(random.vector<Complex>(m_ - 1), sample));
    for (int trial = 0; trial < trials; ++trial)
      if (term.value(tuple_of(random.vector<Complex>(m_ - 1), sample)) != first)
        return true;
  } catch (const Error &) {
    return true;
  }
  return false;
}

std::string Characteristic::drop(Index i, Complex sample) {
  dropped_ = i;
  bool leading_varies = false;
  double degree = 0; // of the dropped equation in the other parameters
  for (Index k = 0; k < m_; ++k)
    for (Index l = 1; l < system_[k].terms(); ++l) {
      const Term &term = system_[k].term(l);
      if (!involves_others(term, sample))
        continue;
      const Exponents exponents = term.exponents(m_);
      if (const TermFunction *f = term.function(); !f && k != i)
        leading_varies = leading_varies || exponents[parameter_] > 0;
      else if (!f)
        degree = std::max(degree, std::accumulate(exponents.begin(), exponents.end(),
                                                  -static_cast<double>(exponents[parameter_])));
      else if (!f->singularities().empty())
        return text(f->name(), " has its ", f->has_cut() ? "cut" : "poles",
                    " in another parameter, along which the region cannot be split");
      else if (k == i)
        degree = infinity;
      else
        return text(f->name(), " depends on another parameter in equation ", k,
                    ", and only one equation may have such terms: each value of the selected "
                    "parameter would leave infinitely many solutions to examine");
    }
  if (leading_varies && degree == infinity)
    return "the other parameters may become infinite at a finite value of it, and a term that is "
           "no monomial then has infinitely many roots nearby";
  leading_power_ = leading_varies ? degree * static_cast<double>(system_[i].size()) : 0;

  const Vector<linearize::Formulation> all =
      linearize::formulations(kept_at(sample), control_.memory_limit());
  formulation_ = *std::find_if(all.begin(), all.end(), [](const linearize::Formulation &own) {
    return own.kind == linearize::Formulation::Kind::determinants;
  });
  if (formulation_->order > largest_slice)
    return text("all equations but the largest have ", formulation_->order,
                " solutions for each value of it, and at most ", largest_slice, " can be followed");
  if (!(slice_at(sample).condition < worst_leading_condition))
    return "no m - 1 of the equations have only finite solutions for a given value of it";
  return "";
}

Tuple Characteristic::tuple_of(Tuple others, Complex mu) const {
  others.insert(others.begin() + parameter_, mu);
  return others;
}

/// Every equation gets all the linear monomials, in order.
System Characteristic::kept_at(Complex mu) const {
  const Tuple ones = tuple_of(Tuple(m_ - 1, 1.0), mu);
  System kept;
  for (Index i = 0; i < m_; ++i) {
    if (i == dropped_)
      continue;
    const Equation &equation = system_[i];
    Vector<Exponents> monomials(m_, Exponents(m_ - 1));
    for (Index j = 1; j < m_; ++j)
      monomials[j][j - 1] = 1;
    const Tuple weights = equation.weights(ones);
    Vector<Tuple> shares(m_, Tuple(weights.size()));
    for (Index l = 0; l < equation.terms(); ++l) {
      Exponents exponents = equation.term(l).exponents(m_);
      exponents.erase(exponents.begin() + parameter_);
      const Index k = std::find(monomials.begin(), monomials.end(), exponents) - monomials.begin();
      if (k == length(monomials)) {
        monomials.push_back(std::move(exponents));
        shares.emplace_back(weights.size());
      }
      shares[k][l] = k == 0 ? weights[l] : -weights[l];
    }
    Vector<Coefficient> matrices;
    for (const Tuple &share : shares)
      matrices.emplace_back(equation.dense(share));
    if (length(monomials) == m_)
      kept.emplace_back(std::move(matrices));
    else
      kept.emplace_back(std::move(matrices), Vector<Term>(monomials.begin(), monomials.end()),
                        m_ - 1, 0);
  }
  return kept;
}

/// The matrices Delta_0^-1 Delta_j commute, so the Schur vectors of a mixture make all triangular.
Characteristic::Slice Characteristic::slice_at(Complex mu) const {
  if (!formulation_)
    return {{{mu}}};
  Vector<Matrix<Complex>> deltas = formulation_->deltas<Complex>(kept_at(mu), control_).matrices;
  const Index order = deltas[0].rows();
  const double size = norm<Complex>(deltas[0]);
  const DenseLu<Complex> leading(std::move(deltas[0]));
  Slice slice{{}, leading.log_determinant(), 1 / leading.reciprocal_condition(size)};
  Matrix<Complex> mixture(order, order);
  Random random(32);
  for (Index j = 1; j < m_; ++j) {
    leading.solve(deltas[j]);
    axpy<Complex>(std::polar(1.0, random.uniform(0, 1)) / (norm<Complex>(deltas[j]) + least_normal),
                  deltas[j], mixture);
  }
  if (!is_finite(slice.log_leading) || !all_finite<Complex>(mixture))
    return {{}, infinity, infinity};
  const Matrix<Complex> basis = schur(std::move(mixture)).q;
  slice.points.assign(order, {});
  for (Index j = 1; j < m_; ++j) {
    const Matrix<Complex> image = multiply<Complex>(deltas[j], basis);
    for (Index k = 0; k < order; ++k)
      slice.points[k].push_back(dot<Complex>(basis.column(k), image.column(k)));
  }
  for (Tuple &point : slice.points)
    point = tuple_of(std::move(point), mu);
  return slice;
}

Determinant::Value Characteristic::at(Complex mu) const {
  const Slice slice = slice_at(mu);
  Complex log = leading_power_ * slice.log_leading;
  for (const Tuple &point : slice.points) {
    control_.check_time();
    log += balanced_log_determinant(system_[dropped_], point);
  }
  return {log, length(slice.points)};
}

Vector<Determinant::Factor> Characteristic::factors(Complex mu) const {
  Vector<Factor> all;
  for (const Tuple &point : slice_at(mu).points)
    all.push_back({point, balanced_log_determinant(system_[dropped_], point)});
  return all;
}

Vector<Guess> Characteristic::guesses(Complex mu) const {
  if (!formulation_)
    return {{{mu}, {}}};
  const double step = clear_margin * half_precision * (std::abs(mu) + half_precision);
  const Vector<Factor> here = factors(mu), beside = factors(mu + step);
  if (here.empty() || beside.empty())
    return {};
  Vector<double> distances; // by the secant
  for (const Factor &factor : here) {
    const Complex rise = beside[nearest_factor(beside, factor.point)].log - factor.log;
    distances.push_back(is_finite(rise) ? step / std::abs(std::exp(rise) - 1.0) : 0);
  }
  const double least = *std::min_element(distances.begin(), distances.end());
  Vector<Guess> starts;
  for (Index k = 0; k < length(here); ++k)
    if (distances[k] <= 2 * least + clear_margin * step)
      starts.push_back({here[k].point, {}});
  return starts;
}

Complex Characteristic::term_at(Index i, Index l, Complex mu) const {
  const Term &term = system_[i].term(l);
  if (i != dropped_)
    return term.value(tuple_of(Tuple(m_ - 1, 1.0), mu));
  Complex sum = 0;
  for (const Tuple &point : slice_at(mu).points)
    sum += term.value(point);
  return sum;
}

} // namespace meptt::verify
