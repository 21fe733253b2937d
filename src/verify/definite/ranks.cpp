#include "verify/definite/ranks.hpp"

#include "verify/definite/refusal.hpp"

#include <set>

namespace meptt::definite {
namespace {

/// Entries below these shares of the largest may have either sign: the first for the error of a
/// vector from a reduced basis, the second for the ripples of a mode that is barely resolved.
constexpr double vector_noise = 1e-3, ripples = 0.05;
/// The relative error of an estimated tuple is far below this.
constexpr double rank_margin = 1e-6;
/// Factors without pivoting may lose so many digits that their inertia needs a radius up to 16^5
/// times that of rounding.
constexpr double radius_growth = 16, most_widenings = 5;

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

bool IndexBox::contains(const MultiIndex &indices) const {
  return std::equal(ranges.begin(), ranges.end(), indices.begin(),
                    [](RankRange range, Index k) { return range.first <= k && k < range.end; });
}

double IndexBox::volume() const {
  double product = 1;
  for (const RankRange range : ranges)
    product *= static_cast<double>(range.end - range.first);
  return product;
}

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

std::optional<RankRange> Ranks::near_zero(Index i, const TupleEstimate &tuple, double least,
                                          double most) const {
  const Index k = tuple.indices[i];
  if (spectra_[i]) // The values of a Sturm-Liouville operator are simple.
    return length(equations_) > 1 && oscillates_clearly(i, tuple)
               ? RankRange{k, k + 1}
               : collocated_copies(i, tuple, most);
  const auto end_on = [&](int side) -> std::optional<Index> {
    const double last = std::max(least, most) * std::pow(radius_growth, most_widenings);
    for (double radius = least + std::numeric_limits<double>::min();;
         radius =
             std::max(radius * radius_growth, most / std::pow(radius_growth, most_widenings))) {
      control_.check_time();
      const std::optional<Index> end = equations_[i]->bound_below(tuple.value, side * radius, side);
      if (end && (*end > k) == (side > 0))
        return end;
      if (!(radius < (end ? most : last)))
        return std::nullopt;
    }
  };
  if (const std::optional<Index> first = end_on(-1))
    if (const std::optional<Index> end = end_on(1))
      return RankRange{*first, *end};
  return std::nullopt;
}

std::optional<IndexBox> Ranks::copies(const Eigenpair &pair) const {
  const TupleEstimate tuple = estimate_of(pair);
  IndexBox box;
  for (Index i = 0; i < length(equations_); ++i) {
    const StandardForm &form = *equations_[i];
    const double least =
        spectra_[i] ? 0
                    : form.error_near_zero(tuple.value,
                                           form.structure == Structure::diagonal
                                               ? hints_.vector(tuple.indices, i)
                                               : form.coordinates.standard_vector(pair.right[i]));
    const auto range = near_zero(i, tuple, least, clear_margin * movement(form, pair.error));
    if (!range)
      return std::nullopt;
    box.ranges.push_back(*range);
  }
  return box;
}

bool Ranks::confirms(const TupleEstimate &tuple, const Vector<double> &errors) const {
  for (Index i = 0; i < length(equations_); ++i)
    if (const double radius = movement(*equations_[i], errors);
        !near_zero(i, tuple, radius, radius))
      return false;
  return true;
}

bool Ranks::oscillates_clearly(Index i, const TupleEstimate &tuple) const {
  const Vector<Complex> x = hints_.vector(tuple.indices, i);
  const Index k = tuple.indices[i];
  if (sign_changes(x, vector_noise) == k)
    return true;
  if (const Index changes = sign_changes(x, ripples); changes > k)
    refuse("A of equation ", i, " is not symmetric, and it is no Sturm-Liouville operator: its ",
           "vector of index ", k, " changes sign ", changes, " times");
  return false;
}

std::optional<RankRange> Ranks::collocated_copies(Index i, const TupleEstimate &tuple,
                                                  double radius) const {
  const StandardForm &form = *equations_[i];
  const Index k = tuple.indices[i];
  const Vector<double> errors(tuple.value.size(), rank_margin * extent(tuple.value));
  const double rounding = static_cast<double>(form.size()) * epsilon * form.equation.norm(0);
  const double offset = movement(form, errors) + rounding;
  const auto values = spectra_[i]->values(tuple.value, k + 1, offset + radius);
  if (!values || !(std::abs((*values)[k]) <= offset))
    return std::nullopt;
  const auto first = values->begin(), end = values->end();
  return RankRange{std::lower_bound(first, end, first[k] - radius) - first,
                   std::upper_bound(first, end, first[k] + radius) - first};
}

bool Ranks::confirm_collocated(const Vector<TupleEstimate> &tuples) const {
  const Index m = length(equations_);
  if (tuples.empty())
    return true;
  const auto extreme = [&](auto key) {
    return std::max_element(
               tuples.begin(), tuples.end(),
               [&](const TupleEstimate &a, const TupleEstimate &b) { return key(a) < key(b); }) -
           tuples.begin();
  };
  Vector<std::set<Index>> doubtful(m);
  control_.pool.for_each(m, [&](Index i) {
    if (!spectra_[i])
      return;
    doubtful[i].insert(extreme([&](const TupleEstimate &tuple) { return tuple.indices[i]; }));
    for (Index j = 0; j < m; ++j)
      for (const double sign : {-1, 1})
        doubtful[i].insert(
            extreme([&](const TupleEstimate &tuple) { return sign * tuple.value[j]; }));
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
    if (confirmed && !collocated_copies(tests[t].first, tuples[tests[t].second], 0))
      confirmed = false;
  });
  return confirmed;
}

} // namespace meptt::definite
