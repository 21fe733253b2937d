#include "verify/contour/determinant.hpp"

#include "linalg/eigen.hpp"
#include "linalg/products.hpp"
#include "mep/tiny_equations.hpp"
#include "mep/work.hpp"
#include "support/order.hpp"
#include "support/random.hpp"
#include "verify/census/exact_count.hpp"
#include "verify/contour/branches.hpp"
#include "verify/contour/chain.hpp"

#include <numeric>

namespace meptt::verify {
namespace {

Complex log_of_product(const Vector<Determinant::Factor> &factors) {
  Complex sum = 0;
  for (const Determinant::Factor &factor : factors)
    sum += factor.log;
  return sum;
}

/// The product of det W of the large equation over the solutions of a chain of tiny ones.
class ProductOverChain final : public Determinant {
public:
  ProductOverChain(const Equation &large, Chain chain)
      : chain_(std::move(chain)), branches_(large, chain_.branching_parameters()) {}

  Value at(Complex mu) const override { return {log_of_product(factors(mu)), 0}; }

  Vector<Factor> factors(Complex mu) const override {
    Vector<Tuple> points = chain_.solutions(mu);
    Vector<Factor> all;
    for (const Complex log : branches_.logs(points))
      all.push_back({std::move(points[all.size()]), log});
    return all;
  }

private:
  Chain chain_;
  BranchDeterminants branches_;
};

/// The same for any tiny equations, whose solutions are homogeneous.
class ProductOverSolutions final : public Determinant {
public:
  ProductOverSolutions(const System &system, Index large, Index parameter, double typical)
      : equation_(system[large]),
        tiny_(system, large, Coordinate::plain(length(system), parameter), typical) {}

  Value at(Complex mu) const override {
    const TinyEquations::FinitePart part = tiny_.finite_part(mu);
    return {static_cast<double>(equation_.size()) * part.log_det_d + log_of_product(blocks(part.s)),
            part.s[0].rows()};
  }

  Vector<Factor> factors(Complex mu) const override { return blocks(tiny_.finite_part(mu).s); }

private:
  Vector<Factor> blocks(const Vector<Matrix<Complex>> &s) const {
    const KroneckerSum<Complex> sum(equation_, s);
    Vector<Factor> all;
    for (Index k = 0; k < sum.blocks(); ++k) {
      const KroneckerSum<Complex>::Block block = sum.factor(k);
      Vector<Complex> traces(s.size());
      for (Index a = block.first; a < block.first + block.size; ++a)
        axpy<Complex>(1, sum.weights(a, a), traces);
      Tuple point(traces.begin() + 1, traces.end());
      scale<Complex>(-1.0 / traces[0], point);
      all.push_back({std::move(point), block.lu->log_determinant()});
    }
    return all;
  }

  const Equation &equation_;
  TinyEquations tiny_;
};

/// For m = 2, the resultant of det W_1 and det W_2 as polynomials in the other parameter. With W_i
/// at any value s of it, and the eigenvalues c_k and d_l of the two W_i^-1 B_i, that is
///   det(W_1)^n_2 det(W_2)^n_1 prod_kl (c_k - d_l).
class Resultant final : public Determinant {
public:
  Resultant(const System &system, Index parameter)
      : system_(system), other_(1 - parameter), share_infinity_(share_infinity(system, other_)) {}

  Value at(Complex mu) const override {
    const Roots c = roots(0, mu);
    const Roots d = roots(1, mu);
    Value value{static_cast<double>(d.values.size()) * c.log_det +
                    static_cast<double>(c.values.size()) * d.log_det,
                length(c.values) + length(d.values)};
    for (const Complex own : c.values)
      value.log += log_differences(d.values, own);
    return value;
  }

  Vector<Factor> factors(Complex mu) const override {
    const Vector<Complex> d = roots(1, mu).values;
    Vector<Factor> all;
    for (const Complex own : roots(0, mu).values) {
      Tuple point(2, mu);
      point[other_] = pole + 1.0 / own;
      if (is_finite(point[other_]))
        all.push_back({std::move(point), log_differences(d, own)});
    }
    return all;
  }

