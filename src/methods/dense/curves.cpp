#include "methods/dense/curves.hpp"

#include "mep/null_vectors.hpp"
#include "mep/rounding.hpp"
#include "mep/uncertainty.hpp"
#include "methods/dense/survey.hpp"
#include "support/order.hpp"

namespace meptt::dense {
namespace {

System with_plane(const System &system, Index replaced, Random &random) {
  System section;
  for (Index i = 0; i < length(system); ++i) {
    Vector<Coefficient> matrices;
    for (Index l = 0; l <= length(system); ++l)
      matrices.push_back(i == replaced ? Coefficient::from_diagonal({random.normal()})
                                       : system[i].matrix(l));
    section.emplace_back(std::move(matrices));
  }
  return section;
}

bool solves(const Equation &equation, const Eigenpair &point) {
  const Tuple weights = at(point.value);
  const double residual = NullVectors<Complex>(equation, weights).residual(equation, weights);
  return residual == infinity || // Only a singular matrix makes the iteration overflow.
         !is_clear(residual,
                   epsilon + equation.bound(along(point.error)) / equation.bound(weights));
}

/// A far point is judged in units of its own size.
bool is_on_curve(const System &system, const Tuple &value) {
  if (extent(value) < far_out)
    return uncertainty(system, value).radius == infinity;
  Vector<double> units;
  for (const Complex entry : value)
    units.push_back(power_of_two(std::log2(std::max(std::abs(entry), 1.0))));
  const Rescaled own(system, std::move(units));
  return uncertainty(own.system, own.scaling.scaled(Guess{value, {}}).value).radius == infinity;
}

} // namespace

bool has_curve(const System &system, Random &random, const Control &control) {
  const Index m = length(system);
  for (const Index i :
       order_by(m, [&](Index k) { return -static_cast<double>(system[k].size()); })) {
    const Survey section(with_plane(system, i, random), Vector<double>(m, 1.0), random, control);
    for (const verify::Cluster &cluster : section.census.clusters) {
      control.check_time();
      if (!cluster.is_finite() || cluster.origin == verify::Cluster::Origin::restriction)
        continue;
      const Eigenpair point = section.census.centre(cluster);
      if (solves(system[i], point) && is_on_curve(system, point.value))
        return true;
    }
    if (section.census.corank == 0)
      return false;
  }
  // Every section is singular too. A surface that all equations share is wide enough to be hit.
  constexpr int random_starts = 16;
  for (int start = 0; start < random_starts; ++start)
    if (uncertainty(system, random.vector<Complex>(m)).radius == infinity)
      return true;
  return false;
}

} // namespace meptt::dense
