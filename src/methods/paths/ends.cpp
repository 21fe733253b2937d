#include "methods/paths/ends.hpp"

#include "linalg/products.hpp"
#include "mep/corrector.hpp"
#include "mep/doubled_corrector.hpp"
#include "mep/kernel.hpp"
#include "mep/multiplicity.hpp"
#include "mep/uncertainty.hpp"

#include <numeric>

namespace meptt::paths {
namespace {

/// The widest error of a multiple value, relative to its size: the ring of a chain of length 8.
constexpr double widest_ring = 0.02;

Tuple dehomogenised(const Point &z, Index m, Index by) {
  Tuple value(z.begin() + 1, z.begin() + m + 1);
  if (by > 0)
    value[by - 1] = z[0];
  scale<Complex>(1.0 / z[by], value);
  return value;
}

bool is_finite_tuple(const Tuple &value) {
  return all_finite<Complex>(value) && extent(value) < farthest;
}

bool is_curve_point(const System &system, const Tuple &value) {
  return system.size() > 1 && is_finite_tuple(value) && extent(value) < far_out &&
         uncertainty(system, value).radius == infinity;
}

std::optional<Limit> simple_limit(const System &system, const Tuple &start) {
  std::optional<Limit> limit =
      is_finite_tuple(start) ? correct_doubled(system, start) : std::nullopt;
  if (limit && (may_be_infinite(limit->pair.value, limit->pair.error) ||
                !is_simple(system, Eigenvalue(limit->pair))))
    limit.reset();
  return limit;
}

/// A mean cannot show an exact 0 or an exactly real value, beside which the entries hide vectors.
Ball plain(const System &system, Ball tuple) {
  bool may_be_real = is_real(system);
  for (Index j = 0; j < length(tuple.value); ++j) {
    Complex &entry = tuple.value[j];
    entry = is_clear(std::abs(entry), tuple.error[j]) ? entry : 0;
    may_be_real = may_be_real && !is_clear(std::abs(entry.imag()), tuple.error[j]);
  }
  if (may_be_real)
    tuple.value = real_part(tuple.value);
  return tuple;
}

Ball plain_mean(const System &system, const Ball &mean, Index by) {
  Ball tuple{dehomogenised(mean.value, length(mean.value) - 1, by), {}};
  for (const Complex entry : tuple.value)
    tuple.error.push_back(mean.error[0] * (1 + std::abs(entry)) / std::abs(mean.value[by]));
  return plain(system, std::move(tuple));
}

/// It has at least the multiplicity `least`. Other paths may join the first ones late.
std::optional<Eigenvalue> isolated_multiple(const System &system, const Tuple &centre,
                                            Index least) {
  if (system[0].conditions() > 1 || !is_finite_tuple(centre)) // It has no determinant.
    return std::nullopt;
  std::optional<Eigenvalue> value = isolate(system, centre, widest_ring);
  if (value && (value->multiplicity < least ||
                !(extent(value->error) < widest_ring * std::max(extent(centre), 1.0))))
    value.reset();
  return value;
}

} // namespace

std::optional<Eigenpair> regular_pair(const System &system, const Guess &guess, double tolerance) {
  if (guess.value.empty() || !is_finite_tuple(guess.value))
    return std::nullopt;
  const auto is_well_conditioned = [](const Eigenpair &pair, const Vector<double> &noise) {
    return std::max(extent(pair.error), extent(noise)) <=
           half_precision * std::max(extent(pair.value), 1.0);
  };
  bool is_doubtful = true;
  if (system[0].conditions() == 1) {
    Correction first = correct(system, guess, tolerance);
    if (!first.pair || first.maybe_multiple || !is_well_conditioned(*first.pair, first.noise))
      return std::nullopt;
    // Only doubled precision is sure of a parameter that is small beside the errors of the norms.
    is_doubtful = false;
    for (Index j = 0; j < length(first.last); ++j)
      is_doubtful |= first.noise[j] >= tolerance * std::abs(first.last[j]);
    if (!is_doubtful || !are_small(system))
      return std::move(first.pair);
  }
  std::optional<Limit> limit = correct_doubled(system, guess.value);
  if (!limit || !is_well_conditioned(limit->pair, {}))
    return std::nullopt;
  // Where a parameter is 0, whole terms vanish with their errors, and a curve looks like a point.
  const Tuple &value = limit->pair.value;
  if (std::any_of(value.begin(), value.end(), [](Complex x) { return std::abs(x) < epsilon; }) &&
      is_curve_point(system, value))
    return std::nullopt;
  return std::move(limit->pair);
}

void restore_vectors(const System &system, Eigenvalue &value) {
  for (const Equation &equation : system) {
    const Kernel kernel(equation, off_zero(value.value));
    value.right.emplace_back(length(kernel.right), 1, kernel.right);
    value.left.emplace_back(kernel.left.columns(0, 1));
  }
}

Ends::Ends(const System &system) : system_(system), m_(system[0].parameters()) {}

System Ends::chart(Index j) const {
  System chart;
  for (const Equation &equation : system_) {
    const Index degree = total_degree(equation);
    Vector<Coefficient> matrices{Coefficient::zero(equation.size())};
    Vector<Term> terms(1);
    for (Index l = 0; l < equation.terms(); ++l) {
      if (equation.matrix(l).is_zero())
        continue;
      Exponents exponents = equation.term(l).exponents(m_);
      const bool is_constant = exponents[j] == degree;
      exponents[j] = degree - std::accumulate(exponents.begin(), exponents.end(), Index{0});
      Coefficient &matrix = is_constant ? matrices[0] = equation.matrix(l)
                                        : matrices.emplace_back(equation.matrix(l));
      if (!is_constant)
        terms.emplace_back(exponents);
      if (is_constant || l == 0)
        matrix.change_entries([](auto &entry) { entry = -entry; });
    }
    chart.emplace_back(std::move(matrices), std::move(terms), m_, equation.conditions() - 1);
  }
  return chart;
}

std::optional<std::pair<Index, Tuple>> Ends::far_chart(const Point &z) const {
  const Index j = order_by(m_, [&](Index k) { return -std::abs(z[k + 1]); })[0];
  if (!is_clear(std::abs(z[j + 1]), std::abs(z[0])))
    return std::nullopt;
  return std::pair(j, dehomogenised(z, m_, j + 1));
}

End Ends::far_end(Index j, const Eigenvalue &value, const Vector<double> &accuracy) const {
  Point z = joined<Complex>(0, 1, value.value);
  z[0] = std::exchange(z[j + 1], 1);
  if (is_clear(std::abs(z[0]), value.error[j])) {
    return value.multiplicity == 1 ? finite_simple(dehomogenised(z, m_, 0)) : End();
  }
  verify::InfiniteValue point{on_patch(z, m_),
                              {},
                              value.multiplicity,
                              !accuracy.empty() && std::abs(z[0]) <= accuracy[j] &&
                                  accuracy[j] <= half_precision * epsilon};
  point.error.assign(m_ + 1, std::max(extent(value.error), epsilon) *
                                 std::pow(norm<Complex>(point.value), 2));
  return point;
}

End Ends::simple(const Point &z) const {
  const auto far = far_chart(z);
  if (far && std::abs(far->second[far->first]) < half_precision)
    if (const std::optional<Limit> limit = simple_limit(chart(far->first), far->second))
      return far_end(far->first, Eigenvalue(limit->pair), limit->accuracy);
  return finite_simple(dehomogenised(z, m_, 0));
}

End Ends::another(const Point &z, const Vector<Tuple> &known, Index most_vectors) const {
  const Tuple start = dehomogenised(z, m_, 0);
  if (!is_finite_tuple(start))
    return {};
  const Tuple end = deflated_newton(system_, start, known);
  if (End found = end.empty() ? End() : finite_simple(end); found.index() > 0)
    return found;
  for (const Tuple &point : {start, end})
    if (const auto rough = point.empty() ? std::nullopt : isolated_multiple(system_, point, 2))
      return finite_multiple(plain(system_, {point, rough->error}), 2, most_vectors);
  return {};
}

End Ends::finite_simple(const Tuple &start) const {
  const std::optional<Limit> limit = simple_limit(system_, start);
  if (!limit || is_curve_point(system_, limit->pair.value))
    return {};
  Eigenvalue value(limit->pair);
  value.is_isolated = true;
  return value;
}

End Ends::finite_multiple(Ball centre, Index least, Index most_vectors) const {
  const std::optional<Eigenvalue> value = isolated_multiple(system_, centre.value, least);
  if (!value || may_be_infinite(value->value, value->error) ||
      is_curve_point(system_, centre.value))
    return {};
  for (Index j = 0; j < m_; ++j)
    centre.error[j] = std::min(centre.error[j], value->error[j]);
  return eigenspace_at(system_, *value, std::min(most_vectors, value->multiplicity), centre.error);
}

End Ends::multiple(const Bundle &bundle, Index most_vectors) const {
  const Index paths = length(bundle.tracks);
  if (paths == 1)
    return simple(bundle.mean.value);
  if (!is_clear(std::abs(bundle.mean.value[0]), bundle.mean.error[0])) {
    const Index j = far_chart(bundle.mean.value).value_or(std::pair(0, Tuple())).first;
    const System own = chart(j);
    const std::optional<Eigenvalue> value =
        isolated_multiple(own, plain_mean(own, bundle.mean, j + 1).value, paths);
    return value ? far_end(j, *value, {}) : End();
  }
  return finite_multiple(plain_mean(system_, bundle.mean, 0), paths, most_vectors);
}

End Ends::touching(const Bundle &bundle, Index most_vectors) const {
  if (m_ == 1 || bundle.tracks.size() == 1 ||
      !is_clear(std::abs(bundle.mean.value[0]), bundle.mean.error[0]))
    return {};
  const Ball centre = plain_mean(system_, bundle.mean, 0);
  Vector<double> offset = centre.error;
  for (Index j = 0; j < m_; ++j)
    offset[j] = centre.value[j] == 0.0 ? 0 : offset[j];
  if (!std::all_of(system_.begin(), system_.end(),
                   [&](const Equation &equation) {
                     return is_solved_near(equation, centre.value, offset);
                   }) ||
      is_curve_point(system_, centre.value))
    return {};
  Eigenvalue value;
  value.value = centre.value;
  value.multiplicity = length(bundle.tracks);
  // A change of the data splits it by at most this root of the change.
  value.error.assign(
      m_, std::max(extent(centre.value), 1.0) *
              std::pow(extent(centre.error), 1.0 / static_cast<double>(value.multiplicity)));
  return eigenspace_at(system_, value, std::min(most_vectors, value.multiplicity), offset);
}

bool Ends::is_on_curve(const Point &z) const {
  return is_curve_point(system_, dehomogenised(z, m_, 0));
}

} // namespace meptt::paths
