#include "mep/scaling.hpp"

#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "mep/kernel.hpp"
#include "mep/symmetry.hpp"
#include "support/error.hpp"

#include <numeric>

namespace meptt {
namespace {

constexpr double level_bits = 0.5; ///< Scales are rounded by as much.

/// Scales as binary logarithms: those of the rows, then those of the columns.
using Logarithms = Vector<double>;

/// The entries of sum_l weights[l] |M_l|.
Sparse<double> summed_sizes(const Vector<const Coefficient *> &matrices,
                            const Vector<double> &weights) {
  const Index n = matrices[0]->size();
  const bool sparse =
      std::all_of(matrices.begin(), matrices.end(), [](auto *a) { return a->is_sparse(); });
  Vector<Entry<double>> entries;
  for (Index j = 0; j < n && !sparse; ++j)
    for (Index i = 0; i < n; ++i)
      entries.push_back({i, j, 0});
  for (Index l = 0; l < length(matrices); ++l)
    matrices[l]->for_each([&](Index i, Index j, auto value) {
      const double size = weights[l] * magnitude(value);
      if (sparse)
        entries.push_back({i, j, size});
      else
        entries[i + j * n].value += size;
    });
  return compress(n, std::move(entries));
}

/// Calls visit(row, n + column, value).
template <class Visit>
void for_each_link(const Sparse<double> &a, Visit visit) {
  const Index n = a.pattern.size();
  for (Index j = 0; j < n; ++j)
    for (Index k = a.pattern.starts[j]; k < a.pattern.starts[j + 1]; ++k)
      visit(a.pattern.rows[k], n + j, a.values[k]);
}

/// Curtis and Reid's scaling: minimises sum (log2 a_ij + r_i + c_j)^2 by conjugate gradients. It
/// does not depend on the units that the matrix came in, but tiny entries mislead it.
Logarithms fit_logarithms(const Sparse<double> &a) {
  // A band needs a step for each unknown. This many products cost about as much as one search.
  constexpr Index most_products = 20'000'000;
  constexpr double residual_bits = 1e-3; // a slope of that size leaves a factor of 2 in 1000 rows
  const Index size = 2 * a.pattern.size();
  Vector<double> degree(size);
  Vector<double> residual(size);
  for_each_link(a, [&](Index i, Index j, double value) {
    const double logarithm = std::log2(value);
    for (const Index k : {i, j}) {
      ++degree[k];
      residual[k] -= logarithm;
    }
  });
  Logarithms x(size);
  Vector<double> direction(size);
  Vector<double> scaled(size);
  const Index steps = std::clamp<Index>(most_products / (length(a.values) + 1), 8, 2 * size + 8);
  double previous = 1;
  for (Index step = 0; step < steps; ++step) {
    for (Index k = 0; k < size; ++k)
      scaled[k] = residual[k] / std::max(degree[k], 1.0);
    if (extent(scaled) < residual_bits)
      break;
    const double product = dot<double>(residual, scaled);
    scale<double>(product / previous, direction);
    axpy<double>(1, scaled, direction);
    previous = product;
    Vector<double> image(size);
    for_each_link(a, [&](Index i, Index j, double) {
      image[i] += direction[i] + direction[j];
      image[j] += direction[i] + direction[j];
    });
    const double stride = product / dot<double>(direction, image);
    if (!is_finite(stride))
      break;
    axpy<double>(stride, direction, x);
    axpy<double>(-stride, image, residual);
  }
  return x;
}

/// Sinkhorn's iteration, which makes the sums of the rows and the columns 1, for a few sweeps: in
/// the limit it would erase the off-diagonal part of a triangular matrix. Returns the logarithm of
/// Hadamard's bound on the determinant, which the best scaling minimises.
double level_sums(const Sparse<double> &a, Logarithms &x) {
  constexpr int most_sweeps = 30;
  const Index n = a.pattern.size();
  Vector<double> factors(2 * n);
  std::transform(x.begin(), x.end(), factors.begin(), power_of_two);
  for (int half = 0; half < 2 * most_sweeps + 1; ++half) {
    const Index first = half % 2 * n;
    Vector<double> sums(2 * n);
    for_each_link(a, [&](Index i, Index j, double value) {
      sums[first == 0 ? i : j] += factors[i] * value * factors[j];
    });
    double change = 1;
    for (Index k = first; k < first + n; ++k)
      if (sums[k] > 0 && is_finite(factors[k] / sums[k])) {
        factors[k] /= sums[k];
        change = std::max({change, sums[k], 1 / sums[k]});
      }
    if (half > 0 && std::log2(change) < level_bits)
      break;
  }
  std::transform(factors.begin(), factors.end(), x.begin(), [](double f) { return std::log2(f); });
  return -std::accumulate(x.begin(), x.end(), 0.0);
}

void fix_phase(Vector<Complex> &x) {
  constexpr double tie = 1e-8; // keeps rounding from choosing within a symmetric vector
  normalize<Complex>(x);
  double largest = 0;
  for (const Complex &entry : x)
    largest = std::max(largest, std::norm(entry));
  Complex &first = *std::find_if(x.begin(), x.end() - 1, [&](Complex entry) {
    return std::norm(entry) >= (1 - tie) * largest;
  });
  const Complex phase = std::conj(first) / std::abs(first);
  for (Complex &entry : x)
    entry = entry * phase + Complex(0, 0); // The sum turns -0 into 0.
  first.imag(0);
}

Vector<const Coefficient *> matrices_of(const Equation &equation) {
  Vector<const Coefficient *> matrices;
  for (Index l = 0; l < equation.terms(); ++l)
    matrices.push_back(&equation.matrix(l));
  return matrices;
}

/// A function has no typical size, so its term counts as much as the largest monomial's.
Vector<double> typical_weights(const Equation &equation, const Vector<double> &units) {
  Vector<double> weights;
  double largest = 0;
  for (Index l = 0; l < equation.terms(); ++l) {
    weights.push_back(equation.term(l).factor_in(units));
    if (equation.term(l).is_monomial())
      largest = std::max(largest, weights[l] * equation.norm(l));
  }
  for (Index l = 0; l < equation.terms(); ++l)
    if (!equation.term(l).is_monomial() && largest > 0 && equation.norm(l) > 0)
      weights[l] = largest / equation.norm(l);
  return weights;
}

Scaling equilibrating(const System &system, Vector<double> units) {
  Scaling scaling{std::move(units), {}};
  for (const Equation &equation : system) {
    const Vector<double> weights = typical_weights(equation, scaling.units);
    if (!is_finite(equation.bound(weights)) || std::count(weights.begin(), weights.end(), 0.0) > 0)
      fail(Fault::numerical, "the terms of equation ", length(scaling.sides),
           " span more than floating point can scale; choose other units");
    if (!is_rescaled_locally(equation) && Symmetries(equation).any()) {
      const Vector<double> scales = equilibrate_hermitian(matrices_of(equation), weights);
      scaling.sides.push_back({scales, scales});
    } else {
      scaling.sides.push_back(equilibrate(matrices_of(equation), weights));
    }
  }
  return scaling;
}

} // namespace

double power_of_two(double exponent) {
  return std::ldexp(1.0, static_cast<int>(std::lround(std::clamp(exponent, -1000.0, 1000.0))));
}

SideScales equilibrate(const Vector<const Coefficient *> &matrices, const Vector<double> &weights) {
  constexpr double widest_bits = 400; // The entries of a vector must survive both scales.
  const Sparse<double> a = summed_sizes(matrices, weights);
  const Index n = a.pattern.size();
  Logarithms x(2 * n);
  Logarithms fitted = fit_logarithms(a);
  const double plain_bound = level_sums(a, x);
  // Of two scalings that are about as good, the fitted one does not depend on the units.
  if (level_sums(a, fitted) < plain_bound + level_bits * static_cast<double>(n) &&
      extent(fitted) < widest_bits)
    x = std::move(fitted);
  std::transform(x.begin(), x.end(), x.begin(), power_of_two);
  return {{x.begin(), x.begin() + n}, {x.begin() + n, x.end()}};
}

Vector<double> equilibrate_hermitian(const Vector<const Coefficient *> &matrices,
                                     const Vector<double> &weights) {
  constexpr int most_sweeps = 12; // Each halves the exponents, of which a double has 11 bits.
  const Index n = matrices[0]->size();
  Vector<double> scales(n, 1.0);
  double change = infinity;
  for (int sweep = 0; sweep < most_sweeps && std::log2(change) >= level_bits; ++sweep) {
    Vector<double> largest(n);
    for (Index l = 0; l < length(matrices); ++l)
      matrices[l]->for_each([&](Index i, Index j, auto value) {
        largest[i] = std::max(largest[i], scales[i] * (weights[l] * magnitude(value)) * scales[j]);
      });
    change = 1;
    for (Index k = 0; k < n; ++k)
      if (largest[k] > 0) {
        scales[k] /= std::sqrt(largest[k]);
        change = std::max({change, largest[k], 1 / largest[k]});
      }
  }
  for (double &scale : scales)
    scale = power_of_two(std::log2(scale));
  return scales;
}

Equation Scaling::scaled(Index i, const Vector<const Coefficient *> &matrices) const {
  Vector<Coefficient> copies;
  for (Index l = 0; l < length(matrices); ++l)
    copies.emplace_back(*matrices[l])
        .rescale(l > 0 ? units[l - 1] : 1, sides[i].rows, sides[i].columns);
  return Equation(std::move(copies));
}

Equation Scaling::scaled(Index i, const Equation &equation) const {
  Vector<Coefficient> copies;
  Vector<Term> terms;
  for (Index l = 0; l < equation.terms(); ++l) {
    copies.emplace_back(equation.matrix(l))
        .rescale(equation.term(l).factor_in(units), sides[i].rows, sides[i].columns);
    terms.push_back(equation.term(l).in_units(units));
  }
  if (equation.is_polynomial())
    return equation.with(std::move(copies));
  return {std::move(copies), std::move(terms), equation.parameters(), equation.conditions() - 1};
}

Guess Scaling::scaled(Guess guess) const {
  for (Index j = 0; j < length(guess.value); ++j)
    guess.value[j] /= units[j];
  for (Index i = 0; i < length(guess.right); ++i) {
    if (guess.right[i].size() != sides[i].columns.size())
      return {std::move(guess.value), {}};
    for (Index k = 0; k < length(guess.right[i]); ++k)
      guess.right[i][k] /= sides[i].columns[k];
  }
  for (Index i = 0; i < length(guess.left); ++i) {
    if (guess.left[i].size() != sides[i].rows.size())
      return {std::move(guess.value), std::move(guess.right)};
    for (Index k = 0; k < length(guess.left[i]); ++k)
      guess.left[i][k] /= sides[i].rows[k];
  }
  return guess;
}

Tuple Scaling::unscaled(Tuple value) const {
  for (Index j = 0; j < length(units); ++j)
    value[j] *= units[j];
  return value;
}

void Scaling::unscale_vectors(Factors &right, Factors &left) const {
  for (Index i = 0; i < length(right); ++i)
    for (Index k = 0; k < length(right[i]); ++k)
      right[i][k] *= sides[i].columns[k];
  for (Index i = 0; i < length(left); ++i)
    for (Index k = 0; k < length(left[i]); ++k)
      left[i][k] *= sides[i].rows[k];
}

Eigenpair Scaling::unscaled(Eigenpair pair) const {
  for (Index j = 0; j < length(units); ++j) {
    pair.value[j] *= units[j];
    pair.error[j] *= units[j];
  }
  unscale_vectors(pair.right, pair.left);
  for (Index i = 0; i < length(sides); ++i) {
    fix_phase(pair.right[i]);
    fix_phase(pair.left[i]);
  }
  return pair;
}

Rescaled::Rescaled(const System &original, Vector<double> units)
    : Rescaled(original, equilibrating(original, std::move(units))) {}

Rescaled::Rescaled(const System &original, Scaling given) : scaling(std::move(given)) {
  for (Index i = 0; i < length(original); ++i)
    system.push_back(scaling.scaled(i, original[i]));
}

/// Fits log2 |M_l| + exponents_l . t to a constant for each equation's monomials, by least squares.
Vector<double> fit_units(const System &system) {
  constexpr double undetermined = 1e-10; // The normal equations have small integer entries.
  const Index m = system[0].parameters();
  Matrix<double> normal(m, m);
  Vector<double> right_side(m);
  for (const Equation &p : system) {
    Vector<Index> fitted;
    Vector<Exponents> monomials;
    for (Index l = 0; l < p.terms(); ++l) {
      monomials.push_back(p.term(l).exponents(m));
      if (p.term(l).is_monomial() && (l > 0 || p.norm(0) > 0))
        fitted.push_back(l);
    }
    const auto count = static_cast<double>(fitted.size());
    Vector<double> centre(m);
    for (const Index l : fitted)
      for (Index j = 0; j < m; ++j)
        centre[j] += static_cast<double>(monomials[l][j]) / count;
    for (const Index l : fitted)
      for (Index j = 0; j < m; ++j) {
        const double offset = static_cast<double>(monomials[l][j]) - centre[j];
        right_side[j] -= offset * std::log2(p.norm(l));
        for (Index k = 0; k < m && offset != 0; ++k)
          normal(j, k) += offset * (static_cast<double>(monomials[l][k]) - centre[k]);
      }
  }
  Vector<double> units = least_squares(std::move(normal), right_side, undetermined);
  std::transform(units.begin(), units.end(), units.begin(), power_of_two);
  return units;
}

} // namespace meptt
