#include "verify/definite/ranks.hpp"

#include "verify/definite/refusal.hpp"

#include <set>

namespace meptt::definite {
namespace {

/// Entries below these shares of the largest may have either sign: the first for the error of a
/// vector from a reduced basis, the second for the ripples of a mode that is barely resolved.
constexpr double vector_noise = 1e-3, ripples = 0.05;
/// The relative error of a sighted tuple is far below this.
constexpr double rank_margin = 1e-6;

Index sign_changes(const Vector<Complex> &x, double noise) {
  const double floor = noise * extent(x);
  Index changes = 0;
  double last = 0;
  for (const Complex &entry : x)
    if (std::abs(entry.real()) > floor) {
      changes += last * entry.real() < 0 ? 1 : 0;
      last = entry.real();
    }
  return changes;
}

/// About the most that an eigenvalue of W moves when the parameters move by `errors`.
double movement(const StandardForm &form, const Vector<double> &errors) {
  double sum = 0;
  for (Index j = 0; j < length(errors); ++j)
    sum += errors[j] * extent(form.diagonals.column_vector(j + 1));
  return sum;
}

} // namespace

Ranks::Ranks(const DefiniteProblem &problem, const Hints &hints, Control &control)
    : equations_(problem.equations), hints_(hints), control_(control), spectra_(equations_.size()) {
  if (problem.is_collocated())
    control.pool.for_each(length(equations_), [&](Index i) {
      if (equations_[i]->structure == Structure::collocated)
        spectra_[i] = std::make_unique<LowSpectrum>(*equations_[i], hints.bases[i]);
    });
}

std::optional<Index> Ranks::below(Index i, const Point &lambda, double level) const {
  control_.check_time();
  if (!spectra_[i])
    return equations_[i]->count_below(lambda, level);
  const auto values = spectra_[i]->values(lambda, 0, level);
  if (!values)
    return std::nullopt;
  return std::lower_bound(values->begin(), values->end(), level) - values->begin();
}

Index Ranks::multiplicity(const Sighting &tuple, const Vector<double> &errors) const {
  constexpr double most = 1e18; // The product must fit an Index.
  double product = 1;
  for (Index i = 0; i < length(equations_); ++i) {
    control_.check_time();
    const double radius = movement(*equations_[i], errors) + std::numeric_limits<double>::min();
    if (spectra_[i]) {
      // The values of a Sturm-Liouville operator are simple.
      if (length(equations_) == 1 || !oscillates_clearly(i, tuple))
        product *= static_cast<double>(collocated_copies(i, tuple, radius));
      continue;
    }
    const auto ranks = equations_[i]->ranks_near(tuple.value, 0, radius);
    if (!ranks || tuple.indices[i] < ranks->first || tuple.indices[i] >= ranks->second)
      return 0;
    product *= static_cast<double>(ranks->second - ranks->first);
  }
  return static_cast<Index>(std::min(product, most));
}

bool Ranks::oscillates_clearly(Index i, const Sighting &tuple) const {
  const Vector<Complex> x = hints_.vector(tuple.indices, i);
  const Index k = tuple.indices[i];
  if (sign_changes(x, vector_noise) == k)
    return true;
  if (const Index changes = sign_changes(x, ripples); changes > k)
    refuse("A of equation ", i, " is not symmetric, and it is no Sturm-Liouville operator: its ",
           "vector of index ", k, " changes sign ", changes, " times");
  return false;
}

Index Ranks::collocated_copies(Index i, const Sighting &tuple, double radius) const {
  const StandardForm &form = *equations_[i];
  const Index k = tuple.indices[i];
  const Vector<double> errors(tuple.value.size(), rank_margin * extent(tuple.value));
  const double rounding = static_cast<double>(form.size()) * epsilon * form.equation.norm(0);
  const double offset = movement(form, errors) + rounding;
  const auto values = spectra_[i]->values(tuple.value, k + 1, offset + radius);
  if (!values || !(std::abs((*values)[k]) <= offset))
    return 0;
  return std::count_if(values->begin(), values->end(),
                       [&](double value) { return std::abs(value - (*values)[k]) <= radius; });
}

bool Ranks::confirm_collocated(const Vector<Sighting> &tuples) const {
  const Index m = length(equations_);
  if (tuples.empty())
    return true;
  const auto extreme = [&](auto key) {
    return std::max_element(tuples.begin(), tuples.end(),
                            [&](const Sighting &a, const Sighting &b) { return key(a) < key(b); }) -
           tuples.begin();
  };
  Vector<std::set<Index>> doubtful(m);
  control_.pool.for_each(m, [&](Index i) {
    if (!spectra_[i])
      return;
    doubtful[i].insert(extreme([&](const Sighting &tuple) { return tuple.indices[i]; }));
    for (Index j = 0; j < m; ++j)
      for (const double sign : {-1, 1})
        doubtful[i].insert(extreme([&](const Sighting &tuple) { return sign * tuple.value[j]; }));
    for (Index k = 0; k < length(tuples) && m > 1; ++k)
      if (!oscillates_clearly(i, tuples[k]))
        doubtful[i].insert(k);
  });
  Vector<std::pair<Index, Index>> tests;
  for (Index i = 0; i < m; ++i)
    for (const Index k : doubtful[i])
      tests.emplace_back(i, k);
  std::atomic<bool> confirmed = true;
  control_.pool.for_each(length(tests), [&](Index t) {
    control_.check_time();
    if (confirmed && collocated_copies(tests[t].first, tuples[tests[t].second], 0) == 0)
      confirmed = false;
  });
  return confirmed;
}

} // namespace meptt::definite
