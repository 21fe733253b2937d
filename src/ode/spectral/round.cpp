#include "ode/spectral/round.hpp"

#include "mep/rounding.hpp"
#include "ode/spectral/matrices.hpp"
#include "support/error.hpp"

#include <cstdio>
#include <utility>

namespace meptt::spectral {
namespace {

/// A cut turns a continuum into pairs that fall by about one factor of e on their way to it. A pair
/// that would need a cut so many times further out has fallen by less than three.
constexpr double most_reach_ratio = 8;
/// A pair that should have decayed, and has this share of its size at the cut, clings to the cut.
constexpr double most_cut_share = 0.1;
/// Errors that change the terms by this share are those of a pair that rounding has made up.
constexpr double most_uncertain_share = 1e-3;

bool has_no_digits(const Problem &problem, const Vector<double> &norms, const Eigenpair &pair) {
  double size = 0, change = 0;
  for (Index l = 0; l < problem.terms(); ++l) {
    const Term term = problem.term(l);
    size += norms[l] * std::abs(term.value(pair.value));
    for (Index j = 0; j < length(pair.value); ++j)
      change += norms[l] * std::abs(term.slope(pair.value, j)) * pair.error[j];
  }
  return change > most_uncertain_share * size;
}

Vector<Tuple> values_of(const Round &round) {
  Vector<Tuple> values;
  for (const Candidate &candidate : round.candidates)
    values.push_back(candidate.pair.value);
  for (const Vector<Eigenpair> *pairs : {&round.spurious, &round.result.spare})
    for (const Eigenpair &pair : *pairs)
      values.push_back(pair.value);
  return values;
}

} // namespace

Round::Round(const Vector<Mesh> &meshes, const Options &question, const Round *before,
             Control &control) {
  const Ode &ode = meshes[0].op().ode();
  Vector<Index> sizes;
  for (const Mesh &mesh : meshes)
    sizes.push_back(parts.emplace_back(mesh).order());
  Problem problem = ode.blank_problem(sizes);
  for (Index i = 0; i < length(parts); ++i)
    for (Index l = 0; l < problem.terms(); ++l)
      problem.set(i, l, parts[i].matrices()[l]);
  if (question.settings.verbosity > 0) {
    std::string line = "meptt: elements with matrices of order";
    for (const Index n : sizes)
      line += text(" ", n);
    std::fputs((line + "\n").c_str(), stderr);
  }
  const bool is_hermitian =
      std::all_of(parts.begin(), parts.end(), [](auto &part) { return part.is_hermitian(); });
  result = solve_matrices(problem, is_hermitian, question,
                          before ? values_of(*before) : Vector<Tuple>{}, control);
  found = length(result.pairs);
  Vector<Vector<double>> norms(parts.size());
  for (Index i = 0; i < length(parts); ++i)
    for (const Coefficient &matrix : parts[i].matrices())
      norms[i].push_back(matrix.norm_bound());
  for (Eigenpair &pair : std::exchange(result.pairs, {})) {
    if (is_self_adjoint())
      pair.value = real_part(pair.value);
    Candidate candidate{{}, ode.term_values(pair.value), {}};
    double factor = 0;
    for (Index i = 0; i < length(parts); ++i)
      factor =
          std::max(factor, parts[i].rounding_factor(candidate.terms, pair.left[i], pair.right[i]));
    for (Index j = 0; j < length(pair.error); ++j)
      pair.error[j] = factor * std::max(pair.error[j], epsilon * std::abs(pair.value[j]));
    bool is_spurious = false;
    for (Index i = 0; i < length(parts); ++i) {
      const Expansion expansion = parts[i].right(pair.right[i]);
      candidate.decays.push_back(meshes[i].weighed(expansion.decays()));
      candidate.tail = std::max(candidate.tail, worst_tail(candidate.decays[i]));
      const auto reach = candidate.reaches.emplace_back(meshes[i].reach(candidate.terms));
      for (const Index end : {0, 1})
        is_spurious = is_spurious || reach[end] > most_reach_ratio * meshes[i].distance(end) ||
                      (reach[end] > 0 && reach[end] < 2 * meshes[i].distance(end) &&
                       expansion.share_at(end) > most_cut_share);
      is_spurious = is_spurious || has_no_digits(problem, norms[i], pair) ||
                    meshes[i].is_critical(candidate.terms);
    }
    (is_spurious ? spurious.emplace_back() : candidate.pair) = std::move(pair);
    if (!is_spurious)
      candidates.push_back(std::move(candidate));
  }
}

bool Round::is_self_adjoint() const {
  return result.has_multi_indices &&
         std::all_of(parts.begin(), parts.end(), [](auto &part) { return part.is_hermitian(); });
}

std::optional<Index> Round::nearest(const Eigenpair &pair, const Vector<bool> &taken) const {
  std::optional<Index> best;
  double least = infinity;
  for (Index k = 0; k < length(candidates); ++k) {
    const Eigenpair &other = candidates[k].pair;
    double distance = 0;
    for (Index j = 0; j < length(pair.value); ++j)
      distance = std::max(distance, magnitude(pair.value[j] - other.value[j]) /
                                        (magnitude(pair.value[j]) + least_normal +
                                         (pair.error[j] + other.error[j]) / half_precision));
    if (distance < least && (taken.empty() || !taken[k])) {
      least = distance;
      best = k;
    }
  }
  return best;
}

Vector<Eigenpair> Round::pairs() const {
  Vector<Eigenpair> list(candidates.size());
  for (Index k = 0; k < length(list); ++k) {
    list[k].value = candidates[k].pair.value;
    list[k].error = candidates[k].pair.error;
  }
  return list;
}

bool are_near(const Eigenpair &a, const Eigenpair &b, double share) {
  for (Index j = 0; j < length(a.value); ++j)
    if (is_clear(std::abs(a.value[j] - b.value[j]) - share * std::abs(a.value[j]),
                 a.error[j] + b.error[j]))
      return false;
  return true;
}

} // namespace meptt::spectral
