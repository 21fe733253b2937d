#include "solve/conjugate_equations.hpp"

#include "support/error.hpp"

namespace meptt {
namespace {

/// Sums of the same magnitudes in another order agree to this.
constexpr double same_sum = 1e-12;

/// For each matrix that is not zero, the sum of its magnitudes in the user's units; ascending.
Vector<double> entry_sums(const Equation &equation, const SideScales &sides,
                          const Vector<double> &units) {
  Vector<double> sums;
  for (Index l = 0; l < equation.terms(); ++l) {
    double sum = 0;
    equation.matrix(l).for_each([&](Index i, Index j, auto value) {
      sum += magnitude(value) / (sides.rows[i] * sides.columns[j]);
    });
    if (sum > 0)
      sums.push_back(sum / equation.term(l).factor_in(units));
  }
  std::sort(sums.begin(), sums.end());
  return sums;
}

} // namespace

std::string conjugate_warning(const System &system, const Scaling &scaling) {
  const auto agree = [](double a, double b) { return std::abs(a - b) <= same_sum * a; };
  Vector<Vector<double>> sums;
  for (Index i = 0; i < length(system); ++i) {
    sums.push_back(entry_sums(system[i], scaling.sides[i], scaling.units));
    for (Index k = 0; k < i; ++k)
      if (system[k].size() == system[i].size() &&
          std::equal(sums[k].begin(), sums[k].end(), sums[i].begin(), sums[i].end(), agree))
        return text("equations ", k, " and ", i,
                    " (counting from 0) look like an equation and its conjugate, and share curves "
                    "of solutions. The list holds only regular eigenvalues, and may lack the real "
                    "solutions on those curves, such as the flutter point of an undamped system. "
                    "Scan one equation with the option 'events' instead");
  }
  return {};
}

} // namespace meptt
