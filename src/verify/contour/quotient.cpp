#include "verify/contour/quotient.hpp"

#include "linalg/factorization.hpp"
#include "mep/rounding.hpp"
#include "mep/tiny_equations.hpp"

namespace meptt::verify {

Vector<Complex> known_values(const FoundSet &found, Index parameter) {
  Vector<Complex> values;
  Vector<std::pair<Index, Index>>
      multiple; // the first copy of a tuple, and its zeros without a pair
  for (Index k = 0; k < found.size(); ++k) {
    const Eigenpair &pair = found[k];
    values.push_back(pair.value[parameter]);
    if (pair.multiplicity == 1)
      continue;
    const auto tuple = std::find_if(multiple.begin(), multiple.end(), [&](const auto &entry) {
      const Eigenpair &first = found[entry.first];
      return first.multiplicity == pair.multiplicity && !are_distinct(first, pair);
    });
    --(tuple == multiple.end() ? multiple.emplace_back(k, pair.multiplicity) : *tuple).second;
  }
  constexpr Index most_copies = 100'000; // With more, the count falls short and makes no claim.
  for (const auto &[first, rest] : multiple)
    values.insert(values.end(), std::clamp<Index>(rest, 0, most_copies),
                  found[first].value[parameter]);
  return values;
}

Complex muller_step(const std::array<Complex, 3> &x, const std::array<Complex, 3> &logs) {
  constexpr double most_growth = 4; // of a step over the one before
  if (logs[2].real() == -infinity)
    return 0;
  const Complex oldest = std::exp(logs[0] - logs[2]);
  const Complex older = std::exp(logs[1] - logs[2]);
  const Complex slope = (1.0 - older) / (x[2] - x[1]);
  const Complex bend = (slope - (older - oldest) / (x[1] - x[0])) / (x[2] - x[0]);
  const Complex b = slope + bend * (x[2] - x[1]);
  const Complex root = std::sqrt(b * b - 4.0 * bend);
  const Complex step = -2.0 / (std::norm(b + root) > std::norm(b - root) ? b + root : b - root);
  return step * std::min(1.0, most_growth * std::abs((x[2] - x[1]) / step));
}

bool has_cheap_determinant(const System &system) {
  constexpr double small_factor = 2e4;
  constexpr Index small_pair = 40;
  const std::optional<Index> large = large_equation(system);
  return large ? system[*large].factor_entries() <= small_factor
               : std::max(system[0].size(), system[1].size()) <= small_pair;
}

Quotient::Quotient(const Determinant &determinant, const FoundSet &found, Index parameter,
                   bool is_real)
    : determinant_(determinant), is_real_(is_real), known_(known_values(found, parameter)) {}

Complex Quotient::divided(Complex log, Complex mu) const {
  Vector<Complex> factors = known_;
  for (Complex &factor : factors)
    factor = mu - factor;
  return log - log_product(factors.data(), length(factors), 1);
}

/// The distance to the nearest known value, which is how far the next one is to be expected.
double Quotient::clearance(Complex mu) const {
  constexpr double least_share = 1e-4;
  double nearest = std::abs(mu) + 1;
  for (const Complex value : known_)
    nearest = std::min(nearest, magnitude(mu - value));
  return std::max({nearest, least_share * std::abs(mu), half_precision * least_share});
}

Vector<Guess> Quotient::find_zero(Complex start) {
  constexpr int most_steps = 40;
  constexpr double accuracy = 1e-8;                           // relative; TRQI does the rest
  const Complex side = std::polar(clearance(start) / 2, 1.0); // off the axes, where values meet
  std::array<Complex, 3> x{start + side, start - side, start + Complex(0, 0.5) * side};
  std::array<Complex, 3> logs{log_at(x[0]), log_at(x[1]), log_at(x[2])};
  for (int steps = 0; steps < most_steps; ++steps) {
    const Complex step = muller_step(x, logs);
    if (!is_finite(step))
      break;
    const Complex next = x[2] + step;
    if (const double small = accuracy * (std::abs(next) + std::abs(side));
        std::abs(step) <= small) {
      Vector<Guess> tuples = tuples_at(next, small);
      const bool has_mirror = is_real_ && is_clear(std::abs(next.imag()), small);
      known_.insert(known_.end(), tuples.size(), next);
      known_.insert(known_.end(), has_mirror ? tuples.size() : 0, std::conj(next));
      return tuples;
    }
    x = {x[1], x[2], next};
    logs = {logs[1], logs[2], log_at(next)};
  }
  return {};
}

/// The solutions whose factor falls towards the zero nearly as a linear function does.
Vector<Guess> Quotient::tuples_at(Complex zero, double accuracy) const {
  const Vector<Determinant::Factor> beside = determinant_.factors(zero + clear_margin * accuracy);
  Vector<Guess> tuples;
  for (Determinant::Factor &factor : determinant_.factors(zero))
    if (!beside.empty() && all_finite<Complex>(factor.point) &&
        factor.log.real() <
            beside[nearest_factor(beside, factor.point)].log.real() - std::log(clear_margin))
      tuples.push_back({std::move(factor.point), {}});
  return tuples;
}

} // namespace meptt::verify