  Vector<Guess> guesses(Complex mu) const override {
    constexpr Index most = 4; // mu is rough, so the nearest two roots may not be those that meet.
    const Vector<Complex> c = roots(0, mu).values;
    const Vector<Complex> d = roots(1, mu).values;
    const Index n = length(c);
    const Vector<Index> order = order_by(n * length(d), [&](Index k) {
      const Complex a = 1.0 / c[k % n];
      const Complex b = 1.0 / d[k / n];
      return std::norm(a - b) / ((1 + std::norm(a)) * (1 + std::norm(b)));
    });
    Vector<Guess> starts;
    for (Index k = 0; k < std::min(most, length(order)); ++k) {
      Tuple value(2, mu);
      value[other_] = pole + 2.0 / (c[order[k] % n] + d[order[k] / n]);
      if (all_finite<Complex>(value))
        starts.push_back({value, {}});
    }
    return starts;
  }

private:
  /// The value s. The result does not depend on it; it is off the axes, where the roots gather.
  static constexpr Complex pole{0.23, 0.41};

  static Complex log_differences(Vector<Complex> values, Complex own) {
    for (Complex &entry : values)
      entry -= own;
    return log_product(values.data(), length(values), 1);
  }

  struct Roots {
    Vector<Complex> values;
    Complex log_det;
  };
  Roots roots(Index i, Complex mu) const {
    Tuple point(2, mu);
    point[other_] = pole;
    const auto lu = system_[i].factor(meptt::at(point));
    Vector<Matrix<Complex>> quotient{system_[i].matrix(other_ + 1).dense<Complex>()};
    lu->solve(quotient[0]);
    if (share_infinity_)
      remove_null_space(quotient);
    return {eigen(std::move(quotient[0]), Vectors::none).values, lu->log_determinant()};
  }

  const System &system_;
  Index other_;
  bool share_infinity_; ///< so that some c_k = d_l = 0 for every mu
};

/// The solutions of the `chosen` equations at a fixed value of the parameter, in exact arithmetic.
Index finite_solutions(const System &system, const Vector<Index> &chosen, Index parameter,
                       const Control &control) {
  System slice;
  for (const Index i : chosen)
    slice.push_back(system[i].with(system[i].matrices()));
  Vector<Coefficient> fixing(system.size() + 1, Coefficient::zero(1));
  fixing[0] = Coefficient::from_diagonal({Random(19).uniform()});
  fixing[parameter + 1] = Coefficient::from_diagonal({1});
  slice.emplace_back(std::move(fixing));
  return ExactCount(slice, linearize::formulations(slice, infinity)[0], control).finite();
}

/// The finite solutions at a value mu of the parameter that the determinant leaves out as infinite.
Index solutions_left_out(const System &system, Index parameter, Complex mu,
                         const Control &control) {
  const std::optional<Index> large = large_equation(system);
  if (!large)
    return share_infinity(system, 1 - parameter)
               ? finite_solutions(system, {0}, parameter, control) +
                     finite_solutions(system, {1}, parameter, control) -
                     Resultant(system, parameter).at(mu).solutions
               : 0;
  if (Chain::of(system, *large, parameter))
    return 0;
  const TinyEquations tiny(system, *large, Coordinate::plain(length(system), parameter), mu);
  const Index seen = tiny.finite_part(mu).s[0].rows();
  Vector<Index> others(system.size());
  std::iota(others.begin(), others.end(), 0);
  std::erase(others, *large);
  return seen == tiny.order() ? 0 : finite_solutions(system, others, parameter, control) - seen;
}

} // namespace

bool has_clear_ranks(const System &system, Index parameter, Complex mu, const Control &control) {
  return solutions_left_out(system, parameter, mu, control) <= 0 ||
         (!has_exact_entries(system) &&
          solutions_left_out(without_cancellation(system), parameter, mu, control) <= 0);
}

Vector<Guess> Determinant::guesses(Complex mu) const {
  Vector<Guess> starts;
  for (Factor &factor : factors(mu))
    if (all_finite<Complex>(factor.point))
      starts.push_back({std::move(factor.point), {}});
  return starts;
}

Index nearest_factor(const Vector<Determinant::Factor> &factors, const Tuple &point) {
  const auto is_nearer = [&](const Determinant::Factor &a, const Determinant::Factor &b) {
    return separation(a.point, point) < separation(b.point, point);
  };
  return std::min_element(factors.begin(), factors.end(), is_nearer) - factors.begin();
}

bool has_determinant(const System &system) {
  return has_pencil(system) && (system.size() == 2 || large_equation(system));
}

std::unique_ptr<Determinant> determinant_of(const System &system, Index parameter, double typical) {
  const std::optional<Index> large = large_equation(system);
  if (!large)
    return std::make_unique<Resultant>(system, parameter);
  if (std::optional<Chain> chain = Chain::of(system, *large, parameter))
    return std::make_unique<ProductOverChain>(system[*large], std::move(*chain));
  return std::make_unique<ProductOverSolutions>(system, *large, parameter, typical);
}

} // namespace meptt::verify
